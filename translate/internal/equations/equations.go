// Package equations solves the systems of equations in a formula exactly: over the
// integers, and modulo 2. Clause learning takes a conflict for each value on the first
// kind, and exponentially many on the second.
//
// The equations stay as they are. What follows from them together is added to the formula:
// the empty clause, values, or the same system in a form that is easy to search. A new
// variable is a function of the old ones, so the solutions correspond one to one.
//
// Work is counted against fixed budgets. A system that exceeds them is left alone.
package equations

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// Solve adds to f what its equations imply. Unless restate is set, that is only clauses
// of at most two literals.
func Solve(f *signed.Formula, restate bool) {
	solveParities(f, restate)
	solveIntegers(f, restate, worthwhile)
	f.SetOrigin(signed.NoOrigin)
}

// A column is an unknown of a system, numbered from 0.
type column int32

// A system is the shape of some equations: the columns that each of them has.
type system struct {
	rows    [][]column // without repeats
	columns int
}

// peel returns the rows that remain when mere definitions are taken away, one after
// another. Those are the rows that can be solved for a column that no other row has.
func (s *system) peel(solvable func(row int, c column) bool) []int {
	counts := make([]int32, s.columns)
	sums := make([]int, s.columns) // of the rows that have the column, so the last one is known
	for row, columns := range s.rows {
		for _, c := range columns {
			counts[c]++
			sums[c] += row
		}
	}
	var lonely []column
	for c, n := range counts {
		if n == 1 {
			lonely = append(lonely, column(c))
		}
	}
	peeled := make([]bool, len(s.rows))
	for i := 0; i < len(lonely); i++ {
		row := sums[lonely[i]]
		if counts[lonely[i]] != 1 || !solvable(row, lonely[i]) {
			continue
		}
		peeled[row] = true
		for _, c := range s.rows[row] {
			counts[c]--
			sums[c] -= row
			if counts[c] == 1 {
				lonely = append(lonely, c)
			}
		}
	}
	var core []int
	for row := range s.rows {
		if !peeled[row] {
			core = append(core, row)
		}
	}
	return core
}

// A component is some rows that share no column with the others, and their columns.
type component struct {
	rows    []int
	columns []column
}

// components splits the given rows, in an order that depends on nothing else.
func (s *system) components(rows []int) []component {
	parents := make([]column, s.columns)
	for c := range parents {
		parents[c] = column(c)
	}
	find := func(c column) column {
		for parents[c] != c {
			parents[c] = parents[parents[c]]
			c = parents[c]
		}
		return c
	}
	for _, row := range rows {
		for _, c := range s.rows[row] {
			parents[find(c)] = find(s.rows[row][0])
		}
	}
	var components []component
	places := map[column]int{} // by root
	listed := make([]bool, s.columns)
	for _, row := range rows {
		if len(s.rows[row]) == 0 {
			continue
		}
		root := find(s.rows[row][0])
		_, known := places[root]
		if !known {
			places[root] = len(components)
			components = append(components, component{})
		}
		part := &components[places[root]]
		part.rows = append(part.rows, row)
		for _, c := range s.rows[row] {
			if !listed[c] {
				listed[c] = true
				part.columns = append(part.columns, c)
			}
		}
	}
	return components
}

// A numbering gives each key a column.
type numbering[Key comparable] struct {
	keys    []Key
	columns map[Key]column
}

func (n *numbering[Key]) column(key Key) column {
	c, known := n.columns[key]
	if known {
		return c
	}
	if n.columns == nil {
		n.columns = map[Key]column{}
	}
	c = column(len(n.keys))
	n.columns[key] = c
	n.keys = append(n.keys, key)
	return c
}

// asEquation returns c as the equation "sum of terms + modulus × q = constant" for some
// integer q, if it states or implies one. The modulus of a linear equation is 0.
func asEquation(f *signed.Formula, c signed.Constraint) (equation, bool) {
	switch c := c.(type) {
	case *signed.Linear:
		return equation{terms: c.Terms, constant: c.Bound}, c.Op == signed.Equal && c.If == signed.True()
	case *signed.Arithmetic:
		divisor := f.Bounds(c.Y)
		constant, fits := arith.Widen(c.Result.Offset).Sub(arith.Widen(c.X.Offset)).Narrow()
		if c.Operator == signed.Mod && divisor.Min == divisor.Max && divisor.Min != 0 && fits && arith.InRange(divisor.Min) {
			terms := []signed.Term{operand.TermOf(c.X), operand.TermOf(c.Result.Neg())}
			return equation{terms: terms, modulus: divisor.Min, constant: constant}, true
		}
	}
	return equation{}, false
}

type equation struct {
	terms             []signed.Term // a variable may occur twice, and may be signed.Zero
	modulus, constant int64
	origin            signed.Origin
}
