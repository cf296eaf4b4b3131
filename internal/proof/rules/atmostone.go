package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type atMostOne struct{ *signed.AtMostOne }

func init() { operand.Bind(&faces, func(c *signed.AtMostOne) face { return atMostOne{c} }) }

func (c atMostOne) state(b *plain.Builder) { b.Add(c.AtMostOne) }

func (atMostOne) inequalities(*Domains) []Inequality { return nil }

func (c atMostOne) refuted(d *Domains) bool {
	holding, _ := d.count(c.Lits)
	return holding > 1
}
