package simplex

// This file computes the values and the duals of a basis afresh, and refines them.

import "math"

const (
	// Iterative refinement has converged once a step is below primalTolerance, plus this share of
	// the largest value. It takes at most maxRefinements steps.
	convergedShare = 1e-13
	maxRefinements = 4
)

// computeValues computes the basic variables from the others, and notes whether that converged.
func (lp *LP) computeValues() {
	for _, j := range lp.basis {
		lp.vars[j].value = 0
	}
	lp.correctValues()
	lp.upkeep.hasDiverged = true
	for range maxRefinements {
		step := lp.correctValues()
		largest := 0.0
		for _, j := range lp.basis {
			largest = larger(largest, math.Abs(lp.vars[j].value))
		}
		if step <= primalTolerance+float64(convergedShare*largest) {
			lp.upkeep.hasDiverged = false
			break
		}
	}
	lp.upkeep.primalDrift = 0
}

// correctValues is a step of iterative refinement: it moves the basic variables so that the
// residuals of the rows vanish. It returns the size of the largest move.
func (lp *LP) correctValues() float64 {
	lp.residuals = resized(lp.residuals, lp.NumRows())
	for i := range lp.residuals {
		lp.residuals[i] = preciseSum{high: lp.vars[int(lp.firstSlack())+i].value}
	}
	var objective preciseSum
	for j, column := range lp.matrix.columns {
		v := &lp.vars[j]
		if v.value == 0 {
			continue
		}
		objective.addProduct(v.cost, v.value)
		for _, entry := range column {
			lp.residuals[entry.index].addProduct(entry.value, v.value)
		}
		lp.ticks += 3*int64(len(column)) + 6
	}
	lp.ticks += int64(2*len(lp.vars) + 4*len(lp.residuals))
	for i := range lp.residuals {
		residual := lp.residuals[i].value()
		if residual != 0 {
			lp.scratch.add(int32(i), residual)
		}
	}
	lp.objective = objective.value()
	largest := lp.solveNormalised(lp.factor.solve)
	lp.moveBasics(&lp.scratch, 1)
	lp.scratch.clear()
	lp.rateAll()
	return largest
}

// solveNormalised applies a solve to the scratch vector, enlarged first if it is so small that the
// solve would drop its entries as noise. It returns the largest size in the result.
func (lp *LP) solveNormalised(solve func(*vector)) float64 {
	v := &lp.scratch
	size := 0.0
	for _, i := range v.nonzero {
		size = larger(size, math.Abs(v.values[i]))
	}
	if size == 0 {
		v.clear()
		return 0
	}
	scale := min(powerOfTwo(size), 1)
	for _, i := range v.nonzero {
		v.values[i] /= scale
	}
	solve(v)
	size = 0
	for _, i := range v.nonzero {
		v.values[i] *= scale
		size = larger(size, math.Abs(v.values[i]))
	}
	return size
}

// computeDuals computes the duals, which are kept as the reduced costs of the slacks.
func (lp *LP) computeDuals() {
	for position, j := range lp.basis {
		if lp.vars[j].cost != 0 {
			lp.scratch.add(int32(position), lp.vars[j].cost)
		}
	}
	lp.solveNormalised(lp.factor.solveTransposed)
	for i, dual := range lp.scratch.values {
		j := lp.firstSlack() + int32(i)
		if !lp.vars[j].isBasic {
			lp.setReduced(j, -dual)
		}
	}
	lp.scratch.clear()
	lp.upkeep.dualDrift = 0
	lp.ticks += 6 * int64(len(lp.basis))
}

// correctDuals is a step of iterative refinement: it moves the duals so that the reduced costs of
// the basic columns vanish.
func (lp *LP) correctDuals() {
	slacks := lp.vars[lp.firstSlack():]
	for position, j := range lp.basis {
		if j >= lp.firstSlack() {
			continue
		}
		residual := preciseSum{high: lp.vars[j].cost}
		for _, entry := range lp.matrix.columns[j] {
			residual.addProduct(entry.value, slacks[entry.index].reduced)
		}
		lp.scratch.add(int32(position), residual.value())
		lp.ticks += 3*int64(len(lp.matrix.columns[j])) + 6
	}
	lp.solveNormalised(lp.factor.solveTransposed)
	for _, i := range lp.scratch.nonzero {
		if !slacks[i].isBasic {
			lp.setReduced(lp.firstSlack()+i, slacks[i].reduced-lp.scratch.values[i])
		}
	}
	lp.scratch.clear()
}

// computeReducedCosts computes the reduced costs of the priced columns from the duals.
func (lp *LP) computeReducedCosts() {
	for j, isPriced := range lp.matrix.isPriced {
		if isPriced {
			lp.setReduced(int32(j), lp.reducedCost(int32(j)))
			lp.ticks += 4
		}
	}
	lp.ticks += int64(lp.firstSlack())
}

// setReduced corrects the reduced cost of a nonbasic variable, and keeps its perturbation.
func (lp *LP) setReduced(j int32, reduced float64) {
	v := &lp.vars[j]
	v.perturbed += reduced - v.reduced
	v.reduced = reduced
	if !(float64(v.move)*v.perturbed > 0) {
		lp.perturb(v)
	}
	lp.checkDual(j)
}
