package solver_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regsat/solver"
	"regsat/translate"
)

// latticeHorn returns so many Horn clauses over the 16 subsets of four things. All
// of them fire, in an order other than that of the file.
func latticeHorn(clauses int) string {
	var text strings.Builder
	text.WriteString("mvl 2; lattice N = {0")
	for v := range 16 {
		for bit := 1; bit < 16; bit *= 2 {
			if v&bit == 0 {
				fmt.Fprintf(&text, ", %d < %d", v, v|bit)
			}
		}
	}
	text.WriteString("};\n")
	for x := range clauses / 4 {
		fmt.Fprintf(&text, "var p%d in N;\n", x)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for _, i := range rng.Perm(clauses) {
		x := i / 4
		if x > 0 {
			fmt.Fprintf(&text, "p%d not >= 15 | p%d not >= %d | ", x-1, rng.IntN(x), 1+rng.IntN(15))
		}
		fmt.Fprintf(&text, "p%d >= %d;\n", x, 1<<(i%4))
	}
	return text.String()
}

func BenchmarkLatticeHorn(b *testing.B) {
	for _, clauses := range []int{1e3, 1e4, 1e5, 1e6} {
		b.Run(fmt.Sprint(clauses), func(b *testing.B) {
			f := readText(b, latticeHorn(clauses))
			for b.Loop() {
				var note, last string
				result, err := solver.Solve(b.Context(), f, solver.Options{Note: func(text string) { note = text }}, func(s solver.Solution) bool {
					last = f.FormatValue(1, s.Values[len(s.Values)-1])
					return true
				})
				if err != nil || result.Stats.Decisions > 0 || last != "15" || !strings.Contains(note, "lattice Horn") {
					b.Fatalf("got %v, the note %q and the last value %q", err, note, last)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*clauses), "ns/clause")
		})
	}
}

// randomFormula returns a formula with so many connectives, over 50 variables.
func randomFormula(rng *rand.Rand, connectives int) string {
	if connectives == 0 {
		return fmt.Sprint("p", rng.IntN(50))
	}
	operator := []string{"->", "->", "*", "+", "&", "|", "~"}[rng.IntN(7)]
	if operator == "~" {
		return "~" + randomFormula(rng, connectives-1)
	}
	left := rng.IntN(connectives)
	return "(" + randomFormula(rng, left) + " " + operator + " " + randomFormula(rng, connectives-1-left) + ")"
}

// BenchmarkLukasiewicz reads and decides conjectures of 1,000 connectives or just over, with 101 values.
func BenchmarkLukasiewicz(b *testing.B) {
	const links = 499
	preamble := "mvl 2; logic L = lukasiewicz(101); var p0"
	var chain []string
	for i := range links {
		preamble += fmt.Sprint(", p", i+1)
		chain = append(chain, fmt.Sprintf("(p%d -> p%d)", i, i+1))
	}
	for _, test := range []struct {
		name, conjecture string
		want             solver.Status
	}{
		{"transitivity", fmt.Sprintf("%s -> ~(p0 * ~p%d)", strings.Join(chain, " * "), links), solver.Unsatisfiable},
		{"random", randomFormula(rand.New(rand.NewPCG(1, 1)), 1000), solver.Satisfiable},
	} {
		b.Run(test.name, func(b *testing.B) {
			for b.Loop() {
				t, err := translate.Rewrite(readText(b, preamble+" in L; conjecture "+test.conjecture+";"), translate.Options{})
				if err != nil {
					b.Fatal(err)
				}
				result, err := solver.Solve(b.Context(), t.Formula, solver.Options{}, func(solver.Solution) bool { return true })
				if err != nil || result.Status != test.want {
					b.Fatalf("got the status %d and %v", result.Status, err)
				}
				b.ReportMetric(float64(result.Stats.Conflicts), "conflicts")
			}
		})
	}
}
