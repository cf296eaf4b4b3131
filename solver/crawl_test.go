package solver_test

import (
	"testing"

	"regsat/internal/arith"
	"regsat/solver"
	"regsat/solver/signed"
)

// Each formula here would take a conflict for each of 10^9 values, if conflicts were
// explained by bounds alone.

const (
	billion      = 1_000_000_000
	fewConflicts = 5000
)

func newViews(f *signed.Formula, n int, domain signed.Set) []signed.View {
	views := make([]signed.View, n)
	for i := range views {
		views[i] = f.NewVar(domain).View()
	}
	return views
}

func apply(f *signed.Formula, x signed.View, operator signed.Operator, y signed.View) signed.View {
	result := f.NewVar(signed.Range(-billion*billion, billion*billion)).View()
	f.Add(&signed.Arithmetic{Operator: operator, X: x, Y: y, Result: result})
	return result
}

func magnitude(f *signed.Formula, v signed.View) signed.View {
	result := f.NewVar(signed.Range(0, billion*billion)).View()
	f.Add(&signed.Max{Args: []signed.View{v, v.Neg()}, Result: result})
	return result
}

func TestInterlockedCyclesAreRefutedWithProof(t *testing.T) {
	for _, domain := range []signed.Set{signed.Range(0, billion), everything} {
		f := signed.New()
		var terms []signed.Term
		for k := range int64(5) {
			x, y := f.NewVar(domain), f.NewVar(domain)
			f.Add(linear(signed.AtMost, 0, term(1, y), term(-1, x)))
			terms = append(terms, term(k+1, x), term(-k-1, y))
		}
		f.Add(linear(signed.AtMost, -1, terms...))
		_, result := solve(t, f, solver.Options{ConflictLimit: fewConflicts})
		wantStatus(t, result, false)
	}
}

func TestCyclesThroughFunctionsAreRefuted(t *testing.T) {
	type view = signed.View
	// Each returns a result that is said to be less than the other.
	cycles := map[string]func(f *signed.Formula, x, y, z view) (view, view){
		"product": func(f *signed.Formula, x, y, _ view) (view, view) {
			return magnitude(f, apply(f, x, signed.Times, y)), magnitude(f, x)
		},
		"remainder": func(f *signed.Formula, x, y, _ view) (view, view) {
			return magnitude(f, y), magnitude(f, apply(f, x, signed.Mod, y))
		},
		"quotient": func(f *signed.Formula, x, y, _ view) (view, view) {
			return magnitude(f, x), magnitude(f, apply(f, x, signed.Div, y))
		},
		"shared factor": func(f *signed.Formula, x, y, z view) (view, view) {
			f.Add(less(x.Var, y.Var))
			f.AddClause(z.AtLeast(1))
			return apply(f, y, signed.Times, z), apply(f, x, signed.Times, z)
		},
		"squares": func(f *signed.Formula, x, y, _ view) (view, view) {
			f.Add(less(x.Var, y.Var))
			f.AddClause(x.AtLeast(0))
			return apply(f, y, signed.Times, y), apply(f, x, signed.Times, x)
		},
	}
	for name, cycle := range cycles {
		t.Run(name, func(t *testing.T) {
			f, x, y, z := threeVars(signed.Range(-billion, billion))
			f.AddClause(y.NotEqual(0))
			lesser, greater := cycle(f, x.View(), y.View(), z.View())
			f.Add(less(lesser.Var, greater.Var))
			_, result := search(t, f, solver.Options{ConflictLimit: fewConflicts})
			wantStatus(t, result, false)
		})
	}
}

