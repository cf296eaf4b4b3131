package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"regsat/solver/internal/cdcl"
)

// An elite is a few good solutions that differ from one another, the best first.
type elite []*incumbent

const (
	eliteSize = 4

	// Two solutions are alike if they differ in at most one of this many variables.
	likeness = 16
)

// add keeps a solution in place of those like it, unless one of them is better.
// It compares them on vars.
func (e *elite) add(s *incumbent, vars []cdcl.Var) {
	alike := func(other *incumbent) bool {
		differences := 0
		for _, x := range vars {
			if s.values[x] != other.values[x] {
				differences++
			}
		}
		return differences <= len(vars)/likeness
	}
	if slices.ContainsFunc(*e, func(other *incumbent) bool { return other.cost < s.cost && alike(other) }) {
		return
	}
	kept := slices.Insert(slices.DeleteFunc(*e, alike), 0, s)
	slices.SortStableFunc(kept, func(a, b *incumbent) int { return cmp.Compare(a.cost, b.cost) })
	*e = kept[:min(len(kept), eliteSize)]
}

// draw returns the better of two random members.
func (e elite) draw(r *rand.Rand) *incumbent { return e[min(r.IntN(len(e)), r.IntN(len(e)))] }
