package search

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

// TestUnfoldingKeepsTheSum nests sums at random, and evaluates the objective both ways.
func TestUnfoldingKeepsTheSum(t *testing.T) {
	unfolded := 0
	rapid.Check(t, func(t *rapid.T) {
		f := signed.New()
		values := signed.Assignment{0}
		newVar := func(value int64) signed.Var {
			values = append(values, value)
			return f.NewVar(signed.Range(value-3, value+3))
		}
		someTerms := func(least int64) (terms []signed.Term) {
			for range rapid.IntRange(3, 5).Draw(t, "terms") {
				x := signed.Var(rapid.IntRange(1, len(values)-1).Draw(t, "x"))
				terms = append(terms, signed.Term{Coef: rapid.Int64Range(least, 4).Draw(t, "coef"), Var: x})
			}
			return terms
		}
		evaluate := func(terms []signed.Term) (sum int64) {
			for _, term := range terms {
				sum += term.Coef * values[term.Var]
			}
			return sum
		}
		for range 3 {
			newVar(rapid.Int64Range(-9, 9).Draw(t, "value"))
		}
		for range 4 {
			terms := someTerms(rapid.SampledFrom([]int64{1, 1, -2}).Draw(t, "least"))
			total := newVar(evaluate(terms) + rapid.Int64Range(-5, 5).Draw(t, "constant"))
			terms = append(terms, signed.Term{Coef: -1, Var: total})
			if rapid.Bool().Draw(t, "negated") {
				for i := range terms {
					terms[i].Coef *= -1
				}
			}
			f.Add(&signed.Linear{Terms: terms, Op: signed.Equal, Bound: evaluate(terms)})
		}
		objective := someTerms(-4)
		leaves, constant := unfold(f, nil, objective)
		if got, want := evaluate(leaves)+constant, evaluate(objective); got != want {
			t.Fatalf("%v is %d, but %v plus %d is %d", objective, want, leaves, constant, got)
		}
		if !slices.Equal(leaves, objective) {
			unfolded++
		}
	})
	if unfolded == 0 {
		t.Error("no objective was unfolded")
	}
}
