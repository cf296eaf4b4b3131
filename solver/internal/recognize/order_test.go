package recognize_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regsat/flatzinc"
	"regsat/internal/signedtest"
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
	return translateAll(t, text.String(), encoding).Formula
}

// translateAll returns a translation that keeps all solutions of some declarations and constraints.
func translateAll(t *testing.T, text string, encoding translate.Encoding) *translate.Translation {
	model, err := flatzinc.Read(strings.NewReader(text+"solve satisfy;"), "model.fzn")
	if err != nil {
		t.Fatal(err)
	}
	translation, err := translate.Translate(model, translate.Options{Encoding: encoding, Enumerate: true})
	if err != nil {
		t.Fatal(err)
	}
	return translation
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

// checkSort compares Sort with a plain function, on every assignment that is left without the constraint.
func checkSort(t *testing.T, domains []string, constraint string, sorted func([]int64) []int64) {
	text := ""
	for i, domain := range domains {
		text += fmt.Sprintf("var %s: %c :: output_var;\n", domain, 'a'+i)
	}
	translation := translateAll(t, text+"constraint "+constraint+";", translate.Auto)
	orders, rest := recognize.SplitOrders(recognize.Stated(translation.Formula))
	changes := 0
	for _, a := range signedtest.Solutions(rest) {
		before := translation.Values(a)
		recognize.Sort(a, orders)
		got, want := translation.Values(a), sorted(before)
		if !slices.Equal(got, want) {
			t.Fatalf("%s: %v becomes %v, and not %v", constraint, before, got, want)
		}
		if !slices.Equal(before, want) {
			changes++
		}
	}
	if changes == 0 {
		t.Errorf("%s has not been left out", constraint)
	}
}

// relabeller returns a function that gives out the values of a chain in the order of first occurrence.
func relabeller(chain ...int64) func([]int64) []int64 {
	return func(values []int64) []int64 {
		values = slices.Clone(values)
		var seen []int64
		for i, value := range values {
			if !slices.Contains(chain, value) {
				continue
			}
			if !slices.Contains(seen, value) {
				seen = append(seen, value)
			}
			values[i] = chain[slices.Index(seen, value)]
		}
		return values
	}
}

func TestSortingRelabelsValues(t *testing.T) {
	domains := slices.Repeat([]string{"0..3"}, 4)
	checkSort(t, domains, "regsat_seq_precede_chain([a, b, c, d])", relabeller(1, 2, 3))
	for _, chain := range [][]int64{{1, 2}, {3, 0}, {2, 0, 3}, {0, 1, 2, 3}, {3, 2, 1, 0}} {
		list := strings.ReplaceAll(fmt.Sprint(chain), " ", ",")
		checkSort(t, domains, "regsat_value_precede_chain("+list+", [a, b, c, d])", relabeller(chain...))
	}
}

func TestSortingTakesFixedEntries(t *testing.T) {
	sortRows := func(values []int64) []int64 {
		if slices.Compare(values[:3], values[3:]) > 0 {
			return slices.Concat(values[3:], values[:3])
		}
		return values
	}
	for _, domain := range []string{"0..1", "-1..1"} {
		domains := slices.Repeat([]string{domain}, 6)
		domains[3] = "1..1"
		checkSort(t, domains, "regsat_lex_lesseq([a, b, c], [d, e, f])", sortRows)
	}
}

func TestSortEndsOnOrdersThatContradictEachOther(t *testing.T) {
	x, y := signed.Var(1).View(), signed.Var(2).View()
	work := recognize.Sort(signed.Assignment{0, 1, 2}, []recognize.Order{{{Lesser: x, Greater: y}}, {{Lesser: y, Greater: x}}})
	if work > 1000 {
		t.Errorf("the work is %d", work)
	}
}
