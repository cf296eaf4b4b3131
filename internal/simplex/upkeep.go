package simplex

// This file keeps the factors and the solution accurate. Pivots update values and reduced costs in
// place, and rounding errors add up. Computing them afresh takes a pass over the matrix, so it is
// done only when the errors may matter, or when the pass is cheap beside the work since the last one.

const (
	// driftLimit is the sum of the sizes of updates at which their rounding errors approach the tolerances.
	driftLimit = 1e6

	// factorDriftLimit is the drift of the duals at which the updated factors are in doubt as well.
	factorDriftLimit = 1e8

	// refreshShare is the ratio of other effort to that of routine refreshes.
	refreshShare = 30
)

type upkeep struct {
	factorTicks  int64 // the effort of the last factorisation
	refreshTicks int64 // the effort of the last refresh
	refreshedAt  int64 // the effort so far when it ended
	pivotsAt     int64 // the pivots so far when it ended

	hasDiverged bool // the values were last computed with a basis too ill-conditioned to refine them

	perturbedAt int64 // the effort so far when the perturbation was last renewed
	isShifted   bool  // since then, a reduced cost was shifted by a large amount

	// The sums of the largest change in each update since the values and the duals were computed.
	primalDrift, dualDrift float64
}

// prepare catches up with the caller's changes.
func (lp *LP) prepare() {
	if lp.needsNewBasis {
		lp.useSlackBasis()
	}
	lp.scaleIfGrown()
	if lp.needsFactor {
		lp.factorise()
	}
	if lp.needsRestart {
		lp.restart()
	}
	lp.applyChanges()
}

func (lp *LP) useSlackBasis() {
	for j := range lp.vars {
		lp.vars[j] = variable{weight: 1, isBasic: int32(j) >= lp.firstSlack()}
	}
	lp.relist()
	lp.needsNewBasis = false
	lp.needsRestart = true
}

// factorise factorises the basis. If it has to repair it, it sets needsRestart.
func (lp *LP) factorise() {
	start := lp.elapsed()
	for !lp.elimination.factorise(&lp.factor, &lp.matrix, lp.basis) {
		lp.repairBasis()
	}
	lp.upkeep.factorTicks = lp.elapsed() - start
	if !lp.needsFactor {
		return
	}

	// The rows or the positions have changed.
	lp.needsFactor = false
	rows := lp.NumRows()
	lp.inverseRow.reset(rows)
	lp.column.reset(rows)
	lp.scratch.reset(rows)
	lp.weighNewRows()
	lp.rateAll()
}

// repairBasis replaces the variables that the factorisation found no pivot for with slacks.
func (lp *LP) repairBasis() {
	for position, step := range lp.factor.stepOfPosition {
		if step == unpivoted {
			v := &lp.vars[lp.basis[position]]
			v.isBasic = false
			v.weight = 1
		}
	}
	for row, step := range lp.factor.stepOfRow {
		if step == unpivoted {
			lp.makeBasic(lp.slackVar(Row(row)), 1)
		}
	}
	lp.relist()
	lp.needsRestart = true
}

func (lp *LP) makeBasic(j int32, weight float64) {
	v := &lp.vars[j]
	v.isBasic = true
	v.isFree = false
	v.move = 0
	v.reduced = 0
	v.perturbed = 0
	v.weight = weight
	lp.ticks += lp.matrix.setPriced(j, false)
}

// weighNewRows computes the steepest-edge weights of new slacks. A new row changes no other weight.
func (lp *LP) weighNewRows() {
	allSlacks := len(lp.elimination.structural) == 0
	for j := len(lp.vars) - lp.unweighted; j < len(lp.vars) && !allSlacks; j++ {
		if lp.vars[j].isBasic {
			lp.factor.solveUnitRow(lp.specs[j].position, &lp.inverseRow)
			lp.vars[j].weight = lp.inverseRowWeight()
		}
	}
	lp.unweighted = 0
}

func (lp *LP) rateAll() {
	lp.infeasible.reset(len(lp.basis))
	for position := range lp.basis {
		lp.rate(int32(position))
	}
	lp.ticks += 5 * int64(len(lp.basis))
}

// restart computes everything from the specs and the factorised basis.
func (lp *LP) restart() {
	start := lp.elapsed()
	lp.needsRestart = false
	lp.run.inPrimal = false
	lp.changed = lp.changed[:0]
	lp.widened = lp.widened[:0]
	lp.loadCosts()
	lp.computeDuals()
	for j := range int32(len(lp.vars)) {
		v := &lp.vars[j]
		lp.loadBounds(j)
		if v.isBasic {
			lp.ticks += lp.matrix.setPriced(j, false)
			continue
		}
		if j < lp.firstSlack() {
			v.reduced = lp.reducedCost(j)
		}
		v.move = 0
		v.weight = 1
		v.value = lp.place(j)
	}
	lp.ticks += 20 * int64(len(lp.vars))
	lp.computeValues()
	lp.noteRefresh((lp.elapsed() - start) / 3)
}

// refresh computes the duals and the values afresh, and leaves the nonbasic variables where they are.
func (lp *LP) refresh() {
	start := lp.elapsed()
	lp.computeDuals()
	lp.computeReducedCosts()
	lp.computeValues()
	lp.noteRefresh(lp.elapsed() - start)
}

func (lp *LP) noteRefresh(ticks int64) {
	lp.upkeep.refreshTicks = ticks
	lp.upkeep.refreshedAt = lp.elapsed()
	lp.upkeep.pivotsAt = lp.pivots
}

// rebuild factorises the basis, and computes the solution afresh.
func (lp *LP) rebuild() {
	lp.factorise()
	if lp.needsRestart {
		lp.noteTrouble()
		lp.restart()
	} else {
		lp.refresh()
	}
}

// isFresh reports whether a rebuild would change nothing.
func (lp *LP) isFresh() bool {
	return lp.factor.updates() == 0 && lp.upkeep.pivotsAt == lp.pivots && lp.upkeep.primalDrift == 0
}

// maintain follows each pivot. It factorises again once the updates have cost as much as that does.
func (lp *LP) maintain() {
	if lp.factor.overhead < lp.upkeep.factorTicks && lp.factor.updates() < lp.factor.mostUpdates() {
		return
	}
	lp.factorise()
	if lp.needsRestart {
		lp.noteTrouble()
		lp.restart()
	} else if lp.isRefreshCheap() {
		lp.refresh()
	}
}

func (lp *LP) isRefreshCheap() bool {
	u := &lp.upkeep
	return lp.pivots > u.pivotsAt && lp.elapsed()-u.refreshedAt > refreshShare*u.refreshTicks
}

// refreshIfDue is called before a solve gives its verdict. It reports whether it changed the solution.
func (lp *LP) refreshIfDue() bool {
	switch {
	case lp.upkeep.dualDrift > factorDriftLimit || lp.upkeep.hasDiverged && !lp.isFresh():
		lp.rebuild()
	case lp.upkeep.dualDrift > driftLimit || lp.isRefreshCheap():
		lp.refresh()
	case lp.upkeep.primalDrift > driftLimit:
		lp.computeValues()
	default:
		return false
	}
	return true
}
