package simplex

// This file proves infeasibility. When the ratio test finds no entering variable, the leaving row of
// B⁻¹ should be a Farkas ray. It is checked against the rows themselves, so the verdict does not
// rest on the accuracy of the factors or of the values.

import "math"

const (
	// rayNoise is the share of its terms by which a ray must prove infeasibility.
	rayNoise = 1e-15

	// No ray in floating point could cancel exactly on a column with a bound beyond asInfinite. There,
	// a coefficient below residue times the largest multiplier is taken for zero.
	asInfinite = 1e13
	residue    = 1e-11
)

// Ray returns, after Infeasible, multipliers y that prove it. They are signed like the duals: with
// the lower bound of each row whose y is positive, and the upper bound of the others, Σ y·bound exceeds
// the greatest value that Σ y·row takes within the bounds of the columns. The ray is empty if a
// row or a column has crossed bounds. It is valid until the next call of Solve or DeleteRows.
func (lp *LP) Ray() []RowMultiplier {
	return lp.ray
}

// proveInfeasible reports whether sign times inverseRow is a Farkas ray, and keeps it if so.
func (lp *LP) proveInfeasible(sign float64) bool {
	// The combination of the equations Ax + s = 0 is contradictory if its greatest value is negative.
	var greatest preciseSum
	terms, largest := 0.0, 0.0
	sums := lp.matrix.preciseSums
	touched := lp.elements[:0]
	for _, i := range lp.inverseRow.nonzero {
		multiplier := sign * lp.inverseRow.values[i]
		j := lp.firstSlack() + i
		bound := lp.vars[j].boundTowards(multiplier)
		if !isFinite(bound) {
			continue
		}
		greatest.addProduct(multiplier, bound)
		terms += math.Abs(float64(multiplier * bound))
		largest = larger(largest, math.Abs(multiplier))
		lp.ray = append(lp.ray, RowMultiplier{Row(i), multiplier / lp.specs[j].scale})
		entries := lp.matrix.rows[i].entries
		for _, entry := range entries {
			if sums[entry.index].high == 0 {
				touched = append(touched, element{index: entry.index})
			}
			sums[entry.index].addProduct(multiplier, entry.value)
		}
		lp.ticks += 4*int64(len(entries)) + 20
	}
	lp.elements = touched
	lp.ticks += 6 * int64(len(touched))

	isBounded := true
	for _, e := range touched {
		coefficient := sums[e.index].value()
		sums[e.index] = preciseSum{}
		v := &lp.vars[e.index]
		bound := v.boundTowards(coefficient)
		if math.Abs(bound)*lp.specs[e.index].scale > asInfinite && math.Abs(coefficient) <= residue*largest {
			bound = v.value
		}
		isBounded = isBounded && isFinite(bound)
		greatest.addProduct(coefficient, bound)
		terms += math.Abs(float64(coefficient * bound))
	}

	lp.ratio.noise = 0
	if isBounded {
		lp.ratio.noise = rayNoise * terms
	}
	if isBounded && -greatest.value() > lp.ratio.noise+tightestTolerance/2 {
		return true
	}
	lp.ray = lp.ray[:0]
	return false
}

// boundTowards returns the bound at which coefficient times the variable is greatest.
func (v *variable) boundTowards(coefficient float64) float64 {
	if coefficient > 0 {
		return v.upper
	}
	return v.lower
}
