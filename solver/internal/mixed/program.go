package mixed

// This file holds a linear program that follows the bounds of an engine.

import (
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/relax"
)

// A column is continuous, or follows an integer of the engine.
type column struct {
	lo, hi      float64 // the bounds that the simplex has
	least, most float64 // those that hold at the root, implied ones included

	largest float64 // the magnitude of its coefficients in the rows that are always there

	isInteger bool
	source    relax.Column
}

// A row says that lo <= the sum of terms <= hi, if cond holds. Its numbers are the
// floats nearest to the true ones.
type row struct {
	terms   []simplex.Entry
	lo, hi  float64
	cond    cdcl.Lit
	norm    float64 // Euclidean
	largest float64 // the magnitude of a coefficient

	whole      *cuts.Row // the same row, if it is in integers
	isStrict   bool      // the sum must be less than hi
	isCut      bool
	isActive   bool  // cond held when the bounds were last read
	isLoaded   bool  // it is in the simplex
	admissions int64 // how often it has been loaded
	lastUsed   int64 // the solve in which it was loaded, or last had a multiplier
}

func newRow(terms []simplex.Entry, lo, hi float64) *row {
	r := &row{terms: terms, lo: lo, hi: hi, isActive: true}
	r.measure()
	return r
}

func (r *row) measure() {
	var squares float64
	r.largest = 0
	for _, t := range r.terms {
		squares += float64(t.Coef * t.Coef)
		r.largest = max(r.largest, math.Abs(t.Coef))
	}
	r.norm = math.Sqrt(squares)
}

func (r *row) isUnconditional() bool { return r.cond == cdcl.True }

// activity returns the sum of terms at a point. Here and throughout, the conversion
// of a product forbids a fused multiply-add, so that all processors agree.
func activity(terms []simplex.Entry, point []float64) (sum float64) {
	for _, t := range terms {
		sum += float64(t.Coef * point[t.Col])
	}
	return sum
}

// violation returns the distance of a point from the row, or 0 or less if it is satisfied.
func (r *row) violation(point []float64) float64 {
	sum := activity(r.terms, point)
	return max(sum-r.hi, r.lo-sum) / r.norm
}

// A program is what the theory and the relaxation have in common.
type program struct {
	e      *cdcl.Engine
	ledger *Ledger
	lp     *simplex.LP

	columns   []column
	loaded    []*row // by simplex.Row; those with a condition never move
	objective objective
	noise     float64 // the part of its terms below which a sum counts as cancelled

	// The latest solution.
	point   []float64
	value   float64 // of the objective
	stands  bool    // it is optimal for the current bounds and rows
	isFresh bool    // activity search has not been told of it
	ceiling int64   // the upper bound of the cost when it was last used

	tracker tracker
	sum     sum
	reasons *reasons

	solves int64
	lpWork int64 // the work of the simplex that has been charged
}

// start gives the simplex the columns, and the rows that it always keeps.
func (p *program) start(rows []*row) {
	p.lp = simplex.New(p.e.Rand.Uint64())
	for _, c := range p.columns {
		p.lp.AddColumn(0, c.lo, c.hi)
	}
	p.setCosts(p.objective.terms, 1)
	for _, r := range rows {
		for _, t := range r.terms {
			p.columns[t.Col].largest = max(p.columns[t.Col].largest, math.Abs(t.Coef))
		}
	}
	for _, r := range rows {
		p.load(r)
	}
	p.point = make([]float64, len(p.columns))
	p.sum.cells = make([]cell, len(p.columns))
	p.tracker.watch(p)
	p.reasons = &reasons{goal: p.objective.goal, tracker: &p.tracker}
	p.reasons.id = p.e.Join(p.reasons, cdcl.Dear)
}

func (p *program) setCosts(terms []simplex.Entry, factor float64) {
	for _, t := range terms {
		p.lp.SetCost(t.Col, factor*t.Coef)
	}
}

// load gives the simplex a row. It leaves out a coefficient like cos(π/2), which is a
// rounding error beside both its row and its column, and would throw off the scaling.
// The sums and the checks still count it.
func (p *program) load(r *row) {
	const speck = 1e-14
	isSpeck := func(t simplex.Entry) bool { return math.Abs(t.Coef) < speck*min(r.largest, p.columns[t.Col].largest) }
	terms := r.terms
	if slices.ContainsFunc(terms, isSpeck) {
		terms = slices.DeleteFunc(slices.Clone(terms), isSpeck)
	}
	p.lp.AddRow(terms, r.lo, r.hi)
	r.isLoaded = true
	r.admissions++
	r.lastUsed = p.solves
	p.loaded = append(p.loaded, r)
	p.stands = false
}

const (
	// farthest is the magnitude beyond which a float no longer tells an integer from its fractions.
	farthest = 1 << 50

	// drift is how far the solution may be outside a new bound, and still stand.
	drift = 1e-9
)

