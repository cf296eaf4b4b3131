package translate_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

// A matrixModel looks up a cost by two coordinates. It is small enough to list
// its solutions by trying each pair of them.
type matrixModel struct {
	text      string
	solutions [][]int64 // x, y, k, cost and total
}

func drawMatrixModel(t *rapid.T) (m matrixModel) {
	const rows, columns = 9, 10
	firstRow := rapid.Int64Range(-3, 3).Draw(t, "first row")
	step := rapid.SampledFrom([]int64{1, 1, -1}).Draw(t, "step")
	costs := rapid.SliceOfN(rapid.Int64Range(-9, 30), rows*columns, rows*columns).Draw(t, "costs")
	missing := rapid.SliceOfN(rapid.Int64Range(1, rows*columns), 0, 5).Draw(t, "missing")
	dearest := rapid.Int64Range(-3, 40).Draw(t, "dearest")
	var xs, ys, positions []int64
	for k := range int64(rows * columns) {
		xs = append(xs, firstRow+step*(k/columns))
		ys = append(ys, 1+k%columns)
	}
	definition := fmt.Sprintf("constraint int_lin_eq([%d,1,-1],[x,y,k],%d) :: domain;\n", step*columns, step*columns*firstRow)
	if rapid.Bool().Draw(t, "listed") {
		// The lists need not be those of a matrix.
		ys[rapid.IntRange(0, len(ys)-1).Draw(t, "odd cell")] += rapid.SampledFrom([]int64{0, 0, 0, 1, 50}).Draw(t, "shift")
		definition = fmt.Sprintf("constraint array_int_element(k,[%s],x);\nconstraint array_int_element(k,[%s],y);\n", listed(xs), listed(ys))
	}
	for i, cost := range costs {
		k := int64(i + 1)
		if slices.Contains(missing, k) {
			continue
		}
		positions = append(positions, k)
		if cost <= dearest && ys[i] <= columns {
			m.solutions = append(m.solutions, []int64{xs[i], ys[i], k, cost, xs[i] + 2*cost})
		}
	}
	m.text = shown(fmt.Sprintf("%d..%d", slices.Min(xs), slices.Max(xs)), "x") + shown(fmt.Sprint("1..", columns), "y") +
		"var {" + listed(positions) + "}: k;\n" + shown(fmt.Sprint("-20..", dearest), "cost") + shown("-99..99", "total") + definition +
		fmt.Sprintf("constraint array_int_element(k,[%s],cost);\n", listed(costs)) +
		"constraint int_lin_eq([1,2,-1],[x,cost,total],0);\n"
	return m
}

func TestMatrixLookups(t *testing.T) {
	direct := 0
	rapid.Check(t, func(t *rapid.T) {
		in := drawMatrixModel(t)
		text := in.text + rapid.SampledFrom([]string{"solve satisfy;", "solve minimize total;", "solve maximize total;"}).Draw(t, "goal")
		m := read(t, text)
		tr := translation(t, text)
		solutions, err := solve(m, tr)
		if got, want := outcome(m, solutions), slices.Compact(outcome(m, in.solutions)); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v\n%s", got, err, want, text)
		}
		indexLiterals := 0
		for clause := range tr.Formula.Clauses() {
			if slices.ContainsFunc(clause, func(l signed.Lit) bool { return tr.Source(l.Var) == 2 }) {
				indexLiterals++
			}
		}
		if indexLiterals == 0 && tr.Formula.NumClauses() > 100 {
			direct++
		}
	})
	if direct == 0 {
		t.Error("every lookup went through its index")
	}
}
