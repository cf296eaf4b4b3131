package relax

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A cutter finds cuts: inequalities that hold for all integer solutions, and that
// the solution of the program violates.
type cutter struct {
	separator  *cuts.Separator
	structural []Separator // those that constraints have added
	conflicts  *cuts.ConflictGraph
	workSeen   int64 // of the separator

	stalled     int     // rounds in a row that have hardly raised the bound
	rounds      int     // since Reopen
	lastValue   float64 // of the cost, at the last round that raised it
	first       float64 // and before the first round
	started     bool
	generalNext bool

	rows        []cuts.Row // scratch, like the rest
	duals       []float64
	inverse     []simplex.RowMultiplier
	multipliers []cuts.Multiplier
	fractional  []cuts.Col
}

const (
	maxStalled = 4
	maxRounds  = 60

	// gomoryRows is how many rows of the tableau are tried in a round.
	gomoryRows = 50

	// cutsPerRound is the most cuts that a round at the root adds, and cutsPerNode one within the search.
	cutsPerRound = 100
	cutsPerNode  = 20
)

// Strengthen does one step of the work at the root, with about the given work at
// most: it solves the program, and adds the violated rows or else cuts. It reports
// whether nothing more is to be gained for now. It sets no bound; Tighten does.
func (r *Relaxation) Strengthen(work int64) (done bool) {
	r.follow()
	if r.Stats.Solves == 0 {
		r.findPartitions()
		r.follow()
	}
	r.solved = false
	switch r.solve(simplex.Limits{Work: work}) {
	case simplex.Interrupted:
		return false
	case simplex.Optimal:
		r.noteDuals()
		if r.loadViolated(minViolation) || r.cutAtRoot() {
			return false
		}
		r.unloadIdle(0)
		r.dropWeakCuts()
	}
	return true
}

// dropWeakCuts forgets the general cuts if they have closed little of the gap. They
// would make each node dearer by more than they save in nodes.
func (r *Relaxation) dropWeakCuts() {
	const leastClosed = 0.25
	c := &r.cutter
	ceiling := r.e.Max(r.cost)
	if ceiling >= cdcl.MaxValue || r.value-c.first >= leastClosed*(float64(ceiling)-c.first) {
		return
	}
	r.forget(func(row *row) bool { return row.isGeneral })
	c.started = false
}

// Reopen tightens the rows and lets Strengthen look for cuts again, as is worth it once the root has changed.
func (r *Relaxation) Reopen() {
	r.follow()
	r.retighten()
	r.cutter.stalled = maxStalled / 2
	r.cutter.rounds = maxRounds / 2
}

// Bound returns the cost in the latest solution of the program, if that was optimal.
func (r *Relaxation) Bound() (_ float64, ok bool) { return r.value, r.optimal }

func (r *Relaxation) noteDuals() {
	c := &r.cutter
	c.duals = c.duals[:0]
	for i, row := range r.pool.loaded {
		dual := r.lp.Dual(simplex.Row(i))
		if dual != 0 {
			row.lastUsed = r.Stats.Solves
		}
		c.duals = append(c.duals, dual)
	}
}

// cutAtRoot does a round of the constraints' own separators, or else of the general
// ones, unless cuts have stopped paying.
func (r *Relaxation) cutAtRoot() bool {
	c := &r.cutter
	if r.e.Proving() || !c.progressing(r.value, float64(r.e.Max(r.cost))) {
		return false
	}
	const idleRounds = 3
	r.unloadIdle(idleRounds)
	if c.generalNext && r.objective.exists {
		c.generalNext = false
		if r.cutGenerally() {
			return true
		}
	}
	r.beginRound()
	if r.endRound(cutsPerRound, false) {
		if c.stalled > 1 { // they alone have not raised the bound, so the general ones get the next turn
			c.generalNext = true
		}
		return true
	}
	return r.objective.exists && r.cutGenerally()
}

// cutGenerally does a round of the separators that need only the rows.
func (r *Relaxation) cutGenerally() bool {
	c := &r.cutter
	rows := len(r.pool.loaded)
	if c.conflicts == nil {
		r.findImplications()
		if r.loadViolated(minViolation) {
			return true
		}
	}
	r.resetSeparator()
	work := 20_000 + 4*r.scanWork()
	c.separator.Cliques(c.conflicts, work)
	c.separator.Covers(work)
	c.separator.MIR(work)
	c.separator.ZeroHalf(work)
	r.separateGomory()
	return r.endRound(cutsPerRound+rows/8, true)
}

