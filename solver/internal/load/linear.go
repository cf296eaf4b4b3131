package load

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/prop"
	"regsat/solver/signed"
)

func (p *Problem) postLinear(c *signed.Linear) {
	cond := p.Lit(c.If)
	s := p.newSum(c.Bound)
	for _, t := range c.Terms {
		s.add(t.Coef, p.views[t.Var])
	}
	p.postSum(cond, s, c.Op)
}

// AddSum posts, at the root, that if cond holds then "the sum of views, op, bound" does.
func (p *Problem) AddSum(cond cdcl.Lit, views []cdcl.View, op signed.Op, bound int64) {
	s := p.newSum(bound)
	for _, v := range views {
		s.add(1, v)
	}
	p.postSum(cond, s, op)
}

// Sum returns factor times the sum of terms as a constant and terms with
// positive coefficients on distinct variables, unless that could overflow.
func (p *Problem) Sum(terms []signed.Term, factor int64) (out []cdcl.Term, constant int64, ok bool) {
	var size float64
	for _, t := range terms {
		v := p.views[t.Var]
		x := cdcl.View{SVar: v.SVar}
		size += math.Abs(float64(t.Coef)) * (math.Abs(float64(v.Offset)) + float64(max(p.RootMax(x), -p.RootMin(x), 1)))
	}
	if size > cdcl.MaxOffset/2 {
		return nil, 0, false
	}
	s := p.newSum(0)
	for _, t := range terms {
		s.add(factor*t.Coef, p.views[t.Var])
	}
	s.merge()
	for _, t := range s.terms {
		if t.Coef < 0 {
			t = cdcl.Term{Coef: -t.Coef, SVar: t.SVar.Neg()}
		}
		out = append(out, t)
	}
	return out, -s.bound, true
}

// atMost posts x <= y + k.
func (p *Problem) atMost(x, y cdcl.View, k int64) { p.compare(x, signed.AtMost, y, k) }

// equate posts x = y + k.
func (p *Problem) equate(x, y cdcl.View, k int64) { p.compare(x, signed.Equal, y, k) }

func (p *Problem) compare(x cdcl.View, op signed.Op, y cdcl.View, k int64) {
	s := p.newSum(k)
	s.add(1, x)
	s.add(-1, y)
	p.postSum(cdcl.True, s, op)
}

// A sum is one side of a comparison, with the constant of the other side.
type sum struct {
	p     *Problem
	terms []cdcl.Term
	bound int64
}

func (p *Problem) newSum(bound int64) sum { return sum{p, p.terms[:0], bound} }

func (s *sum) add(coef int64, v cdcl.View) {
	if v.SVar.Negated() {
		s.terms = append(s.terms, cdcl.Term{Coef: -coef, SVar: v.SVar.Neg()})
	} else if v.SVar != 0 {
		s.terms = append(s.terms, cdcl.Term{Coef: coef, SVar: v.SVar})
	}
	const small = 1 << 30
	if max(coef, -coef, v.Offset, -v.Offset) < small && max(s.bound, -s.bound) < cdcl.MaxValue/2 || v.Offset == 0 {
		s.bound -= coef * v.Offset
		return
	}
	var rest big.Int
	rest.Sub(big.NewInt(s.bound), rest.Mul(big.NewInt(coef), big.NewInt(v.Offset)))
	if rest.CmpAbs(big.NewInt(cdcl.MaxValue)) <= 0 {
		s.bound = rest.Int64()
	} else {
		s.terms = append(s.terms, cdcl.Term{Coef: coef, SVar: s.p.newVar(signed.Values(v.Offset), signed.Constant(v.Offset)).Signed()})
	}
}

// merge leaves one term for each variable. Where two coefficients would add up
// to too much, one goes to a copy of the variable.
func (s *sum) merge() {
	slices.SortFunc(s.terms, func(a, b cdcl.Term) int { return cmp.Compare(a.SVar, b.SVar) })
	var merged, copied []cdcl.Term = s.terms[:0], nil
	for _, t := range s.terms {
		n := len(merged) - 1
		if n < 0 || merged[n].SVar != t.SVar {
			merged = append(merged, t)
		} else if total := merged[n].Coef + t.Coef; -cdcl.MaxValue <= total && total <= cdcl.MaxValue {
			merged[n].Coef = total
		} else {
			copied = append(copied, t)
		}
	}
	s.terms = slices.DeleteFunc(merged, func(t cdcl.Term) bool { return t.Coef == 0 })
	s.p.terms = nil // so that the equations of the copies leave these terms alone
	for _, t := range copied {
		x := cdcl.View{SVar: t.SVar}
		copy := s.p.newVar(signed.Range(s.p.RootMin(x), s.p.RootMax(x)), s.p.Meaning(t.SVar.Var()))
		s.p.sources[copy] = s.p.sources[t.SVar.Var()]
		s.p.equate(copy.View(), x, 0)
		s.terms = append(s.terms, cdcl.Term{Coef: t.Coef, SVar: copy.Signed()})
	}
	s.p.terms = s.terms
}

func (p *Problem) postSum(cond cdcl.Lit, s sum, op signed.Op) {
	s.merge()
	atMost := func(cond cdcl.Lit, bound int64) { p.AddLinear(cond, s.terms, bound) }
	atLeast := func(cond cdcl.Lit, bound int64) {
		negate(s.terms)
		p.AddLinear(cond, s.terms, -bound)
		negate(s.terms)
	}
	switch {
	case op == signed.AtMost:
		atMost(cond, s.bound)
	case op == signed.AtLeast:
		atLeast(cond, s.bound)
	case op == signed.Equal:
		atMost(cond, s.bound)
		atLeast(cond, s.bound)
	case p.FitsRow(s.terms, s.bound) && !s.wide():
		prop.NotEqual(p.Engine, cond, s.terms, s.bound)
	default:
		below, above := p.NewBool(), p.NewBool()
		p.AddClause(cond.Not(), below, above)
		atMost(below, s.bound-1)
		atLeast(above, s.bound+1)
	}
}

// wide reports whether several terms have so many values that a disequation is
// better split into its two sides, which cycle detection can see through, than
// left to remove one value for each conflict.
func (s *sum) wide() bool {
	const manyValues = 1 << 16
	n := 0
	for _, t := range s.terms {
		if s.p.CountValues(t.SVar.Var()) > manyValues {
			n++
		}
	}
	return n > 1
}

func negate(terms []cdcl.Term) {
	for i := range terms {
		terms[i].Coef = -terms[i].Coef
	}
}
