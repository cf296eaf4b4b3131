package solver_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver"
	"regsat/solver/signed"
)

// The formulas here have huge or infinite domains. Each is judged by the work
// that it takes, which is repeatable, and not by the clock.

func linear(op signed.Op, bound int64, terms ...signed.Term) *signed.Linear {
	return &signed.Linear{Terms: terms, Op: op, Bound: bound}
}

func term(coef int64, x signed.Var) signed.Term { return signed.Term{Coef: coef, Var: x} }

func less(x, y signed.Var) *signed.Linear { return linear(signed.AtMost, -1, term(1, x), term(-1, y)) }

func threeVars(domain signed.Set) (f *signed.Formula, x, y, z signed.Var) {
	f = signed.New()
	return f, f.NewVar(domain), f.NewVar(domain), f.NewVar(domain)
}

var everything = signed.Range(-signed.Infinity, signed.Infinity)

func TestCyclesFailAtOnce(t *testing.T) {
	cycles := map[string]func(x, y, z signed.Var) []*signed.Linear{
		"differences": func(x, y, z signed.Var) []*signed.Linear {
			return []*signed.Linear{less(x, y), less(y, z), less(z, x)}
		},
		"scaled": func(x, y, z signed.Var) []*signed.Linear {
			return []*signed.Linear{
				linear(signed.AtMost, -1, term(2, x), term(-3, y)),
				linear(signed.AtMost, 0, term(3, y), term(-2, z)),
				linear(signed.AtMost, 0, term(1, z), term(-1, x)),
			}
		},
		"with a third term": func(x, y, z signed.Var) []*signed.Linear {
			return []*signed.Linear{
				linear(signed.AtLeast, 1, term(1, z)),
				linear(signed.AtMost, 0, term(1, x), term(1, z), term(-1, y)),
				linear(signed.AtMost, 0, term(1, y), term(-1, x)),
			}
		},
		"side terms that cancel": func(x, y, z signed.Var) []*signed.Linear {
			return []*signed.Linear{
				linear(signed.AtMost, -1, term(1, x), term(1, y), term(-1, z)),
				linear(signed.AtLeast, 0, term(1, x), term(1, y), term(-1, z)),
			}
		},
		"equal and unequal": func(x, y, _ signed.Var) []*signed.Linear {
			return []*signed.Linear{
				linear(signed.Equal, 0, term(1, x), term(-1, y)),
				linear(signed.NotEqual, 0, term(1, x), term(-1, y)),
			}
		},
		"even and odd": func(x, y, z signed.Var) []*signed.Linear {
			return []*signed.Linear{
				linear(signed.Equal, 0, term(1, x), term(-2, y)),
				linear(signed.Equal, 1, term(1, x), term(-2, z)),
			}
		},
	}
	domains := map[string]signed.Set{
		"1e9": signed.Range(0, 1e9), "full": signed.Range(-signed.MaxValue, signed.MaxValue), "infinite": everything,
	}
	for name, cycle := range cycles {
		for size, domain := range domains {
			t.Run(name+"/"+size, func(t *testing.T) {
				f, x, y, z := threeVars(domain)
				for _, c := range cycle(x, y, z) {
					f.Add(c)
				}
				_, result := solve(t, f, solver.Options{})
				if result.Status != solver.Unsatisfiable || result.Stats.Propagations > 1000 {
					t.Errorf("status %v after %d propagations", result.Status, result.Stats.Propagations)
				}
			})
		}
	}
}

func TestLargeObjectiveIsImprovedInStrides(t *testing.T) {
	for _, free := range []bool{false, true} {
		f, x, y, z := threeVars(signed.Range(0, 1e13))
		f.Add(linear(signed.AtMost, 1e12+3, term(3, x), term(5, y)))
		f.Add(linear(signed.Equal, 0, term(2, x), term(3, y), term(-1, z)))
		f.Sense, f.Objective = signed.Maximize, z.View()
		f.Search.Branchings = []signed.Branching{{Views: []signed.View{x.View(), y.View()}}}
		found, result := solve(t, f, solver.Options{Free: free})
		wantStatus(t, result, true)
		if best := found[len(found)-1].Objective; best != 666666666668 || len(found) > 500 {
			t.Errorf("free %v: reached %d in %d solutions", free, best, len(found))
		}
	}
}

