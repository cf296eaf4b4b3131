package simplex

// This file factorises a basis. Most of a basis is triangular already, so slacks, column singletons
// and row singletons are pivoted first, without arithmetic. What remains is the kernel.

import "math"

// leastPivot is the smallest pivot of a factorisation. A column without one counts as dependent.
const leastPivot = 1e-11

// unpivoted is the step of a row or a position that has no pivot yet.
const unpivoted = -1

// A triple is an entry of L or U, before the steps of all rows and positions are known.
type triple struct {
	row, position int32
	value         float64
}

// An elimination holds what is needed only while a basis is factorised.
type elimination struct {
	*factor
	kernel kernel

	structural   []int32      // the positions that hold columns rather than slacks
	rowPositions lines[int32] // for each row that no slack covers, the positions with an entry in it
	rowCount     []int32      // the entries of each row in unpivoted positions
	columnCount  []int32      // the entries of each position in unpivoted rows
	singletons   []int32
	lower, upper []triple
}

// factorise factorises the columns of the given variables, which may be more or fewer than the rows.
// It reports whether they are a basis. If not, the rows and positions that are left unpivoted
// tell which slacks must enter and which variables must leave.
func (e *elimination) factorise(f *factor, a *matrix, basis []int32) bool {
	e.factor = f
	e.size = len(a.rows)
	e.stepOfRow = filled(e.stepOfRow, e.size, unpivoted)
	e.stepOfPosition = filled(e.stepOfPosition, len(basis), unpivoted)
	e.rowOfStep = e.rowOfStep[:0]
	e.positionOfStep = e.positionOfStep[:0]
	e.inversePivot = e.inversePivot[:0]
	e.lower = e.lower[:0]
	e.upper = e.upper[:0]

	e.pivotSlacks(a, basis)
	e.count(a, basis)
	e.pivotColumnSingletons(a, basis)
	e.pivotRowSingletons(a, basis)
	if len(e.rowOfStep) < e.size {
		e.kernel.load(e, a, basis)
		e.kernel.eliminate(e)
	}
	if len(e.rowOfStep) < max(e.size, len(basis)) {
		return false
	}
	e.store()
	return true
}

func (e *elimination) addStep(row, position int32, pivot float64) {
	step := int32(len(e.rowOfStep))
	e.stepOfRow[row] = step
	e.stepOfPosition[position] = step
	e.rowOfStep = append(e.rowOfStep, row)
	e.positionOfStep = append(e.positionOfStep, position)
	e.inversePivot = append(e.inversePivot, 1/pivot)
}

func (e *elimination) pivotSlacks(a *matrix, basis []int32) {
	e.structural = e.structural[:0]
	firstSlack := int32(len(a.columns))
	for position, j := range basis {
		if j >= firstSlack {
			e.addStep(j-firstSlack, int32(position), 1)
		} else {
			e.structural = append(e.structural, int32(position))
		}
	}
	e.slacks = int32(len(e.rowOfStep))
	e.ticks += 20*int64(e.size) + 200
}

// count finds the pattern of the rows and columns that the slacks leave.
func (e *elimination) count(a *matrix, basis []int32) {
	e.rowCount = zeroed(e.rowCount, e.size)
	e.columnCount = zeroed(e.columnCount, len(basis))
	e.rowPositions.reset(e.size)
	for _, position := range e.structural {
		column := a.columns[basis[position]]
		for _, entry := range column {
			if e.stepOfRow[entry.index] == unpivoted {
				e.rowPositions.reserve(entry.index)
				e.rowCount[entry.index]++
				e.columnCount[position]++
			}
		}
		e.ticks += 8*int64(len(column)) + 30
	}
	e.rowPositions.layOut(0)
	for _, position := range e.structural {
		for _, entry := range a.columns[basis[position]] {
			if e.stepOfRow[entry.index] == unpivoted {
				e.rowPositions.put(entry.index, position)
			}
		}
	}
}

