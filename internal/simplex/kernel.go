package simplex

// This file eliminates the part of a basis that is not triangular. It follows Markowitz's rule with
// threshold pivoting, as Suhl and Suhl describe it: among the entries that are not small for their
// column, take one whose row and column are short, since it causes little fill.

import (
	"math"
	"slices"
)

const (
	// A pivot is at least this share of the largest entry in its column. The strict share is used
	// after numerical trouble.
	usualThreshold  = 0.1
	strictThreshold = 0.6

	// searchedLines is the number of rows and columns in which a pivot is sought, once there is one.
	searchedLines = 4
)

// A kernel is the submatrix that is still to be eliminated.
type kernel struct {
	threshold float64

	columns lines[element] // by position
	rows    lines[int32]   // the positions in each row, without values
	largest []float64      // the largest size in each column

	columnsByCount, rowsByCount buckets

	multipliers []element // the column of L of the present step
	multiplier  []float64 // the same by row, and zero between steps
}

// load copies the unpivoted part of the basis. The entries in pivoted rows go to U.
func (k *kernel) load(e *elimination, a *matrix, basis []int32) {
	const spare = 4
	k.columns.reset(len(basis))
	k.rows.reset(e.size)
	k.largest = resized(k.largest, len(basis))
	k.multiplier = zeroed(k.multiplier, e.size)
	longest := max(len(basis), e.size) - len(e.rowOfStep)
	k.columnsByCount.reset(len(basis), longest)
	k.rowsByCount.reset(e.size, longest)

	for row, step := range e.stepOfRow {
		if step == unpivoted {
			k.rows.spans[row].limit = e.rowCount[row] + spare
			k.rowsByCount.insert(int32(row), e.rowCount[row])
		}
	}
	for _, position := range e.structural {
		if e.stepOfPosition[position] == unpivoted {
			k.columns.spans[position].limit = e.columnCount[position] + spare
			k.columnsByCount.insert(position, e.columnCount[position])
		}
	}
	k.rows.layOut(0)
	k.columns.layOut(0)
	for _, position := range e.structural {
		if e.stepOfPosition[position] != unpivoted {
			continue
		}
		largest := 0.0
		for _, entry := range a.columns[basis[position]] {
			if e.stepOfRow[entry.index] != unpivoted {
				e.upper = append(e.upper, triple{entry.index, position, entry.value})
				continue
			}
			k.columns.put(position, element{entry.index, entry.value})
			k.rows.put(entry.index, position)
			largest = larger(largest, math.Abs(entry.value))
		}
		k.largest[position] = largest
	}
	e.ticks += int64(6*e.size + 2*len(k.columns.items))
}

// eliminate pivots until no acceptable pivot is left.
func (k *kernel) eliminate(e *elimination) {
	for len(e.rowOfStep) < e.size {
		pivot := k.choosePivot(e)
		if pivot.value == 0 {
			return
		}
		k.pivot(e, pivot)
	}
}

// choosePivot searches the columns and rows from the shortest up. It returns zero if it finds nothing.
func (k *kernel) choosePivot(e *elimination) triple {
	var best triple
	bestFill := int64(math.MaxInt64)
	consider := func(t triple, fill int64) {
		size := math.Abs(t.value)
		if size < leastPivot || size < k.threshold*k.largest[t.position] {
			return
		}
		if fill < bestFill || fill == bestFill && size > math.Abs(best.value) {
			best = t
			bestFill = fill
		}
	}
	searched := 0
	for count := int64(1); count < int64(len(k.columnsByCount.first)); count++ {
		for position := k.columnsByCount.first[count]; position >= 0; position = k.columnsByCount.next[position] {
			for _, entry := range k.columns.line(position) {
				consider(triple{entry.index, position, entry.value}, (count-1)*int64(k.rows.length(entry.index)-1))
			}
			e.ticks += 4*count + 5
			searched++
			if best.value != 0 && (searched >= searchedLines || bestFill <= (count-1)*(count-1)) {
				return best
			}
		}
		for row := k.rowsByCount.first[count]; row >= 0; row = k.rowsByCount.next[row] {
			for _, position := range k.rows.line(row) {
				column := k.columns.line(position)
				fill := (count - 1) * int64(len(column)-1)
				if fill < bestFill {
					consider(triple{row, position, column[find(column, row)].value}, fill)
					e.ticks += int64(len(column))
				}
			}
			e.ticks += 4*count + 5
			searched++
			if best.value != 0 && (searched >= searchedLines || bestFill <= count*(count-1)) {
				return best
			}
		}
	}
	return best
}

