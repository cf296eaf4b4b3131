package simplex

// This file reads the solution of the last solve, in the caller's terms. The values are feasible only
// after Optimal and Unbounded. The duals are those of the true costs after any status but Failed.

import "math"

// Objective returns the cost of the present values.
func (lp *LP) Objective() float64 {
	return lp.objective / lp.costScale
}

// Bound returns the lower bound on the objective that the present duals give. It is Objective, less
// what the variables whose reduced costs have the wrong sign could gain, so it may be -Inf.
func (lp *LP) Bound() float64 {
	lp.pruneSuspects()
	bound := lp.objective
	for _, j := range lp.suspects {
		v := &lp.vars[j]
		bound += float64(v.reduced * (v.boundTowards(-v.reduced) - v.value))
	}
	return bound / lp.costScale
}

// Value returns the value of a column.
func (lp *LP) Value(c Col) float64 {
	j := lp.columnVar(c)
	return lp.vars[j].value * lp.specs[j].scale
}

// Activity returns the value of a row.
func (lp *LP) Activity(r Row) float64 {
	j := lp.slackVar(r)
	return 0 - float64(lp.vars[j].value*lp.specs[j].scale)
}

// Dual returns the multiplier y of a row, such that the reduced costs are c - Aᵀy. It is positive if
// the lower bound binds, negative if the upper one does, and zero if the row is basic.
func (lp *LP) Dual(r Row) float64 {
	j := lp.slackVar(r)
	return 0 - lp.vars[j].reduced/(lp.specs[j].scale*lp.costScale)
}

// ReducedCost returns the cost of a column less its entries times the duals.
func (lp *LP) ReducedCost(c Col) float64 {
	j := lp.columnVar(c)
	v := &lp.vars[j]
	reduced := v.reduced
	if !v.isBasic && !v.canEnter() {
		reduced = lp.reducedCost(j)
	}
	return reduced / (lp.specs[j].scale * lp.costScale)
}

// IsBasic reports whether a column is in the basis.
func (lp *LP) IsBasic(c Col) bool {
	return lp.vars[lp.columnVar(c)].isBasic
}

// RowIsBasic reports whether the slack of a row is in the basis. Such a row is cheap to delete.
func (lp *LP) RowIsBasic(r Row) bool {
	return lp.vars[lp.slackVar(r)].isBasic
}

// InverseRow returns the multipliers of the rows whose sum is the tableau row of a basic column: it
// has coefficient 1 on that column, and 0 on the other basic ones. It reuses the memory of out,
// whose contents it overwrites. The result is empty if the column is not basic.
func (lp *LP) InverseRow(basic Col, out []RowMultiplier) []RowMultiplier {
	j := lp.columnVar(basic)
	out = out[:0]
	if lp.needsFactor {
		lp.factorise()
	}
	if !lp.vars[j].isBasic {
		return out
	}
	lp.factor.solveUnitRow(lp.specs[j].position, &lp.inverseRow)
	for _, i := range lp.inverseRow.nonzero {
		slack := lp.firstSlack() + i
		if !lp.vars[slack].isBasic {
			out = append(out, RowMultiplier{Row(i), lp.inverseRow.values[i] * lp.specs[j].scale / lp.specs[slack].scale})
		}
	}
	return out
}

// Refine follows Optimal, when the values or duals are wanted to the last digits. It factorises the
// basis, improves both by iterative refinement with residuals of twice the precision, and sets the
// basic variables that rounding left next to a bound or to zero onto it. That costs a few passes over
// the matrix. It reports whether the refined solution is optimal. If not, which takes a nearly
// singular basis, Solve goes on from it.
func (lp *LP) Refine() bool {
	if lp.crossed > 0 {
		return false
	}
	lp.run.isOpen = false
	lp.narrowBounds()
	lp.prepare()
	lp.rebuild()
	for range 2 {
		lp.correctDuals()
	}
	lp.computeReducedCosts()
	for _, j := range lp.basis {
		v := &lp.vars[j]
		for _, clean := range [...]float64{0, v.lower, v.upper} {
			if math.Abs(v.value-clean) <= negligible*larger(1, math.Abs(v.value)) {
				v.value = clean
			}
		}
	}
	lp.rateAll()
	lp.pruneSuspects()
	position, _ := lp.infeasible.best()
	return position < 0 && len(lp.suspects) == 0 && !lp.upkeep.hasDiverged
}
