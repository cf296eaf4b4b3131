package translate

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

// This file has the clauses that tie a cost to the coordinates of a matrix.

// supportsPerAxis limits the long clauses of a section.
const supportsPerAxis = 12

// A matrix gives the index of some elements as a function of two or more coordinates.
// Its views are over the classes.
type matrix struct {
	index       signed.Var
	coordinates []signed.View

	// The index is origin plus the sum of the coordinates times their strides.
	strides [maxAxes]int64
	origin  int64
}

// A point has a value for each coordinate, and zero on the other axes.
type point [maxAxes]int64

// A cell is a point with a value of the index or of an array.
type cell struct {
	at    point
	value int64
}

// An axisSet has a bit for each axis.
type axisSet uint8

func (s axisSet) has(axis int) bool { return s>>axis&1 == 1 }

func (m matrix) axes() axisSet { return 1<<len(m.coordinates) - 1 }

// on returns the projection of c on some axes.
func (c cell) on(axes axisSet) (p point) {
	for axis, value := range c.at {
		if axes.has(axis) {
			p[axis] = value
		}
	}
	return p
}

func compareValues(a, b cell) int { return cmp.Compare(a.value, b.value) }

func (m matrix) position(at point) int64 {
	position := m.origin
	for axis, stride := range m.strides {
		position += stride * at[axis]
	}
	return position
}

func (t *translator) numCells(m matrix) int64 {
	n := int64(1)
	for _, v := range m.coordinates {
		n *= t.size(v)
	}
	return n
}

// cellsOf divides the points by whether the index can have their position.
func (t *translator) cellsOf(m matrix) (inside, outside []cell) {
	var visit func(at point, axis int)
	visit = func(at point, axis int) {
		if axis < len(m.coordinates) {
			for at[axis] = range t.values(m.coordinates[axis]) {
				visit(at, axis+1)
			}
			return
		}
		c := cell{at, m.position(at)}
		if t.canBe(m.index.View(), c.value) {
			inside = append(inside, c)
		} else {
			outside = append(outside, c)
		}
	}
	visit(point{}, 0)
	return inside, outside
}

// isAt returns the literal of the formula that a coordinate is that of c.
func (t *translator) isAt(m matrix, c cell, axis int) signed.Lit {
	return t.lower(m.coordinates[axis].Equal(c.at[axis]))
}

// implyAt adds the clause that one of lits holds if the coordinates on some axes are those of c.
func (t *translator) implyAt(m matrix, c cell, axes axisSet, lits ...signed.Lit) {
	t.disjuncts = t.disjuncts[:0]
	for axis := range m.coordinates {
		if axes.has(axis) {
			t.disjuncts = append(t.disjuncts, t.isAt(m, c, axis).Not())
		}
	}
	t.disjuncts = append(t.disjuncts, lits...)
	t.imply(signed.True(), t.disjuncts...)
}

// postMatrix keeps the coordinates to the cells, and gives the index its value.
func (t *translator) postMatrix(m matrix) {
	_, outside := t.cellsOf(m)
	for _, c := range outside {
		t.implyAt(m, c, m.axes())
	}
	s := &t.sum
	s.reset(signed.Equal, m.origin)
	s.add(1, m.index.View())
	for axis, v := range m.coordinates {
		s.add(-m.strides[axis], v)
	}
	s.reduce()
	t.postComparison(s, always)
}

// postCosts posts that each cell implies its cost, and bounds the cost in each section:
// the cells that agree on some of the axes, such as a line, a plane or the whole matrix.
// So a cost that is set low leads, one axis after another, to a cell that has it.
func (t *translator) postCosts(m matrix, l lookup, rewarded bool) {
	cost, sign := l.result, int64(1)
	if rewarded {
		cost, sign = cost.Neg(), -1
	}
	cells, _ := t.cellsOf(m)
	for i := range cells {
		c := &cells[i]
		c.value = sign * l.at(c.value)
		if t.canBe(cost, c.value) {
			t.implyAt(m, *c, m.axes(), t.lower(cost.AtLeast(c.value)))
			t.implyAt(m, *c, m.axes(), t.lower(cost.AtMost(c.value)))
		} else {
			t.implyAt(m, *c, m.axes())
		}
	}
	slices.SortStableFunc(cells, compareValues)
	for fixed := range m.axes() {
		for _, section := range sections(cells, fixed) {
			t.postSection(m, cost, fixed, section)
		}
	}
}

// sections groups the cells that agree on some axes. Each group keeps its order.
func sections(cells []cell, fixed axisSet) (parts [][]cell) {
	numbers := map[point]int{}
	for _, c := range cells {
		n, ok := numbers[c.on(fixed)]
		if !ok {
			n = len(parts)
			numbers[c.on(fixed)] = n
			parts = append(parts, nil)
		}
		parts[n] = append(parts[n], c)
	}
	return parts
}

// postSection bounds the cost by the cells of a section, which are sorted by their
// costs. Those that the domain of the cost forbids do not count.
func (t *translator) postSection(m matrix, cost signed.View, fixed axisSet, section []cell) {
	allowed := slices.DeleteFunc(slices.Clone(section), func(c cell) bool { return !t.canBe(cost, c.value) })
	if len(allowed) == 0 {
		t.implyAt(m, section[0], fixed)
		return
	}
	cheapest, dearest := allowed[0], allowed[len(allowed)-1]
	t.implyAt(m, dearest, fixed, t.lower(cost.AtMost(dearest.value)))
	t.implyAt(m, cheapest, fixed, t.lower(cost.AtLeast(cheapest.value)))
	for axis := range m.coordinates {
		if !fixed.has(axis) {
			t.postSupports(m, cost, fixed, allowed, axis)
		}
	}
}

// postSupports posts that a low cost in a section needs, on an open axis, one of the
// values that have a cheap cell there. That raises the cost as those are ruled out.
// The same for high costs would only slow the search.
func (t *translator) postSupports(m matrix, cost signed.View, fixed axisSet, section []cell, axis int) {
	var cheaper []signed.Lit
	listed := map[int64]bool{}
	room := supportsPerAxis - 1 // the bound by the cheapest cell is the first
	var level int64             // the cost of the last cell that was listed
	for _, c := range section {
		if listed[c.at[axis]] {
			continue
		}
		if len(cheaper) > 0 && c.value > level {
			if room == 0 {
				return
			}
			room--
			t.implyAt(m, c, fixed, append(cheaper, t.lower(cost.AtLeast(c.value)))...)
		}
		listed[c.at[axis]] = true
		level = c.value
		cheaper = append(cheaper, t.isAt(m, c, axis))
	}
}