// progressing counts a round, and reports whether it is worth doing.
func (c *cutter) progressing(value, ceiling float64) bool {
	if !c.started {
		c.started = true
		c.first = value
		c.lastValue = value
	}
	// A gain counts if it is a fair part of what cuts have gained, and of what is left to gain.
	least := max(0.01*(value-c.first), min(0.003*(ceiling-value), 0.001*math.Abs(value)), tolerance)
	if value-c.lastValue > least {
		c.lastValue = value
		c.stalled = 0
	}
	c.stalled++
	c.rounds++
	return c.stalled <= maxStalled && c.rounds <= maxRounds
}

// cutAtNode runs the separators of the constraints, as long as that takes a small
// part of the effort. Without them a solution may break a constraint outright.
func (r *Relaxation) cutAtNode() bool {
	if len(r.cutter.structural) == 0 || r.work.cutting > r.work.solving/4 {
		return false
	}
	r.beginRound()
	return r.endRound(cutsPerNode, false)
}

// beginRound runs the separators of the constraints.
func (r *Relaxation) beginRound() {
	r.resetSeparator()
	for _, separate := range r.cutter.structural {
		separate(r.cutter.separator)
	}
}

func (r *Relaxation) resetSeparator() {
	c := &r.cutter
	r.noteDuals()
	c.rows = c.rows[:0]
	for _, row := range r.pool.loaded {
		c.rows = append(c.rows, row.Row)
	}
	c.separator.Reset(&r.point, c.rows, c.duals)
}

// endRound adds the best cuts of the round, and reports whether there were any.
// Of general cuts, it adds long ones only within their allowance.
func (r *Relaxation) endRound(most int, general bool) bool {
	c := &r.cutter
	allowance := r.denseAllowance()
	best := c.separator.Best(most)
	added := false
	for _, cut := range best {
		if len(cut.Terms) > sparseCut && general {
			if len(cut.Terms) > allowance {
				continue
			}
			allowance -= len(cut.Terms)
		}
		r.addCut(cut, general)
		added = true
	}
	r.spend(&r.work.cutting, c.separator.Work-c.workSeen+int64(len(c.rows)))
	c.workSeen = c.separator.Work
	return added
}

// sparseCut is the length up to which a cut hardly slows the simplex method.
const sparseCut = 16

// denseAllowance returns how many terms further long cuts may have in all. Such
// cuts fill the factors of the basis, and can make each pivot many times slower.
func (r *Relaxation) denseAllowance() int {
	allowance := 2000
	for _, row := range r.pool.loaded {
		if !row.isCut {
			allowance += len(row.Terms)
		} else if len(row.Terms) > sparseCut {
			allowance -= len(row.Terms)
		}
	}
	return allowance
}

// separateGomory tries the rows of the tableau whose columns are the most fractional.
func (r *Relaxation) separateGomory() {
	const leastFraction = 0.01
	c := &r.cutter
	c.fractional = c.fractional[:0]
	for col := range cuts.Col(len(r.columns)) {
		if r.fractionality(col) > leastFraction && r.lp.IsBasic(simplex.Col(col)) {
			c.fractional = append(c.fractional, col)
		}
	}
	slices.SortStableFunc(c.fractional, func(a, b cuts.Col) int { return cmp.Compare(r.fractionality(b), r.fractionality(a)) })
	for _, col := range c.fractional[:min(len(c.fractional), gomoryRows)] {
		c.inverse = r.lp.InverseRow(simplex.Col(col), c.inverse)
		c.multipliers = c.multipliers[:0]
		for _, m := range c.inverse {
			c.multipliers = append(c.multipliers, cuts.Multiplier{Row: int(m.Row), Value: m.Value})
		}
		c.separator.Gomory(c.multipliers)
	}
	r.chargeSimplex(&r.work.solving)
}

// fractionality returns how far the value of a column is from an integer. Large
// values count as integers, since rounding errors would swamp their fractions.
func (r *Relaxation) fractionality(col cuts.Col) float64 {
	const large = 1e8
	value := r.point.Value[col]
	if math.Abs(value) > large || r.objective.exists && col == r.objective.col {
		return 0
	}
	return math.Abs(value - math.Round(value))
}
