package presolve

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// An inequality is "sign × the sum of terms <= some bound". The bound is given
// by its distances from the least and the greatest value of the left side.
type inequality struct {
	cond          signed.Lit
	terms         []signed.Term
	sign          int64
	slack, excess int64
}

// A shape is a way to state an inequality without arithmetic.
type shape uint8

const (
	shapeless   shape = iota
	disjunction       // some term is below its greatest value
	conjunction       // every term is at its least value
	exclusion         // at most one term is above its least value
)

// recognizeBooleanSum replaces the sides of r that are clauses or at-most-ones
// in disguise. An exactly-one comes out as one of each. Other techniques then
// see through them, and indicators that only fed the sum fall out of use.
//
// The activity of r is sum, and does not decide its relation.
func (p *presolver) recognizeBooleanSum(r *row, sum signed.Interval) {
	atMost := func(cond signed.Lit, k int64) inequality {
		return inequality{cond, r.terms, +1, k - sum.Min, sum.Max - k}
	}
	atLeast := func(cond signed.Lit, k int64) inequality {
		return inequality{cond, r.terms, -1, sum.Max - k, k - sum.Min}
	}
	for _, s := range r.sides() {
		if !s.isLive() {
			continue
		}
		var done bool
		switch cond, k := *s.cond, s.test.Value; s.test.Op {
		case signed.AtMost:
			done = p.restate(atMost(cond, k))
		case signed.AtLeast:
			done = p.restate(atLeast(cond, k))
		case signed.Equal:
			done = p.shapeOf(atLeast(cond, k)) != shapeless && p.restate(atMost(cond, k)) && p.restate(atLeast(cond, k))
		case signed.NotEqual:
			done = p.forbidCorners(cond, r.terms, k)
		}
		if done {
			r.drop(s)
		}
	}
}

func (p *presolver) shapeOf(q inequality) shape {
	lightest, second, heaviest := int64(signed.MaxValue), int64(signed.MaxValue), int64(0)
	for _, t := range q.terms {
		k := arith.Abs(t.Coef)
		second = min(second, max(lightest, k))
		lightest = min(lightest, k)
		heaviest = max(heaviest, k)
	}
	switch {
	case q.excess <= lightest:
		return disjunction
	case q.slack < lightest:
		return conjunction
	case q.cond != signed.True() || q.slack < heaviest || q.slack >= lightest+second:
		return shapeless
	}
	for _, t := range q.terms {
		if !p.isPair(t.Var) {
			return shapeless
		}
	}
	return exclusion
}

// restate adds q in its shape, or reports false if it has none.
func (p *presolver) restate(q inequality) bool {
	shape := p.shapeOf(q)
	if shape == shapeless {
		return false
	}
	lits := make([]signed.Lit, len(q.terms), len(q.terms)+1)
	for i, t := range q.terms {
		v := signed.View{Var: t.Var, Negated: q.sign*t.Coef < 0}
		if b := p.domains.Bounds(v); shape == disjunction {
			lits[i] = v.AtMost(b.Max - 1)
		} else {
			lits[i] = v.AtLeast(b.Min + 1)
		}
	}
	switch shape {
	case disjunction:
		p.addClause(append(lits, q.cond.Not())...)
		p.counts[sumAsClauses]++
	case conjunction:
		for _, l := range lits {
			p.addClause(q.cond.Not(), l.Not())
		}
		p.counts[sumAsClauses]++
	case exclusion:
		p.addOther(&signed.AtMostOne{Lits: operand.Mapped(lits, p.lit)})
		p.counts[sumAsAtMostOne]++
	}
	return true
}

// forbidCorners adds as clauses that cond keeps a sum away from k, or reports
// false unless the sum has two terms of two values each.
func (p *presolver) forbidCorners(cond signed.Lit, terms []signed.Term, k int64) bool {
	if len(terms) != 2 || !p.isPair(terms[0].Var) || !p.isPair(terms[1].Var) {
		return false
	}
	x := terms[0]
	y := affine{terms[1].Var, terms[1].Coef, 0}
	for v := range (signed.Set{p.bounds(x.Var)}).All() {
		p.addClause(cond.Not(), x.Var.NotEqual(v), y.compare(signed.NotEqual, k-x.Coef*v))
	}
	p.counts[sumAsClauses]++
	return true
}
