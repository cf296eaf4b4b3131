package transform

import (
	"math/bits"
	"slices"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

type xor struct{ *signed.Xor }

func init() { operand.Bind(&faces, func(c *signed.Xor) Face { return xor{c} }) }

var (
	_ Simplifier = xor{}
	_ Parity     = xor{}
)

func (c xor) Cost() int { return len(c.Lits) }

// Simplify drops the decided literals, and cancels equal and opposite ones in
// pairs. Two literals or fewer become clauses.
func (c xor) Simplify(p Presolver) signed.Constraint {
	open, holding := p.OpenLits(c.Lits)
	kept := open[:0]
	for _, l := range open {
		switch last := len(kept) - 1; {
		case last >= 0 && kept[last] == l:
			kept = kept[:last]
		case last >= 0 && kept[last] == l.Not():
			kept = kept[:last]
			holding++
		default:
			kept = append(kept, l)
		}
	}
	if len(kept) == len(c.Lits) && len(kept) > 2 {
		return c.Xor
	}
	for len(kept) < 2 {
		kept = append(kept, signed.False())
	}
	if holding%2 == 1 {
		kept[0] = kept[0].Not()
	}
	if len(kept) > 2 {
		return &signed.Xor{Lits: slices.Clone(kept)}
	}
	p.AddClause(kept[0], kept[1])
	p.AddClause(kept[0].Not(), kept[1].Not())
	return nil
}

func (xor) isParity() {}

func (c xor) Clone() signed.Constraint { return &signed.Xor{Lits: slices.Clone(c.Lits)} }

// parityLits is the longest exclusive or that becomes its 2^(n-1) clauses.
// It must be at least 3, for longer ones to be cut into such pieces.
const parityLits = 4

// Encode shortens a long constraint by replacing a few literals at a time with a
// Boolean for their parity. Each new Boolean goes to the end of the list, which
// makes a balanced tree.
func (c xor) Encode(e *Encoder) bool {
	if !e.Eager && len(c.Lits) > parityLits {
		return false
	}
	lits := slices.Clip(c.Lits)
	for len(lits) > parityLits {
		odd := e.Formula.NewBool()
		e.writeParity(append(slices.Clip(lits[:parityLits-1]), odd.Not()))
		lits = append(lits[parityLits-1:], odd)
	}
	e.writeParity(lits)
	return true
}

// writeParity forbids each way for an even number of lits to hold.
func (e *Encoder) writeParity(lits []signed.Lit) {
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
		e.Clause(clause[:len(lits)]...)
	}
}
