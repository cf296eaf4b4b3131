package encode

import (
	"cmp"
	"slices"
	"sort"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// A term is coef times the distance of x from one of its bounds. So its least
// value is 0, whatever the sign of the coefficient that it came from.
type term struct {
	x       signed.Var
	falling bool  // the distance is from the upper bound
	coef    int64 // positive
	size    int64 // of the domain
	bounds  signed.Interval
	sparse  signed.Set // the domain, if it has holes
}

func (e *encoder) newTerm(coef int64, x signed.Var) term {
	t := term{x: x, falling: coef < 0, coef: max(coef, -coef), bounds: e.Formula.Bounds(x.View())}
	t.size = e.Size(x.View())
	if uint64(t.size-1) < uint64(t.bounds.Max-t.bounds.Min) {
		t.sparse = e.Formula.Domain(x)
	}
	return t
}

// distance returns the term without its coefficient.
func (t *term) distance() signed.View {
	if t.falling {
		return t.x.View().Neg().Plus(t.bounds.Max)
	}
	return t.x.View().Plus(-t.bounds.Min)
}

// at returns the value of the term when x = v.
func (t *term) at(v int64) arith.Wide {
	if t.falling {
		return arith.WideScaled(uint64(t.bounds.Max-v), t.coef)
	}
	return arith.WideScaled(uint64(v-t.bounds.Min), t.coef)
}

// span returns the greatest value of the term.
func (t *term) span() arith.Wide { return arith.WideScaled(uint64(t.bounds.Max-t.bounds.Min), t.coef) }

// equal returns the literal that the term has the value w.
func (t *term) equal(w arith.Wide) signed.Lit {
	if w.Negative() || t.span().Less(w) {
		return signed.False()
	}
	switch steps, remainder := w.DivMod(t.coef); {
	case remainder != 0:
		return signed.False()
	case t.falling:
		return t.x.Equal(t.bounds.Max - int64(steps))
	default:
		return t.x.Equal(t.bounds.Min + int64(steps))
	}
}

// cut divides the values of the term at w, for 0 <= w < span. It returns the
// greatest value up to w, the least above w, and the regular literal that the
// term is at most w.
func (t *term) cut(w arith.Wide) (below, above arith.Wide, atMost signed.Lit) {
	steps, _ := w.DivMod(t.coef)
	if t.falling {
		lo, hi := t.around(t.bounds.Max - int64(steps) - 1)
		return t.at(hi), t.at(lo), t.x.AtLeast(hi)
	}
	lo, hi := t.around(t.bounds.Min + int64(steps))
	return t.at(lo), t.at(hi), t.x.AtMost(lo)
}

// around returns the greatest value of x up to v and the least above it.
func (t *term) around(v int64) (lo, hi int64) {
	if t.sparse != nil {
		i := sort.Search(len(t.sparse), func(i int) bool { return t.sparse[i].Max > v })
		if t.sparse[i].Min > v {
			return t.sparse[i-1].Max, t.sparse[i].Min
		}
	}
	return v, v + 1
}

// A row is a linear constraint in normal form: if condition holds, the sum of
// the terms, which lies in 0..total, compares with bound as op says.
type row struct {
	condition    signed.Lit
	terms        []term    // in the order of sortTerms
	op           signed.Op // never AtLeast
	bound, total arith.Wide
}

// sortTerms puts the largest domain last, where its size costs no clauses, and
// among equals the heaviest first, where it prunes the most.
func sortTerms(terms []term) {
	slices.SortFunc(terms, func(a, b term) int {
		return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(b.coef, a.coef))
	})
}

// newRow returns c in normal form, valid until the next call. It reports false
// if a variable is unbounded.
func (e *encoder) newRow(c *signed.Linear) (row, bool) {
	r := row{condition: e.Simplify(c.If), op: c.Op, bound: arith.Widen(c.Bound)}
	merged := e.merge(c.Terms)
	r.terms = merged[:0]
	for _, m := range merged {
		if m.coef == 0 {
			continue
		}
		t := e.newTerm(m.coef, m.x)
		if !signedmath.IsFinite(t.bounds) {
			e.NeedBounds(t.x.View())
			return row{}, false
		}
		base := t.bounds.Min
		if t.falling {
			base = t.bounds.Max
		}
		r.bound = r.bound.Sub(arith.WideProduct(m.coef, base))
		if t.size > 1 {
			r.terms = append(r.terms, t)
			r.total = r.total.Add(t.span())
		}
	}
	sortTerms(r.terms)
	if r.op == signed.AtLeast {
		r.flip()
		r.op = signed.AtMost
	}
	return r, true
}

// merge adds up the coefficients of each variable, and returns terms that have
// only x and a signed coef. Where a sum would leave the range the variable stays
// repeated, which makes an encoding weaker but not wrong.
func (e *encoder) merge(terms []signed.Term) []term {
	if missing := e.Formula.NumVars() - len(e.termOf); missing > 0 {
		e.termOf = append(e.termOf, make([]int32, missing)...)
	}
	merged := e.terms[:0]
	for _, t := range terms {
		if i := int(e.termOf[t.Var]); i < len(merged) && merged[i].x == t.Var {
			if coef, ok := arith.Widen(merged[i].coef).Add(arith.Widen(t.Coef)).Narrow(); ok {
				merged[i].coef = coef
				continue
			}
		}
		e.termOf[t.Var] = int32(len(merged))
		merged = append(merged, term{x: t.Var, coef: t.Coef})
	}
	e.terms = merged
	return merged
}

// flip measures every term from its other bound, which turns "at most" into
// "at least". A second flip undoes the first.
func (r *row) flip() {
	for i := range r.terms {
		r.terms[i].falling = !r.terms[i].falling
	}
	r.bound = r.total.Sub(r.bound)
}
