package simplex

// This file changes the problem. Each change does little more than note what the next solve has to
// catch up with.

import "math"

// AddColumn adds a column that is in no row yet. The bounds may be infinite.
func (lp *LP) AddColumn(cost, lo, hi float64) Col {
	if lp.numCols == len(lp.matrix.columns) {
		lp.addSpareColumns()
	}
	c := Col(lp.numCols)
	lp.numCols++
	lp.revision++
	lp.SetBounds(c, lo, hi)
	lp.SetCost(c, cost)
	return c
}

// addSpareColumns makes room for columns. The slacks have to move, so it makes room for many if there are any.
func (lp *LP) addSpareColumns() {
	first := len(lp.matrix.columns)
	count := 1
	if lp.NumRows() > 0 {
		count += len(lp.vars) / 8
	}
	lp.matrix.addColumns(count)
	lp.vars = withZeros(lp.vars, first, count)
	lp.specs = withZeros(lp.specs, first, count)
	for j := first; j < first+count; j++ {
		lp.vars[j].weight = 1
		lp.specs[j].scale = 1
	}
	if lp.NumRows() > 0 {
		lp.relist()
	}
}

// AddRow adds the row lo ≤ Σ entries ≤ hi, with its slack basic. The bounds may be infinite.
// It copies the entries, and adds up those of the same column.
func (lp *LP) AddRow(entries []Entry, lo, hi float64) Row {
	checkBounds(lo, hi)
	elements := lp.mergeEntries(entries)
	scale := rowScale(elements)
	activity := 0.0
	for k := range elements {
		elements[k].value /= scale
		activity += float64(elements[k].value * lp.vars[elements[k].index].value)
	}
	lp.matrix.addRow(elements)
	lp.ticks += 25*int64(len(entries)) + 50

	r := Row(lp.NumRows() - 1)
	lp.vars = append(lp.vars, variable{value: -activity, weight: 1, isBasic: true})
	lp.specs = append(lp.specs, spec{scale: scale, position: int32(len(lp.basis))})
	lp.basis = append(lp.basis, lp.slackVar(r))
	lp.rowIDs = append(lp.rowIDs, lp.nextRowID)
	lp.nextRowID++
	lp.unweighted++
	lp.needsFactor = true
	lp.revision++
	lp.SetRowBounds(r, lo, hi)
	lp.markChanged(lp.slackVar(r))
	return r
}

// mergeEntries returns the nonzero sum of the entries of each column, times the column's scale.
func (lp *LP) mergeEntries(entries []Entry) []element {
	for _, entry := range entries {
		lp.columnVar(entry.Col)
		if !isFinite(entry.Coef) {
			panic("simplex: a coefficient is not finite")
		}
	}
	sums := lp.matrix.sums
	for _, entry := range entries {
		sums[entry.Col] += entry.Coef
	}
	lp.elements = lp.elements[:0]
	for _, entry := range entries {
		if sums[entry.Col] != 0 {
			lp.elements = append(lp.elements, element{int32(entry.Col), sums[entry.Col] * lp.specs[entry.Col].scale})
		}
		sums[entry.Col] = 0
	}
	return lp.elements
}

// DeleteRows deletes the rows for which drop is true. It asks once for each row, in order and before
// it changes anything, so drop may read the LP. The other rows keep their order and are renumbered.
// If all dropped rows are basic, the solution and the steepest-edge weights stay valid.
func (lp *LP) DeleteRows(drop func(Row) bool) {
	rows := lp.NumRows()
	dropped := lp.elements[:0]
	for r := range Row(rows) {
		if drop(r) {
			dropped = append(dropped, element{index: int32(r)})
		}
	}
	lp.elements = dropped
	lp.ticks += 3 * int64(rows)
	if len(dropped) == 0 {
		return
	}

	first := int(lp.firstSlack())
	firstUnweighted := rows - lp.unweighted
	kept := 0
	for i := range rows {
		if len(dropped) > 0 && int(dropped[0].index) == i {
			dropped = dropped[1:]
			lp.unweighted -= oneIf(i >= firstUnweighted)
			lp.forgetRow(i)
			continue
		}
		if kept != i {
			lp.matrix.moveRow(i, kept)
			lp.vars[first+kept] = lp.vars[first+i]
			lp.specs[first+kept] = lp.specs[first+i]
			lp.rowIDs[kept] = lp.rowIDs[i]
			lp.ticks += 3*int64(len(lp.matrix.rows[kept].entries)) + 15
		}
		kept++
	}
	lp.matrix.rows = lp.matrix.rows[:kept]
	lp.vars = lp.vars[:first+kept]
	lp.specs = lp.specs[:first+kept]
	lp.rowIDs = lp.rowIDs[:kept]
	lp.ray = lp.ray[:0]
	lp.revision++
	lp.relist()
}

