package simplex

// This file solves systems with the factors of the basis, and updates the factors after a pivot.
//
// The factors are indexed by steps: step k is the k-th pivot of the elimination, so L and U are
// triangular as they stand. A bitmap marks the steps at which the work vector may be nonzero, and a
// solve visits the marked steps in order. That skips zeros 64 at a time, which serves hypersparse
// systems as well as a depth-first search does. A solve that fills up goes on without the bitmap
// (dense.go), so there is no need to guess the density of a result.
//
// The update is Forrest and Tomlin's. It retires the step of the leaving column, and appends a step
// whose column of U is the spike: the entering column, solved with all but U. A row transformation
// moves the retired row to the new step. Entries of U in retired rows and columns stay where they
// are, and have no effect because the inverse pivot of a retired step is zero.

import (
	"math"
	"math/bits"
)

// A factor represents the basis B as L R⁻¹ U, with R the product of the row transformations.
type factor struct {
	size   int   // the number of rows
	slacks int32 // the number of steps, at the start, that pivot on slacks

	stepOfRow      []int32
	rowOfStep      []int32
	stepOfPosition []int32
	positionOfStep []int32

	lowerColumns, lowerRows lines[element] // L without its unit diagonal
	upperColumns, upperRows lines[element] // U without its diagonal
	inversePivot            []float64      // 1 over the diagonal of U

	// hasLowerColumn and hasLowerRow mark the steps at which L has entries. Most have none.
	hasLowerColumn, hasLowerRow []uint64

	// Update t sets step size+t to a combination of earlier steps, the first of which it retires.
	transforms lines[element] // by update
	uses       lines[element] // the same entries by the step that they read
	isUsed     []uint64       // marks the steps that have uses

	work   []float64 // zero between solves
	marks  []uint64  // zero between solves
	spike  []element // kept by solveEntering for the update
	unitU  []element // the leaving row of U⁻¹, kept by solveUnitRow for the update
	packed []element // the result of the latest solve with the transpose of U

	sparseBudget int // the entries that the present solve may still mark

	ticks    int64 // the effort so far
	overhead int64 // the part of all effort since the factorisation that the updates caused
}

func (f *factor) updates() int {
	return len(f.transforms.spans)
}

// mostUpdates is the number of updates that the work vector has room for.
func (f *factor) mostUpdates() int {
	return 500 + f.size/8
}

func mark(marks []uint64, step int32) {
	marks[step>>6] |= 1 << (step & 63)
}

// subtract takes multiple times line from the work vector.
func subtract(work []float64, marks []uint64, line []element, multiple float64) {
	for _, e := range line {
		work[e.index] -= float64(multiple * e.value)
		mark(marks, e.index)
	}
}

// usedMarks returns the words of the bitmap that cover the present steps.
func (f *factor) usedMarks() []uint64 {
	return f.marks[:(len(f.inversePivot)+63)/64]
}

// solve replaces v, indexed by rows, with B⁻¹v, indexed by positions in the basis.
func (f *factor) solve(v *vector) {
	f.scatter(v, f.stepOfRow)
	f.solveLower()
	f.transform()
	f.solveUpper(v)
}

// solveEntering is solve for the column that the next update brings into the basis.
func (f *factor) solveEntering(v *vector) {
	f.scatter(v, f.stepOfRow)
	f.solveLower()
	f.transform()
	f.keepSpike()
	f.solveUpper(v)
}

func (f *factor) keepSpike() {
	if f.isDense() {
		spike := resized(f.spike, len(f.inversePivot))
		count := 0
		for step, x := range f.work[:len(spike)] {
			spike[count] = element{int32(step), x}
			count += oneIf(math.Abs(x) > negligible)
		}
		f.spike = spike[:count]
		f.ticks += int64(len(spike))
		return
	}
	f.spike = f.spike[:0]
	for w, word := range f.usedMarks() {
		for ; word != 0; word &= word - 1 {
			step := int32(w<<6 + bits.TrailingZeros64(word))
			if math.Abs(f.work[step]) > negligible {
				f.spike = append(f.spike, element{step, f.work[step]})
			}
		}
	}
	f.ticks += 2 * int64(len(f.spike))
}

