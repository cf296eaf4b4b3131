package cuts

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

const plenty = 1 << 30

// forSeeds runs a trial on many random streams. A trial returns how many cuts it
// checked against a solution, and too few of those fail the test, which would
// otherwise pass for a separator that finds nothing.
func forSeeds(t *testing.T, trial func(t *rapid.T, r *rand.Rand) int) {
	trials, checked := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 20 {
			trials++
			checked += trial(t, r)
		}
	})
	t.Logf("%d cuts in %d trials", checked, trials)
	if checked < trials/50 {
		t.Errorf("only %d cuts in %d trials", checked, trials)
	}
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func between(r *rand.Rand, lo, hi int64) int64 { return lo + r.Int64N(hi-lo+1) }

// binaries returns a point of 0/1 columns.
func binaries(values ...float64) *Point {
	return &Point{values, make([]int64, len(values)), filled(nil, len(values), int64(1))}
}

func (p *Point) addColumn(value float64, lo, hi int64) Col {
	p.Value = append(p.Value, value)
	p.Lo = append(p.Lo, lo)
	p.Hi = append(p.Hi, hi)
	return Col(len(p.Value) - 1)
}

// addLit returns a literal of a new column, with the given value and either sign.
func (p *Point) addLit(r *rand.Rand, value float64) Lit {
	if r.IntN(2) == 0 {
		return Lit{p.addColumn(1-value, 0, 1), true}
	}
	return Lit{p.addColumn(value, 0, 1), false}
}

// atMost returns the row with the given coefficients, by column.
func atMost(hi int64, coefs ...int64) Row {
	row := Row{Lo: -Infinity, Hi: hi}
	for c, coef := range coefs {
		if coef != 0 {
			row.Terms = append(row.Terms, Term{Col(c), coef})
		}
	}
	return row
}

func start(p *Point, rows ...Row) *Separator {
	s := New(1)
	s.Reset(p, rows, nil)
	return s
}

// allCuts returns every cut of the round, whether or not Best would choose it.
func allCuts(s *Separator) []Row {
	var rows []Row
	for _, c := range s.pool.cuts {
		terms := slices.Clone(s.pool.terms[c.from:c.to])
		slices.SortFunc(terms, func(a, b Term) int { return int(a.Col - b.Col) })
		rows = append(rows, Row{terms, -Infinity, c.rhs})
	}
	return rows
}

func wantCut(t *testing.T, s *Separator, want Row) {
	t.Helper()
	if !slices.ContainsFunc(allCuts(s), func(cut Row) bool { return reflect.DeepEqual(cut, want) }) {
		t.Errorf("got %v, want %v among them", allCuts(s), want)
	}
}

// holds evaluates a row in arithmetic that shares nothing with the separators.
func holds(row Row, x []int64) bool {
	var total, a, b big.Int
	for _, t := range row.Terms {
		total.Add(&total, a.Mul(a.SetInt64(t.Coef), b.SetInt64(x[t.Col])))
	}
	return (row.Lo == -Infinity || total.Cmp(a.SetInt64(row.Lo)) >= 0) &&
		(row.Hi == Infinity || total.Cmp(a.SetInt64(row.Hi)) <= 0)
}

// eachTuple visits every way to take one value from each list.
func eachTuple(lists [][]int64, visit func(x []int64)) {
	x := make([]int64, len(lists))
	var fill func(i int)
	fill = func(i int) {
		if i == len(x) {
			visit(x)
			return
		}
		for _, x[i] = range lists[i] {
			fill(i + 1)
		}
	}
	fill(0)
}

// trialValues returns, by column, its whole domain if that is small, and otherwise
// its bounds and some values near to the point and far from it.
func trialValues(p *Point) [][]int64 {
	lists := make([][]int64, len(p.Value))
	for c, value := range p.Value {
		near := int64(value)
		values := []int64{near - 1<<33, near - 2, near - 1, near, near + 1, near + 2, near + 1<<33, p.Lo[c], p.Hi[c]}
		if p.span(Col(c)) < 8 {
			values = nil
			for k := p.Lo[c]; k <= p.Hi[c]; k++ {
				values = append(values, k)
			}
		}
		lists[c] = slices.DeleteFunc(values, func(k int64) bool {
			return k < p.Lo[c] || k > p.Hi[c] || k == Infinity || k == -Infinity
		})
	}
	return lists
}

// checkCuts fails if a cut of the round excludes a solution among the trial values.
// It returns the number of cuts, or 0 if there was no solution to try them on.
func checkCuts(t *rapid.T, s *Separator, isSolution func(x []int64) bool) int {
	cuts := allCuts(s)
	if len(cuts) == 0 {
		return 0
	}
	checked := 0
	eachTuple(trialValues(s.point), func(x []int64) {
		if isSolution(x) {
			checked = checkSolution(t, s, cuts, x)
		}
	})
	return checked
}

func checkSolution(t *rapid.T, s *Separator, cuts []Row, x []int64) int {
	for _, cut := range cuts {
		if !holds(cut, x) {
			t.Fatalf("%v cuts off %v\npoint %v\nrows %v", cut, x, *s.point, s.rows)
		}
	}
	return len(cuts)
}

func (l Lit) in(x []int64) bool { return (l.Col != NoCol && x[l.Col] == 1) != l.Negated }

func (l Lit) set(x []int64, value bool) {
	if l.Col == NoCol {
		return
	}
	x[l.Col] = 0
	if value != l.Negated {
		x[l.Col] = 1
	}
}

func (a Affine) in(x []int64) int64 {
	if a.Coef == 0 {
		return a.Offset
	}
	return a.Coef*x[a.Col] + a.Offset
}
