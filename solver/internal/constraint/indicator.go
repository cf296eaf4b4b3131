package constraint

import (
	"regsat/internal/operand"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type indicatorFace struct{ *signed.Indicator }

func init() { operand.Bind(&faces, func(c *signed.Indicator) face { return indicatorFace{c} }) }

func (c indicatorFace) post(p *load.Problem) {
	v := p.View(c.Var.View())
	l := p.Lit(c.Lit)
	p.AddClause(v.AtLeast(0))
	p.AddClause(v.AtMost(1))
	p.AddClause(v.AtMost(0), l)
	p.AddClause(v.AtLeast(1), l.Not())
}

func (c indicatorFace) addViolation(m *local.Compiler) {
	m.Restrict(c.Var.View(), 0, 1)
	m.AddClause(c.Var.AtMost(0), c.Lit)
	m.AddClause(c.Var.AtLeast(1), c.Lit.Not())
}

func (indicatorFace) describe(*load.Problem, *Schedule) {}

func (c indicatorFace) relax(b *relax.Builder) tightness {
	b.Sum().Add(1, c.Var.View()).AddLit(-1, c.Lit).Equal(0)
	return convexHull
}
