package encode

import (
	"regsat/internal/arith"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

func (e *encoder) linear(c *signed.Linear) bool {
	if e.Simplify(c.If) == signed.False() {
		return true
	}
	if e.keep != nil && e.keep(c) {
		// Besides its terms, a constraint takes the memory of about this many literals.
		const overhead = 5
		e.Spend(overhead + int64(len(c.Terms)))
		return false
	}
	r, ok := e.newRow(c)
	switch {
	case !ok:
		return false
	case r.op == signed.AtMost:
		return e.inequality(&r)
	case r.op == signed.Equal:
		return e.equation(&r)
	}
	return e.disequation(&r)
}

// inequality treats "the sum of r is at most its bound", whatever r.op is.
func (e *encoder) inequality(r *row) bool {
	switch {
	case r.isAtMostOne() && (e.cover == Irredundant || len(r.terms) > maxTerms || !e.Eager):
		// Of three terms, these are just the irredundant clauses.
		lits := make([]signed.Lit, len(r.terms))
		for i := range r.terms {
			lits[i] = r.terms[i].positive()
		}
		e.Post(&signed.AtMostOne{Lits: lits})
	case e.Eager && len(r.terms) <= maxTerms || e.isShort(r):
		e.writeCover(r)
	case e.Eager:
		half := *r
		half.op = signed.AtMost
		half = e.split(half)
		e.writeCover(&half)
	default:
		return e.switchedDifference(r)
	}
	return true
}

// positive returns the literal that the term is above 0.
func (t *term) positive() signed.Lit {
	_, _, zero := t.cut(arith.Wide{})
	return zero.Not()
}

// isAtMostOne reports whether r says just that no two terms are positive.
func (r *row) isAtMostOne() bool {
	n := len(r.terms)
	if r.condition != signed.True() || n <= 2 || r.terms[n-1].size > 2 {
		return false
	}
	lightest, second := r.total, r.total
	for i := range r.terms {
		span := r.terms[i].span()
		if r.bound.Less(span) {
			return false
		}
		lightest, second = lightest.Min(span), second.Min(lightest.Max(span))
	}
	return r.bound.Less(lightest.Add(second))
}

// switchedDifference rewrites x - y + M·b <= k, where M is so large that b = 0
// frees x and y, as a difference under the condition b: an edge for the solver.
func (e *encoder) switchedDifference(r *row) bool {
	if r.condition != signed.True() || len(r.terms) != 3 {
		return false
	}
	b, x, y := &r.terms[0], &r.terms[1], &r.terms[2]
	rest := r.bound.Sub(b.span())
	if b.size != 2 || x.coef != y.coef || r.bound.Less(r.total.Sub(b.span())) {
		return false
	}
	bound, ok := rest.Narrow()
	if !ok || bound < 0 {
		return false
	}
	e.PostLinear(b.positive(), signed.AtMost, bound/x.coef, transform.Plus(x.distance()), transform.Plus(y.distance()))
	return true
}

func (e *encoder) equation(r *row) bool {
	if len(r.terms) <= 1 {
		e.Clause(r.condition.Not(), r.unaryEqual())
		return true
	}
	if e.equalByValues(r) {
		return true
	}
	if !e.halvesAreSimple(r) {
		if !e.Eager {
			return false
		}
		// Without a condition, the two halves can share exact partial sums.
		if r.condition == signed.True() && len(r.terms) > maxTerms {
			*r = e.split(*r)
			e.writeCover(r)
			r.flip()
			e.writeCover(r)
			return true
		}
	}
	e.inequality(r)
	r.flip()
	e.inequality(r)
	return true
}

// halvesAreSimple reports whether each of the inequalities that make up an
// equation is an at-most-one or a few clauses.
func (e *encoder) halvesAreSimple(r *row) bool {
	if !r.isAtMostOne() && !e.isShort(r) {
		return false
	}
	r.flip()
	defer r.flip()
	return r.isAtMostOne() || e.isShort(r)
}

// unaryEqual returns the literal that a sum of one term, or none, is at its bound.
func (r *row) unaryEqual() signed.Lit {
	switch {
	case len(r.terms) == 1:
		return r.terms[0].equal(r.bound)
	case r.bound == arith.Wide{}:
		return signed.True()
	}
	return signed.False()
}

// equalByValues writes an equation in two small domains as the clauses that
// each value of one variable implies its partner in the other, or reports false.
func (e *encoder) equalByValues(r *row) bool {
	limit := int64(conditionalValues)
	if r.condition == signed.True() {
		limit = equalValues
	}
	// A domain of two values has no room for a hole, so bounds say everything.
	x, y := &r.terms[0], &r.terms[1]
	if e.Eager || len(r.terms) > 2 || y.size == 2 || y.size > limit || !e.Affords(3*(x.size+y.size)) {
		return false
	}
	for range 2 {
		for v := range e.Formula.Domain(x.x).All() {
			e.Clause(r.condition.Not(), x.x.NotEqual(v), y.equal(r.bound.Sub(x.at(v))))
		}
		x, y = y, x
	}
	return true
}

func (e *encoder) disequation(r *row) bool {
	switch {
	case len(r.terms) <= 1:
		e.Clause(r.condition.Not(), r.unaryEqual().Not())
	case r.bound.Negative() || r.total.Less(r.bound):
		// The sum cannot reach the bound.
	case r.bound == arith.Wide{} || r.bound == r.total:
		// It reaches the bound only with every term at the same end.
		if r.bound != r.total {
			r.flip()
		}
		r.bound = r.bound.Sub(arith.Widen(1))
		e.writeCover(r)
	case len(r.terms) == 2 && (e.Eager || r.terms[0].size <= unequalValues) && e.Affords(3*r.terms[0].size),
		len(r.terms) == maxTerms && e.Eager && e.cover == Direct:
		e.forbidSum(append(make([]signed.Lit, 0, 1+maxTerms), r.condition.Not()), r.terms, r.bound)
	case e.Eager:
		below, above := e.Either(r.condition)
		for _, side := range []signed.Lit{below, above} {
			e.inequality(&row{condition: side, terms: r.terms, bound: r.bound.Sub(arith.Widen(1)), total: r.total})
			r.flip()
		}
	default:
		return false
	}
	return true
}

// forbidSum completes the clause for each choice of values with which two or
// more terms add up to sum.
func (e *encoder) forbidSum(clause []signed.Lit, terms []term, sum arith.Wide) {
	t := &terms[0]
	e.Expect(arith.Times(2, t.size))
	for v := range e.Formula.Domain(t.x).All() {
		clause := append(clause, t.x.NotEqual(v))
		rest := sum.Sub(t.at(v))
		if len(terms) > 2 {
			e.forbidSum(clause, terms[1:], rest)
		} else {
			e.Clause(append(clause, terms[1].equal(rest).Not())...)
		}
	}
}