// forgetRow takes a row that is being deleted out of the columns and the counts.
func (lp *LP) forgetRow(i int) {
	j := lp.slackVar(Row(i))
	lp.matrix.unlinkRow(i)
	lp.ticks += 8 * int64(len(lp.matrix.rows[i].entries))
	lp.crossed -= oneIf(lp.specs[j].lower > lp.specs[j].upper)
	if !lp.vars[j].isBasic {
		// The basis now has a variable too many, which the factorisation will find.
		lp.needsRestart = true
	}
}

// relist rebuilds the lists of variables from their flags, after they were renumbered or replaced.
func (lp *LP) relist() {
	lp.basis = lp.basis[:0]
	lp.changed = lp.changed[:0]
	lp.suspects = lp.suspects[:0]
	// The list of widened variables is lost, so all bounds have to be loaded again.
	reload := len(lp.widened) > 0
	lp.widened = lp.widened[:0]
	for j := range lp.vars {
		v, s := &lp.vars[j], &lp.specs[j]
		if v.isBasic {
			s.position = int32(len(lp.basis))
			lp.basis = append(lp.basis, int32(j))
		}
		if v.suspect {
			lp.suspects = append(lp.suspects, int32(j))
		}
		if s.changed || reload {
			s.changed = true
			lp.changed = append(lp.changed, int32(j))
		}
	}
	lp.needsFactor = true
	lp.ticks += 3 * int64(len(lp.vars))
}

// SetBounds sets the bounds of a column. They may be infinite. If lo exceeds hi, the LP is infeasible.
func (lp *LP) SetBounds(c Col, lo, hi float64) {
	lp.setBounds(lp.columnVar(c), lo, hi)
}

// SetRowBounds sets the bounds of a row, as SetBounds does for a column.
func (lp *LP) SetRowBounds(r Row, lo, hi float64) {
	lp.setBounds(lp.slackVar(r), -hi, -lo)
}

func (lp *LP) setBounds(j int32, lower, upper float64) {
	s := &lp.specs[j]
	lp.ticks += 3
	if s.lower == lower && s.upper == upper {
		return
	}
	checkBounds(lower, upper)
	lp.crossed += oneIf(lower > upper) - oneIf(s.lower > s.upper)
	s.lower = lower
	s.upper = upper
	lp.markChanged(j)
}

func (lp *LP) markChanged(j int32) {
	if !lp.specs[j].changed {
		lp.specs[j].changed = true
		lp.changed = append(lp.changed, j)
	}
}

// SetCost sets the cost of a column. The next solve keeps the basis, and passes once over the matrix.
func (lp *LP) SetCost(c Col, cost float64) {
	if !isFinite(cost) {
		panic("simplex: a cost is not finite")
	}
	s := &lp.specs[lp.columnVar(c)]
	if s.cost != cost {
		s.cost = cost
		lp.needsRestart = true
		lp.revision++
	}
}

// Bounds returns the bounds of a column as they were last set.
func (lp *LP) Bounds(c Col) (lo, hi float64) {
	s := &lp.specs[lp.columnVar(c)]
	return s.lower, s.upper
}

// RowBounds returns the bounds of a row as they were last set.
func (lp *LP) RowBounds(r Row) (lo, hi float64) {
	s := &lp.specs[lp.slackVar(r)]
	return -s.upper, -s.lower
}

func checkBounds(lower, upper float64) {
	if !(lower < math.Inf(1) && upper > math.Inf(-1)) {
		panic("simplex: a bound is NaN, or infinite on the wrong side")
	}
}

func isFinite(x float64) bool {
	return math.Abs(x) <= math.MaxFloat64
}