// pivotColumnSingletons pivots on columns with one entry left. They add nothing to L.
func (e *elimination) pivotColumnSingletons(a *matrix, basis []int32) {
	queue := e.singletons[:0]
	for _, position := range e.structural {
		if e.columnCount[position] == 1 {
			queue = append(queue, position)
		}
	}
	for next := 0; next < len(queue); next++ {
		position := queue[next]
		column := a.columns[basis[position]]
		var pivot link
		for _, entry := range column {
			if e.stepOfRow[entry.index] == unpivoted {
				pivot = entry
			}
		}
		if math.Abs(pivot.value) < leastPivot {
			continue
		}
		e.pivotSingleton(column, position, pivot)
		for _, other := range e.rowPositions.line(pivot.index) {
			e.columnCount[other]--
			if e.columnCount[other] == 1 {
				queue = append(queue, other)
			}
		}
	}
	e.singletons = queue
}

// pivotRowSingletons pivots on rows with one entry left. They change no other column.
func (e *elimination) pivotRowSingletons(a *matrix, basis []int32) {
	queue := e.singletons[:0]
	for row, count := range e.rowCount {
		if count == 1 && e.stepOfRow[row] == unpivoted {
			queue = append(queue, int32(row))
		}
	}
	for next := 0; next < len(queue); next++ {
		row := queue[next]
		if e.rowCount[row] != 1 {
			continue
		}
		var position int32
		for _, other := range e.rowPositions.line(row) {
			if e.stepOfPosition[other] == unpivoted {
				position = other
			}
		}
		column := a.columns[basis[position]]
		var pivot link
		for _, entry := range column {
			if entry.index == row {
				pivot = entry
			}
		}
		if math.Abs(pivot.value) < leastPivot {
			continue
		}
		e.pivotSingleton(column, position, pivot)
		for _, entry := range column {
			if e.stepOfRow[entry.index] == unpivoted {
				e.rowCount[entry.index]--
				if e.rowCount[entry.index] == 1 {
					queue = append(queue, entry.index)
				}
			}
		}
	}
	e.singletons = queue
}

// pivotSingleton divides a column, which no earlier step has changed, between U and L.
func (e *elimination) pivotSingleton(column []link, position int32, pivot link) {
	for _, entry := range column {
		if e.stepOfRow[entry.index] != unpivoted {
			e.upper = append(e.upper, triple{entry.index, position, entry.value})
		} else if entry.index != pivot.index {
			e.lower = append(e.lower, triple{entry.index, position, entry.value / pivot.value})
		}
	}
	e.addStep(pivot.index, position, pivot.value)
}

// store writes L and U into the factor, and forgets its updates.
func (e *elimination) store() {
	e.storeTriangle(e.lower, &e.lowerColumns, &e.lowerRows, 0)
	e.storeTriangle(e.upper, &e.upperColumns, &e.upperRows, 2)
	words := (e.size + 63) / 64
	e.hasLowerColumn = zeroed(e.hasLowerColumn, words)
	e.hasLowerRow = zeroed(e.hasLowerRow, words)
	for _, t := range e.lower {
		mark(e.hasLowerRow, e.stepOfRow[t.row])
		mark(e.hasLowerColumn, e.stepOfPosition[t.position])
	}
	e.transforms.reset(0)
	e.uses.reset(e.size)
	e.overhead = 0
	if steps := e.size + e.mostUpdates(); len(e.work) != steps {
		e.work = zeroed(e.work, steps)
		e.marks = zeroed(e.marks, steps/64+1)
	}
	e.isUsed = zeroed(e.isUsed, len(e.marks))
}

// storeTriangle sorts triples into columns and rows, indexed by steps. Each row gets spare room.
func (e *elimination) storeTriangle(triples []triple, columns, rows *lines[element], spare int32) {
	columns.reset(e.size)
	rows.reset(e.size)
	for _, t := range triples {
		columns.reserve(e.stepOfPosition[t.position])
		rows.reserve(e.stepOfRow[t.row])
	}
	columns.layOut(0)
	rows.layOut(spare)
	for _, t := range triples {
		row := e.stepOfRow[t.row]
		column := e.stepOfPosition[t.position]
		columns.put(column, element{row, t.value})
		rows.put(row, element{column, t.value})
	}
	e.ticks += 8 * int64(len(triples))
}
