package backtrack

import (
	"slices"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// A truth is what a domain says about a sign.
type truth uint8

const (
	isOpen truth = iota
	isTrue
	isFalse
)

// An edit replaced some spans of a domain, from position at, by up to two.
type edit struct {
	x                  clausal.Var
	at, removed, added int32
}

// Domain returns the values that x has left.
func (s *Search) Domain(x clausal.Var) []clausal.Span { return s.domains[x] }

// Bounds returns the least and the greatest value that x has left.
func (s *Search) Bounds(x clausal.Var) clausal.Span {
	d := s.domains[x]
	return clausal.Span{Lo: d[0].Lo, Hi: d[len(d)-1].Hi}
}

// restrict intersects the domain of x with a sign that meets it.
func (s *Search) restrict(x clausal.Var, sign []clausal.Span) {
	next := clausal.Value(0)
	for _, span := range sign {
		s.remove(x, next, span.Lo-1)
		next = span.Hi + 1
	}
	s.remove(x, next, s.Sizes[x]-1)
}

// remove takes the values from lo to hi out of the domain of x, which must have
// others, and settles the atoms that this decides.
func (s *Search) remove(x clausal.Var, lo, hi clausal.Value) {
	d := s.domains[x]
	i := reach(d, lo)
	j := i
	for j < len(d) && d[j].Lo <= hi {
		j++
	}
	if lo > hi || i == j {
		return
	}
	lo, hi = max(lo, d[i].Lo), min(hi, d[j-1].Hi)
	kept := make([]clausal.Span, 0, 2)
	if d[i].Lo < lo {
		kept = append(kept, clausal.Span{Lo: d[i].Lo, Hi: lo - 1})
	}
	next := i + len(kept) // where the span after the gap will be
	if hi < d[j-1].Hi {
		kept = append(kept, clausal.Span{Lo: hi + 1, Hi: d[j-1].Hi})
	}
	s.saved = append(s.saved, d[i:j]...)
	s.edits = append(s.edits, edit{x, int32(i), int32(j - i), int32(len(kept))})
	d = slices.Replace(d, i, j, kept...)
	s.domains[x] = d
	s.ranking.Touch(x)

	// An atom stays open if it has the same truth at the removed values as at one that
	// remains. Either neighbour of the gap can be that value, so take the nearer.
	if next == 0 || next < len(d) && d[next].Lo-hi < lo-d[next-1].Hi {
		hi = d[next].Lo
	} else {
		lo = d[next-1].Hi
	}
	for _, c := range s.Between(x, lo, hi) {
		if s.truths[c.Atom] == isOpen {
			s.settle(c.Atom)
		}
	}
}

// settle gives an open atom the truth that its domain implies, if any.
func (s *Search) settle(a occur.Atom) {
	l := &s.Lits[a]
	if t := evaluate(l.Sign, s.domains[l.Var]); t != isOpen {
		s.truths[a] = t
		s.settled = append(s.settled, a)
	}
}

// restore undoes all edits but the first n.
func (s *Search) restore(n int) {
	for _, e := range slices.Backward(s.edits[n:]) {
		from := len(s.saved) - int(e.removed)
		s.domains[e.x] = slices.Replace(s.domains[e.x], int(e.at), int(e.at+e.added), s.saved[from:]...)
		s.saved = s.saved[:from]
		s.ranking.Touch(e.x)
	}
	s.edits = s.edits[:n]
}

// evaluate tells whether sign has all, none or some of the values of domain.
func evaluate(sign, domain []clausal.Span) truth {
	next, last := domain[0].Lo, domain[len(domain)-1].Hi
	inside, outside := false, false
	for _, span := range sign[reach(sign, next):] {
		if span.Lo > last {
			break
		}
		outside = outside || next < span.Lo && meets(domain, next, span.Lo-1)
		inside = inside || meets(domain, span.Lo, span.Hi)
		if inside && outside {
			return isOpen
		}
		next = span.Hi + 1
	}
	switch {
	case !inside:
		return isFalse
	case next <= last:
		return isOpen
	}
	return isTrue
}

// meets reports whether the spans have a value from lo to hi.
func meets(spans []clausal.Span, lo, hi clausal.Value) bool {
	i := reach(spans, lo)
	return i < len(spans) && spans[i].Lo <= hi
}

// reach returns the position of the first span that ends at v or later.
func reach(spans []clausal.Span, v clausal.Value) int {
	lo, hi := 0, len(spans)
	for lo < hi {
		if mid := (lo + hi) / 2; spans[mid].Hi < v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}