// solveTransposed replaces v, indexed by positions in the basis, with B⁻ᵀv, indexed by rows.
func (f *factor) solveTransposed(v *vector) {
	f.scatter(v, f.stepOfPosition)
	f.solveUpperTransposed()
	f.transformTransposed()
	f.solveLowerTransposed(v)
}

// solveUnitRow sets v to the row of B⁻¹ for a position, which the next update may replace.
func (f *factor) solveUnitRow(position int32, v *vector) {
	v.clear()
	v.add(position, 1)
	f.solveTransposed(v)
	f.unitU, f.packed = f.packed, f.unitU
}

// scatter moves v into the work vector, and leaves v zero.
func (f *factor) scatter(v *vector, stepOf []int32) {
	work, marks, values := f.work, f.marks, v.values
	for _, i := range v.nonzero {
		step := stepOf[i]
		work[step] += values[i]
		values[i] = 0
		mark(marks, step)
	}
	f.sparseBudget = f.size/3 - len(v.nonzero)
	f.ticks += int64(2*len(v.nonzero) + len(f.inversePivot)/32 + 20)
	v.nonzero = v.nonzero[:0]
}

func (f *factor) solveLower() {
	work, marks := f.work, f.marks
	ticks := 0
	for w, hasEntries := range f.hasLowerColumn {
		for marks[w]&hasEntries != 0 {
			bit := bits.TrailingZeros64(marks[w] & hasEntries)
			hasEntries &^= 1 << (bit & 63)
			step := int32(w<<6 + bit)
			if math.Abs(work[step]) > negligible {
				line := f.lowerColumns.line(step)
				if f.isFilling(len(line)) {
					f.ticks += int64(ticks)
					f.solveLowerDense(step)
					return
				}
				subtract(work, marks, line, work[step])
				ticks += len(line) + 8
			}
		}
	}
	f.ticks += int64(ticks)
}

// transform applies the row transformations, by passing each nonzero on to those that use it.
func (f *factor) transform() {
	if f.isDense() {
		f.transformDense()
		return
	}
	work, marks := f.work, f.usedMarks()
	ticks := 0
	for w := range marks {
		isUsed := f.isUsed[w]
		for marks[w]&isUsed != 0 {
			bit := bits.TrailingZeros64(marks[w] & isUsed)
			isUsed &^= 1 << (bit & 63)
			step := int32(w<<6 + bit)
			if math.Abs(work[step]) > negligible {
				line := f.uses.line(step)
				subtract(work, marks, line, -work[step])
				ticks += len(line) + 8
			}
			if f.inversePivot[step] == 0 {
				work[step] = 0
			}
		}
	}
	f.sparseBudget -= ticks / 4
	f.ticks += int64(ticks)
	f.overhead += int64(ticks)
}

// solveUpper solves with U, and moves the result from the work vector to v.
func (f *factor) solveUpper(v *vector) {
	if f.isDense() {
		f.solveUpperDense(int32(len(f.inversePivot)-1), v)
		return
	}
	work, marks := f.work, f.usedMarks()
	for w := len(marks) - 1; w >= 0; w-- {
		for marks[w] != 0 {
			bit := bits.Len64(marks[w]) - 1
			marks[w] &^= 1 << (bit & 63)
			step := int32(w<<6 + bit)
			x := work[step] * f.inversePivot[step]
			work[step] = 0
			if math.Abs(x) <= negligible {
				f.ticks += 4
				continue
			}
			position := f.positionOfStep[step]
			v.values[position] = x
			v.nonzero = append(v.nonzero, position)
			line := f.upperColumns.line(step)
			subtract(work, marks, line, x)
			f.ticks += int64(len(line)) + 8
			if int(step) >= f.size {
				f.overhead += int64(len(line))
			}
			if f.isFilling(len(line)) {
				f.solveUpperDense(step-1, v)
				return
			}
		}
	}
}

