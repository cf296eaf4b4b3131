package encode

import (
	"math"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// maxTerms is the length to which a row is cut before it becomes clauses, whose
// number is exponential in it. A partial sum and its two terms need three.
const maxTerms = 3

// split returns a row of at most maxTerms terms that stands for the inequality
// or the unconditional equation r, having replaced terms two at a time by
// variables for their sums, as Sugar does. A term whose sum with another would
// leave the range is not replaced, and may make the row longer.
func (e *encoder) split(r row) row {
	leaves := slices.Clone(r.terms)
	var sums, whole []term

	// Always joining the two smallest domains gives a balanced tree. The sums
	// come out about in order of size, so two queues do for a heap.
	chain := prefersChain(&r)
	take := func() (t term) {
		if len(sums) > 0 && (chain || len(leaves) == 0 || sums[0].size < leaves[0].size) {
			t = sums[0]
			sums = sums[1:]
		} else {
			t = leaves[0]
			leaves = leaves[1:]
		}
		return t
	}
	for len(leaves)+len(sums) > max(1, maxTerms-len(whole)) {
		a, b := take(), take()
		if sum, ok := e.partialSum(&r, a, b); ok {
			sums = append(sums, sum)
		} else if a.span().Less(b.span()) {
			sums = append(sums, a)
			whole = append(whole, b)
		} else {
			sums = append(sums, b)
			whole = append(whole, a)
		}
	}
	r.terms = slices.Concat(leaves, sums, whole)
	sortTerms(r.terms)
	return r
}

// prefersChain reports whether a running sum takes fewer clauses than a tree.
// If the sums take about w values, the root of a tree costs w² and a chain w for
// each value of each term. So a chain wins when coefficients are heavy, unless
// the terms are too few to reach most values.
func prefersChain(r *row) bool {
	width, ok := r.bound.Min(r.total.Sub(r.bound)).Narrow()
	var unit int64
	values, combinations := 0.0, 1.0
	for _, t := range r.terms[:len(r.terms)-1] {
		unit = arith.GCD(unit, t.coef)
		values += float64(t.size)
		combinations *= float64(t.size)
	}
	w := float64(width / unit)
	return ok && 4*values < w && w < math.Sqrt(combinations)
}

// partialSum returns a term to stand for a + b in r, whose bound and total it
// adjusts, or false if the sum leaves the range.
func (e *encoder) partialSum(r *row, a, b term) (term, bool) {
	unit := arith.GCD(a.coef, b.coef)
	a.coef /= unit
	b.coef /= unit
	top, ok := a.span().Add(b.span()).Narrow()
	if !ok {
		return term{}, false
	}
	span := arith.WideProduct(unit, top)
	others := r.total.Sub(span)
	inUnits := func(w arith.Wide) int64 {
		n, _ := arith.Wide{}.Max(w.Min(span)).DivMod(unit)
		return int64(n)
	}

	// Only the sums in lo..hi need telling apart: no lower one can exceed the
	// bound, and every higher one does. An inequality rounds them up.
	lo, hi := inUnits(r.bound.Sub(others)), inUnits(r.bound)
	domain := e.sums(&a, &b, lo, hi)
	if r.op == signed.AtMost {
		domain = append(domain, signed.Interval{Min: lo, Max: lo})
		if r.condition != signed.True() {
			domain = append(domain, signed.Interval{Min: top, Max: top})
		}
	}
	s := e.Formula.NewVar(signedmath.Unite(domain))

	negated := e.newTerm(-1, s)
	definition := row{
		terms: []term{a, b, negated},
		bound: arith.Widen(negated.bounds.Max),
		total: arith.Widen(top).Add(negated.span()),
	}
	sortTerms(definition.terms)
	e.writeCover(&definition)
	if r.op == signed.Equal {
		definition.flip()
		e.writeCover(&definition)
	}

	sum := e.newTerm(unit, s)
	r.bound = r.bound.Sub(arith.WideProduct(unit, sum.bounds.Min))
	r.total = others.Add(sum.span())
	return sum, true
}

// sums returns a subset of lo..hi that has every value of a + b in that range.
func (e *encoder) sums(a, b *term, lo, hi int64) signed.Set {
	// With this many pairs for each value, holes are too rare to be worth finding.
	const crowded = 8
	pairs := arith.Times(a.size, b.size)
	if pairs/crowded > hi-lo {
		return signed.Range(lo, hi)
	}
	e.Expect(arith.Times(maxTerms, pairs))
	sums := make([]int64, 0, pairs)
	second := e.Domain(b.distance())
	for i := range e.Domain(a.distance()).All() {
		for j := range second.All() {
			if sum := a.coef*i + b.coef*j; lo <= sum && sum <= hi {
				sums = append(sums, sum)
			}
		}
	}
	slices.Sort(sums)
	// There can be millions, so the set gets its memory at once, with room for
	// the two ends that the caller may add.
	sums = slices.Compact(sums)
	set := make(signed.Set, 0, len(sums)+2)
	for _, sum := range sums {
		set = signedmath.Extend(set, signedmath.Point(sum))
	}
	return set
}
