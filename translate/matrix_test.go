package translate_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

// A matrixModel looks up a cost by some coordinates. It is small enough to list
// its solutions by trying each combination of them.
type matrixModel struct {
	text      string
	solutions [][]int64 // the coordinates, k, cost and total
	index     int       // the position of k
}

func drawMatrixModel(t *rapid.T) (m matrixModel) {
	const rows, columns = 9, 10
	m.index = 2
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

// drawCubeModel has three or four subscripts, of which two may be one variable.
func drawCubeModel(t *rapid.T) (m matrixModel) {
	sizes := rapid.SampledFrom([][]int64{{4, 5, 5}, {2, 3, 16}, {3, 3, 3, 4}}).Draw(t, "sizes")
	m.index = len(sizes)
	var names []string
	var strides []int64
	points := [][]int64{nil}
	span := int64(1)
	for axis, size := range sizes {
		first := rapid.Int64Range(-3, 3).Draw(t, "first")
		hole := rapid.Int64Range(1, 4*size).Draw(t, "hole")
		var values []int64
		var longer [][]int64
		for i := range size {
			if i == hole && size > 2 {
				continue
			}
			values = append(values, first+i)
			for _, p := range points {
				longer = append(longer, append(slices.Clone(p), first+i))
			}
		}
		points = longer
		names = append(names, fmt.Sprint("x", axis))
		m.text += shown("{"+listed(values)+"}", names[axis])
		// A short stride makes cells share a position.
		stride := max(1, span-rapid.SampledFrom([]int64{0, 0, 0, 1}).Draw(t, "overlap"))
		strides = append(strides, stride*rapid.SampledFrom([]int64{1, -1}).Draw(t, "direction"))
		span += stride * (size - 1)
	}
	repeated := rapid.Int64Range(-1, 1).Draw(t, "second coefficient of x0")
	position := func(p []int64) int64 {
		k := repeated * p[0]
		for axis, stride := range strides {
			k += stride * p[axis]
		}
		return k
	}
	corner := slices.MinFunc(points, func(p, q []int64) int { return cmp.Compare(position(p), position(q)) })
	origin := rapid.Int64Range(-1, 3).Draw(t, "first position") - position(corner)
	costs := rapid.SliceOfN(rapid.Int64Range(-4, 20), int(span), int(span)).Draw(t, "costs")
	missing := rapid.Int64Range(2, span-1).Draw(t, "missing")
	cheapest := rapid.Int64Range(-5, 2).Draw(t, "cheapest")
	gap := rapid.Int64Range(3, 6).Draw(t, "gap")
	dearest := rapid.Int64Range(7, 22).Draw(t, "dearest")
	use := rapid.SampledFrom([]struct {
		text  string
		holds func(x1, cost int64) bool
	}{
		{"", func(_, _ int64) bool { return true }},
		{"constraint int_ne(x1,cost);\n", func(x1, cost int64) bool { return x1 != cost }},
		{"constraint int_eq(x1,cost);\n", func(x1, cost int64) bool { return x1 == cost }},
	}).Draw(t, "use")
	for _, p := range points {
		k := origin + position(p)
		if k < 1 || k > span || k == missing {
			continue
		}
		cost := costs[k-1]
		if cheapest <= cost && cost <= dearest && cost != gap && use.holds(p[1], cost) {
			m.solutions = append(m.solutions, append(p, k, cost, p[0]+2*cost))
		}
	}
	slices.SortFunc(m.solutions, slices.Compare)
	m.text += fmt.Sprintf("var 1..%d: k;\n", span) + shown(fmt.Sprint(cheapest, "..", dearest), "cost") + shown("-99..99", "total") +
		fmt.Sprintf("constraint int_ne(k,%d);\nconstraint int_ne(cost,%d);\n", missing, gap) +
		fmt.Sprintf("constraint int_lin_eq([%s,%d,-1],[%s,x0,k],%d) :: domain;\n", listed(strides), repeated, strings.Join(names, ","), -origin) +
		fmt.Sprintf("constraint array_int_element(k,[%s],cost);\n", listed(costs)) +
		"constraint int_lin_eq([1,2,-1],[x0,cost,total],0);\n" + use.text
	return m
}

func TestMatrixLookups(t *testing.T) { checkLookups(t, drawMatrixModel) }

func TestCubeLookups(t *testing.T) { checkLookups(t, drawCubeModel) }

func checkLookups(t *testing.T, draw func(*rapid.T) matrixModel) {
	direct := 0
	rapid.Check(t, func(t *rapid.T) {
		in := draw(t)
		text := in.text + rapid.SampledFrom([]string{"solve satisfy;", "solve minimize total;", "solve maximize total;"}).Draw(t, "goal")
		m := read(t, text)
		tr := translation(t, text)
		solutions, err := solve(m, tr)
		if got, want := outcome(m, solutions), slices.Compact(outcome(m, in.solutions)); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v\n%s", got, err, want, text)
		}
		indexLiterals := 0
		for clause := range tr.Formula.Clauses() {
			if slices.ContainsFunc(clause, func(l signed.Lit) bool { return int(tr.Source(l.Var)) == in.index }) {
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
