package transform

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

type atMostOne struct{ *signed.AtMostOne }

func init() { operand.Bind(&faces, func(c *signed.AtMostOne) Face { return atMostOne{c} }) }

var (
	_ Simplifier = atMostOne{}
	_ Exclusion  = atMostOne{}
)

func (c atMostOne) Cost() int { return len(c.Lits) }

// Simplify drops the decided literals. It makes a literal false if another one
// holds, or if it is listed twice.
func (c atMostOne) Simplify(p Presolver) signed.Constraint {
	open, holding := p.OpenLits(c.Lits)
	if holding > 1 {
		p.Fail()
	}
	for i, l := range open {
		if holding > 0 || i > 0 && l == open[i-1] {
			p.Require(l.Not())
		}
	}
	switch {
	case holding > 0 || len(open) < 2:
		return nil
	case len(open) == 2:
		p.AddClause(open[0].Not(), open[1].Not())
		return nil
	case len(open) < len(c.Lits):
		return &signed.AtMostOne{Lits: slices.Clone(open)}
	}
	return c.AtMostOne
}

func (atMostOne) isExclusion() {}

// pairwiseLits is the longest at-most-one that becomes a binary clause for
// each pair. Up to here those are no more than the 2n of the general encoding.
const pairwiseLits = 5

// Encode forbids each pair of a short list. A long one gets a variable for the
// position of the literal that holds, whose regular literals are the auxiliary
// variables of the ladder encoding.
func (c atMostOne) Encode(e *Encoder) bool {
	switch n := len(c.Lits); {
	case n <= pairwiseLits:
		for i, a := range c.Lits {
			for _, b := range c.Lits[:i] {
				e.Clause(b.Not(), a.Not())
			}
		}
	case e.Eager:
		position := e.Formula.NewVar(signed.Range(0, int64(n-1)))
		for i, l := range c.Lits {
			e.Clause(l.Not(), position.AtLeast(int64(i)))
			e.Clause(l.Not(), position.AtMost(int64(i)))
		}
	default:
		return false
	}
	return true
}
