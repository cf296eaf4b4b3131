package simplex

// This file brings changed bounds into the solution, and places nonbasic variables at the bounds
// that their reduced costs ask for.

import "math"

const (
	// primalTolerance is how far a value may lie outside its bounds, both in scaled terms and in the
	// caller's. A large scale tightens the scaled tolerance down to tightestTolerance at most.
	primalTolerance   = 1e-7
	tightestTolerance = 1e-10

	// relativeTolerance is the share of a large value by which it may pass its bound besides.
	relativeTolerance = 1e-14

	// At an optimum, a true reduced cost may have the wrong sign by usualDualTolerance. On a wide box
	// the tolerance is tighter, so that crossing the box would gain no more than negligibleGain.
	usualDualTolerance    = 1e-9
	tightestDualTolerance = 1e-12
	negligibleGain        = 1e-6

	// perturbation is the least that is added to a reduced cost, relative to the cost.
	perturbation = 1e-6

	// largeShift is the size at which a wrong sign is more than perturbation can have caused.
	largeShift = 100 * perturbation

	// renewalShare is the ratio of other effort to that of renewing the perturbation.
	renewalShare = 100

	// A bound that is more than far away is not used as a starting place, since values of that size
	// would drown the others in rounding errors. The primal simplex goes there if it must.
	far = 1e9
)

// loadBounds sets the working bounds of a variable from its spec.
func (lp *LP) loadBounds(j int32) {
	v, s := &lp.vars[j], &lp.specs[j]
	inverse := 1 / s.scale
	v.lower = s.lower * inverse
	v.upper = s.upper * inverse
	v.tolerance = primalTolerance
	if inverse < 1 {
		v.tolerance = float32(larger(primalTolerance*inverse, tightestTolerance))
	}
	s.changed = false
}

// applyChanges loads the bounds that changed, and moves the solution accordingly.
func (lp *LP) applyChanges() {
	for _, j := range lp.changed {
		v := &lp.vars[j]
		lower, upper := v.lower, v.upper
		lp.loadBounds(j)
		if v.isBasic {
			lp.rate(lp.specs[j].position)
			continue
		}
		if v.lower == lower && v.upper == upper {
			continue
		}
		if j < lp.firstSlack() && !v.canEnter() && v.lower != v.upper {
			v.reduced = lp.reducedCost(j)
		}
		lp.moveNonbasic(j, lp.place(j))
	}
	lp.ticks += 20 * int64(len(lp.changed))
	lp.changed = lp.changed[:0]
	lp.finishMoves()
}

// place decides where a nonbasic variable rests, and returns the value that it should take there.
// If it cannot rest where its reduced cost asks, it becomes a suspect.
func (lp *LP) place(j int32) float64 {
	v := &lp.vars[j]
	oldMove := v.move
	v.move = v.restingSide()
	v.isFree = v.move == 0 && v.lower != v.upper
	lp.ticks += lp.matrix.setPriced(j, v.canEnter())
	if v.move != oldMove || v.isFree {
		lp.perturb(v)
	}
	lp.checkDual(j)
	switch {
	case v.isFree:
		return 0
	case v.move < 0:
		return v.upper
	default:
		return v.lower
	}
}

// restingSide returns the move that a nonbasic variable should have.
func (v *variable) restingSide() int8 {
	if v.lower == v.upper {
		return 0
	}
	// A bound is near if it is near zero, the other bound or the present value.
	hasLower := v.lower > -far || min(v.upper, v.value)-v.lower < far
	hasUpper := v.upper < far || v.upper-max(v.lower, v.value) < far
	switch {
	case !hasLower && !hasUpper:
		return 0
	case !hasUpper:
		return 1
	case !hasLower:
		return -1
	case v.reduced > v.dualTolerance():
		return 1
	case v.reduced < -v.dualTolerance():
		return -1
	case v.value-v.lower <= v.upper-v.value:
		return 1
	default:
		return -1
	}
}

// perturb sets the perturbed reduced cost of a nonbasic variable: the true one, or zero if that has
// the wrong sign, plus a small random amount in the feasible direction.
func (lp *LP) perturb(v *variable) {
	move := float64(v.move)
	amount := float64(perturbation * (1 + math.Abs(v.cost)) * lp.jitter())
	v.perturbed = move * (larger(0, move*v.reduced) + amount)
	if v.dualViolation() > largeShift {
		lp.upkeep.isShifted = true
	}
}

