package transform

import (
	"regsat/internal/operand"
	"regsat/solver/signed"
)

type circuit struct{ *signed.Circuit }

func init() { operand.Bind(&faces, func(c *signed.Circuit) Face { return circuit{c} }) }

// Encode gives each position a rank that rises along every arc but those into
// a root, after Miller, Tucker and Zemlin. So every cycle passes through the
// root, and a permutation has only one that does.
func (c circuit) Encode(e *Encoder) bool {
	if !e.Eager || len(c.Next) == 0 {
		return e.Eager
	}
	positions := signed.Range(0, int64(len(c.Next)-1))
	root := signed.Zero
	if c.Partial {
		root = e.Formula.NewVar(positions)
	}
	ranks := make([]signed.Var, len(c.Next))
	for i, next := range c.Next {
		if !e.Restrict(next, positions) {
			return true
		}
		ranks[i] = e.Formula.NewVar(positions)
		self := int64(i)
		if c.Partial {
			e.Clause(next.Equal(self), root.AtMost(self))
		} else {
			e.Clause(next.NotEqual(self))
		}
		e.Clause(root.NotEqual(self), ranks[i].AtMost(0))
	}
	allDifferent{&signed.AllDifferent{Args: c.Next}}.Encode(e)
	for i, next := range c.Next {
		for j := range e.Values(next) {
			if j != int64(i) {
				arc := e.Both(next.Equal(j), root.NotEqual(j))
				e.PostLinear(arc, signed.AtMost, -1, Plus(ranks[i].View()), Minus(ranks[j].View()))
			}
		}
	}
	return true
}
