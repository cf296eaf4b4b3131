package transform

import (
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// Presolve keeps an Indicator in a normal form of its own, so this face is no Simplifier.
type indicator struct{ *signed.Indicator }

func init() { operand.Bind(&faces, func(c *signed.Indicator) Face { return indicator{c} }) }

var _ Bounder = indicator{}

func (c indicator) Bound(n Network) {
	n.Imply(c.Var.AtLeast(1), c.Lit)
	n.Imply(c.Var.AtMost(0), c.Lit.Not())
}

// Encode leaves the constraint to the solver where it may, as the solver can use
// the literal itself for the variable.
func (c indicator) Encode(e *Encoder) bool {
	if e.Eager && e.Restrict(c.Var.View(), signed.Range(0, 1)) {
		e.Clause(c.Lit.Not(), c.Var.AtLeast(1))
		e.Clause(c.Lit, c.Var.AtMost(0))
	}
	return e.Eager
}
