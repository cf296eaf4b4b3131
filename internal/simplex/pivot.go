package simplex

// This file has the parts of a pivot that the dual and the primal simplex share.

import "math"

const (
	// leastWeight keeps an updated steepest-edge weight positive despite cancellation.
	leastWeight = 1e-4

	// The pivot is computed twice, in its row and in its column. These are the relative differences
	// that are accepted with updated factors and with fresh ones.
	updatedDisagreement = 1e-8
	freshDisagreement   = 1e-4

	// smallPivot is the size below which a pivot is trusted only with fresh factors.
	smallPivot = 1e-6
)

// inverseRowWeight returns the steepest-edge weight that belongs to inverseRow: its squared norm.
func (lp *LP) inverseRowWeight() float64 {
	sum := 0.0
	for _, i := range lp.inverseRow.nonzero {
		sum += float64(lp.inverseRow.values[i] * lp.inverseRow.values[i])
	}
	lp.ticks += int64(len(lp.inverseRow.nonzero))
	return sum
}

// computePivotRow computes the row of the tableau that belongs to inverseRow.
func (lp *LP) computePivotRow() {
	row := lp.pivotRow[:0]
	first := lp.firstSlack()
	for _, i := range lp.inverseRow.nonzero {
		if !lp.vars[first+i].isBasic {
			row = append(row, element{first + i, lp.inverseRow.values[i]})
		}
	}
	row, ticks := lp.matrix.combinePriced(&lp.inverseRow, row)
	lp.pivotRow = row
	lp.ticks += ticks
}

// computeColumn computes the column of the tableau for a variable.
func (lp *LP) computeColumn(j int32) {
	lp.column.clear()
	lp.ticks += lp.matrix.addColumnTo(&lp.column, j, 1)
	lp.factor.solveEntering(&lp.column)
}

// isPivotSound compares the pivot in the pivot row with that in the column.
func (lp *LP) isPivotSound(position int32, inRow float64) bool {
	size := math.Abs(inRow)
	difference := math.Abs(inRow - lp.column.values[position])
	if lp.isFresh() {
		return difference < freshDisagreement*size
	}
	return difference < updatedDisagreement*size && size > smallPivot
}

// pivot exchanges the variable at a position, which leaves at the given bound, for the entering one.
// It needs inverseRow and column, and the reduced costs must be those of the new basis already.
func (lp *LP) pivot(entering, position int32, bound float64) {
	leaving := lp.basis[position]
	in, out := &lp.vars[entering], &lp.vars[leaving]
	entry := lp.column.values[position]
	step := (out.value - bound) / entry

	weight := lp.updateWeights(entry)
	lp.moveBasics(&lp.column, step)
	in.value += step
	lp.objective += float64(in.cost * step)
	// A long row of the new B⁻¹ magnifies the errors that are there already.
	magnification := math.Sqrt(weight)
	lp.upkeep.primalDrift += math.Abs(step) + magnification
	lp.upkeep.dualDrift += magnification

	out.isBasic = false
	out.value = bound
	out.weight = 1
	switch {
	case out.lower == out.upper:
		out.move = 0
	case bound == out.lower:
		out.move = 1
	default:
		out.move = -1
	}
	if float64(out.move)*out.perturbed <= 0 {
		lp.perturb(out)
	}
	lp.checkDual(leaving)
	lp.ticks += lp.matrix.setPriced(leaving, out.canEnter())

	lp.makeBasic(entering, weight)
	lp.basis[position] = entering
	lp.specs[entering].position = position
	lp.rate(position)
	lp.factor.update(position, entry)
	lp.pivots++
	lp.ticks += 150
	lp.maintain()
}

// updateWeights updates the dual steepest-edge weights by Forrest and Goldfarb's formula, and returns
// that of the entering variable. It uses up inverseRow.
func (lp *LP) updateWeights(entry float64) float64 {
	weight := lp.inverseRowWeight() / (entry * entry)
	lp.factor.solve(&lp.inverseRow)
	vars, basis := lp.vars, lp.basis
	column, products := lp.column.values, lp.inverseRow.values
	twice := 2 / entry
	for _, position := range lp.column.nonzero {
		v := &vars[basis[position]]
		a := column[position]
		change := float64(a * (float64(a*weight) - float64(twice*products[position])))
		v.weight = larger(leastWeight, v.weight+change)
	}
	lp.ticks += 3 * int64(len(lp.column.nonzero))
	return larger(leastWeight, weight)
}
