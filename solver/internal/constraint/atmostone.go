package constraint

import (
	"regsat/internal/operand"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type atMostOneFace struct{ *signed.AtMostOne }

func init() { operand.Bind(&faces, func(c *signed.AtMostOne) face { return atMostOneFace{c} }) }

func (c atMostOneFace) post(p *load.Problem) {
	p.AddAtMostOne(p.AppendLits(nil, c.Lits))
}

func (c atMostOneFace) addViolation(m *local.Compiler) {
	m.AddAtMostOne(c.Lits)
}

func (atMostOneFace) describe(*load.Problem, *Schedule) {}

func (c atMostOneFace) relax(b *relax.Builder) tightness {
	sum := b.Sum()
	for _, l := range c.Lits {
		sum.AddLit(1, l)
	}
	sum.AtMost(1)
	return approximate
}
