package simplex

// This file scales rows, columns and costs so that their entries are near 1, where the tolerances
// mean what they should. All scales are powers of two, so scaling rounds nothing.

import "math"

const (
	geometricPasses = 4

	// harmlessSpread is the ratio of the largest to the smallest entry of a row, up to which the
	// columns need no scales.
	harmlessSpread = 16

	// largestScaled bounds the scaled entries of a row and the scaled costs. A row that spreads
	// further keeps its large entries accurate, at the expense of its small ones.
	largestScaled = 1 << 16

	// largestColumnScale bounds the scale of a column, and its inverse.
	largestColumnScale = 1 << 40
)

// An extent is the least and the greatest of some positive numbers.
type extent struct {
	least, greatest float64
}

func (x *extent) include(size float64) {
	if size < x.least || x.least == 0 {
		x.least = size
	}
	x.greatest = larger(x.greatest, size)
}

// middle returns the geometric mean of the two ends, or 1 if the extent is empty.
func (x extent) middle() float64 {
	if x.greatest == 0 {
		return 1
	}
	return max(math.Sqrt(x.least)*math.Sqrt(x.greatest), x.greatest/largestScaled)
}

// powerOfTwo returns the power of two that is nearest to a positive x.
func powerOfTwo(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		exponent--
	}
	return math.Ldexp(1, min(max(exponent, -500), 500))
}

// rowScale returns the number by which to divide a new row.
func rowScale(elements []element) float64 {
	var sizes extent
	for _, e := range elements {
		sizes.include(math.Abs(e.value))
	}
	return powerOfTwo(sizes.middle())
}

// scaleIfGrown scales the whole matrix if it has doubled since the last time. In between, new rows
// are scaled to fit the columns as they are.
func (lp *LP) scaleIfGrown() {
	a := &lp.matrix
	if a.nonzeros <= 2*lp.scaledNonzeros {
		return
	}
	lp.scaledNonzeros = a.nonzeros
	lp.ticks += 2 * int64(a.nonzeros)
	if !lp.isSpread() {
		return
	}

	// An entry is to be multiplied by the change of its column, and divided by that of its row's slack.
	changes := filled([]float64(nil), len(lp.vars), 1)
	columnChanges, rowChanges := changes[:lp.firstSlack()], changes[lp.firstSlack():]
	for pass := range geometricPasses + 1 {
		for i, row := range a.rows {
			var sizes extent
			for _, entry := range row.entries {
				sizes.include(math.Abs(entry.value) * columnChanges[entry.index])
			}
			rowChanges[i] = sizes.middle()
		}
		for j, column := range a.columns {
			var sizes extent
			for _, entry := range column {
				sizes.include(math.Abs(entry.value) / rowChanges[entry.index])
			}
			size := sizes.middle()
			if pass == geometricPasses && sizes.greatest > 0 {
				size = sizes.greatest
			}
			scale := lp.specs[j].scale
			columnChanges[j] = min(max(scale/size, 1.0/largestColumnScale), largestColumnScale) / scale
		}
	}
	for j := range changes {
		changes[j] = powerOfTwo(changes[j])
		lp.specs[j].scale *= changes[j]
		lp.vars[j].value /= changes[j]
	}
	for j, column := range a.columns {
		for k := range column {
			entry := &column[k]
			entry.value *= columnChanges[j] / rowChanges[entry.index]
			a.rows[entry.index].entries[entry.twin].value = entry.value
		}
	}
	lp.ticks += int64(30*a.nonzeros + 100*len(lp.vars))
	lp.needsFactor = true
	lp.needsRestart = true
	lp.revision++
}

// isSpread reports whether some row has entries of very different sizes.
func (lp *LP) isSpread() bool {
	for _, row := range lp.matrix.rows {
		var sizes extent
		for _, entry := range row.entries {
			sizes.include(math.Abs(entry.value))
		}
		if sizes.greatest > harmlessSpread*sizes.least {
			return true
		}
	}
	return false
}

// loadCosts sets the working costs, scaled so that the geometric mean of the nonzero ones is near 1.
func (lp *LP) loadCosts() {
	exponents, count := 0, 0
	greatest := 0.0
	for _, s := range lp.specs[:lp.numCols] {
		if s.cost != 0 {
			size := math.Abs(s.cost * s.scale)
			_, exponent := math.Frexp(size)
			exponents += exponent - 1
			count++
			greatest = larger(greatest, size)
		}
	}
	lp.costScale = 1
	if count > 0 {
		lp.costScale = 1 / powerOfTwo(max(math.Ldexp(1, exponents/count), greatest/largestScaled))
	}
	for j, s := range lp.specs[:lp.numCols] {
		lp.vars[j].cost = s.cost * s.scale * lp.costScale
	}
	lp.ticks += 6 * int64(lp.numCols)
}
