package simplex

// This file is the primal simplex, with devex pricing and Harris's ratio test. It starts from feasible
// values, and mends the true reduced costs that have the wrong sign. Those are few and small if
// perturbation caused them, and may be many if columns lack the bounds that their costs ask for.
//
// Against stalling, it widens the working bounds of degenerate basic variables by small random
// amounts. When it is done, the bounds are narrowed again, and the dual simplex mends what that breaks.

import "math"

const (
	// widening is the least amount by which a bound is widened, in units of the variable's tolerance.
	widening = 4

	// largestDevexWeight is the weight at which the devex weights are all reset.
	largestDevexWeight = 1e6

	// cancellation is the share of its terms below which a sum is taken for rounding error.
	cancellation = 1e-13
)

// primalStep makes a pivot or a flip, or hands back to the dual simplex.
func (lp *LP) primalStep(b *budget) Status {
	entering := lp.chooseSuspect()
	if entering < 0 {
		lp.leavePrimal()
		return undecided
	}
	if lp.isSpent(b) {
		return Interrupted
	}
	lp.computeColumn(entering)
	if !lp.confirmSuspect(entering) {
		return undecided
	}

	in := &lp.vars[entering]
	direction, target := 1.0, in.upper
	if in.reduced > 0 {
		direction, target = -1, in.lower
	}
	distance := math.Abs(target - in.value)
	position, bound := lp.chooseLeaving(direction, distance)
	switch {
	case position >= 0:
		lp.primalPivot(entering, position, bound)
	case isFinite(distance):
		lp.primalFlip(entering, direction, target)
	case !lp.isFresh():
		lp.rebuild()
	default:
		lp.run.hasRay = true
		lp.leavePrimal()
	}
	return undecided
}

// chooseSuspect returns the suspect with the best devex measure, or -1 if there is none.
func (lp *LP) chooseSuspect() int32 {
	lp.pruneSuspects()
	best, bestMerit := int32(-1), -1.0
	for _, j := range lp.suspects {
		v := &lp.vars[j]
		if v.reduced*v.reduced > bestMerit*v.weight {
			best = j
			bestMerit = v.reduced * v.reduced / v.weight
		}
	}
	lp.ticks += 2 * int64(len(lp.suspects))
	return best
}

// confirmSuspect computes a reduced cost again from the column, and reports whether its sign is wrong.
func (lp *LP) confirmSuspect(j int32) bool {
	v := &lp.vars[j]
	reduced, terms := v.cost, math.Abs(v.cost)
	for _, position := range lp.column.nonzero {
		term := float64(lp.column.values[position] * lp.vars[lp.basis[position]].cost)
		reduced -= term
		terms += math.Abs(term)
	}
	lp.ticks += 2 * int64(len(lp.column.nonzero))
	if math.Abs(reduced) <= cancellation*terms {
		reduced = 0
	}
	v.reduced = reduced
	return v.hasWrongSign()
}

// chooseLeaving returns the position of the variable that blocks the entering one, and the bound at
// which it does. The position is -1 if the entering variable can go the whole distance.
func (lp *LP) chooseLeaving(direction, distance float64) (leaving int32, bound float64) {
	// An entry too small to be a good pivot still blocks once its variable has used up its tolerance.
	blockers := lp.elements[:0]
	reach := distance
	for _, position := range lp.column.nonzero {
		fall := direction * lp.column.values[position]
		size := math.Abs(fall)
		v := &lp.vars[lp.basis[position]]
		room := v.room(fall)
		if size < pivotTolerance/100 || !isFinite(room) {
			continue
		}
		tolerance := float64(v.tolerance)
		if room < tolerance/2 {
			room = float64(widening * tolerance * lp.jitter())
			lp.widen(lp.basis[position], fall, room)
		}
		if room <= reach*size {
			reach = min(reach, (room+float64(tolerance/2))/size)
			blockers = append(blockers, element{position, room / size})
		}
	}
	lp.elements = blockers
	lp.ticks += 8 * int64(len(lp.column.nonzero))
	if reach == distance {
		return -1, 0
	}

	leaving = -1
	largest := 0.0
	for _, blocker := range blockers {
		size := math.Abs(lp.column.values[blocker.index])
		if blocker.value <= reach && size > largest {
			leaving = blocker.index
			largest = size
		}
	}
	if leaving < 0 {
		return -1, 0
	}
	v := &lp.vars[lp.basis[leaving]]
	if direction*lp.column.values[leaving] > 0 {
		return leaving, v.lower
	}
	return leaving, v.upper
}

// room returns the distance to the lower bound if fall is positive, and to the upper one otherwise.
func (v *variable) room(fall float64) float64 {
	if fall > 0 {
		return v.value - v.lower
	}
	return v.upper - v.value
}

// widen moves the working bound that a basic variable is heading for, so that it has the given room.
func (lp *LP) widen(j int32, fall, room float64) {
	v, s := &lp.vars[j], &lp.specs[j]
	if v.lower*s.scale == s.lower && v.upper*s.scale == s.upper {
		lp.widened = append(lp.widened, j)
	}
	if fall > 0 {
		v.lower = v.value - room
	} else {
		v.upper = v.value + room
	}
}

// narrowBounds has the widened bounds loaded again with the next changes.
func (lp *LP) narrowBounds() {
	for _, j := range lp.widened {
		lp.markChanged(j)
	}
	lp.widened = lp.widened[:0]
}

func (lp *LP) leavePrimal() {
	lp.run.inPrimal = false
	lp.narrowBounds()
	lp.applyChanges()
}

// primalFlip moves a variable to a bound that it reaches before any basic variable blocks it.
func (lp *LP) primalFlip(j int32, direction, target float64) {
	v := &lp.vars[j]
	step := target - v.value
	lp.moveBasics(&lp.column, step)
	lp.objective += float64(v.cost * step)
	lp.upkeep.primalDrift += math.Abs(step)
	v.value = target
	v.move = -int8(direction)
	v.isFree = false
	lp.perturb(v)
	lp.pivots++
}

// primalPivot updates the reduced costs and the devex weights, and pivots.
func (lp *LP) primalPivot(entering, position int32, bound float64) {
	lp.factor.solveUnitRow(position, &lp.inverseRow)
	lp.computePivotRow()
	entry := 0.0
	for _, e := range lp.pivotRow {
		if e.index == entering {
			entry = e.value
		}
	}
	in := &lp.vars[entering]
	if !lp.isPivotSound(position, entry) {
		if lp.isFresh() {
			lp.noteTrouble()
			in.weight *= 1e12
		} else {
			lp.rebuild()
		}
		return
	}

	step := in.reduced / entry
	weight := in.weight / (entry * entry)
	if in.weight > largestDevexWeight {
		lp.resetDevex()
		weight = 1 / (entry * entry)
	}
	for _, e := range lp.pivotRow {
		v := &lp.vars[e.index]
		v.reduced -= float64(step * e.value)
		v.weight = larger(v.weight, e.value*e.value*weight)
		lp.perturb(v)
		lp.checkDual(e.index)
	}
	lp.ticks += 10 * int64(len(lp.pivotRow))
	lp.upkeep.dualDrift += math.Abs(step)

	leaving := lp.basis[position]
	lp.vars[leaving].reduced = -step
	lp.pivot(entering, position, bound)
	if !lp.vars[leaving].isBasic {
		lp.vars[leaving].weight = larger(1, weight)
	}
}

func (lp *LP) resetDevex() {
	for j := range lp.vars {
		if !lp.vars[j].isBasic {
			lp.vars[j].weight = 1
		}
	}
	lp.ticks += 2 * int64(len(lp.vars))
}
