package load

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// Terms returns the engine's form of the two sides of "sum of terms, op, bound",
// with one term for each variable. The slice is valid until the next sum is made.
func (p *Problem) Terms(terms []signed.Term, bound int64) ([]cdcl.Term, int64) {
	s := p.newSum(bound)
	for _, t := range terms {
		s.add(t.Coef, p.views[t.Var])
	}
	s.merge()
	return s.terms, s.bound
}

// AddSum posts, at the root, that if cond holds then "the sum of views, op, bound" does.
func (p *Problem) AddSum(cond cdcl.Lit, views []cdcl.View, op signed.Op, bound int64) {
	s := p.newSum(bound)
	for _, v := range views {
		s.add(1, v)
	}
	s.merge()
	p.AddComparison(cond, s.terms, op, s.bound)
}

// AddInequality posts, at the root, that if cond holds then the sum is at most 0.
func (p *Problem) AddInequality(cond cdcl.Lit, summands ...cdcl.Summand) {
	s := p.newSum(0)
	for _, t := range summands {
		s.add(t.Coef, t.View)
	}
	s.merge()
	p.AddLinear(cond, s.terms, s.bound)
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

// Compare posts "x op y + k" at the root.
func (p *Problem) Compare(x cdcl.View, op signed.Op, y cdcl.View, k int64) {
	s := p.newSum(k)
	s.add(1, x)
	s.add(-1, y)
	s.merge()
	p.AddComparison(cdcl.True, s.terms, op, s.bound)
}

// A sum is one side of a comparison, with the constant of the other side.
type sum struct {
	p     *Problem
	terms []cdcl.Term
	bound int64
}

func (p *Problem) newSum(bound int64) sum { return sum{p, p.terms[:0], bound} }

// add adds a term, and moves its constant part to the bound.
func (s *sum) add(coef int64, v cdcl.View) {
	if v.SVar.Negated() {
		s.terms = append(s.terms, cdcl.Term{Coef: -coef, SVar: v.SVar.Neg()})
	} else if v.SVar != 0 {
		s.terms = append(s.terms, cdcl.Term{Coef: coef, SVar: v.SVar})
	}
	if v.Offset == 0 {
		return
	}
	rest, fits := arith.Widen(s.bound).Sub(arith.WideProduct(coef, v.Offset)).Narrow()
	if fits {
		s.bound = rest
		return
	}
	// The bound cannot take the constant, so that becomes a fixed variable.
	constant := s.p.newVar(signed.Values(v.Offset), signed.Constant(v.Offset))
	s.terms = append(s.terms, cdcl.Term{Coef: coef, SVar: constant.Signed()})
}

// merge leaves one term for each variable. Where two coefficients would add up
// to too much, one goes to a copy of the variable.
func (s *sum) merge() {
	slices.SortFunc(s.terms, func(a, b cdcl.Term) int { return cmp.Compare(a.SVar, b.SVar) })
	merged := s.terms[:0]
	var copied []cdcl.Term
	for _, t := range s.terms {
		n := len(merged) - 1
		if n < 0 || merged[n].SVar != t.SVar {
			merged = append(merged, t)
		} else if arith.InRange(merged[n].Coef + t.Coef) {
			merged[n].Coef += t.Coef
		} else {
			copied = append(copied, t)
		}
	}
	s.terms = slices.DeleteFunc(merged, func(t cdcl.Term) bool { return t.Coef == 0 })
	s.p.terms = nil // so that the equations of the copies leave these terms alone
	for _, t := range copied {
		x := cdcl.View{SVar: t.SVar}
		twin := s.p.newVar(signed.Range(s.p.RootMin(x), s.p.RootMax(x)), s.p.Meaning(t.SVar.Var()))
		s.p.sources[twin] = s.p.sources[t.SVar.Var()]
		s.p.Compare(twin.View(), signed.Equal, x, 0)
		s.terms = append(s.terms, cdcl.Term{Coef: t.Coef, SVar: twin.Signed()})
	}
	s.p.terms = s.terms
}

// AddComparison posts, as linear rows, that if cond holds then "the sum of terms,
// op, bound" does. The terms must be on distinct variables.
func (p *Problem) AddComparison(cond cdcl.Lit, terms []cdcl.Term, op signed.Op, bound int64) {
	switch op {
	case signed.AtMost:
		p.AddLinear(cond, terms, bound)
	case signed.AtLeast:
		negate(terms)
		p.AddLinear(cond, terms, -bound)
		negate(terms)
	case signed.Equal:
		p.AddComparison(cond, terms, signed.AtMost, bound)
		p.AddComparison(cond, terms, signed.AtLeast, bound)
	case signed.NotEqual:
		below, above := p.NewBool(), p.NewBool()
		p.AddClause(cond.Not(), below, above)
		p.AddComparison(below, terms, signed.AtMost, bound-1)
		p.AddComparison(above, terms, signed.AtLeast, bound+1)
	}
}

func negate(terms []cdcl.Term) {
	for i := range terms {
		terms[i].Coef = -terms[i].Coef
	}
}
