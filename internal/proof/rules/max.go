package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type maximum struct{ *signed.Max }

func init() { operand.Bind(&faces, func(c *signed.Max) face { return maximum{c} }) }

func (c maximum) state(b *plain.Builder) { b.Add(c.Max) }

func (c maximum) refuted(d *Domains) bool {
	most := d.max(c.Result)
	attained := false
	for _, v := range c.Args {
		if d.min(v) > most {
			return true
		}
		attained = attained || d.meet(v, c.Result)
	}
	absolute := len(c.Args) == 2 && c.Args[0] == c.Args[1].Neg()
	return !attained || absolute && most < 0
}

func (c maximum) inequalities(*Domains) (implied []Inequality) {
	for _, v := range c.Args {
		implied = append(implied, atMost(v, c.Result))
	}
	return implied
}
