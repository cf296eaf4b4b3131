package simplex

// This file saves and restores a basis, for strong branching and diving.

// A Basis is a saved basis, with its solution and weights. The zero value is ready for SaveBasis, and
// saving into the same Basis again reuses its memory.
type Basis struct {
	owner     *LP
	vars      []variable
	rowIDs    []int64
	objective float64
	upkeep    upkeep
	revision  int64
	isCurrent bool // the solution belonged to the problem of that revision
}

// SaveBasis copies the present basis into b.
func (lp *LP) SaveBasis(b *Basis) {
	b.owner = lp
	b.vars = append(b.vars[:0], lp.vars...)
	b.rowIDs = append(b.rowIDs[:0], lp.rowIDs...)
	b.objective = lp.objective
	b.upkeep = lp.upkeep
	b.revision = lp.revision
	b.isCurrent = !lp.needsRestart && !lp.needsNewBasis && lp.run.revision == lp.revision
	lp.ticks += 2 * int64(len(lp.vars))
}

// RestoreBasis makes the next solve start from a basis that was saved from this LP. It leaves the
// bounds as they are; if they are set back to those of the saved optimum, that solve needs no pivot.
// It costs a pass over the variables, and the solve a factorisation. Rows, columns and costs may
// have changed since: new rows become basic, and the solve then passes over the matrix too.
func (lp *LP) RestoreBasis(b *Basis) {
	if b.owner != lp {
		panic("simplex: the basis was not saved from this LP")
	}
	if b.isCurrent && b.revision == lp.revision && !lp.needsRestart && !lp.needsNewBasis {
		lp.restoreSolution(b)
	} else {
		lp.restoreStatuses(b)
	}
	lp.needsNewBasis = false
	lp.run.isOpen = false
	lp.relist()
}

// restoreSolution restores the whole state of the variables. Their working bounds become those of
// the time of saving, and the next solve treats any difference as a change.
func (lp *LP) restoreSolution(b *Basis) {
	copy(lp.vars, b.vars)
	for j := range lp.vars {
		v, s := &lp.vars[j], &lp.specs[j]
		s.changed = v.lower*s.scale != s.lower || v.upper*s.scale != s.upper || v.tolerance > primalTolerance
		lp.ticks += lp.matrix.setPriced(int32(j), v.canEnter())
	}
	lp.widened = lp.widened[:0]
	lp.objective = b.objective
	lp.upkeep.primalDrift = b.upkeep.primalDrift
	lp.upkeep.dualDrift = b.upkeep.dualDrift
	lp.upkeep.pivotsAt = b.upkeep.pivotsAt
	lp.upkeep.hasDiverged = b.upkeep.hasDiverged
	lp.upkeep.isShifted = b.upkeep.isShifted
	lp.ticks += 5 * int64(len(lp.vars))
}

// restoreStatuses restores which variables are basic, with their weights and values.
func (lp *LP) restoreStatuses(b *Basis) {
	savedColumns := len(b.vars) - len(b.rowIDs)
	for j := range int(lp.firstSlack()) {
		lp.vars[j] = variable{}
		if j < savedColumns {
			lp.vars[j] = b.vars[j]
		}
	}
	saved := 0
	for i, id := range lp.rowIDs {
		for saved < len(b.rowIDs) && b.rowIDs[saved] < id {
			saved++
		}
		v := &lp.vars[lp.slackVar(Row(i))]
		if saved < len(b.rowIDs) {
			*v = b.vars[savedColumns+saved]
		} else {
			*v = variable{weight: 1, isBasic: true}
			lp.unweighted = max(lp.unweighted, len(lp.rowIDs)-i)
		}
	}
	lp.needsRestart = true
	lp.ticks += 5 * int64(len(lp.vars))
}