// renewPerturbation is called at an optimum. Large shifts, and in time the small ones, carry the
// perturbed reduced costs away from the true ones, and later solves would head for the wrong optimum.
func (lp *LP) renewPerturbation() {
	u := &lp.upkeep
	ticks := 6 * int64(len(lp.vars))
	if !u.isShifted && lp.elapsed()-u.perturbedAt < renewalShare*ticks {
		return
	}
	for j := range lp.vars {
		if lp.vars[j].canEnter() {
			lp.perturb(&lp.vars[j])
		}
	}
	lp.ticks += ticks
	u.perturbedAt = lp.elapsed()
	u.isShifted = false
}

func (v *variable) dualTolerance() float64 {
	width := v.upper - v.lower
	if width*usualDualTolerance <= negligibleGain || !isFinite(width) {
		return usualDualTolerance
	}
	return larger(negligibleGain/width, tightestDualTolerance)
}

// hasWrongSign reports whether the true reduced cost of a variable is infeasible.
func (v *variable) hasWrongSign() bool {
	violation := v.dualViolation()
	return violation > tightestDualTolerance && violation > v.dualTolerance()
}

// checkDual lists a variable as a suspect if its true reduced cost has the wrong sign.
func (lp *LP) checkDual(j int32) {
	v := &lp.vars[j]
	if !v.suspect && v.hasWrongSign() {
		v.suspect = true
		lp.suspects = append(lp.suspects, j)
	}
}

// pruneSuspects keeps only the suspects whose reduced costs still have the wrong sign.
func (lp *LP) pruneSuspects() {
	kept := lp.suspects[:0]
	for _, j := range lp.suspects {
		v := &lp.vars[j]
		v.suspect = v.hasWrongSign()
		if v.suspect {
			kept = append(kept, j)
		}
	}
	lp.ticks += 3 * int64(len(lp.suspects))
	lp.suspects = kept
}

// reducedCost computes the true reduced cost of a column from the duals.
func (lp *LP) reducedCost(j int32) float64 {
	slacks := lp.vars[lp.firstSlack():]
	column := lp.matrix.columns[j]
	sum := lp.vars[j].cost
	for _, entry := range column {
		sum += float64(entry.value * slacks[entry.index].reduced)
	}
	lp.ticks += int64(len(column)) + 4
	return sum
}

// moveNonbasic gives a nonbasic variable a new value. The basic ones follow in finishMoves.
func (lp *LP) moveNonbasic(j int32, value float64) {
	v := &lp.vars[j]
	change := value - v.value
	if change == 0 {
		return
	}
	v.value = value
	lp.objective += float64(v.cost * change)
	lp.upkeep.primalDrift += math.Abs(change)
	lp.ticks += lp.matrix.addColumnTo(&lp.scratch, j, change)
}

// finishMoves moves the basic variables by what the calls of moveNonbasic require.
func (lp *LP) finishMoves() {
	if len(lp.scratch.nonzero) == 0 {
		return
	}
	lp.factor.solve(&lp.scratch)
	lp.moveBasics(&lp.scratch, 1)
	lp.scratch.clear()
}

// moveBasics subtracts step times direction from the basic variables.
func (lp *LP) moveBasics(direction *vector, step float64) {
	vars, basis, values := lp.vars, lp.basis, direction.values
	costChange, largest := 0.0, 0.0
	for _, position := range direction.nonzero {
		v := &vars[basis[position]]
		change := float64(step * values[position])
		v.value -= change
		costChange += float64(v.cost * change)
		largest = larger(largest, math.Abs(change))
		lp.infeasible.set(position, v.merit())
	}
	lp.objective -= costChange
	lp.upkeep.primalDrift += largest
	lp.ticks += 6 * int64(len(direction.nonzero))
}

// rate brings the merit of a position up to date.
func (lp *LP) rate(position int32) {
	lp.infeasible.set(position, lp.vars[lp.basis[position]].merit())
}

// merit is the dual steepest-edge measure of a basic variable, or zero if it is within its bounds.
func (v *variable) merit() float64 {
	violation := max(v.lower-v.value, v.value-v.upper)
	if violation <= float64(v.tolerance)+float64(relativeTolerance*math.Abs(v.value)) {
		return 0
	}
	// The merit must stay positive even if the weight has overflowed.
	return violation*violation/v.weight + 1e-300
}