// pivot moves the pivot's column to L and its row to U, and updates the other columns of its row.
func (k *kernel) pivot(e *elimination, pivot triple) {
	e.addStep(pivot.row, pivot.position, pivot.value)
	k.columnsByCount.remove(pivot.position)
	k.rowsByCount.remove(pivot.row)

	k.multipliers = k.multipliers[:0]
	column := k.columns.line(pivot.position)
	for _, entry := range column {
		k.rows.remove(entry.index, slices.Index(k.rows.line(entry.index), pivot.position))
		e.ticks += int64(k.rows.length(entry.index))/2 + 20
		multiplier := entry.value / pivot.value
		if entry.index != pivot.row && entry.value != 0 {
			k.multipliers = append(k.multipliers, element{entry.index, multiplier})
			k.multiplier[entry.index] = multiplier
			e.lower = append(e.lower, triple{entry.index, pivot.position, multiplier})
		}
	}
	for _, position := range k.rows.line(pivot.row) {
		line := k.columns.line(position)
		at := find(line, pivot.row)
		value := line[at].value
		k.columns.remove(position, at)
		if value != 0 {
			e.upper = append(e.upper, triple{pivot.row, position, value})
			k.updateColumn(position, value)
		}
		k.columnsByCount.move(position, k.columns.length(position))
		e.ticks += int64(3*len(line)+2*len(k.multipliers)) + 25
	}
	for _, entry := range column {
		if entry.index != pivot.row {
			k.multiplier[entry.index] = 0
			k.rowsByCount.move(entry.index, k.rows.length(entry.index))
		}
	}
}

// updateColumn subtracts value times the multipliers from a column.
func (k *kernel) updateColumn(position int32, value float64) {
	// A multiplier is zeroed when the column has its row. Those that remain cause fill.
	multiplier := k.multiplier
	column := k.columns.line(position)
	largest := 0.0
	for i := range column {
		entry := &column[i]
		entry.value -= float64(value * multiplier[entry.index])
		multiplier[entry.index] = 0
		size := math.Abs(entry.value)
		if size <= negligible {
			entry.value = 0
		}
		largest = larger(largest, size)
	}
	for _, m := range k.multipliers {
		if multiplier[m.index] != 0 {
			fill := -value * m.value
			k.columns.push(position, element{m.index, fill})
			k.rows.push(m.index, position)
			largest = larger(largest, math.Abs(fill))
		}
		multiplier[m.index] = m.value
	}
	k.largest[position] = largest
}

// find returns the place of an index in a line that has it.
func find(line []element, index int32) int {
	at := 0
	for line[at].index != index {
		at++
	}
	return at
}

// larger is max without the care for NaN and signed zeros, which is slow in inner loops.
func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// buckets sorts items by a count, in a doubly linked list for each count. A list ends with -1.
type buckets struct {
	first          []int32 // by count
	next, previous []int32 // by item
	count          []int32 // by item
}

func (b *buckets) reset(items, largestCount int) {
	b.first = filled(b.first, largestCount+1, -1)
	b.next = resized(b.next, items)
	b.previous = resized(b.previous, items)
	b.count = resized(b.count, items)
}

func (b *buckets) insert(item, count int32) {
	next := b.first[count]
	b.first[count] = item
	b.count[item] = count
	b.next[item] = next
	b.previous[item] = -1
	if next >= 0 {
		b.previous[next] = item
	}
}

func (b *buckets) remove(item int32) {
	next, previous := b.next[item], b.previous[item]
	if previous >= 0 {
		b.next[previous] = next
	} else {
		b.first[b.count[item]] = next
	}
	if next >= 0 {
		b.previous[next] = previous
	}
}

func (b *buckets) move(item, count int32) {
	if count != b.count[item] {
		b.remove(item)
		b.insert(item, count)
	}
}
