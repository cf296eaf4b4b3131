package cuts

// This file holds the cuts of a round and chooses among them. Cuts that are nearly
// parallel cut off nearly the same points, so each choice lowers the score of its
// likes, as in Achterberg, "Constraint Integer Programming" (2007), and in
// Wesselmann and Suhl, "Implementing cutting plane management and selection
// techniques" (2012).

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxCosine is the greatest cosine between two cuts of a round.
	maxCosine = 0.95

	// candidatesPerCut limits the cuts that are compared to a multiple of those asked for.
	candidatesPerCut = 10
)

type pool struct {
	cuts   []candidate
	terms  []Term
	open   []candidate // those that Best may still choose
	chosen []candidate
	dense  []float64 // by column, the normal of the cut just chosen; zero between uses
}

// A candidate is a cut in the pool. Its terms are pool.terms[from:to].
type candidate struct {
	from, to int
	rhs      int64
	hash     uint64 // of the terms, whatever their order
	norm     float64
	merit    float64 // the efficacy, less a toll for length
	score    float64 // the merit, less a toll for likeness to the cuts chosen so far
}

// keep copies a tidy cut into the pool.
func (s *Separator) keep(cut inequality, efficacy float64) {
	c := candidate{from: len(s.pool.terms), to: len(s.pool.terms) + len(cut.terms)}
	c.rhs, _ = cut.rhs.Narrow()
	for _, t := range cut.terms {
		mixed := (uint64(t.Col)<<32 + uint64(t.Coef)) * 0x9e3779b97f4a7c15
		c.hash += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
		c.norm += square(float64(t.Coef) * s.point.unit(t.Col))
	}
	c.norm = math.Sqrt(c.norm)
	c.merit = efficacy / math.Sqrt(1+float64(len(cut.terms))/100)
	c.score = c.merit
	s.pool.terms = append(s.pool.terms, cut.terms...)
	s.pool.cuts = append(s.pool.cuts, c)
}

// Best returns at most limit of the round's cuts, the best first. They are deep,
// sparse and far from parallel to each other. Each has at least one term, its terms
// in the order of their columns, and Lo = -Infinity. The caller owns their memory.
func (s *Separator) Best(limit int) []Row {
	pl := &s.pool
	if limit <= 0 || len(pl.cuts) == 0 {
		return nil
	}
	if len(pl.dense) < len(s.point.Value) {
		pl.dense = make([]float64, len(s.point.Value))
	}
	s.shortlist(limit)
	pl.chosen = pl.chosen[:0]
	for len(pl.chosen) < limit && len(pl.open) > 0 {
		best := slices.MaxFunc(pl.open, func(a, b candidate) int { return cmp.Compare(a.score, b.score) })
		pl.chosen = append(pl.chosen, best)
		s.discountLikes(best)
	}
	rows := make([]Row, len(pl.chosen))
	for i, c := range pl.chosen {
		terms := slices.Clone(pl.terms[c.from:c.to])
		slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Col, b.Col) })
		s.charge(8 * len(terms))
		rows[i] = Row{terms, -Infinity, c.rhs}
	}
	return rows
}

// shortlist fills pool.open with the distinct cuts of most merit.
func (s *Separator) shortlist(limit int) {
	pl := &s.pool
	s.charge(60 * len(pl.cuts))
	pl.open = append(pl.open[:0], pl.cuts...)
	slices.SortFunc(pl.open, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.hash, b.hash), cmp.Compare(a.rhs, b.rhs))
	})
	pl.open = slices.CompactFunc(pl.open, func(a, b candidate) bool { return a.hash == b.hash })
	slices.SortFunc(pl.open, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	if len(pl.open)/candidatesPerCut > limit {
		pl.open = pl.open[:limit*candidatesPerCut]
	}
}

// discountLikes lowers the scores of the open cuts by their likeness to one that
// was chosen, and removes that one with all that are nearly parallel to it.
func (s *Separator) discountLikes(chosen candidate) {
	pl := &s.pool
	for _, t := range pl.terms[chosen.from:chosen.to] {
		pl.dense[t.Col] = float64(t.Coef) * square(s.point.unit(t.Col)) / chosen.norm
	}
	kept := pl.open[:0]
	for _, c := range pl.open {
		dot := 0.0
		for _, t := range pl.terms[c.from:c.to] {
			dot += float64(float64(t.Coef) * pl.dense[t.Col])
		}
		s.charge((c.to - c.from) / 2)
		cosine := max(0, dot/c.norm)
		if cosine <= maxCosine && c.from != chosen.from {
			c.score = min(c.score, c.merit*(1-square(cosine)))
			kept = append(kept, c)
		}
	}
	pl.open = kept
	for _, t := range pl.terms[chosen.from:chosen.to] {
		pl.dense[t.Col] = 0
	}
}
