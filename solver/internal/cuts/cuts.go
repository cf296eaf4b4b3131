// Package cuts finds inequalities that every integer solution satisfies and the
// optimum of a linear relaxation violates. It knows nothing of the engine or of
// the simplex.
//
// Floating point only proposes. It chooses rows, bounds, divisors and sets of
// nodes, and a poor choice gives a weak cut, never a wrong one. The cut itself is
// derived in exact integers from integer rows and the bounds of the root, and is
// given up if a number overflows. A product of floats that is added to something
// is wrapped in float64, so that no processor fuses the two and one seed gives
// the same cuts everywhere.
//
// A round is a call of [Separator.Reset], calls of any of the separators, and a
// call of [Separator.Best].
package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A Col is a column of the relaxation. All columns take integer values.
type Col int32

// NoCol is the column of a constant.
const NoCol Col = -1

// A Term is a multiple of a column.
type Term struct {
	Col  Col
	Coef int64
}

// Infinity and -Infinity stand for a missing side or bound.
const Infinity = math.MaxInt64

// A Row says that Lo ≤ Σ Terms ≤ Hi. Its columns are distinct, and no coefficient is zero.
type Row struct {
	Terms  []Term
	Lo, Hi int64
}

// A Point holds, by column, the value in the relaxation and the bounds that hold at the root.
type Point struct {
	Value  []float64
	Lo, Hi []int64
}

// A Lit is a column whose bounds are within 0..1, or one minus that column.
// With NoCol it is the constant false, or true if Negated.
type Lit struct {
	Col     Col
	Negated bool
}

// The constant literals.
var (
	Never  = Lit{NoCol, false}
	Always = Lit{NoCol, true}
)

// An Affine is Coef × Col + Offset, where Coef is 1, -1 or 0. With 0, Col is not read.
type Affine struct {
	Col          Col
	Coef, Offset int64
}

// A Multiplier is a term of a linear combination of the round's rows.
type Multiplier struct {
	Row   int
	Value float64
}

// tolerance is the distance below which two values of the relaxation count as equal.
const tolerance = 1e-6

// A Separator collects the cuts of one round at a time. It keeps its memory
// between rounds, and is not safe for concurrent use.
type Separator struct {
	// Work is the effort so far, in units of about 15 ns. It does not depend on the clock.
	Work int64

	random *rand.Rand
	point  *Point
	rows   []Row
	duals  []float64

	index rowIndex
	cut   sum    // the inequality that offer takes
	draft []Term // the terms of that inequality while they are tidied
	trial []Term // the same terms, scaled down
	pool  pool

	base        base
	aggregation aggregation
	knapsack    knapsack
	parity      paritySystem
	cliques     cliqueSearch
	network     network
	tour        tour
	targets     []int32 // the nodes that Connectivity tries to cut off
	cycles      cycleSearch
	jobs        []job
	times       [2][]int64 // the starts and ends of windows to try, or in the first list, thresholds
	operands    []operand
	taken       []int64 // the values that AllDifferent has given away, in order
}

// New returns a Separator. The same seed and the same calls give the same cuts.
func New(seed uint64) *Separator {
	return &Separator{random: rand.New(rand.NewPCG(seed, 0))}
}

// Reset starts a round. The rows are those now in the relaxation, earlier cuts
// included, and duals has their dual values or is nil. Nothing is copied, so the
// arguments must not change during the round. Reset takes constant time: the rows
// are first read by a separator that needs them.
func (s *Separator) Reset(p *Point, rows []Row, duals []float64) {
	s.point = p
	s.rows = rows
	s.duals = duals
	s.index.isBuilt = false
	s.pool.cuts = s.pool.cuts[:0]
	s.pool.terms = s.pool.terms[:0]
	s.cut.reset(len(p.Value))
}

// charge counts the effort of some simple steps, of about 4 ns each.
func (s *Separator) charge(steps int) { s.Work += int64(steps)/4 + 1 }

// deadline returns the value of Work at which a budget is spent.
func (s *Separator) deadline(work int64) int64 { return s.Work + min(work, Infinity-s.Work) }

// span returns hi - lo, or Infinity if a bound is missing or the difference overflows.
func span(lo, hi int64) int64 {
	if lo == -Infinity || hi == Infinity || hi-lo < 0 {
		return Infinity
	}
	return hi - lo
}

// span returns the difference between the bounds of a column, or Infinity.
func (p *Point) span(c Col) int64 { return span(p.Lo[c], p.Hi[c]) }

// wideSpan is the span beyond which a column is more a quantity than a count.
const wideSpan = 1 << 12

// unit returns the length of a step of a column that is worth as much as a step
// of a 0/1 column. It exceeds 1 for a quantity on a fine grid, where cutting off
// a fraction of one grid step gains nothing.
func (p *Point) unit(c Col) float64 {
	return max(1, min(float64(p.span(c)), math.Abs(p.Value[c]))/wideSpan)
}

// leastAt returns the bound of its column at which a term is least, and whether that bound exists.
func (p *Point) leastAt(t Term) (int64, bool) {
	if t.Coef > 0 {
		return p.Lo[t.Col], p.Lo[t.Col] != -Infinity
	}
	return p.Hi[t.Col], p.Hi[t.Col] != Infinity
}

// truth returns the value of a literal in the relaxation.
func (p *Point) truth(l Lit) float64 {
	value := 0.0
	if l.Col != NoCol {
		value = min(max(p.Value[l.Col], 0), 1)
	}
	if l.Negated {
		return 1 - value
	}
	return value
}

// isTrue reports whether a literal is true at the root.
func (p *Point) isTrue(l Lit) bool {
	switch {
	case l.Col == NoCol:
		return l.Negated
	case l.Negated:
		return p.Hi[l.Col] == 0
	}
	return p.Lo[l.Col] == 1
}

func (l Lit) not() Lit { return Lit{l.Col, !l.Negated} }

// filled returns n copies of a value, in the memory of old if that is large enough.
func filled[T any](old []T, n int, value T) []T {
	list := slices.Grow(old[:0], n)[:n]
	for i := range list {
		list[i] = value
	}
	return list
}

// emptied returns n empty lists that keep the memory of the old ones.
func emptied[T any](old [][]T, n int) [][]T {
	lists := slices.Grow(old[:0], n)[:n]
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	return lists
}
