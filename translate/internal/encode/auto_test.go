package encode

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedmath"
	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// The thresholds of package transform, which these tests pin.
const (
	resultValues     = 128
	orderedTasks     = 64
	edgeFindingTasks = 5
)

// shape sums up a formula: its number of clauses, and of constraints by type.
func shape(f *signed.Formula) string {
	var types []string
	count := map[string]int{}
	for c := range f.Constraints() {
		name := strings.TrimPrefix(fmt.Sprintf("%T", c), "*signed.")
		if c, ok := c.(*signed.Linear); ok && c.If != signed.True() {
			name = "conditional"
		}
		count[name]++
		if count[name] == 1 {
			types = append(types, name)
		}
	}
	slices.Sort(types)
	s := fmt.Sprintf("%d clauses", f.NumClauses())
	for _, name := range types {
		s += fmt.Sprintf(", %d %s", count[name], name)
	}
	return s
}

func constants(n int, value func(i int64) int64) []signed.View {
	array := make([]signed.View, n)
	for i := range array {
		array[i] = signed.Constant(value(int64(i)))
	}
	return array
}

func machine(starts []signed.View) *signed.Disjunctive {
	c := new(signed.Disjunctive)
	for _, start := range starts {
		c.Tasks = append(c.Tasks, signed.Task{Start: start, Duration: signed.Constant(10)})
	}
	return c
}

