package simplex

// This file is an iteration of the dual simplex: a basic variable that violates a bound leaves the
// basis at that bound, and the ratio test finds a variable to enter so that the perturbed reduced
// costs keep their signs.

import "math"

const (
	// Entries of the tableau below pivotTolerance are no pivots, unless nothing else helps and they
	// exceed desperateTolerance.
	pivotTolerance     = 1e-9
	desperateTolerance = 1e-13

	// A chosen row is put back if its exact weight is this many times its updated one.
	weightSurprise = 4
)

// dualStep makes a pivot, or returns the verdict.
func (lp *LP) dualStep(b *budget) Status {
	if lp.objective > b.cutoff*lp.costScale && lp.Bound() > b.cutoff {
		if lp.refreshIfDue() {
			return undecided
		}
		return CutOff
	}
	position, ticks := lp.infeasible.best()
	lp.ticks += ticks
	if position < 0 {
		if lp.refreshIfDue() {
			return undecided
		}
		return lp.concludeFeasible()
	}
	if lp.isSpent(b) {
		return Interrupted
	}

	leaving := &lp.vars[lp.basis[position]]
	lp.factor.solveUnitRow(position, &lp.inverseRow)
	estimate := leaving.weight
	leaving.weight = lp.inverseRowWeight()
	if leaving.weight > weightSurprise*estimate {
		lp.rate(position)
		return undecided
	}

	// The sign is 1 if the variable has to fall, and -1 if it has to rise.
	sign, bound := 1.0, leaving.upper
	if leaving.value < leaving.lower {
		sign, bound = -1, leaving.lower
	}
	violation := math.Abs(leaving.value - bound)
	lp.computePivotRow()
	entering, found := lp.chooseEntering(sign, violation, float64(leaving.tolerance), pivotTolerance)
	if !found {
		if lp.proveInfeasible(sign) {
			return Infeasible
		}
		if !lp.isFresh() {
			lp.rebuild()
			return undecided
		}
		entering, found = lp.chooseEntering(sign, violation, float64(leaving.tolerance), desperateTolerance)
	}
	if !found {
		return lp.forgive(position, violation)
	}

	lp.computeColumn(entering.index)
	if !lp.isPivotSound(position, entering.value) {
		lp.rejectPivot(position)
		return undecided
	}
	lp.flipPassed()
	lp.updateReducedCosts(entering, position)
	lp.pivot(entering.index, position, bound)
	return undecided
}

// forgive handles a violation that no pivot can mend, and that no ray can tell from rounding error.
// It raises the tolerance of the variable for this run.
func (lp *LP) forgive(position int32, violation float64) Status {
	if violation > larger(100*primalTolerance, 10*lp.ratio.noise) {
		return Failed
	}
	lp.vars[lp.basis[position]].tolerance = float32(2 * violation)
	lp.widened = append(lp.widened, lp.basis[position])
	lp.rate(position)
	lp.run.troubles += oneIf(lp.ratio.noise == 0)
	return undecided
}

// rejectPivot tries again with fresh factors, or if they were fresh, with other rows first.
func (lp *LP) rejectPivot(position int32) {
	if !lp.isFresh() {
		lp.rebuild()
		return
	}
	lp.noteTrouble()
	lp.vars[lp.basis[position]].weight *= 1e12
	lp.rate(position)
}

// flipPassed moves the variables whose breakpoints the ratio test passed to their other bounds.
func (lp *LP) flipPassed() {
	for _, c := range lp.ratio.flips {
		v := &lp.vars[c.variable]
		v.move = -v.move
		if v.move > 0 {
			lp.moveNonbasic(c.variable, v.lower)
		} else {
			lp.moveNonbasic(c.variable, v.upper)
		}
	}
	lp.finishMoves()
}

// updateReducedCosts subtracts from the true and the perturbed reduced costs the multiples of the
// pivot row that make those of the entering variable zero.
func (lp *LP) updateReducedCosts(entering element, position int32) {
	vars := lp.vars
	step := vars[entering.index].reduced / entering.value
	perturbedStep := vars[entering.index].perturbed / entering.value
	for _, e := range lp.pivotRow {
		v := &vars[e.index]
		v.reduced -= float64(step * e.value)
		v.perturbed -= float64(perturbedStep * e.value)
		move := float64(v.move)
		if move*v.perturbed < 0 {
			// Harris's test lets a reduced cost pass zero slightly. Shift its cost to undo that.
			v.perturbed = move * harrisTolerance * lp.jitter()
		}
		if move*v.reduced < -tightestDualTolerance || v.isFree {
			lp.checkDual(e.index)
		}
	}
	leaving := &vars[lp.basis[position]]
	leaving.reduced = -step
	leaving.perturbed = -perturbedStep
	lp.upkeep.dualDrift += math.Abs(step)
	lp.ticks += 3 * int64(len(lp.pivotRow))
}
