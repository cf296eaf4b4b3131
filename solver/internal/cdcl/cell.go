package cdcl

import (
	"slices"

	"regsat/solver/signed"
)

// A cell is the Boolean that stands for x = value. The engine keeps it in step
// with the bounds of x without clauses, which would cost four for each value.
type cell struct {
	value int64
	b     Var
	x     Var
}

func (c cell) lit() Lit { return Lit{c.b.Slot(), 1} }

// A cellLink ties a variable to the cell table. If positive it is one more than
// the variable's index in byVar; if negative, the complement of its index in all.
type cellLink int32

type cellTable struct {
	all   []cell
	byVar [][]cell // in order of value

	scratch signed.Set
}

func (e *Engine) cellsOf(x Var) []cell {
	if link := e.slots[x.Slot()].link; link > 0 {
		return e.cells.byVar[link-1]
	}
	return nil
}

// searchCells returns the position of the first cell whose value is at least v.
func searchCells(cells []cell, v int64) int {
	if len(cells) == 0 || v <= cells[0].value {
		return 0
	}
	// Values are distinct, so this is an upper limit, and exact if none is skipped.
	lo, hi := 1, int(min(uint64(v-cells[0].value), uint64(len(cells))))
	if cells[hi-1].value < v {
		return hi
	}
	for lo < hi {
		if mid := (lo + hi) / 2; cells[mid].value < v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// valueOfVar returns the value that the variable of v has when v is k.
func valueOfVar(v View, k int64) int64 {
	if v.Slot.Negated() {
		return v.Offset - k
	}
	return k - v.Offset
}

// FindEqual returns a literal for v = k, if there is one without a new cell.
// A propagator that depends on having one must keep the result of Equal instead.
func (e *Engine) FindEqual(v View, k int64) (Lit, bool) {
	x, value := v.Slot.Var(), valueOfVar(v, k)
	cells := e.cellsOf(x)
	if i := searchCells(cells, value); i < len(cells) && cells[i].value == value {
		return cells[i].lit(), true
	}
	switch lo, hi := e.RootMin(x.View()), e.RootMax(x.View()); {
	case value < lo || value > hi || e.inHole(x, value):
		return False, true
	case value == lo:
		return x.View().AtMost(value), true
	case value == hi:
		return x.View().AtLeast(value), true
	}
	return False, false
}

// Equal returns the literal v = k, and makes a cell for it if need be. Above
// the root, k must lie strictly between the bounds of v.
func (e *Engine) Equal(v View, k int64) Lit {
	if l, ok := e.FindEqual(v, k); ok {
		return l
	}
	t := &e.cells
	c := cell{value: valueOfVar(v, k), b: e.NewVar(0, 1), x: v.Slot.Var()}
	e.setLink(c.b, ^cellLink(len(t.all)))
	t.all = append(t.all, c)
	if e.slots[v.Slot].link == 0 {
		t.byVar = append(t.byVar, nil)
		e.setLink(c.x, cellLink(len(t.byVar)))
	}
	cells := &t.byVar[e.slots[v.Slot].link-1]
	*cells = slices.Insert(*cells, searchCells(*cells, c.value), c)
	return c.lit()
}

func (e *Engine) setLink(x Var, link cellLink) {
	e.slots[x.Slot()].link, e.slots[x.Slot().Neg()].link = link, link
}

// CellValue returns x and v if b is the cell of x = v.
func (e *Engine) CellValue(b Var) (x Var, v int64, ok bool) {
	if link := e.slots[b.Slot()].link; link < 0 {
		c := e.cells.all[^link]
		return c.x, c.value, true
	}
	return 0, 0, false
}

// channel carries the rise of a slot over from a variable to its cells, or from
// a cell to its variable.
func (e *Engine) channel(s Slot, link cellLink, old, bound int64) bool {
	why := makeReason(byCells, 0, 0)
	if link < 0 {
		c := e.cells.all[^link]
		x := c.x.Slot()
		switch {
		case !s.Negated():
			why = impliedBy(makeWord(s, 1))
			return e.Set(Lit{x, c.value}, why) && e.Set(Lit{x ^ 1, -c.value}, why)
		case e.lb[x] == c.value:
			return e.skipRemoved(x, e.cellsOf(c.x))
		case e.lb[x^1] == -c.value:
			return e.skipRemoved(x^1, e.cellsOf(c.x))
		}
		return true
	}

	cells := e.cells.byVar[link-1]
	i, step := firstCell(cells, s, old)
	for ; uint(i) < uint(len(cells)) && cells[i].value*int64(step) < bound; i += step {
		e.Stats.Work++
		if not := cells[i].lit().Not(); !e.IsTrue(not) {
			why := why
			if past := cells[i].value*int64(step) + 1; isNarrow(past) {
				why = impliedBy(makeWord(s, key(past)))
			}
			if !e.Set(not, why) {
				return false
			}
		}
	}
	if uint(i) >= uint(len(cells)) || cells[i].value*int64(step) != e.lb[s] {
		return true
	}
	if e.lb[s] == -e.lb[s^1] {
		return e.Set(cells[i].lit(), why)
	}
	return !e.IsFalse(cells[i].lit()) || e.skipRemoved(s, cells)
}

// firstCell returns the position of the first cell that slot s meets on its way
// up from the given bound, and the step to the next. The step is also the sign
// that turns a cell's value into one of the slot.
func firstCell(cells []cell, s Slot, bound int64) (i, step int) {
	if s.Negated() {
		return searchCells(cells, min(-bound, MaxValue+1)+1) - 1, -1
	}
	return searchCells(cells, bound), 1
}

// skipRemoved raises s past the values whose cells are false.
func (e *Engine) skipRemoved(s Slot, cells []cell) bool {
	bound := e.lb[s]
	i, step := firstCell(cells, s, bound)
	for ; uint(i) < uint(len(cells)) && cells[i].value*int64(step) == bound && e.IsFalse(cells[i].lit()); i += step {
		bound++
	}
	return e.Set(Lit{s, bound}, makeReason(byCells, 0, 0))
}

func (e *Engine) explainCells(l Lit, at Pos, out []Lit) []Lit {
	link := e.slots[l.Slot].link
	if link > 0 {
		from, _ := e.boundAt(l.Slot, at)
		cells := e.cells.byVar[link-1]
		i, step := firstCell(cells, l.Slot, from)
		for v := from; v < l.Bound; v, i = v+1, i+step {
			out = append(out, cells[i].lit().Not())
		}
		return append(out, Lit{l.Slot, from})
	}
	c := e.cells.all[^link]
	x := c.x.View()
	switch {
	case !l.Slot.Negated():
		return append(out, x.AtLeast(c.value), x.AtMost(c.value))
	case e.MinAt(x, at) > c.value:
		return append(out, x.AtLeast(c.value+1))
	}
	return append(out, x.AtMost(c.value-1))
}