// floatBounds returns the bounds of an integer, loosened so that floats hold them exactly.
func floatBounds(lo, hi int64) (least, most float64) {
	least, most = float64(min(lo, farthest)), float64(max(hi, -farthest))
	if lo < -farthest {
		least = math.Inf(-1)
	}
	if hi > farthest {
		most = math.Inf(1)
	}
	return least, most
}

func (p *program) followColumn(j simplex.Col) {
	c := &p.columns[j]
	lo, hi := floatBounds(c.source.Bounds(p.e))
	if lo == c.lo && hi == c.hi {
		return
	}
	if lo < c.lo || hi > c.hi || p.point[j] < lo-drift || p.point[j] > hi+drift {
		p.stands = false
	}
	c.lo, c.hi = lo, hi
	p.lp.SetBounds(j, lo, hi)
}

func (p *program) followRow(i simplex.Row) {
	r := p.loaded[i]
	if r.isActive == p.e.IsTrue(r.cond) {
		return
	}
	r.isActive = !r.isActive
	if r.isActive {
		p.lp.SetRowBounds(i, r.lo, r.hi)
		p.stands = p.stands && r.violation(p.point) <= drift
	} else {
		p.lp.SetRowBounds(i, math.Inf(-1), math.Inf(1))
		p.stands = false
	}
}

// isCurrent follows the engine, and reports whether the last solve has nothing to add.
func (p *program) isCurrent() bool {
	p.tracker.follow(p)
	goal := p.objective.goal
	if goal.isGraded {
		// A decision that raises the grade asks nothing of the reals, so it does no harm.
		p.e.Suggest(goal.cost, p.e.Max(goal.cost))
	}
	ceiling := p.ceiling
	p.ceiling = p.e.Max(goal.cost)
	return p.stands && ceiling == p.ceiling
}

// limits returns those of a solve that may stop once it has shown the cost to be too high.
func (p *program) limits(pivots int) simplex.Limits {
	limits := simplex.Limits{Pivots: pivots, Cutoff: math.Inf(1), Stop: p.e.Stop}
	if o := &p.objective; o.exists {
		ceiling := o.goal.ceiling(p.e.Max(o.goal.cost))
		limits.Cutoff = ceiling - o.constant + float64(1e-9*math.Abs(ceiling)) + 1e-11
	}
	return limits
}

// unlimited returns the limits of a solve that goes to its end.
func (p *program) unlimited() simplex.Limits {
	return simplex.Limits{Cutoff: math.Inf(1), Stop: p.e.Stop}
}

// solve runs the simplex method, and reads its solution.
func (p *program) solve(limits simplex.Limits) simplex.Status {
	status := p.lp.Solve(limits)
	p.solves++
	p.value = p.lp.Objective() + p.objective.constant
	p.stands = status == simplex.Optimal || status == simplex.Unbounded
	p.isFresh = p.stands
	if p.stands {
		p.readPoint()
	}
	p.chargeSimplex()
	return status
}

// solveFinely solves to the end and to the last digits.
func (p *program) solveFinely() simplex.Status {
	const attempts = 3
	var status simplex.Status
	for range attempts {
		status = p.solve(p.unlimited())
		if status == simplex.Optimal && p.lp.Refine() {
			p.readPoint()
			break
		}
		if status != simplex.Optimal && status != simplex.Failed {
			break
		}
	}
	p.chargeSimplex()
	return status
}

func (p *program) readPoint() {
	for j := range p.point {
		p.point[j] = p.lp.Value(simplex.Col(j))
	}
	p.e.Stats.Work += int64(len(p.point)) / 4
}

func (p *program) chargeSimplex() {
	p.e.Stats.Work += p.lp.Work() - p.lpWork
	p.lpWork = p.lp.Work()
}

// lean steers activity search towards the solution: to the nearest integers, and
// to the conditions whose rows it satisfies.
func (p *program) lean() {
	e := p.e
	p.isFresh = false
	for j := range p.columns {
		if c := &p.columns[j]; c.isInteger && c.lo != c.hi {
			k := int64(math.Round(max(-farthest, min(farthest, p.point[j]))))
			e.Lean(c.source.AtLeast(k), c.source.AtMost(k))
		}
	}
	var broken []cdcl.Lit // these go last, as one condition may have several rows
	for _, i := range p.tracker.conditional {
		r := p.loaded[i]
		if !e.IsOpen(r.cond) {
			continue
		}
		if v := r.violation(p.point); v > drift || r.isStrict && v > -drift {
			broken = append(broken, r.cond.Not())
		} else {
			e.Lean(r.cond)
		}
		e.Stats.Work += int64(len(r.terms))
	}
	e.Lean(broken...)
	e.Stats.Work += int64(len(p.columns)+len(p.tracker.conditional)) / 3
}
