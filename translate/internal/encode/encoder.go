package encode

import (
	"iter"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type encoder struct {
	f         *signed.Formula
	cover     Cover
	keep      func(*signed.Linear) bool // see Options
	eager     bool                      // no other constraint may be kept
	rehearsal bool                      // clauses are counted and not stored
	allowance int64                     // the literals left to a rehearsal, or to Auto's larger encodings

	tasks   map[signed.Task]taskID
	ordered map[[2]taskID]bool // the pairs that are already kept apart

	// Buffers, so that a constraint that is kept costs no allocation.
	lits    []signed.Lit
	terms   []term
	termOf  []int32 // by variable: a guess at its place in terms
	walk    walk
	entries []entry
}

// post adds a constraint that a decomposition has made, or what replaces it.
func (e *encoder) post(c signed.Constraint) {
	if !e.replace(c) && !e.rehearsal {
		e.f.Add(c)
	}
}

// clause adds the disjunction of lits, less what the domains decide.
func (e *encoder) clause(lits ...signed.Lit) {
	if e.rehearsal {
		e.spend(int64(len(lits)))
		return
	}
	e.lits = e.lits[:0]
	for _, l := range lits {
		l = e.simplify(l)
		switch l {
		case signed.True():
			return
		case signed.False():
		default:
			e.lits = append(e.lits, l)
		}
	}
	e.f.AddClause(e.lits...)
}

// simplify returns True or False if the domain decides l, and otherwise an
// equivalent literal that is regular if it can be.
func (e *encoder) simplify(l signed.Lit) signed.Lit {
	x, b := l.Var, e.f.Bounds(l.Var.View())
	switch {
	case l.Op == signed.AtMost || l.Op == signed.NotEqual:
		return e.simplify(l.Not()).Not()
	case l.Value > b.Max:
		return signed.False()
	case l.Op == signed.AtLeast && l.Value <= b.Min:
		return signed.True()
	case l.Op == signed.AtLeast:
		return l
	case l.Value == b.Min:
		return e.simplify(x.AtMost(b.Min))
	case l.Value == b.Max:
		return x.AtLeast(b.Max)
	case !e.f.Domain(x).Contains(l.Value):
		return signed.False()
	}
	return l
}

// both returns a literal that holds exactly when a and b do.
func (e *encoder) both(a, b signed.Lit) signed.Lit {
	a, b = e.simplify(a), e.simplify(b)
	switch {
	case a == signed.True() || b == signed.False() || a == b:
		return b
	case b == signed.True() || a == signed.False():
		return a
	}
	l := e.f.NewBool()
	e.clause(l.Not(), a)
	e.clause(l.Not(), b)
	e.clause(l, a.Not(), b.Not())
	return l
}

// either returns two literals of which exactly one holds if all the conditions
// do, and none otherwise.
func (e *encoder) either(conditions ...signed.Lit) (a, b signed.Lit) {
	var unless []signed.Lit
	for _, l := range conditions {
		if e.simplify(l) != signed.True() {
			unless = append(unless, l.Not())
		}
	}
	a = e.f.NewBool()
	if len(unless) == 0 {
		return a, a.Not()
	}
	b = e.f.NewBool()
	for _, l := range unless {
		e.clause(a.Not(), l.Not())
		e.clause(b.Not(), l.Not())
	}
	e.clause(a.Not(), b.Not())
	e.clause(append(unless, a, b)...)
	return a, b
}

// affords reports whether an encoding of about n literals may replace a smaller
// constraint, and if so takes them from the allowance. Eager has no choice.
func (e *encoder) affords(n int64) bool {
	if e.eager {
		return true
	}
	if n > e.allowance {
		return false
	}
	e.allowance -= n
	return true
}

// expect ends a rehearsal that has fewer than n literals left.
func (e *encoder) expect(n int64) {
	if e.rehearsal && n > e.allowance {
		panic(refusal{})
	}
}

// spend charges a rehearsal for n literals, or for work that takes as long.
func (e *encoder) spend(n int64) {
	if e.rehearsal {
		e.expect(n)
		e.allowance -= n
	}
}

// needBounds ends a rehearsal if v is unbounded.
func (e *encoder) needBounds(v signed.View) {
	if e.rehearsal && !signedmath.IsFinite(e.f.Bounds(v)) {
		panic(refusal{unbounded: v.Var})
	}
}

func (e *encoder) size(v signed.View) int64 { return e.f.Domain(v.Var).Size() }

func (e *encoder) domain(v signed.View) signed.Set { return image(v, e.f.Domain(v.Var)) }

// fixed returns the value of v, if it has only one.
func (e *encoder) fixed(v signed.View) (int64, bool) {
	b := e.f.Bounds(v)
	return b.Min, b.Min == b.Max
}

// values yields the values of v in ascending order, for an encoding that needs
// a clause for each.
func (e *encoder) values(v signed.View) iter.Seq[int64] {
	e.needBounds(v)
	e.expect(arith.Times(2, e.size(v)))
	return e.domain(v).All()
}

// restrict removes the values of v outside allowed. If none remains it reports
// false: the formula then has the empty clause, and the domain is as it was.
func (e *encoder) restrict(v signed.View, allowed signed.Set) bool {
	inverse := v
	if !v.Negated {
		inverse.Offset = -v.Offset
	}
	domain := e.f.Domain(v.Var).Intersect(image(inverse, allowed))
	e.f.Restrict(v.Var, domain)
	return len(domain) > 0
}

// image returns the values within ±MaxValue that v takes as its variable ranges
// over s. An infinite end stays infinite.
func image(v signed.View, s signed.Set) signed.Set {
	if !v.Negated && v.Offset == 0 {
		return s
	}
	// Comparing before adding keeps the sums within 64 bits.
	least, greatest := -signed.MaxValue-min(0, v.Offset), signed.MaxValue-max(0, v.Offset)
	mapped := make(signed.Set, 0, len(s))
	for _, r := range s {
		if v.Negated {
			r = signed.Interval{Min: -r.Max, Max: -r.Min}
		}
		if r.Min > greatest || r.Max < least {
			continue
		}
		if r.Min != -signed.Infinity {
			r.Min = max(r.Min, least) + v.Offset
		}
		if r.Max != signed.Infinity {
			r.Max = min(r.Max, greatest) + v.Offset
		}
		mapped = append(mapped, r)
	}
	if v.Negated {
		slices.Reverse(mapped)
	}
	return mapped
}

// union returns the values that at least one of views can take.
func (e *encoder) union(views []signed.View) signed.Set {
	var intervals []signed.Interval
	for _, v := range views {
		intervals = append(intervals, e.domain(v)...)
	}
	return signedmath.Unite(intervals)
}
