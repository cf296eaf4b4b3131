package relax

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A Rule is a way to branch on the solution of the program.
type Rule uint8

// The rules. Where the solution is integral, all leave the decision to activity,
// which is then steered towards that solution.
const (
	// ByActivity only steers.
	ByActivity Rule = iota

	// ByPseudoCosts splits the fractional column whose two sides are expected to raise
	// the cost most, going by what they did before (Bénichou et al., 1971).
	ByPseudoCosts

	// Diving rounds the column that is nearest to an integer, to find a solution soon.
	Diving
)

type brancher struct {
	rule  Rule
	guide []int64 // a solution, by variable, or nil
	fresh bool    // the program has a solution that activity has not been told of

	pseudoCosts [][2]mean // by column and side: the rise of the cost for a unit of change
	unshared    [][2]mean // the part of them that was seen here, and is not yet exported
	overall     mean
	pending     pendingBranch

	candidates []scored // scratch, like the next
	basis      simplex.Basis
}

// The sides of a branch.
const (
	down = iota
	up
)

type mean struct{ sum, count float64 }

func (m *mean) add(x float64) {
	m.sum += x
	m.count++
}

func (m *mean) merge(other mean) {
	m.sum += other.sum
	m.count += other.count
}

// A pendingBranch is a decision whose effect on the cost has yet to be seen.
type pendingBranch struct {
	col       cuts.Col
	side      int
	change    float64 // of the column; 0 if nothing is pending
	value     float64 // of the cost before
	decisions int64   // of the engine, with this one
	conflicts int64
}

func (b *brancher) init(columns int) {
	b.pseudoCosts = make([][2]mean, columns)
	b.unshared = make([][2]mean, columns)
}

// Brancher returns a brancher for a plan that names r. Where guide is not nil, it
// is a solution whose side of a split is taken first.
func (r *Relaxation) Brancher(rule Rule, guide []int64) cdcl.Brancher {
	r.brancher.rule = rule
	r.brancher.guide = guide
	return r
}

// Branch implements cdcl.Brancher.
func (r *Relaxation) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	b := &r.brancher
	if !b.fresh {
		return cdcl.Lit{}, false
	}
	r.follow() // propagation may have had the last turn, and a decision must be open
	if b.rule != ByActivity {
		if col := r.pickColumn(); col != cuts.NoCol {
			return r.split(col), true
		}
	}
	b.fresh = false
	r.suggest()
	return cdcl.Lit{}, false
}

// suggest steers activity search towards the rounded solution of the program.
func (r *Relaxation) suggest() {
	m := &r.mirror
	for col := range r.columns {
		if c := &r.columns[col]; m.lo[col] != m.hi[col] {
			r.e.Lean(c.rounded(r.point.Value[col]))
		}
	}
	r.spend(&r.work.solving, int64(len(r.columns))/3)
}

// rounded returns two literals that together give the column the integer nearest to a value.
func (c *column) rounded(value float64) (atLeast, atMost cdcl.Lit) {
	k := int64(math.Round(max(-cdcl.MaxValue, min(cdcl.MaxValue, value))))
	return c.atLeast(k), c.atMost(k)
}

// pickColumn returns the fractional column that the rule prefers, or cuts.NoCol.
func (r *Relaxation) pickColumn() cuts.Col {
	b, m := &r.brancher, &r.mirror
	b.candidates = b.candidates[:0]
	for i, value := range r.point.Value {
		col := cuts.Col(i)
		if value <= float64(m.lo[col]) || value >= float64(m.hi[col]) || r.fractionality(col) <= 10*tolerance {
			continue
		}
		score := -r.fractionality(col)
		if b.rule == ByPseudoCosts {
			score = b.score(col, value)
		}
		b.candidates = append(b.candidates, scored{col, score})
	}
	r.spend(&r.work.solving, int64(len(r.columns))/4)
	if len(b.candidates) == 0 {
		return cuts.NoCol
	}
	if b.rule == ByPseudoCosts && len(b.candidates) > 1 {
		r.tryUnreliable(b.candidates)
	}
	return slices.MaxFunc(b.candidates, func(p, q scored) int { return cmp.Compare(p.score, q.score) }).col
}

// score rates a branch on a column by the product of the rises on its two sides.
func (b *brancher) score(col cuts.Col, value float64) float64 {
	fraction := value - math.Floor(value)
	return b.expectedRise(col, down, fraction) * b.expectedRise(col, up, 1-fraction)
}

// expectedRise estimates by how much a change of a column raises the cost. The
// mean over all columns counts as one observation, and it is never quite zero.
func (b *brancher) expectedRise(col cuts.Col, side int, change float64) float64 {
	prior := (b.overall.sum + tolerance) / (b.overall.count + 1)
	seen := b.pseudoCosts[col][side]
	return change * (seen.sum + prior) / (seen.count + 1)
}

// split returns the first branch on a fractional column.
func (r *Relaxation) split(col cuts.Col) cdcl.Lit {
	b, c, value := &r.brancher, &r.columns[col], r.point.Value[col]
	below := int64(math.Floor(value))
	goesUp := value-float64(below) >= 0.5
	if b.guide != nil && b.rule == ByPseudoCosts {
		goesUp = c.valueIn(b.guide) > below
	}
	b.pending = pendingBranch{
		col: col, side: down, change: value - float64(below), value: r.value,
		decisions: r.e.Stats.Decisions + 1, conflicts: r.e.Stats.Conflicts,
	}
	if !goesUp {
		return c.atMost(below)
	}
	b.pending.side = up
	b.pending.change = 1 - b.pending.change
	return c.atLeast(below + 1)
}

// observe learns from the solve that follows a branch.
func (b *brancher) observe(r *Relaxation, feasible bool) {
	p, e := b.pending, r.e
	b.pending.change = 0
	if p.change == 0 || p.decisions != e.Stats.Decisions || p.conflicts != e.Stats.Conflicts {
		return
	}
	rise := max(0, r.value-p.value)
	if !feasible {
		rise = r.riseOfConflict(p.value)
	}
	b.record(p.col, p.side, rise/p.change)
}

func (b *brancher) record(col cuts.Col, side int, risePerUnit float64) {
	b.pseudoCosts[col][side].add(risePerUnit)
	b.unshared[col][side].add(risePerUnit)
	b.overall.add(risePerUnit)
}

// riseOfConflict returns what a conflict counts as: the rise from a cost to beyond its upper bound.
func (r *Relaxation) riseOfConflict(from float64) float64 {
	if !r.objective.exists || r.brancher.guide == nil {
		return 1
	}
	return max(0, float64(r.e.Max(r.cost))+1-from)
}
