package encode

import (
	"math/bits"
	"slices"

	"regsat/solver/signed"
)

// indicator is left to the solver if it may be, which can make the variable and
// the literal one and the same.
func (e *encoder) indicator(c *signed.Indicator) bool {
	if e.eager && e.restrict(c.Var.View(), signed.Range(0, 1)) {
		e.clause(c.Lit.Not(), c.Var.AtLeast(1))
		e.clause(c.Lit, c.Var.AtMost(0))
	}
	return e.eager
}

// xor shortens a long constraint by naming the parity of a few literals at a
// time. The names go to the back of the queue, which makes a balanced tree.
func (e *encoder) xor(c *signed.Xor) bool {
	if !e.eager && len(c.Lits) > parityLits {
		return false
	}
	lits := slices.Clip(c.Lits)
	for len(lits) > parityLits {
		odd := e.f.NewBool()
		e.writeParity(append(slices.Clip(lits[:parityLits-1]), odd.Not()))
		lits = append(lits[parityLits-1:], odd)
	}
	e.writeParity(lits)
	return true
}

// writeParity forbids each way for an even number of lits to hold.
func (e *encoder) writeParity(lits []signed.Lit) {
	var clause [parityLits]signed.Lit
	for holding := range uint(1) << len(lits) {
		if bits.OnesCount(holding)%2 == 1 {
			continue
		}
		for i, l := range lits {
			clause[i] = l
			if holding>>i&1 == 1 {
				clause[i] = l.Not()
			}
		}
		e.clause(clause[:len(lits)]...)
	}
}

// atMostOne has, for a long list, one variable for the position of the literal
// that holds. Its regular literals are the rungs of the ladder encoding.
func (e *encoder) atMostOne(c *signed.AtMostOne) bool {
	switch n := len(c.Lits); {
	case n <= pairwiseLits:
		for i, a := range c.Lits {
			for _, b := range c.Lits[:i] {
				e.clause(b.Not(), a.Not())
			}
		}
	case e.eager:
		position := e.f.NewVar(signed.Range(0, int64(n-1)))
		for i, l := range c.Lits {
			e.clause(l.Not(), position.AtLeast(int64(i)))
			e.clause(l.Not(), position.AtMost(int64(i)))
		}
	default:
		return false
	}
	return true
}