// The cases lie far from the thresholds or are stated by them, so that tuning
// those breaks none.
func TestAutoChoosesBySize(t *testing.T) {
	type F = *signed.Formula
	one := func(f F, lo, hi int64) signed.View { return vars(f, 1, lo, hi)[0] }
	operation := func(operator signed.Operator, x, y signed.View, f F) {
		f.Add(&signed.Arithmetic{Operator: operator, X: x, Y: y, Result: one(f, -1e12, 1e12)})
	}
	const pairs = edgeFindingTasks * (edgeFindingTasks - 1) / 2
	for _, test := range []struct {
		name, want string
		build      func(F)
	}{
		{"clause", "1 clauses", func(f F) { f.Add(sum(vars(f, 1000, 0, 1), signed.AtLeast, 1, 1)) }},
		{"conjunction", "100 clauses", func(f F) {
			f.Add(sum(vars(f, 101, 0, 1), signed.AtMost, 0, append(slices.Repeat([]int64{-1}, 100), 100)...))
		}},
		{"exactly one", "1 clauses, 1 AtMostOne", func(f F) { f.Add(sum(vars(f, 100, 0, 1), signed.Equal, 1, 1)) }},
		{"not all", "1 clauses", func(f F) { f.Add(sum(vars(f, 100, 0, 1), signed.NotEqual, 100, 1)) }},
		{"cardinality", "0 clauses, 1 Linear", func(f F) { f.Add(sum(vars(f, 100, 0, 1), signed.AtMost, 50, 1)) }},
		{"short staircase", "4 clauses", func(f F) { f.Add(sum(vars(f, 2, 0, 1e15), signed.AtMost, 2, 1)) }},
		{"wide difference", "0 clauses, 1 Linear", func(f F) { f.Add(sum(vars(f, 2, 0, 1e6), signed.AtMost, 0, 1, -1)) }},
		{"big M", "0 clauses, 1 conditional", func(f F) {
			f.Add(sum(append(vars(f, 2, 0, 1e6), one(f, 0, 1)), signed.AtMost, 2e6-5, 1, -1, 2e6))
		}},
		{"small equation", "8 clauses", func(f F) { f.Add(sum(vars(f, 2, 1, 4), signed.Equal, 0, 1, -1)) }},
		{"small disequation", "4 clauses", func(f F) { f.Add(sum(vars(f, 2, 1, 4), signed.NotEqual, 0, 1, -1)) }},
		{"wide disequation", "0 clauses, 1 Linear", func(f F) { f.Add(sum(vars(f, 2, 1, 1e6), signed.NotEqual, 0, 1, -1)) }},
		{"long table", "14998 clauses", func(f F) {
			array := constants(5000, func(i int64) int64 { return i * 37 % 5003 })
			f.Add(&signed.Element{Index: one(f, 0, 4999), Array: array, Result: one(f, -signed.Infinity, signed.Infinity)})
		}},
		{"element", "0 clauses, 1 Element", func(f F) {
			f.Add(&signed.Element{Index: one(f, 0, 99), Array: vars(f, 100, 0, 1000), Result: one(f, 0, 1000)})
		}},
		{"Boolean element", "702 clauses", func(f F) {
			f.Add(&signed.Element{Index: one(f, 0, 99), Array: vars(f, 100, 0, 1), Result: one(f, 0, 1)})
		}},
		{"wide element", "0 clauses, 3 conditional", func(f F) {
			f.Add(&signed.Element{Index: one(f, 0, 2), Array: vars(f, 3, 0, 1e12), Result: one(f, 0, 1e12)})
		}},
		{"Boolean max", "101 clauses", func(f F) { f.Add(&signed.Max{Args: vars(f, 100, 0, 1), Result: one(f, 0, 1)}) }},
		{"max", "0 clauses, 1 Max", func(f F) { f.Add(&signed.Max{Args: vars(f, 9, 0, 1e4), Result: one(f, 0, 1e12)}) }},
		{"unbounded max", "1 clauses, 3 Linear, 3 conditional", func(f F) {
			x := vars(f, 4, -signed.Infinity, signed.Infinity)
			f.Add(&signed.Max{Args: x[1:], Result: x[0]})
		}},
		{"Boolean product", "3 clauses", func(f F) { operation(signed.Times, one(f, 0, 1), one(f, 0, 1), f) }},
		{"two-valued product", "4 clauses", func(f F) {
			operation(signed.Times, one(f, 0, 1), f.NewVar(signed.Values(2, 7)).View(), f)
		}},
		{"switched product", "1 clauses, 1 Linear, 1 conditional", func(f F) {
			operation(signed.Times, one(f, 0, 1), one(f, 0, 1e6), f)
		}},
		{"product", "0 clauses, 1 Arithmetic", func(f F) { operation(signed.Times, one(f, 0, 1e3), one(f, 0, 1e3), f) }},
		{"quotient", "0 clauses, 2 Linear", func(f F) { operation(signed.Div, one(f, 0, 1e6), signed.Constant(7), f) }},
		{"remainder", "0 clauses, 1 Linear", func(f F) { operation(signed.Mod, one(f, -1e6, 0), signed.Constant(7), f) }},
		{"remainder of either sign", "0 clauses, 1 Arithmetic", func(f F) {
			operation(signed.Mod, one(f, -1e6, 1e6), signed.Constant(7), f)
		}},
		{"permutation", "9 clauses, 1 AllDifferent", func(f F) { f.Add(&signed.AllDifferent{Args: vars(f, 9, 1, 9)}) }},
		{"injection", "0 clauses, 1 AllDifferent", func(f F) { f.Add(&signed.AllDifferent{Args: vars(f, 9, 0, 9)}) }},
		{"two tasks, twice", "0 clauses, 2 conditional", func(f F) {
			x := vars(f, 2, 0, 1e9)
			f.Add(machine(x))
			f.Add(machine([]signed.View{x[1], x[0]}))
		}},
		{"some tasks", fmt.Sprintf("0 clauses, 1 Disjunctive, %d conditional", 2*pairs), func(f F) {
			f.Add(machine(vars(f, edgeFindingTasks, 0, 1e9)))
		}},
		{"many tasks", "0 clauses, 1 Disjunctive", func(f F) { f.Add(machine(vars(f, orderedTasks+1, 0, 1e9))) }},
	} {
		f := signed.New()
		test.build(f)
		if got := shape(apply(t, f, Auto)); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestValueClausesAreDomainConsistent(t *testing.T) {
	small := rapid.Int64Range(-3, 3)
	for name, constraint := range map[string]func(*rapid.T, *signed.Formula) signed.Constraint{
		"equation": func(t *rapid.T, f *signed.Formula) signed.Constraint {
			return sum(vars(f, 2, -3, 4), signed.Equal, small.Draw(t, "bound"), 1, small.Draw(t, "coef"))
		},
		"table": func(t *rapid.T, f *signed.Formula) signed.Constraint {
			x := vars(f, 2, -2, 7)
			return &signed.Element{Index: x[0], Array: constants(7, func(int64) int64 { return small.Draw(t, "entry") }), Result: x[1]}
		},
		"Boolean element": func(_ *rapid.T, f *signed.Formula) signed.Constraint {
			x := vars(f, 5, 0, 1)
			return &signed.Element{Index: vars(f, 1, 0, 3)[0], Array: x[1:], Result: x[0]}
		},
		"element": func(_ *rapid.T, f *signed.Formula) signed.Constraint {
			x := vars(f, 5, 0, 2)
			return &signed.Element{Index: x[0], Array: x[1:4], Result: x[4]}
		},
		"arithmetic": func(t *rapid.T, f *signed.Formula) signed.Constraint {
			x, operator := vars(f, 3, -2, 2), rapid.Uint8Range(0, 3).Draw(t, "operator")
			return &signed.Arithmetic{Operator: signed.Operator(operator), X: x[0], Y: x[1], Result: x[2]}
		},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			f := signed.New()
			f.Add(constraint(t, f))
			checkPropagation(t, f, Auto, signed.NotEqual, signed.AtLeast, signed.AtMost, signed.Equal)
		}))
	}
}

