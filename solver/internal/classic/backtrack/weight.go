package backtrack

import (
	"math"
	"math/bits"

	"regsat/solver/internal/classic/occur"
)

// weighing keeps, for each atom, the total weight of the unsatisfied clauses
// that it is in.
//
// Weights are in fixed point, so that they are added and taken away without
// drift. A clause weighs at least one unit however long it is: were 2^-|C| to
// underflow, the clause would look satisfied.
type weighing struct {
	one     float64   // the weight 1, in units
	factors []float64 // by atom of the formula
	weights []int64   // by atom
	stale   []occur.Clause
	isStale []bool
	ranking *occur.Ranking
}

func (s *Search) startWeighing() {
	s.factors = make([]float64, len(s.Lits))
	spans := 0
	for a, l := range s.Lits {
		s.factors[a] = s.strategy.Factor(l)
		spans += len(l.Sign) * len(s.Occurs[a])
	}
	// The finest unit in which a sum over all spans cannot overflow.
	s.one = math.Ldexp(1, 62-bits.Len(uint(spans)))
	s.weights = make([]int64, len(s.Lits))
	s.stale = make([]occur.Clause, 0, s.Len())
	s.isStale = make([]bool, s.Len())
	s.ranking = occur.NewRanking(len(s.Sizes), s.strategy.Score)
}

// reweigh notes that the weight of c may have changed. The work waits for the
// next decision, since a conflict often undoes the change before then.
func (s *Search) reweigh(c occur.Clause) {
	if !s.isStale[c] {
		s.isStale[c] = true
		s.stale = append(s.stale, c)
	}
}

// Weights brings the weights of the atoms up to date, and returns them. They
// are up to date already when Score or Branch is called.
func (s *Search) Weights() []int64 {
	for _, c := range s.stale {
		s.isStale[c] = false
		t := &s.tallies[c]
		change := -t.weight
		if t.held == 0 {
			change += s.weigh(c)
		}
		if change == 0 {
			continue
		}
		t.weight += change
		for _, a := range s.Members(c) {
			s.weights[a] += change
			if s.truths[a] == isOpen {
				s.ranking.Touch(s.Lits[a].Var)
			}
		}
	}
	s.stale = s.stale[:0]
	return s.weights
}

// weigh returns the weight of a clause that is not satisfied.
func (s *Search) weigh(c occur.Clause) int64 {
	w := s.one
	for _, a := range s.Members(c) {
		if s.truths[a] != isFalse {
			w *= s.factors[a]
			if w < 1 {
				return 1
			}
		}
	}
	return int64(w)
}

// Weight returns the weight of a if it is active, and otherwise 0. An atom is
// active if it is open and occurs in an unsatisfied clause or in an added one.
func (s *Search) Weight(a occur.Atom) int64 {
	if s.truths[a] != isOpen {
		return 0
	}
	return s.weights[a]
}
