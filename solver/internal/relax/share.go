package relax

// This file lends the columns and rows of a builder to a relaxation that also has
// continuous columns, and so does its own arithmetic.

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A Column is an integer of the engine, or the truth of a literal.
type Column struct{ c column }

// ViewColumn returns the column of a view.
func ViewColumn(v cdcl.View) Column { return Column{column{view: v}} }

// Variable returns the variable of the engine that determines the column.
func (c *Column) Variable() cdcl.Var { return c.c.variable() }

// Bounds returns the current bounds.
func (c *Column) Bounds(e *cdcl.Engine) (lo, hi int64) { return c.c.bounds(e) }

// RootBounds returns the bounds at the root, which may be infinite.
func (c *Column) RootBounds(e *cdcl.Engine) (lo, hi int64) { return c.c.rootBounds(e) }

// AtLeast returns the literal that the column is at least k.
func (c *Column) AtLeast(k int64) cdcl.Lit { return c.c.atLeast(k) }

// AtMost returns the literal that the column is at most k.
func (c *Column) AtMost(k int64) cdcl.Lit { return c.c.atMost(k) }

// ValueIn returns the value of the column in a solution, given by variable.
func (c *Column) ValueIn(solution []int64) int64 { return c.c.valueIn(solution) }

// Finish returns what the builder has collected, in the place of Build. It uses up b.
func (b *Builder) Finish() (columns []Column, rows []cuts.Row, separators []Separator) {
	b.size = min(b.size, maxSize/2)
	b.linkColumns()
	for _, c := range b.columns {
		columns = append(columns, Column{c})
	}
	for i := range b.rows {
		rows = append(rows, b.rows[i].Row)
	}
	return columns, rows, b.separators
}
