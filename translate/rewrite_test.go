package translate_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

func drawOptions(t *rapid.T) translate.Options {
	return translate.Options{
		Encoding:     rapid.SampledFrom(encodings).Draw(t, "encoding"),
		Linear:       translate.Linear(rapid.IntRange(0, int(translate.LinearInterval)).Draw(t, "linear")),
		SkipPresolve: rapid.IntRange(0, 3).Draw(t, "presolve") == 3,
		Enumerate:    true,
	}
}

// solveRewritten returns what the solver reports for f by way of Rewrite.
func solveRewritten(t *rapid.T, f *signed.Formula, opts translate.Options) (solutions []signed.Assignment) {
	dump := func() string { return fmt.Sprint(signedtest.Dump(f), f.Projected, f.Shown) }
	before := dump()
	tr, err := translate.Rewrite(f, opts)
	if err != nil || dump() != before {
		t.Fatalf("got the error %v, and f is now\n%s", err, dump())
	}
	result, err := solver.Solve(t.Context(), tr.Formula, solver.Options{All: true}, func(s solver.Solution) bool {
		a := signed.Assignment(tr.Values(s.Values))
		if err := f.Check(a); err != nil || f.Sense != signed.Satisfy && a.Value(f.Objective) != s.Objective {
			t.Fatalf("%v with the objective %d: %v", a, s.Objective, err)
		}
		solutions = append(solutions, a)
		return true
	})
	if err != nil || result.Status != solver.Complete && result.Status != solver.Unsatisfiable {
		t.Fatalf("the search ended with %+v, %v", result, err)
	}
	return solutions
}

// drawFormula favours what the text format can say.
func drawFormula(t *rapid.T) *signed.Formula {
	kinds := []signedtest.Kind{signedtest.AnyOf, signedtest.AnyOf, signedtest.Linear, signedtest.Difference, signedtest.BooleanSum}
	if rapid.IntRange(0, 3).Draw(t, "all kinds") == 3 {
		kinds = nil
	}
	return signedtest.Mixed(t, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale"), kinds...)
}

func drawVar(f *signed.Formula) *rapid.Generator[signed.Var] {
	return rapid.Map(rapid.IntRange(0, f.NumVars()-1), func(x int) signed.Var { return signed.Var(x) })
}

func TestRewriteEnumerates(t *testing.T) {
	for _, projected := range []bool{false, true} {
		t.Run(fmt.Sprint("projected=", projected), rapid.MakeCheck(func(t *rapid.T) {
			f := drawFormula(t)
			key := func(a signed.Assignment) string { return fmt.Sprint(a) }
			f.Projected = projected
			if projected {
				f.Shown = rapid.SliceOfN(drawVar(f), 0, 4).Draw(t, "shown")
				key = func(a signed.Assignment) (s string) {
					for _, x := range f.Shown {
						s += fmt.Sprint(a[x], " ")
					}
					return s
				}
			}
			keys := func(solutions []signed.Assignment) (keys []string) {
				for _, a := range solutions {
					keys = append(keys, key(a))
				}
				slices.Sort(keys)
				return keys
			}
			got, want := keys(solveRewritten(t, f, drawOptions(t))), slices.Compact(keys(signedtest.Solutions(f)))
			if !slices.Equal(got, want) {
				t.Fatalf("got %q, want %q", got, want)
			}
		}))
	}
}

func TestRewriteKeepsTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, opts := drawFormula(t), drawOptions(t)
		f.Sense = signed.Minimize
		f.Objective = signed.View{Var: drawVar(f).Draw(t, "objective"), Negated: rapid.Bool().Draw(t, "negated")}
		opts.Enumerate = rapid.Bool().Draw(t, "enumerate")
		best := func(solutions []signed.Assignment) int64 {
			least := int64(signed.Infinity)
			for _, a := range solutions {
				least = min(least, a.Value(f.Objective))
			}
			return least
		}
		if got, want := best(solveRewritten(t, f, opts)), best(signedtest.Solutions(f)); got != want {
			t.Fatalf("got the optimum %d, want %d", got, want)
		}
	})
}

func difference(x, y signed.Var) *signed.Linear {
	return &signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: signed.AtMost}
}

func TestRewriteBoundsBySignsAndOmitsByOrigin(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Range(-signed.Infinity, signed.Infinity))
	f.SetOrigin(0)
	f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: signed.Values(-3, 2)}, x.Equal(8).Sign(), signed.False().Sign()}})
	f.SetOrigin(1)
	f.AddClause()
	tr, err := translate.Rewrite(f, translate.Options{SkipPresolve: true, Omit: func(origin int) bool { return origin == 1 }})
	if err != nil {
		t.Fatal(err)
	}
	if g := tr.Formula; g.Bounds(x.View()) != (signed.Interval{Min: -3, Max: 8}) || g.NumClauses() > 0 || g.NumConstraints() != 1 {
		t.Errorf("got\n%s", signedtest.Dump(g))
	}
	if b := f.Bounds(x.View()); b.Max != signed.Infinity {
		t.Errorf("the original now has the bounds %v", b)
	}
}

func TestRewriteRefusal(t *testing.T) {
	for _, test := range []struct {
		max       int64
		linear    translate.Linear
		unbounded bool
		want      string
	}{
		{1e12, translate.LinearAuto, false, "limit of 33554432 literals; use the encoding auto or lazy"},
		{1e12, translate.LinearDirect, false, "; try the linear encoding irredundant, or use"},
		{signed.Infinity, translate.LinearDirect, true, "unbounded variable cannot be written as clauses; use"},
	} {
		f := signed.New()
		f.NewVar(signed.Range(5, 5)) // the presolve removes it, and renumbers the others
		x, y := f.NewVar(signed.Range(0, 1e12)), f.NewVar(signed.Range(0, test.max))
		f.SetOrigin(7)
		f.Add(difference(x, y))
		_, err := translate.Rewrite(f, translate.Options{Encoding: translate.Eager, Linear: test.linear, Enumerate: true})
		refusal, ok := errors.AsType[*translate.TooLargeError](err)
		if !ok || refusal.Origin != 7 || (refusal.Unbounded == y) != test.unbounded || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %#v, want %q", err, test.want)
		}
	}
}