func TestLongTablesBoundTheirResult(t *testing.T) {
	const n = resultValues + 20
	value := func(i int64) int64 { return 3 * ((i%2*n + i) / 2 % (n - 9)) }
	build := func() (f *signed.Formula, index, result signed.View) {
		f = signed.New()
		index, result = vars(f, 1, -n, n)[0], vars(f, 1, -3*n, 0)[0].Neg()
		f.Add(&signed.Element{Index: index, Array: constants(n, value), Result: result})
		return f, index, result
	}
	f, index, result := build()
	solutions := signedtest.Projections(apply(t, f, Auto), 3)
	wrong := func(a signed.Assignment) bool { return a.Value(result) != value(a.Value(index)) }
	if len(solutions) != n || slices.ContainsFunc(solutions, wrong) {
		t.Fatalf("got solutions %v", solutions)
	}
	rapid.Check(t, func(t *rapid.T) {
		f, index, result := build()
		lo := rapid.Int64Range(0, n-1).Draw(t, "lo")
		hi := rapid.Int64Range(lo, n-1).Draw(t, "hi")
		f = apply(t, f, Auto)
		f.AddClause(index.AtLeast(lo))
		f.AddClause(index.AtMost(hi))
		want := signed.Interval{Min: value(lo), Max: value(lo)}
		for i := lo; i <= hi; i++ {
			want = signed.Interval{Min: min(want.Min, value(i)), Max: max(want.Max, value(i))}
		}
		left := signedmath.Image(result, signedtest.Propagate(f)[result.Var])
		if got := (signed.Interval{Min: left[0].Min, Max: left[len(left)-1].Max}); got != want {
			t.Fatalf("the result is bounded by %v, want %v", got, want)
		}
	})
}

// Brute force cannot cover wide domains, so clauses narrow them: Apply does not
// look at clauses.
func TestWideDomainsKeepTheirSolutions(t *testing.T) {
	for _, kind := range []signedtest.Kind{
		signedtest.Linear, signedtest.Difference, signedtest.Element, signedtest.Max, signedtest.Times, signedtest.Div,
	} {
		t.Run(kind.Name, rapid.MakeCheck(func(t *rapid.T) {
			narrow, f := signedtest.Single(t, kind, signedtest.Small), signed.New()
			for x := signed.Var(1); int(x) < narrow.NumVars(); x++ {
				domain := narrow.Domain(x)
				reach := rapid.SampledFrom([]int64{1e12, signed.Infinity, 0}).Draw(t, "reach")
				lo, hi := domain[0].Min, domain[len(domain)-1].Max
				f.NewVar(signedmath.Unite(slices.Concat(domain, signed.Range(-reach, min(0, lo-1)), signed.Range(max(0, hi+1), reach))))
				f.AddClause(x.AtLeast(lo))
				f.AddClause(x.AtMost(hi))
			}
			for c := range narrow.Constraints() {
				f.Add(c)
			}
			want := signedtest.Solutions(narrow)
			if got := signedtest.Projections(apply(t, f, Auto), narrow.NumVars()); !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("got solutions %v\nwant %v\nfrom\n%s", got, want, signedtest.Dump(f))
			}
		}))
	}
}
