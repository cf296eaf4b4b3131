package simplex

// This file stores the scaled matrix, by columns and by rows. Each row keeps in front its priced
// entries: those of the columns that can enter the basis. Basic and fixed columns then cost nothing
// when a row of the tableau is computed.

import "math"

// A link is an entry of a row or a column.
type link struct {
	index int32 // the column of an entry in a row, and the row of an entry in a column
	twin  int32 // the place of the same entry in that column or row
	value float64
}

type matrixRow struct {
	entries []link
	priced  int32 // entries[:priced] are in priced columns
}

type matrix struct {
	columns  [][]link
	rows     []matrixRow
	isPriced []bool // by column
	nonzeros int

	sums        []float64    // by column, and zero between calls
	preciseSums []preciseSum // likewise
	touched     []int32
}

// addColumns appends empty columns that are not priced.
func (a *matrix) addColumns(count int) {
	end := len(a.columns)
	a.columns = withZeros(a.columns, end, count)
	a.isPriced = withZeros(a.isPriced, end, count)
	a.sums = withZeros(a.sums, end, count)
	a.preciseSums = withZeros(a.preciseSums, end, count)
	a.touched = withZeros(a.touched, end, count)
}

// addRow appends a row whose columns are distinct.
func (a *matrix) addRow(elements []element) {
	i := int32(len(a.rows))
	// Beyond their length, the rows keep the memory of deleted ones.
	a.rows = resized(a.rows, len(a.rows)+1)
	row := &a.rows[i]
	row.entries = resized(row.entries, len(elements))
	row.priced = 0
	back := int32(len(elements))
	for _, e := range elements {
		at := row.priced
		if a.isPriced[e.index] {
			row.priced++
		} else {
			back--
			at = back
		}
		row.entries[at] = link{e.index, int32(len(a.columns[e.index])), e.value}
		if a.columns[e.index] == nil {
			a.columns[e.index] = make([]link, 0, 4)
		}
		a.columns[e.index] = append(a.columns[e.index], link{i, at, e.value})
	}
	a.nonzeros += len(elements)
}

// unlinkRow removes the entries of a row from their columns.
func (a *matrix) unlinkRow(i int) {
	for _, entry := range a.rows[i].entries {
		column := a.columns[entry.index]
		last := column[len(column)-1]
		column[entry.twin] = last
		a.rows[last.index].entries[last.twin].twin = entry.twin
		a.columns[entry.index] = column[:len(column)-1]
	}
	a.nonzeros -= len(a.rows[i].entries)
}

// moveRow gives a row the number of an unlinked one.
func (a *matrix) moveRow(from, to int) {
	a.rows[from], a.rows[to] = a.rows[to], a.rows[from]
	for _, entry := range a.rows[to].entries {
		a.columns[entry.index][entry.twin].index = int32(to)
	}
}

// setPriced moves the entries of a column into or out of the priced parts of their rows.
// It returns its effort in ticks.
func (a *matrix) setPriced(j int32, priced bool) int64 {
	if int(j) >= len(a.columns) || a.isPriced[j] == priced {
		return 0
	}
	a.isPriced[j] = priced
	column := a.columns[j]
	for k := range column {
		entry := &column[k]
		row := &a.rows[entry.index]
		border := row.priced
		if priced {
			row.priced++
		} else {
			row.priced--
			border--
		}
		other := row.entries[border]
		row.entries[entry.twin] = other
		a.columns[other.index][other.twin].twin = entry.twin
		row.entries[border] = link{j, int32(k), entry.value}
		entry.twin = border
	}
	return 6 * int64(len(column))
}

// addColumnTo adds a multiple of the column of a variable, which may be a slack, to v.
func (a *matrix) addColumnTo(v *vector, j int32, multiple float64) int64 {
	if int(j) >= len(a.columns) {
		v.add(j-int32(len(a.columns)), multiple)
		return 3
	}
	for _, entry := range a.columns[j] {
		v.add(entry.index, float64(multiple*entry.value))
	}
	return 3 * int64(len(a.columns[j]))
}

// combinePriced sums the priced parts of the rows with the given multipliers. It appends the
// nonzeros of the sum to out, and returns them with its effort in ticks.
func (a *matrix) combinePriced(multipliers *vector, out []element) ([]element, int64) {
	total := 0
	for _, i := range multipliers.nonzero {
		total += int(a.rows[i].priced)
	}
	sums := a.sums
	count := len(out)
	out = resized(out, count+min(total, len(sums))+1)
	ticks := int64(8 * len(multipliers.nonzero))

	if total >= len(sums) {
		// Scanning all columns afterwards is cheaper than noting which are touched.
		for _, i := range multipliers.nonzero {
			multiplier := multipliers.values[i]
			for _, entry := range a.rows[i].entries[:a.rows[i].priced] {
				sums[entry.index] += float64(multiplier * entry.value)
			}
		}
		for j, sum := range sums {
			out[count] = element{int32(j), sum}
			count += oneIf(math.Abs(sum) > negligible)
		}
		clear(sums)
		return out[:count], ticks + int64(total+len(sums))
	}

	touched := a.touched
	distinct := 0
	for _, i := range multipliers.nonzero {
		multiplier := multipliers.values[i]
		for _, entry := range a.rows[i].entries[:a.rows[i].priced] {
			sum := sums[entry.index]
			touched[distinct] = entry.index
			distinct += oneIf(math.Float64bits(sum) == 0)
			sums[entry.index] = sum + float64(multiplier*entry.value)
		}
	}
	for _, j := range touched[:distinct] {
		out[count] = element{j, sums[j]}
		count += oneIf(math.Abs(sums[j]) > negligible)
		sums[j] = 0
	}
	return out[:count], ticks + int64(2*total+distinct)
}

// oneIf compiles to code without a branch, for conditions that the processor cannot predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
