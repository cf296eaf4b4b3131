package mixed

// This file strengthens the relaxation at the root, in rounds of cuts.

import (
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/relax"
)

type cutter struct {
	// The cuts of the integer rows alone are those of package cuts.
	separator  *cuts.Separator
	structural []relax.Separator
	conflicts  *cuts.ConflictGraph
	whole      cuts.Point

	rounding rounding
	found    []scoredRow // in this round, by efficacy

	rounds, stalled int
	first, last     float64   // the cost before the first round, and at the last that raised it
	rootPoint       []float64 // the integers of the latest solution at the root
}

const (
	maxRounds  = 100
	maxStalled = 5
)

// Strengthen does one step at the root, with about the given work at most: it solves
// the relaxation, and adds the violated rows or else cuts. It reports whether nothing
// more is to be gained for now. It sets no bound; Tighten does.
func (x *Relaxation) Strengthen(work int64) (done bool) {
	x.isCurrent()
	limits := x.unlimited()
	limits.Work = max(work, 1)
	status := x.solve(limits)
	defer func() { x.stands = false }()
	if status != simplex.Optimal {
		return status != simplex.Interrupted
	}
	x.cutter.rootPoint = append(x.cutter.rootPoint[:0], x.point[:x.integers]...)
	for i, r := range x.loaded {
		if !x.lp.RowIsBasic(simplex.Row(i)) {
			r.lastUsed = x.solves
		}
	}
	if x.loadViolated(1e-3) || !x.ledger.Careful && x.cutter.progresses(x.value) && x.cut() {
		return false
	}
	x.unloadIdle(0)
	x.forgetCuts()
	return true
}

// Reopen lets Strengthen look for cuts again, as is worth it once the root has changed.
func (x *Relaxation) Reopen() {
	x.cutter.stalled = maxStalled / 2
	x.cutter.rounds = maxRounds * 3 / 4
	x.propagateRoot(x.loaded)
}

// progresses counts a round, and reports whether it is worth doing.
func (c *cutter) progresses(value float64) bool {
	if c.rounds == 0 {
		c.first, c.last = value, value
	}
	if value-c.last > float64(0.005*(value-c.first))+float64(1e-7*math.Abs(value)) {
		c.last = value
		c.stalled = 0
	}
	c.stalled++
	c.rounds++
	return c.stalled <= maxStalled && c.rounds <= maxRounds
}

// cut does one round, and reports whether it has added a cut.
func (x *Relaxation) cut() bool {
	c := &x.cutter
	c.found = c.found[:0]
	x.cutIntegers()
	c.rounding.begin(x)
	c.rounding.cutByAggregation()
	c.rounding.cutByTableau()
	x.e.Stats.Work += x.sum.spent()
	x.chargeSimplex()
	const idleRounds = 2
	x.unloadIdle(idleRounds)
	return x.addBestCuts()
}

// cutIntegers runs the separators that need only the rows in integers.
func (x *Relaxation) cutIntegers() {
	c := &x.cutter
	c.whole = cuts.Point{Value: x.point[:x.integers], Lo: c.whole.Lo[:0], Hi: c.whole.Hi[:0]}
	for j := range x.integers {
		lo, hi := x.columns[j].source.RootBounds(x.e)
		c.whole.Lo = append(c.whole.Lo, lo)
		c.whole.Hi = append(c.whole.Hi, hi)
	}
	if c.separator == nil {
		c.separator = cuts.New(x.e.Rand.Uint64())
		c.conflicts = cuts.NewConflictGraph(x.integers)
		for _, r := range x.pool {
			if r.whole != nil {
				c.conflicts.AddRow(*r.whole, &c.whole)
			}
		}
	}
	var rows []cuts.Row
	var duals []float64
	for i, r := range x.loaded {
		if r.whole != nil {
			rows = append(rows, *r.whole)
			duals = append(duals, x.lp.Dual(simplex.Row(i)))
		}
	}
	s := c.separator
	before := s.Work
	s.Reset(&c.whole, rows, duals)
	for _, separate := range c.structural {
		separate(s)
	}
	work := 20_000 + int64(x.poolSize)
	s.Cliques(c.conflicts, work)
	s.Covers(work)
	s.MIR(work)
	s.ZeroHalf(work)
	best := s.Best(100)
	for i := range best {
		x.offer(wholeRow(&best[i]))
	}
	x.e.Stats.Work += s.Work - before
}

// offer makes a valid row a candidate of this round, if it cuts off the solution.
func (x *Relaxation) offer(cut *row) {
	const minEfficacy = 1e-4
	cut.isCut = true
	if efficacy := cut.violation(x.point); efficacy > minEfficacy {
		x.cutter.found = append(x.cutter.found, scoredRow{cut, efficacy / math.Sqrt(1+float64(len(cut.terms))/50)})
	}
}

// addBestCuts adds the deepest cuts that are far from parallel to each other. Long
// cuts fill the factors of the basis, so they have an allowance.
func (x *Relaxation) addBestCuts() bool {
	const (
		maxCosine = 0.95
		short     = 20
	)
	allowance := 3000
	for _, r := range x.loaded {
		if !r.isCut {
			allowance += len(r.terms)
		} else if len(r.terms) > short {
			allowance -= len(r.terms)
		}
	}
	open := x.cutter.found
	slices.SortStableFunc(open, scoredRow.compare)
	normal := make([]float64, len(x.columns))
	added := 0
	for ; len(open) > 0 && added < 100+x.fixtures/4; open = open[min(1, len(open)):] {
		cut := open[0].row
		if len(cut.terms) > short {
			if len(cut.terms) > allowance {
				continue
			}
			allowance -= len(cut.terms)
		}
		added++
		x.addToPool(cut)
		x.load(cut)
		for _, t := range cut.terms {
			normal[t.Col] = t.Coef / cut.norm
		}
		open = slices.DeleteFunc(open, func(other scoredRow) bool {
			x.e.Stats.Work += int64(len(other.terms)) / 8
			return other.row != cut && activity(other.terms, normal) > maxCosine*other.norm
		})
		for _, t := range cut.terms {
			normal[t.Col] = 0
		}
	}
	if added > 0 {
		x.ledger.waived.Store(true) // a cut may have left out a residue
	}
	return added > 0
}

// forgetCuts drops the long cuts that are not in the simplex, as they would slow each look at the pool.
func (x *Relaxation) forgetCuts() {
	const short = 20
	x.pool = slices.DeleteFunc(x.pool, func(r *row) bool {
		forget := r.isCut && !r.isLoaded && len(r.terms) > short
		if forget {
			x.poolSize -= len(r.terms)
		}
		return forget
	})
}