func TestNoVerdictRestsOnTheLimitOfValues(t *testing.T) {
	t.Run("solutions only beyond it", func(t *testing.T) {
		f := signed.New()
		x, y := f.NewVar(signed.Range(1<<61, signed.MaxValue)), f.NewVar(everything)
		f.Add(linear(signed.Equal, 0, term(8, x), term(-1, y)))
		if _, r := solve(t, f, solver.Options{}); r.Status != solver.Unknown || !slices.Equal(r.Unbounded, []signed.Var{y}) {
			t.Errorf("status %v, blaming %v", r.Status, r.Unbounded)
		}
	})
	t.Run("no optimum", func(t *testing.T) {
		f, x, y, _ := threeVars(everything)
		f.Add(less(x, y))
		f.Sense, f.Objective = signed.Maximize, x.View()
		if _, r := solve(t, f, solver.Options{}); r.Status != solver.Satisfiable || len(r.Unbounded) == 0 {
			t.Errorf("status %v, blaming %v", r.Status, r.Unbounded)
		}
	})
	t.Run("an optimum that does not need it", func(t *testing.T) {
		f, x, y, z := threeVars(signed.Range(0, signed.Infinity))
		f.Add(less(x, y))
		f.Add(linear(signed.AtMost, -5, term(2, x), term(3, y), term(-1, z)))
		f.Sense, f.Objective = signed.Minimize, z.View()
		found, r := solve(t, f, solver.Options{})
		wantStatus(t, r, true)
		if found[len(found)-1].Objective != 8 {
			t.Errorf("optimum %d, want 8", found[len(found)-1].Objective)
		}
	})
}

// pigeons returns the formula that so many pigeons sit in different holes.
func pigeons(count, holes int) *signed.Formula {
	f := signed.New()
	for x := signed.Var(1); int(x) <= count; x++ {
		f.NewVar(signed.Range(1, int64(holes)))
		for y := signed.Var(1); y < x; y++ {
			for hole := range int64(holes) {
				f.AddClause(x.NotEqual(hole+1), y.NotEqual(hole+1))
			}
		}
	}
	return f
}

// This takes enough conflicts for clauses to be reduced and vivified.
func TestLongRefutation(t *testing.T) {
	_, result := solve(t, pigeons(9, 8), solver.Options{})
	wantStatus(t, result, false)
	if result.Stats.Nogoods >= result.Stats.Conflicts-100 {
		t.Errorf("%d clauses are kept of %d", result.Stats.Nogoods, result.Stats.Conflicts)
	}
}

func TestCancelledSearchGivesNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	result, err := solver.Solve(ctx, pigeons(30, 29), solver.Options{}, func(solver.Solution) bool { return true })
	if err != nil || result.Status != solver.Unknown {
		t.Errorf("status %v, error %v", result.Status, err)
	}
}

func TestRelaxationIsImprovedInStrides(t *testing.T) {
	f, x, y, z := threeVars(signed.Range(0, 1e12))
	f.Add(linear(signed.Equal, 0, term(1, x), term(1, y), term(-1, z)))
	f.Sense, f.Objective = signed.Maximize, z.View()
	views := []signed.View{x.View(), y.View()}
	f.Search = signed.Search{
		Branchings: []signed.Branching{{Views: views}},
		Restart:    signed.Restart{Kind: signed.RestartLuby, Scale: 10},
		Relax:      views, Keep: 50,
	}
	solutions := 0
	result, err := solver.Solve(t.Context(), f, solver.Options{}, func(solver.Solution) bool {
		solutions++
		return solutions < 2000
	})
	if err != nil || result.Status != solver.Complete || result.Bound != 1e12 {
		t.Errorf("status %v at %d after %d solutions, error %v", result.Status, result.Bound, solutions, err)
	}
}

// The domains of the other random formulas are too small for a race to be summed.
func TestRacesLoseNoSolution(t *testing.T) {
	const size = 60
	rapid.Check(t, func(t *rapid.T) {
		f, x, y, z := threeVars(signed.Range(0, size))
		coef, small := rapid.Int64Range(1, 3), rapid.Int64Range(-2, 2)
		a, b, c := coef.Draw(t, "a"), coef.Draw(t, "b"), small.Draw(t, "c")
		for _, sign := range []int64{1, -1} {
			// Two nearly opposite rows make a narrow wedge, along which bounds creep.
			const scale = 16
			f.Add(linear(signed.AtMost, 4*small.Draw(t, "bound"),
				term(sign*scale*a+small.Draw(t, "tilt"), x), term(-sign*scale*b, y), term(sign*c+small.Draw(t, "skew")/2, z)))
		}
		f.Restrict(z, signed.Range(0, 3))
		checkEnumeration(t, f, solver.Options{})
	})
}
