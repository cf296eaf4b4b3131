package local

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// A definition is the Global of a constraint that has no violation of its own.
// It asks Holds, so it can tell that the constraint is violated, but not how
// badly. The search then has to find the way to a solution by chance.
type definition struct {
	constraint signed.Constraint
	operands   []signed.View
}

// AddByDefinition adds a row that holds if k does, for a constraint of any type.
// The search keeps k.
func (c *Compiler) AddByDefinition(k signed.Constraint) {
	d := &definition{constraint: k}
	addView := func(v signed.View) { d.operands = append(d.operands, v) }
	operand.Visit(k, addView, func(l signed.Lit) { addView(l.Var.View()) })
	c.KeepInRange(d.operands...)
	c.AddGlobal(d, d.operands)
}

func (d *definition) Measure(s *Search, _ RowID) float64 {
	const workPerOperand = 16 // Holds is written to be plain rather than fast
	s.Spend(workPerOperand * len(d.operands))
	if d.constraint.Holds(s.values) {
		return 0
	}
	return 1
}

func (d *definition) Offer(s *Search, _ RowID) {
	for _, v := range window(s, d.operands) {
		s.OfferAny(v)
	}
}

// Estimate tries all values on offer if they are few, and otherwise a random sample.
func (d *definition) Estimate(s *Search, row RowID, operand int) {
	x := d.operands[operand].Var
	within := s.profile.Within
	if arith.Sub(within.Max, within.Min) < MaxTrials {
		s.EstimateByTrial(row, x)
		return
	}
	for range MaxTrials {
		s.estimateAt(row, x, s.scatter(offer{x, within}).value)
	}
}
