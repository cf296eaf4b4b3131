package backtrack

import "regsat/solver/internal/classic/occur"

// A tally is the state of a clause of the formula. Counters cost more than
// watches, but the weights need the length of every clause at every node.
type tally struct {
	left   int32 // literals not known to be false
	held   int32 // literals known to be true
	weight int64 // as last added to its atoms
}

// propagate tells the clauses of the next settled atom. It finishes the list
// even after a conflict, so that reopen can undo an atom as a whole.
func (s *Search) propagate() {
	a := s.settled[s.head]
	s.head++
	if s.truths[a] == isTrue {
		for _, c := range s.Occurs[a] {
			t := &s.tallies[c]
			t.held++
			if t.held == 1 {
				s.reweigh(c)
			}
		}
		return
	}
	for _, c := range s.Occurs[a] {
		t := &s.tallies[c]
		t.left--
		if t.held == 0 {
			s.reweigh(c)
			if t.left == 1 && !s.failed {
				s.force(s.Members(c))
			}
		}
	}
	if int(a) < len(s.watches) {
		s.rewatch(a)
	}
}

// force applies the one-literal rule to a clause in which at most one atom is
// not false.
func (s *Search) force(clause []occur.Atom) {
	for _, a := range clause {
		switch s.truths[a] {
		case isOpen:
			s.stats.Propagations++
			s.restrict(s.Lits[a].Var, s.Lits[a].Sign)
			return
		case isTrue:
			return
		}
	}
	s.fail()
}

// reopen makes all settled atoms but the first n open again.
func (s *Search) reopen(n int) {
	for i := s.head - 1; i >= n; i-- {
		a := s.settled[i]
		held, left := int32(0), int32(1)
		if s.truths[a] == isTrue {
			held, left = -1, 0
		}
		for _, c := range s.Occurs[a] {
			t := &s.tallies[c]
			t.left += left
			t.held += held
			if t.held == 0 {
				s.reweigh(c)
			}
		}
	}
	for _, a := range s.settled[n:] {
		s.truths[a] = isOpen
	}
	s.settled, s.head = s.settled[:n], n
}