func TestSpanIsProvedWhereverItLies(t *testing.T) {
	tasks := func(starts []signed.View) (tasks []signed.Task) {
		for _, start := range starts {
			tasks = append(tasks, signed.Task{Start: start, Duration: signed.Constant(3), Present: signed.True()})
		}
		return tasks
	}
	one, two := signed.Constant(1), signed.Constant(2)
	cases := map[string]struct {
		constraint func([]signed.View) signed.Constraint
		span       int64
	}{
		"all different": {func(v []signed.View) signed.Constraint { return &signed.AllDifferent{Args: v} }, 4},
		"disjunctive":   {func(v []signed.View) signed.Constraint { return &signed.Disjunctive{Tasks: tasks(v)} }, 12},
		"cumulative": {func(v []signed.View) signed.Constraint {
			return &signed.Cumulative{Tasks: tasks(v), Demands: []signed.View{one, one, one, one, one}, Capacity: two}
		}, 6},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			f := signed.New()
			starts := newViews(f, 5, signed.Range(0, billion))
			f.Add(c.constraint(starts))
			first, span := f.NewVar(signed.Range(0, billion)), f.NewVar(signed.Range(0, billion))
			for _, v := range starts {
				f.Add(linear(signed.AtMost, 0, term(1, first), term(-1, v.Var)))
				f.Add(linear(signed.AtMost, 0, term(1, v.Var), term(-1, first), term(-1, span)))
			}
			f.Sense, f.Objective = signed.Minimize, span.View()
			_, result := search(t, f, solver.Options{ConflictLimit: 4 * fewConflicts})
			if result.Status != solver.Complete || result.Bound != c.span {
				t.Errorf("status %v at %d, want the optimum %d", result.Status, result.Bound, c.span)
			}
		})
	}
}

func TestConditionalEquationsAreSolvedInIntegers(t *testing.T) {
	f := signed.New()
	v := newViews(f, 4, signed.Range(0, billion))
	x, y, a, b := v[0].Var, v[1].Var, v[2].Var, v[3].Var
	f.Add(linear(signed.Equal, 0, term(1, x), term(1, y), term(-2, a)))
	first := f.NewBool()
	f.Add(&signed.Linear{If: first, Terms: []signed.Term{term(1, x), term(-1, y), term(-2, b)}, Op: signed.Equal, Bound: 1})
	f.Add(&signed.Linear{If: first.Not(), Terms: []signed.Term{term(1, x), term(3, y), term(-4, b)}, Op: signed.Equal, Bound: 3})
	_, result := search(t, f, solver.Options{ConflictLimit: fewConflicts})
	wantStatus(t, result, false)
}

func TestAllFactorsAreFound(t *testing.T) {
	const least, most = 10007 * 10009 * 97, 10007*10009*97 + 1
	want := 0
	for k := int64(1); k*k <= most; k++ {
		if most%k <= most-least {
			want += 2 + 2*int(1/k) // 1 divides both
		}
	}
	f := signed.New()
	x, y := f.NewVar(signed.Range(-most, -1)), f.NewVar(signed.Range(1, most))
	f.Add(&signed.Arithmetic{Operator: signed.Times, X: x.View(), Y: y.View(), Result: f.NewVar(signed.Range(-most, -least)).View()})
	found, result := search(t, f, solver.Options{All: true})
	if len(found) != want || result.Status != solver.Complete {
		t.Errorf("status %v with %d solutions, want %d", result.Status, len(found), want)
	}
}

func TestUnboundedVariablesStayNearZero(t *testing.T) {
	f, x, y, _ := threeVars(everything)
	f.Add(linear(signed.Equal, 1, term(10007, x), term(-10009, y)))
	found, _ := solve(t, f, solver.Options{})
	if value := found[0].Values[x]; value < -20000 || value > 20000 {
		t.Errorf("x is %d", value)
	}
}

// No row here bounds a variable by itself, so only their sums can give a verdict.
func TestRowsTogetherBoundFreeVariables(t *testing.T) {
	octahedron := func() (f *signed.Formula, x signed.Var) {
		f, x, y, z := threeVars(everything)
		for signs := range int64(8) {
			sign := func(bit int64) int64 { return 1 - 2*(signs>>bit&1) }
			f.Add(linear(signed.AtMost, 40, term(3*sign(0), x), term(5*sign(1), y), term(7*sign(2), z)))
		}
		return f, x
	}
	points := 0
	for i := range int64(27 * 27 * 27) {
		if 3*arith.Abs(i%27-13)+5*arith.Abs(i/27%27-13)+7*arith.Abs(i/27/27-13) <= 40 {
			points++
		}
	}
	f, _ := octahedron()
	found, result := solve(t, f, solver.Options{All: true})
	if result.Status != solver.Complete || len(found) != points {
		t.Errorf("status %v with %d solutions, want all %d", result.Status, len(found), points)
	}

	f, x := octahedron()
	f.Sense = signed.Maximize
	f.Objective = x.View()
	_, result = solve(t, f, solver.Options{})
	if result.Status != solver.Complete || result.Bound != 13 {
		t.Errorf("status %v with the bound %d, want the optimum 13", result.Status, result.Bound)
	}
}
