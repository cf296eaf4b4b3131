package relax

import (
	"math"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A Relaxation is a linear program that follows the bounds of an engine. It takes
// part in a search whose plan names it, and costs other searches nothing.
type Relaxation struct {
	Stats Stats

	e         *cdcl.Engine
	lp        *simplex.LP
	columns   []column
	pool      pool
	objective objective
	cost      cdcl.View

	// The latest solution, with the bounds of the root.
	point   cuts.Point
	optimal bool    // it was optimal, and not cut short
	solved  bool    // it still is, for the current bounds and rows
	value   float64 // of the cost in it
	ceiling int64   // the upper bound of the cost when it was last used

	mirror   mirror
	deriver  deriver
	reasons  *reasons
	cutter   cutter
	brancher brancher
	work     effort
	purgeAt  int64 // the solve after which idle rows are next looked for
}

// Stats count what a relaxation has done.
type Stats struct {
	Solves    int64
	Conflicts int64
	Fixings   int64 // bounds set by reduced costs
	Cuts      int64
	Imported  int64 // cuts of other relaxations
}

// effort is the work spent so far, by its purpose.
type effort struct {
	solving, scanning, cutting, trying int64

	lpSeen int64 // the work of the simplex that has been charged
}

// Build returns the relaxation that minimises cost, which is a constant if any
// solution will do. Its lower bound in the formula is loosest. Build returns nil
// if there are neither rows nor separators. It uses up b.
func (b *Builder) Build(cost cdcl.View, loosest int64) *Relaxation {
	b.affine(cost) // so that the column of the cost is linked too
	b.size = min(b.size, maxSize/2)
	if !b.e.Proving() {
		b.linkColumns()
	}
	r := &Relaxation{e: b.e, cost: cost, lp: simplex.New(b.e.Rand.Uint64()), objective: b.takeObjective(cost)}
	r.objective.loosest = loosest
	if len(b.rows) == 0 && len(b.separators) == 0 {
		return nil
	}
	r.columns = b.columns
	for i := range b.rows {
		r.pool.rows = append(r.pool.rows, &b.rows[i])
		r.pool.size += len(b.rows[i].Terms)
	}
	n := len(r.columns)
	for _, cost := range r.objective.costs(n) {
		r.lp.AddColumn(cost, 0, 0)
	}
	r.point = cuts.Point{Value: make([]float64, n), Lo: make([]int64, n), Hi: make([]int64, n)}
	r.mirror.init(r.columns, b.e.NumVars())
	r.deriver.coefs = make([]int64, n)
	r.deriver.listed = make([]bool, n)
	r.reasons = &reasons{mirror: &r.mirror}
	r.reasons.id = b.e.Join(r.reasons, cdcl.Dear)
	r.cutter = cutter{separator: cuts.New(b.e.Rand.Uint64()), structural: b.separators}
	r.brancher.init(n)
	b.e.Stats.Work += 4 * int64(r.pool.size+n)
	return r
}

// Size returns the numbers of columns, of rows in the program, and of rows in all.
func (r *Relaxation) Size() (columns, loaded, rows int) {
	return len(r.columns), len(r.pool.loaded), len(r.pool.rows)
}

func (r *Relaxation) spend(account *int64, work int64) {
	*account += work
	r.e.Stats.Work += work
}

const (
	// nodePivots is the most pivots of one solve within the search. The multipliers
	// of a solve that is cut short still give a bound.
	nodePivots = 500

	// nodeRounds is how often rows may be added at one node.
	nodeRounds = 3
)

// Tighten implements cdcl.Tightener. It solves the program unless its last
// solution still stands, and sets the bounds that follow.
func (r *Relaxation) Tighten(e *cdcl.Engine) bool {
	r.follow()
	if r.solved && r.ceiling == e.Max(r.cost) {
		return true
	}
	r.ceiling = e.Max(r.cost)
	limits := simplex.Limits{Pivots: nodePivots}
	status := r.solve(limits)
	for round := 0; round < nodeRounds && status == simplex.Optimal && r.addRowsAtNode(); round++ {
		status = r.solve(limits)
	}
	ok := r.infer(status)
	r.brancher.observe(r, ok)
	if !ok {
		r.Stats.Conflicts++
	}
	r.solved = true // a solve that was cut short is not resumed until a bound contradicts it
	if r.Stats.Solves >= r.purgeAt {
		r.purgeAt = r.Stats.Solves + idleSolves
		r.unloadIdle(idleSolves)
	}
	return ok
}

// addRowsAtNode looks for violated rows, as long as that takes a small part of the effort.
func (r *Relaxation) addRowsAtNode() bool {
	if r.work.scanning <= r.work.solving/2 && r.loadViolated(minCutViolation) {
		return true
	}
	return r.cutAtNode()
}

// solve runs the simplex method, and reads its solution.
func (r *Relaxation) solve(limits simplex.Limits) simplex.Status {
	status := r.lp.Solve(r.withinCeiling(limits))
	r.Stats.Solves++
	r.chargeSimplex(&r.work.solving)
	r.optimal = status == simplex.Optimal
	r.value = r.objective.costAt(r.lp.Objective())
	if status == simplex.Optimal || status == simplex.Interrupted {
		for col := range r.point.Value {
			r.point.Value[col] = r.lp.Value(simplex.Col(col))
		}
		r.spend(&r.work.solving, int64(len(r.columns))/4)
		r.brancher.fresh = true
	}
	return status
}

// withinCeiling adds to limits that a solve ends once the cost exceeds its upper bound, or the search stops.
func (r *Relaxation) withinCeiling(limits simplex.Limits) simplex.Limits {
	limits.Stop = r.e.Stop
	limits.Cutoff = math.Inf(1)
	if ceiling := r.e.Max(r.cost); r.objective.exists && ceiling < cdcl.MaxValue {
		// The margin keeps rounding from stopping a solve that would prove nothing.
		const margin = 0.01
		limits.Cutoff = r.objective.valueAt(float64(ceiling) + margin + float64(1e-9*math.Abs(float64(ceiling))))
	}
	return limits
}

func (r *Relaxation) chargeSimplex(account *int64) {
	r.spend(account, r.lp.Work()-r.work.lpSeen)
	r.work.lpSeen = r.lp.Work()
}
