package prop

import (
	"slices"

	"regsat/solver/internal/cdcl"
)

// notEqual enforces that if cond holds, a sum differs from a constant. It acts
// once at most one variable is not fixed.
type notEqual struct {
	cond   cdcl.Lit
	terms  []cdcl.Term
	banned int64
}

// NotEqual posts that if cond holds, the sum of terms is not banned. The terms
// are on distinct variables, have no zero coefficient, and pass Engine.FitsRow.
func NotEqual(e *cdcl.Engine, cond cdcl.Lit, terms []cdcl.Term, banned int64) {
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
	open, rest := -1, p.banned
	for i, t := range p.terms {
		if v := (cdcl.View{SVar: t.SVar}); e.IsFixed(v) {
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
	v, value, why := cdcl.View{SVar: t.SVar}, rest/t.Coef, e.Lazily(uint32(open))
	if equal, ok := e.FindEqual(v, value); ok && equal.SVar.Var() != v.SVar.Var() {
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
