package constraint

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type linearFace struct{ *signed.Linear }

func init() { operand.Bind(&faces, func(c *signed.Linear) face { return linearFace{c} }) }

func (c linearFace) post(p *load.Problem) {
	cond := p.Lit(c.If)
	terms, bound := p.Terms(c.Terms, c.Bound)
	if c.Op == signed.NotEqual && p.FitsRow(terms, bound) && !hasWideTerms(p.Engine, terms) {
		postNotEqual(p.Engine, cond, terms, bound)
		return
	}
	p.AddComparison(cond, terms, c.Op, bound)
}

func (c linearFace) addViolation(m *local.Compiler) {
	m.AddLinear(c.Linear)
}

// describe reports a conditional bound on the difference of two variables as an order.
func (c linearFace) describe(p *load.Problem, s *Schedule) {
	isInequality := c.Op == signed.AtLeast || c.Op == signed.AtMost
	isDifference := len(c.Terms) == 2 && c.Terms[0].Coef == -c.Terms[1].Coef
	if c.If != signed.True() && isInequality && isDifference {
		s.addOrder(p, c.If, c.Terms[0].Var, c.Terms[1].Var)
	}
}

func (c linearFace) relax(b *relax.Builder) tightness {
	if c.Op == signed.NotEqual {
		return approximate
	}
	sum := b.Sum()
	for _, t := range c.Terms {
		sum.Add(t.Coef, t.Var.View())
	}
	if c.Op == signed.Equal && c.If == signed.True() {
		sum.Equal(c.Bound)
		return approximate
	}
	if c.Op != signed.AtLeast {
		sum.AtMostIf(c.If, c.Bound)
	}
	if c.Op != signed.AtMost {
		sum.AtLeastIf(c.If, c.Bound)
	}
	return approximate
}

// hasWideTerms reports whether several terms have very many values. The propagator
// of a disequation would then remove one value for each conflict. It is better
// split into two rows, in which the engine can detect a propagation cycle.
func hasWideTerms(e *cdcl.Engine, terms []cdcl.Term) bool {
	const manyValues = 1 << 16
	n := 0
	for _, t := range terms {
		if e.CountValues(t.SVar.Var()) > manyValues {
			n++
		}
	}
	return n > 1
}

// notEqual enforces that if cond holds, a sum differs from a constant. It acts
// once at most one variable is not fixed.
type notEqual struct {
	cond   cdcl.Lit
	terms  []cdcl.Term
	banned int64
}

// postNotEqual posts that if cond holds, the sum of terms is not banned. The terms
// are on distinct variables, have no zero coefficient, and pass Engine.FitsRow.
func postNotEqual(e *cdcl.Engine, cond cdcl.Lit, terms []cdcl.Term, banned int64) {
	id := e.AddPropagator(&notEqual{cond, slices.Clone(terms), banned}, cdcl.Cheap)
	e.WatchLit(id, cond)
	for _, t := range terms {
		e.WatchBounds(id, cdcl.View{SVar: t.SVar})
	}
}

func (p *notEqual) Propagate(e *cdcl.Engine) bool {
	if e.IsFalse(p.cond) {
		return true
	}
	open := -1
	rest := p.banned
	for i, t := range p.terms {
		v := cdcl.View{SVar: t.SVar}
		if e.IsFixed(v) {
			rest -= t.Coef * e.Min(v)
		} else if open >= 0 {
			return true
		} else {
			open = i
		}
	}
	if open < 0 {
		return rest != 0 || e.Set(p.cond.Not(), e.Lazily(uint32(len(p.terms))))
	}
	t := p.terms[open]
	if !e.IsTrue(p.cond) || rest%t.Coef != 0 {
		return true
	}
	v := cdcl.View{SVar: t.SVar}
	value := rest / t.Coef
	why := e.Lazily(uint32(open))
	equal, ok := e.FindEqual(v, value)
	if ok && equal.SVar.Var() != v.SVar.Var() {
		return e.Set(equal.Not(), why)
	}
	switch value {
	case e.Min(v):
		return e.Set(v.AtLeast(value+1), why)
	case e.Max(v):
		return e.Set(v.AtMost(value-1), why)
	}
	return true
}

// Explain is given the position of the open term, or the number of terms if the
// condition was falsified.
func (p *notEqual) Explain(e *cdcl.Engine, l cdcl.Lit, open uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	for i, t := range p.terms {
		v := cdcl.View{SVar: t.SVar}
		if uint32(i) != open {
			value := e.MinAt(v, at)
			out = append(out, v.AtLeast(value), v.AtMost(value))
			continue
		}
		out = append(out, p.cond)
		if l.SVar.Var() == t.SVar.Var() {
			out = append(out, cdcl.Lit{SVar: l.SVar, Bound: l.Bound - 1})
		}
	}
	return out
}
