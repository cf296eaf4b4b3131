package recognize_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regsat/flatzinc"
	"regsat/solver/internal/recognize"
	"regsat/solver/signed"
	"regsat/translate"
)

// orderedMatrix returns the formula of a square matrix whose rows and columns are in order, and which has no other constraint.
func orderedMatrix(t *testing.T, n int, domain, predicate string, encoding translate.Encoding) *signed.Formula {
	var text strings.Builder
	rows, columns := make([]string, n), make([]string, n)
	for k := range n * n {
		fmt.Fprintf(&text, "var %s: x%d :: output_var;\n", domain, k)
		rows[k/n] += fmt.Sprintf(",x%d", k)
		columns[k%n] += fmt.Sprintf(",x%d", k)
	}
	for i := 1; i < n; i++ {
		fmt.Fprintf(&text, "constraint %s([%s], [%s]);\n", predicate, rows[i-1][1:], rows[i][1:])
		fmt.Fprintf(&text, "constraint %s([%s], [%s]);\n", predicate, columns[i-1][1:], columns[i][1:])
	}
	model, err := flatzinc.Read(strings.NewReader(text.String()+"solve satisfy;"), "matrix.fzn")
	if err != nil {
		t.Fatal(err)
	}
	translation, err := translate.Translate(model, translate.Options{Encoding: encoding, Enumerate: true})
	if err != nil {
		t.Fatal(err)
	}
	return translation.Formula
}

func TestSortingMeetsTheOrders(t *testing.T) {
	const n = 12 // so that no two random rows are equal
	rng := rand.New(rand.NewPCG(1, 1))
	for _, domain := range []string{"0..1", "1..2", "-1..1", "{0, 5}", "1..1000"} {
		for _, predicate := range []string{"regsat_lex_less", "regsat_lex_lesseq"} {
			for _, encoding := range []translate.Encoding{translate.Auto, translate.Lazy} {
				t.Run(fmt.Sprint(domain, predicate, encoding), func(t *testing.T) {
					f := orderedMatrix(t, n, domain, predicate, encoding)
					orders, rest := recognize.SplitOrders(recognize.Stated(f))
					if len(orders) != 2*(n-1) || rest.NumClauses()+rest.NumConstraints() > 0 {
						t.Fatalf("%d orders leave %d clauses and %d constraints", len(orders), rest.NumClauses(), rest.NumConstraints())
					}
					values := make(signed.Assignment, f.NumVars())
					for _, x := range f.Shown {
						b := f.Bounds(x.View())
						values[x] = [...]int64{b.Min, b.Max}[rng.IntN(2)]
					}
					recognize.Sort(values, orders)
					var lits []signed.Lit
					for _, x := range f.Shown {
						lits = append(lits, x.Equal(values[x]))
					}
					if optimum(t, f, lits...) == signed.Infinity {
						t.Errorf("%v is not in order", lits)
					}
				})
			}
		}
	}
}

func TestSortEndsOnOrdersThatContradictEachOther(t *testing.T) {
	x, y := signed.Var(1).View(), signed.Var(2).View()
	work := recognize.Sort(signed.Assignment{0, 1, 2}, []recognize.Order{{{Lesser: x, Greater: y}}, {{Lesser: y, Greater: x}}})
	if work > 1000 {
		t.Errorf("the work is %d", work)
	}
}