// solveUpperTransposed solves with the transpose of U. The result is in the work vector and in packed.
func (f *factor) solveUpperTransposed() {
	work, marks := f.work, f.usedMarks()
	f.packed = f.packed[:0]
	for w := range marks {
		for marks[w] != 0 {
			step := int32(w<<6 + bits.TrailingZeros64(marks[w]))
			marks[w] &= marks[w] - 1
			x := work[step] * f.inversePivot[step]
			if math.Abs(x) <= negligible {
				work[step] = 0
				f.ticks += 4
				continue
			}
			work[step] = x
			f.packed = append(f.packed, element{step, x})
			line := f.upperRows.line(step)
			subtract(work, marks, line, x)
			f.ticks += int64(len(line)) + 10
			if f.isFilling(len(line)) {
				f.solveUpperTransposedDense(step + 1)
				return
			}
		}
	}
	for _, e := range f.packed {
		mark(marks, e.index)
	}
}

func (f *factor) transformTransposed() {
	if f.isDense() {
		f.transformTransposedDense()
		return
	}
	work, marks := f.work, f.usedMarks()
	ticks := 0
	for w := len(marks) - 1; w >= f.size>>6; w-- {
		isUpdate := ^uint64(0)
		if w == f.size>>6 {
			isUpdate <<= f.size & 63
		}
		for marks[w]&isUpdate != 0 {
			bit := bits.Len64(marks[w]) - 1
			marks[w] &^= 1 << (bit & 63)
			step := w<<6 + bit
			x := work[step]
			work[step] = 0
			line := f.transforms.line(int32(step - f.size))
			subtract(work, marks, line, -x)
			f.sparseBudget -= len(line)
			ticks += len(line) + 8
		}
	}
	f.ticks += int64(ticks)
	f.overhead += int64(ticks)
}

// solveLowerTransposed solves with the transpose of L, and moves the result from the work vector to v.
func (f *factor) solveLowerTransposed(v *vector) {
	if f.isDense() {
		f.solveLowerTransposedDense(int32(f.size-1), v)
		return
	}
	work, marks := f.work, f.marks
	values, nonzero := v.values, v.nonzero
	ticks := 0
	for w := len(f.hasLowerRow) - 1; w >= 0; w-- {
		hasEntries := f.hasLowerRow[w]
		for marks[w]&hasEntries != 0 {
			bit := bits.Len64(marks[w]&hasEntries) - 1
			hasEntries &^= 1 << (bit & 63)
			step := int32(w<<6 + bit)
			if math.Abs(work[step]) > negligible {
				line := f.lowerRows.line(step)
				if f.isFilling(len(line)) {
					v.nonzero = nonzero
					f.ticks += int64(ticks)
					f.solveLowerTransposedDense(step, v)
					return
				}
				subtract(work, marks, line, work[step])
				ticks += len(line) + 8
			}
		}
		for word := marks[w]; word != 0; word &= word - 1 {
			step := w<<6 + bits.TrailingZeros64(word)
			if math.Abs(work[step]) > negligible {
				row := f.rowOfStep[step]
				values[row] = work[step]
				nonzero = append(nonzero, row)
			}
			work[step] = 0
		}
		marks[w] = 0
	}
	v.nonzero = nonzero
	f.ticks += int64(ticks + 3*len(nonzero))
}

// update replaces the column at a position. It follows solveUnitRow for that position and
// solveEntering for the new column, whose result at that position is pivot.
func (f *factor) update(position int32, pivot float64) {
	old := f.stepOfPosition[position]
	step := int32(len(f.inversePivot))
	oldPivot := 1 / f.inversePivot[old]

	// The leaving row of U⁻¹ starts at the old step. It tells how to clear that row of U.
	combination := f.unitU
	for k := range combination {
		e := &combination[k]
		e.value *= oldPivot
		f.uses.push(e.index, element{step, e.value})
		mark(f.isUsed, e.index)
	}
	f.transforms.appendLine(combination)
	f.uses.appendLine(nil)

	f.upperColumns.appendLine(f.spike)
	f.upperRows.appendLine(nil)
	for _, e := range f.spike {
		f.upperRows.push(e.index, element{step, e.value})
	}
	f.inversePivot[old] = 0
	f.inversePivot = append(f.inversePivot, 1/(oldPivot*pivot))
	f.positionOfStep = append(f.positionOfStep, position)
	f.stepOfPosition[position] = step
	f.ticks += int64(6*len(f.spike) + 6*len(combination) + 30)
}
