package solver_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// expectLocal checks that the engine Local finds a good enough solution within a limit on its work, and claims nothing.
// It is stopped at that solution, since it need not notice an optimum.
func expectLocal(t rapid.TB, f *signed.Formula, isGood func(signed.Assignment) bool) {
	const limit = 1e8
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var work int64
	options := solver.Options{Engine: solver.Local, Account: func(e solver.Effort) {
		work += e.Work
		if work > limit {
			cancel()
		}
	}}
	var last signed.Assignment
	result, err := solver.Solve(ctx, f, options, func(s solver.Solution) bool {
		last = s.Values
		return !isGood(last)
	})
	if err != nil || f.Check(last) != nil || !isGood(last) {
		t.Fatalf("the last solution is %v, and the error %v\n%s", last, err, signedtest.Dump(f))
	}
	if result.Status != solver.Satisfiable || result.Bound != signed.Infinity && result.Bound != -signed.Infinity {
		t.Fatalf("the result is %+v", result)
	}
}

func expectLocalOptimum(t rapid.TB, f *signed.Formula, cost signed.View) {
	all := signedtest.Solutions(f)
	if len(all) == 0 {
		t.Skip("there is no optimum")
	}
	expectLocal(t, f, func(a signed.Assignment) bool {
		return !slices.ContainsFunc(all, func(b signed.Assignment) bool { return b.Value(cost) < a.Value(cost) })
	})
}

func TestLocalFindsOptimaAndClaimsNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawClauses(t, 3)
		expectLocalOptimum(t, f, drawObjective(t, f))
	})
}

// In these formulas, the value that local search derives for x is not the best.
func TestLocalOverrulesItsDerivations(t *testing.T) {
	for _, text := range []string{
		"var x in 0..3; x <= 2 | x <= 2; maximize x;",
		"var x in 0..9; x <= 2 | x <= 4; maximize x;",
		"var x, y in 0..9; x <= 2 | x <= 4 | y >= 9; y <= 3 | y <= 3 | x <= 0; maximize x;",
	} {
		d, err := signed.Read(strings.NewReader("mvl 1;"+text), "tiny.mvl")
		if err != nil {
			t.Fatal(err)
		}
		expectLocalOptimum(t, d.Formula, d.Formula.Objective.Neg())
	}
}

// expectLocalObjective checks that the engine Local reaches a value of the objective of a FlatZinc model.
func expectLocalObjective(t *testing.T, text string, want int64) {
	model, err := flatzinc.Read(strings.NewReader(text), "model.fzn")
	if err != nil {
		t.Fatal(err)
	}
	translation, err := translate.Translate(model, translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f := translation.Formula
	expectLocal(t, f, func(a signed.Assignment) bool { return a.Value(f.Objective) == want })
}

// design returns a model for ten rows of 100 bits, 30 of them set, which can overlap in as few as 7 places.
// The rows and the columns are in order, and the first bit is fixed.
func design() string {
	const height, width, ones = 10, 100, 30
	var variables, constraints strings.Builder
	var overlaps []string
	rows, columns := make([]string, height), make([]string, width)
	units := strings.Repeat(",1", width)[1:]
	for i := range height {
		for j := range width {
			fmt.Fprintf(&variables, "var 0..1: m%d_%d :: output_var;\n", i, j)
			rows[i] += fmt.Sprintf(",m%d_%d", i, j)
			columns[j] += fmt.Sprintf(",m%d_%d", i, j)
		}
		fmt.Fprintf(&constraints, "constraint int_lin_eq([%s], [%s], %d);\n", units, rows[i][1:], ones)
		for k := range i {
			products := ""
			for j := range width {
				product := fmt.Sprintf("p%d_%d_%d", i, k, j)
				fmt.Fprintf(&variables, "var 0..1: %s;\n", product)
				fmt.Fprintf(&constraints, "constraint int_times(m%d_%d, m%d_%d, %s);\n", i, j, k, j, product)
				products += product + ","
			}
			overlap := fmt.Sprintf("o%d_%d", i, k)
			overlaps = append(overlaps, overlap)
			fmt.Fprintf(&variables, "var 0..100: %s;\n", overlap)
			fmt.Fprintf(&constraints, "constraint int_lin_eq([%s,-1], [%s%s], 0);\n", units, products, overlap)
		}
	}
	for _, vectors := range [][]string{rows, columns} {
		for i := 1; i < len(vectors); i++ {
			fmt.Fprintf(&constraints, "constraint regsat_lex_lesseq([%s], [%s]);\n", vectors[i][1:], vectors[i-1][1:])
		}
	}
	fmt.Fprintf(&constraints, "constraint array_int_maximum(most, [%s]);\n", strings.Join(overlaps, ","))
	constraints.WriteString("constraint int_eq(m0_0, 1);\n")
	return "var 0..100: most;\n" + variables.String() + constraints.String() + "solve minimize most;"
}

// A search that keeps the orders finds no solution, and one that sees only the greatest overlap ends at 9.
func TestLocalSolvesADesignWithBrokenSymmetries(t *testing.T) {
	expectLocalObjective(t, design(), 7)
}

// The best values without the order are a, b, c = 9 and x, y, z = 0, and their exchange is the worst.
func TestLocalKeepsAnOrderThatIsNoSymmetry(t *testing.T) {
	expectLocalObjective(t, `
		var 0..9: a; var 0..9: b; var 0..9: c; var 0..9: x; var 0..9: y; var 0..9: z; var -99..99: gain;
		constraint regsat_lex_lesseq([a, b, c], [x, y, z]);
		constraint int_lin_eq([1, 1, 1, -1, -1, -1, -1], [a, b, c, x, y, z, gain], 0);
		solve maximize gain;`, 17)
}

// The best values without the precedence are 0, 3, 3, 3, and relabelled they are 0, 2, 2, 2.
func TestLocalKeepsAPrecedenceThatIsNoSymmetry(t *testing.T) {
	expectLocalObjective(t, `
		var 0..3: a; var 0..3: b; var 0..3: c; var 0..3: d; var -99..99: gain;
		constraint regsat_value_precede_chain([2, 3], [a, b, c, d]);
		constraint int_lin_eq([-9, 1, 2, 3, -1], [a, b, c, d, gain], 0);
		solve maximize gain;`, 17)
}
