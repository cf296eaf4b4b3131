// Package dpl is Signed-DPL with branching on maximal truth values (Beckert,
// Hähnle and Manyà, "The SAT Problem of Signed CNF Formulas", section 4.2).
//
// A value dominates another if it lies in every sign that the other lies in,
// among the clauses not yet satisfied. Only values that none strictly dominates
// need a branch, and of equivalent ones only one.
//
// Leaving the others out in advance would lose models once clauses are added. So
// a value is dropped only when one that dominates it has failed, and dominance is
// judged then, with the added clauses. That removes no model of any extension.
package dpl

import (
	"cmp"
	"math"
	"slices"

	"regsat/solver/internal/classic/backtrack"
	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// New returns Signed-DPL for f.
func New(f *clausal.Formula) clausal.Engine {
	b := &brancher{}
	b.search = backtrack.New(f, b)
	return b.search
}

// A brancher is the signed branching rule, as a [backtrack.Strategy].
type brancher struct {
	search *backtrack.Search

	// After a failed branch, the next is on the same variable.
	refuted bool
	last    clausal.Var

	steps []occur.Step
	spans []clausal.Span
}

func (b *brancher) Factor(clausal.Lit) float64 { return 0.5 }

// Score prefers a variable with few values that is in many short clauses. The
// paper leaves this choice open.
func (b *brancher) Score(x clausal.Var) int64 {
	var weight, values int64
	for _, s := range b.search.Domain(x) {
		values += int64(s.Hi-s.Lo) + 1
	}
	if values > 1 {
		for _, a := range b.search.Atoms[x] {
			weight += b.search.Weight(a)
		}
	}
	if weight == 0 {
		return occur.Unranked
	}
	return weight / values
}

// Branch takes the value that satisfies the greatest weight of clauses. As all
// weights are positive, that value is maximal.
func (b *brancher) Branch(x clausal.Var) (clausal.Var, clausal.Span) {
	s := b.search
	if b.refuted && b.Score(b.last) != occur.Unranked {
		x = b.last
	}
	b.refuted = false

	b.steps = s.Profile(b.steps[:0], x, s.Bounds(x), s.Weights())
	domain := s.Domain(x)
	best, value := int64(math.MinInt64), clausal.Value(0)
	for _, step := range b.steps {
		for domain[0].Hi < step.Lo {
			domain = domain[1:]
		}
		if step.Level > best && domain[0].Lo <= step.Hi {
			best, value = step.Level, max(step.Lo, domain[0].Lo)
		}
	}
	return x, clausal.Span{Lo: value, Hi: value}
}

// Refute keeps the values that the failed one does not dominate: the union of
// the active signs that lack it.
func (b *brancher) Refute(x clausal.Var, tried clausal.Span) []clausal.Span {
	s := b.search
	b.refuted, b.last = true, x
	s.Weights()
	b.spans = b.spans[:0]
	for _, a := range s.Atoms[x] {
		if s.Weight(a) > 0 && !s.Lits[a].Admits(tried.Lo) {
			b.spans = append(b.spans, s.Lits[a].Sign...)
		}
	}
	slices.SortFunc(b.spans, func(p, q clausal.Span) int { return cmp.Compare(p.Lo, q.Lo) })
	union := b.spans[:0]
	for _, span := range b.spans {
		if n := len(union); n > 0 && span.Lo <= union[n-1].Hi+1 {
			union[n-1].Hi = max(union[n-1].Hi, span.Hi)
		} else {
			union = append(union, span)
		}
	}
	return union
}
