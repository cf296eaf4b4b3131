package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type xor struct{ *signed.Xor }

func init() { operand.Bind(&faces, func(c *signed.Xor) face { return xor{c} }) }

func (c xor) state(b *plain.Builder) { b.Add(c.Xor) }

func (xor) inequalities(*Domains) []Inequality { return nil }

func (c xor) refuted(d *Domains) bool {
	holding, failing := d.count(c.Lits)
	return holding+failing == len(c.Lits) && holding%2 == 0
}
