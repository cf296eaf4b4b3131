package simplex

// This file has the stages of the solves in factor.go for a work vector that has filled up. They
// visit every step, and so need not mark what they change.

import (
	"math"
	"math/bits"
)

// isFilling counts the entries that a stage is about to subtract. It reports whether marking them has
// by now cost about as much as visiting all steps would. If so, the rest of the solve is dense.
func (f *factor) isFilling(entries int) bool {
	f.sparseBudget -= entries
	return f.sparseBudget < 0
}

func (f *factor) isDense() bool {
	return f.sparseBudget < 0
}

func subtractDense(work []float64, line []element, multiple float64) {
	for _, e := range line {
		work[e.index] -= float64(multiple * e.value)
	}
}

// solveLowerDense solves with L from a step on.
func (f *factor) solveLowerDense(first int32) {
	work := f.work
	ticks := 0
	for w := int(first >> 6); w < len(f.hasLowerColumn); w++ {
		word := f.hasLowerColumn[w]
		if w == int(first>>6) {
			word &^= 1<<(first&63) - 1
		}
		for ; word != 0; word &= word - 1 {
			step := int32(w<<6 + bits.TrailingZeros64(word))
			if math.Abs(work[step]) > negligible {
				line := f.lowerColumns.line(step)
				subtractDense(work, line, work[step])
				ticks += len(line) + 6
			}
			ticks++
		}
	}
	f.ticks += int64(ticks)
}

// transformDense applies the row transformations one by one.
func (f *factor) transformDense() {
	work := f.work
	for t := range f.updates() {
		line := f.transforms.line(int32(t))
		sum := 0.0
		for _, e := range line {
			sum += float64(e.value * work[e.index])
		}
		work[line[0].index] = 0
		work[f.size+t] = sum
	}
	ticks := int64(len(f.transforms.items) + 4*f.updates())
	f.ticks += ticks
	f.overhead += ticks
}

// solveUpperDense solves with U from a step down, and moves the result to v.
func (f *factor) solveUpperDense(last int32, v *vector) {
	work, values := f.work, v.values
	count := len(v.nonzero)
	nonzero := resized(v.nonzero, f.size+1)
	ticks, overhead := 2*int(last), 0
	for step := last; step >= f.slacks; step-- {
		x := work[step] * f.inversePivot[step]
		if math.Abs(x) <= negligible {
			continue
		}
		position := f.positionOfStep[step]
		values[position] = x
		nonzero[count] = position
		count++
		line := f.upperColumns.line(step)
		subtractDense(work, line, x)
		ticks += len(line) + 6
		if int(step) >= f.size {
			overhead += len(line)
		}
	}
	// The steps of slacks have no entries, so they are copied without a branch. A retired one adds zero.
	for step := range min(last+1, f.slacks) {
		x := work[step] * f.inversePivot[step]
		keep := oneIf(math.Abs(x) > negligible)
		position := f.positionOfStep[step]
		values[position] += float64(x * float64(keep))
		nonzero[count] = position
		count += keep
	}
	clear(work[:last+1])
	clear(f.usedMarks())
	v.nonzero = nonzero[:count]
	f.ticks += int64(ticks)
	f.overhead += int64(overhead)
}

// solveUpperTransposedDense solves with the transpose of U from a step on.
func (f *factor) solveUpperTransposedDense(first int32) {
	work, packed := f.work, f.packed
	ticks := 2 * (len(f.inversePivot) - int(first))
	for step := first; int(step) < len(f.inversePivot); step++ {
		x := work[step] * f.inversePivot[step]
		if math.Abs(x) <= negligible {
			work[step] = 0
			continue
		}
		work[step] = x
		packed = append(packed, element{step, x})
		line := f.upperRows.line(step)
		subtractDense(work, line, x)
		ticks += len(line) + 6
	}
	f.packed = packed
	f.ticks += int64(ticks)
}

func (f *factor) transformTransposedDense() {
	work := f.work
	ticks := 2 * f.updates()
	for t := f.updates() - 1; t >= 0; t-- {
		x := work[f.size+t]
		work[f.size+t] = 0
		if math.Abs(x) > negligible {
			line := f.transforms.line(int32(t))
			subtractDense(work, line, -x)
			ticks += len(line) + 6
		}
	}
	f.ticks += int64(ticks)
	f.overhead += int64(ticks)
}

// solveLowerTransposedDense solves with the transpose of L from a step down, and moves the result to v.
func (f *factor) solveLowerTransposedDense(last int32, v *vector) {
	work, values := f.work, v.values
	ticks := 2 * int(last)
	for w := int(last >> 6); w >= 0; w-- {
		word := f.hasLowerRow[w]
		if w == int(last>>6) {
			word &= 2<<(last&63) - 1
		}
		for word != 0 {
			bit := bits.Len64(word) - 1
			word &^= 1 << (bit & 63)
			step := int32(w<<6 + bit)
			if math.Abs(work[step]) > negligible {
				line := f.lowerRows.line(step)
				subtractDense(work, line, work[step])
				ticks += len(line) + 6
			}
		}
	}
	// The sparse stage has moved out the steps of later words already, and left zeros there.
	end := min(int(last|63)+1, f.size)
	count := len(v.nonzero)
	nonzero := resized(v.nonzero, f.size+1)
	for step, row := range f.rowOfStep[:end] {
		keep := oneIf(math.Abs(work[step]) > negligible)
		values[row] = work[step] * float64(keep)
		nonzero[count] = row
		count += keep
	}
	clear(work[:end])
	clear(f.usedMarks())
	v.nonzero = nonzero[:count]
	f.ticks += int64(ticks)
}
