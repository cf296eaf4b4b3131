// Package dp is Regular-DP (Béjar, Cabiscol, Fernández, Manyà and Gomes,
// "Capturing Structure with Satisfiability"): a backtracking search that branches
// on a regular literal L and its complement, chosen to maximise J(L) + J(not L).
// J(L) is the total weight of the unsatisfied clauses that have a literal whose
// sign lies within that of L.
//
// Other signs need no rewriting. The one-literal rule makes holes in domains, the
// branches are at the ends of their spans, and in J a sign is cut to the bounds
// of its variable: x ≠ v counts once v is the least or greatest value left.
package dp

import (
	"sort"

	"regsat/solver/internal/classic/backtrack"
	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// A Rule is a two-sided Jeroslow-Wang rule: a way to weigh a clause C. On two
// truth values the rules are the same.
type Rule uint8

const (
	// BySigns is the product over the signs S in C of (|T|-|S|) / 2(|T|-1), where
	// T is the truth values of the variable. It is the paper's equation 2.
	BySigns Rule = iota

	// ByLength is 2^-|C|, the paper's equation 1.
	ByLength
)

// New returns Regular-DP for f.
func New(f *clausal.Formula, rule Rule) clausal.Engine {
	b := &brancher{rule: rule, halves: make([]clausal.Span, len(f.Sizes))}
	b.search = backtrack.New(f, b)
	return b.search
}

// A brancher is the regular branching rule, as a [backtrack.Strategy].
type brancher struct {
	search *backtrack.Search
	rule   Rule
	halves []clausal.Span // by variable: the sign to try first, as Score found it
	other  [1]clausal.Span
}

func (b *brancher) Factor(l clausal.Lit) float64 {
	if b.rule == ByLength {
		return 0.5
	}
	size := b.search.Sizes[l.Var]
	outside := size
	for _, s := range l.Sign {
		outside -= s.Hi - s.Lo + 1
	}
	return float64(outside) / (2 * float64(size-1))
}

// Score sweeps the thresholds k of the active atoms of x, with J(x < k) in below
// and J(x ≥ k) in above. Of equal sums it takes the most evenly divided, which
// bisects a domain that has only monosigned literals.
func (b *brancher) Score(x clausal.Var) int64 {
	s := b.search
	domain, bounds := s.Domain(x), s.Bounds(x)
	cuts := s.Between(x, bounds.Lo, bounds.Hi)
	var below, above int64
	for _, c := range cuts {
		if w := s.Weight(c.Atom); w > 0 && c.Rises && b.outermost(c, bounds) {
			above += w
		}
	}
	best, bestLesser := occur.Unranked, int64(0)
	for len(cuts) > 0 {
		// All cuts in one hole of the domain are the same threshold.
		for domain[0].Hi < cuts[0].At {
			domain = domain[1:]
		}
		k := max(cuts[0].At, domain[0].Lo)
		active, starting := false, int64(0)
		for ; len(cuts) > 0 && cuts[0].At <= k; cuts = cuts[1:] {
			w := s.Weight(cuts[0].Atom)
			active = active || w > 0
			switch {
			case w == 0 || !b.outermost(cuts[0], bounds):
			case cuts[0].Rises:
				starting += w
			default:
				below += w
			}
		}
		sum, lesser := below+above, min(below, above)
		if active && (sum > best || sum == best && lesser > bestLesser) {
			best, bestLesser = sum, lesser
			b.halves[x] = clausal.Span{Hi: k - 1}
			if above > below {
				b.halves[x] = clausal.Span{Lo: k, Hi: s.Sizes[x] - 1}
			}
		}
		above -= starting
	}
	return best
}

// outermost reports whether, within the bounds, the sign of a cut lies all on one
// side of it. Only then can a branch there make the literal false.
func (b *brancher) outermost(c occur.Cut, bounds clausal.Span) bool {
	sign := b.search.Lits[c.Atom].Sign
	if len(sign) == 1 {
		return true
	}
	i := sort.Search(len(sign), func(i int) bool { return sign[i].Lo >= c.At })
	if c.Rises {
		return i == 0 || sign[i-1].Hi < bounds.Lo
	}
	return i == len(sign) || sign[i].Lo > bounds.Hi
}

func (b *brancher) Branch(x clausal.Var) (clausal.Var, clausal.Span) { return x, b.halves[x] }

func (b *brancher) Refute(x clausal.Var, tried clausal.Span) []clausal.Span {
	b.other[0] = clausal.Span{Hi: tried.Lo - 1}
	if tried.Lo == 0 {
		b.other[0] = clausal.Span{Lo: tried.Hi + 1, Hi: b.search.Sizes[x] - 1}
	}
	return b.other[:]
}
