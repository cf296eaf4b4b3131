package backtrack

import (
	"slices"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// additions are the clauses that came after the formula. An enumeration adds
// thousands over the same variables, so they are watched and not counted. Nothing
// then knows whether they are satisfied; instead their atoms get one unit of
// weight permanently, which keeps them active for as long as they are open.
type additions struct {
	queued  []clausal.Clause // since the last call of Solve
	loose   [][]occur.Atom   // those that do not have two atoms to watch yet
	watched [][]occur.Atom   // by their first two atoms
	watches [][]int32        // by atom: positions in watched
	pinned  []bool           // by atom: it has its unit of weight

	// late are atoms that were settled when they were made, and so stand on the
	// trail above the node that decides them.
	late []occur.Atom
}

// Add implements [clausal.Engine].
func (s *Search) Add(c clausal.Clause) { s.queued = append(s.queued, c) }

// admit brings the queued clauses in at the current node.
func (s *Search) admit() {
	for _, c := range s.queued {
		clause := make([]occur.Atom, len(c))
		for i, l := range c {
			clause[i] = s.pin(l)
		}
		// Each bound on an objective is tighter than the one before, and replaces it.
		if n := len(s.loose); n > 0 && len(c) == 1 && len(s.loose[n-1]) == 1 {
			if old := s.Lits[s.loose[n-1][0]]; old.Var == c[0].Var && evaluate(old.Sign, c[0].Sign) == isTrue {
				s.loose = s.loose[:n-1]
			}
		}
		if !s.watch(clause) {
			s.loose = append(s.loose, clause)
		}
	}
	s.queued = s.queued[:0]
}

// pin returns the atom of a literal in an added clause.
func (s *Search) pin(l clausal.Lit) occur.Atom {
	a, made := s.Intern(l)
	if made {
		s.truths = append(s.truths, isOpen)
		s.weights = append(s.weights, 0)
		s.settle(a)
		if s.truths[a] != isOpen {
			s.late = append(s.late, a)
		}
	}
	for len(s.pinned) <= int(a) {
		s.pinned = append(s.pinned, false)
		s.watches = append(s.watches, nil)
	}
	if !s.pinned[a] {
		s.pinned[a] = true
		s.weights[a]++
		s.ranking.Touch(l.Var)
	}
	return a
}

// resettle restores the truth of the late atoms after backtracking.
func (s *Search) resettle() {
	s.late = slices.DeleteFunc(s.late, func(a occur.Atom) bool {
		if s.truths[a] == isOpen {
			s.settle(a)
		}
		return s.truths[a] == isOpen || len(s.decisions) == 0
	})
}

// enforce applies the loose clauses again after backtracking.
func (s *Search) enforce() { s.loose = slices.DeleteFunc(s.loose, s.watch) }

// watch starts to watch a clause if two of its atoms are not false, and otherwise
// forces it. It reports whether the result still holds after backtracking.
func (s *Search) watch(clause []occur.Atom) bool {
	if !s.promote(clause, 0, 0) || !s.promote(clause, 1, 1) {
		s.force(clause)
		return len(s.decisions) == 0
	}
	for _, a := range clause[:2] {
		s.watches[a] = append(s.watches[a], int32(len(s.watched)))
	}
	s.watched = append(s.watched, clause)
	return true
}

// promote looks in clause[from:] for an atom that is not false, and swaps it
// with clause[to].
func (s *Search) promote(clause []occur.Atom, to, from int) bool {
	for i := from; i < len(clause); i++ {
		if s.truths[clause[i]] != isFalse {
			clause[to], clause[i] = clause[i], clause[to]
			return true
		}
	}
	return false
}

// rewatch visits the clauses that watch a, which has become false.
func (s *Search) rewatch(a occur.Atom) {
	kept := s.watches[a][:0]
	for _, w := range s.watches[a] {
		clause := s.watched[w]
		if clause[0] == a {
			clause[0], clause[1] = clause[1], a
		}
		if !s.failed && s.truths[clause[0]] != isTrue {
			if s.promote(clause, 1, 2) {
				s.watches[clause[1]] = append(s.watches[clause[1]], w)
				continue
			}
			s.force(clause[:1])
		}
		kept = append(kept, w)
	}
	s.watches[a] = kept
}
