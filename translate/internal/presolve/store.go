package presolve

import (
	"iter"

	"regsat/internal/transform"
	"regsat/solver/signed"
)

// A store holds the constraints, each kind in an array of its own. They are
// never moved: one that is dropped is marked as removed.
type store struct {
	clauses    []clause
	lits       []signed.Lit // of the clauses
	rows       []row
	indicators []indicator
	others     []other

	operands operandLister
}

type header struct {
	origin  signed.Origin
	removed bool
	queued  bool
	normal  bool // it was in normal form when its variables last changed
}

type clause struct {
	header
	start, end uint32 // in lits
}

// An indicator states that the Boolean b is the truth of lit.
type indicator struct {
	header
	b   signed.Var
	lit signed.Lit
}

// A kind is an array of the store.
type kind uint8

const (
	clauseKind kind = iota
	rowKind
	indicatorKind
	otherKind
	numKinds
)

// A ref names a constraint by its kind and its place among those of that kind.
type ref uint32

func makeRef(k kind, i int) ref { return ref(i)*ref(numKinds) + ref(k) }

func (r ref) kind() kind { return kind(r % ref(numKinds)) }

func (r ref) index() int { return int(r / ref(numKinds)) }

// An extent gives a number of constraints for each kind.
type extent [numKinds]int

func (s *store) extent() extent {
	return extent{len(s.clauses), len(s.rows), len(s.indicators), len(s.others)}
}

func (s *store) header(r ref) *header {
	switch i := r.index(); r.kind() {
	case clauseKind:
		return &s.clauses[i].header
	case rowKind:
		return &s.rows[i].header
	case indicatorKind:
		return &s.indicators[i].header
	default:
		return &s.others[i].header
	}
}

func (s *store) litsOf(c *clause) []signed.Lit { return s.lits[c.start:c.end] }

// clause returns the literals of r, which is of that kind.
func (s *store) clause(r ref) []signed.Lit { return s.litsOf(&s.clauses[r.index()]) }

// all yields the constraints that are not removed, without those added meanwhile.
func (s *store) all() iter.Seq[ref] { return s.since(extent{}) }

// since is like all, for what was added after the store had the given extent.
func (s *store) since(start extent) iter.Seq[ref] {
	return func(yield func(ref) bool) {
		for k, end := range s.extent() {
			for i := start[k]; i < end; i++ {
				if r := makeRef(kind(k), i); !s.header(r).removed && !yield(r) {
					return
				}
			}
		}
	}
}

// directions is a set of ways in which the value of a variable can move.
type directions uint8

const (
	rise directions = 1 << iota
	fall
	either = rise | fall
)

// breaking returns the moves that can make l false.
func breaking(l signed.Lit) directions {
	return [...]directions{signed.AtLeast: fall, signed.AtMost: rise, signed.Equal: either, signed.NotEqual: either}[l.Op]
}

// scope calls visit for each occurrence of a variable in a constraint, with the
// moves of that variable that could break it. It may include signed.Zero.
func (s *store) scope(r ref, visit func(signed.Var, directions)) {
	switch i := r.index(); r.kind() {
	case clauseKind:
		for _, l := range s.clause(r) {
			visit(l.Var, breaking(l))
		}
	case rowKind:
		s.rows[i].scope(visit)
	case indicatorKind:
		visit(s.indicators[i].b, either)
		visit(s.indicators[i].lit.Var, either)
	default:
		o := &s.others[i]
		views, lits := s.operands.of(o)
		for _, v := range views {
			visit(v.Var, either)
		}
		_, exclusive := o.face.(transform.Exclusion)
		for _, l := range lits {
			if exclusive {
				visit(l.Var, breaking(l.Not()))
			} else {
				visit(l.Var, either)
			}
		}
	}
}
