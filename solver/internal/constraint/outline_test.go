package constraint

import (
	"regexp"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

func TestExaminationsKeepTheSolutions(t *testing.T) {
	outlined := regexp.MustCompile("Linear|Element|Max|Arithmetic|Times|Div|Mod|Pow|AllDifferent|Cumulative|Disjunctive")
	kinds := slices.DeleteFunc(slices.Clone(signedtest.Kinds), func(k signedtest.Kind) bool { return !outlined.MatchString(k.Name) })
	for _, kind := range kinds {
		t.Run(kind.Name, rapid.MakeCheck(func(t *rapid.T) {
			checkExaminations(t, signedtest.Single(t, kind, signedtest.Small))
		}))
	}
	t.Run("huge", rapid.MakeCheck(func(t *rapid.T) {
		checkExaminations(t, signedtest.Mixed(t, signedtest.Huge, kinds...))
	}))
}

// Products are compared if they share a factor or are squares, which random formulas seldom have.
func TestComparedProductsKeepTheSolutions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(lo, hi int64) int64 { return rapid.Int64Range(lo, hi).Draw(t, "") }
		f := signed.New()
		view := func(x signed.Var) signed.View {
			return signed.View{Var: x, Negated: number(0, 1) == 1, Offset: number(-1, 1)}
		}
		small := func() signed.Var { return f.NewVar(signed.Range(number(-2, 0), 2)) }
		x, y, w := small(), small(), view(small())
		square := number(0, 2) == 0
		for _, factor := range []signed.Var{x, y} {
			c := &signed.Arithmetic{Operator: signed.Times, X: view(factor), Y: w, Result: f.NewVar(signed.Range(-6, 6)).View()}
			if square {
				c.Y = c.X
			} else if number(0, 3) == 0 {
				c.Operator = signed.Div
				c.X, c.Result = c.Result, c.X
			}
			f.Add(c)
		}
		terms := []signed.Term{{Coef: 1, Var: x}, {Coef: 2*number(0, 1) - 1, Var: y}}
		f.Add(&signed.Linear{Terms: terms, Op: signed.AtMost, Bound: number(-2, 1)})
		checkExaminations(t, f)
	})
}

// checkExaminations examines the variables of f at the root, and then at some of its
// solutions, where every inequality whose premises hold there is put to the test.
func checkExaminations(t *rapid.T, f *signed.Formula) {
	const tried = 4
	e := cdcl.New(0, 0)
	e.ExamineSmall()
	p := load.New(e, f, new(atomic.Bool), post)
	examine := func(plan *cdcl.Plan) bool {
		p.Reset()
		for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
			p.Examine(p.VarOf(x).Signed())
			if p.Search(plan) != cdcl.Solved {
				return false
			}
		}
		return p.Search(plan) == cdcl.Solved
	}
	solutions := signedtest.Solutions(f)
	if examine(new(cdcl.Plan)) != (len(solutions) > 0) {
		t.Fatalf("the verdict is wrong: there are %d solutions", len(solutions))
	}
	for some := range slices.Chunk(solutions, 1+len(solutions)/tried) {
		p.Reset()
		var plan cdcl.Plan
		for x, value := range some[0] {
			plan.Assume = p.AppendLits(plan.Assume, []signed.Lit{signed.Var(x).AtLeast(value), signed.Var(x).AtMost(value)})
		}
		if !examine(&plan) {
			t.Fatalf("%v is lost", some[0])
		}
	}
}
