package transform

import (
	"iter"
	"reflect"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// An Encoder adds to a formula the clauses and simpler constraints that replace
// a constraint. Package encode sets one up, and offers it each constraint.
type Encoder struct {
	Formula *signed.Formula

	// Linear is what Encode does for a Linear. Package encode has the many ways
	// to write a sum as clauses.
	Linear func(*signed.Linear) bool

	Eager       bool // every constraint must be replaced
	KeepsLinear bool // some linear constraints stay even so

	// In a rehearsal, clauses are counted and not stored.
	Rehearsal bool

	// Allowance is the number of literals left to a rehearsal, or to the larger
	// encodings that are chosen when Eager is false.
	Allowance int64

	states map[reflect.Type]any // see stateOf

	// Buffers, so that a constraint that is kept costs no allocation.
	lits    []signed.Lit
	entries []entry
}

// A Refusal is the panic that ends a rehearsal.
type Refusal struct {
	// Unbounded is the variable whose infinite domain is the cause, or
	// signed.Zero if the allowance is spent.
	Unbounded signed.Var
}

// stateOf returns the one value of type S that e has. A face keeps in it what it
// must remember from one constraint to the next.
func stateOf[S any](e *Encoder) *S {
	key := reflect.TypeFor[S]()
	if e.states == nil {
		e.states = map[reflect.Type]any{}
	}
	if e.states[key] == nil {
		e.states[key] = new(S)
	}
	return e.states[key].(*S)
}

// Replace reports whether it has added to the formula what makes c unnecessary.
func (e *Encoder) Replace(c signed.Constraint) bool { return Of(c).Encode(e) }

// Post adds a constraint that a decomposition has made, or what replaces it.
func (e *Encoder) Post(c signed.Constraint) {
	if !e.Replace(c) && !e.Rehearsal {
		e.Formula.Add(c)
	}
}

// Clause adds the disjunction of lits, less what the domains decide.
func (e *Encoder) Clause(lits ...signed.Lit) {
	if e.Rehearsal {
		e.Spend(int64(len(lits)))
		return
	}
	e.lits = e.lits[:0]
	for _, l := range lits {
		l = e.Simplify(l)
		switch l {
		case signed.True():
			return
		case signed.False():
		default:
			e.lits = append(e.lits, l)
		}
	}
	e.Formula.AddClause(e.lits...)
}

// Simplify returns True or False if the domain decides l, and otherwise an
// equivalent literal that is regular if it can be.
func (e *Encoder) Simplify(l signed.Lit) signed.Lit {
	x := l.Var
	b := e.Formula.Bounds(l.Var.View())
	switch {
	case l.Op == signed.AtMost || l.Op == signed.NotEqual:
		return e.Simplify(l.Not()).Not()
	case l.Value > b.Max:
		return signed.False()
	case l.Op == signed.AtLeast && l.Value <= b.Min:
		return signed.True()
	case l.Op == signed.AtLeast:
		return l
	case l.Value == b.Min:
		return e.Simplify(x.AtMost(b.Min))
	case l.Value == b.Max:
		return x.AtLeast(b.Max)
	case !e.Formula.Domain(x).Contains(l.Value):
		return signed.False()
	}
	return l
}

// Both returns a literal that holds exactly when a and b do.
func (e *Encoder) Both(a, b signed.Lit) signed.Lit {
	a, b = e.Simplify(a), e.Simplify(b)
	switch {
	case a == signed.True() || b == signed.False() || a == b:
		return b
	case b == signed.True() || a == signed.False():
		return a
	}
	l := e.Formula.NewBool()
	e.Clause(l.Not(), a)
	e.Clause(l.Not(), b)
	e.Clause(l, a.Not(), b.Not())
	return l
}

// Either returns two literals of which exactly one holds if all the conditions
// do, and none otherwise.
func (e *Encoder) Either(conditions ...signed.Lit) (a, b signed.Lit) {
	var unless []signed.Lit
	for _, l := range conditions {
		if e.Simplify(l) != signed.True() {
			unless = append(unless, l.Not())
		}
	}
	a = e.Formula.NewBool()
	if len(unless) == 0 {
		return a, a.Not()
	}
	b = e.Formula.NewBool()
	for _, l := range unless {
		e.Clause(a.Not(), l.Not())
		e.Clause(b.Not(), l.Not())
	}
	e.Clause(a.Not(), b.Not())
	e.Clause(append(unless, a, b)...)
	return a, b
}

// Affords reports whether an encoding of about n literals may replace a smaller
// constraint, and if so takes them from the allowance. Eager has no choice.
func (e *Encoder) Affords(n int64) bool {
	if e.Eager {
		return true
	}
	if n > e.Allowance {
		return false
	}
	e.Allowance -= n
	return true
}

// Expect ends a rehearsal that has fewer than n literals left.
func (e *Encoder) Expect(n int64) {
	if e.Rehearsal && n > e.Allowance {
		panic(Refusal{})
	}
}

// Spend charges a rehearsal for n literals, or for work that takes as long.
func (e *Encoder) Spend(n int64) {
	if e.Rehearsal {
		e.Expect(n)
		e.Allowance -= n
	}
}

// NeedBounds ends a rehearsal if v is unbounded.
func (e *Encoder) NeedBounds(v signed.View) {
	if e.Rehearsal && !signedmath.IsFinite(e.Formula.Bounds(v)) {
		panic(Refusal{Unbounded: v.Var})
	}
}

func (e *Encoder) Size(v signed.View) int64 { return e.Formula.Domain(v.Var).Size() }

func (e *Encoder) Domain(v signed.View) signed.Set {
	return signedmath.Image(v, e.Formula.Domain(v.Var))
}

// Fixed returns the value of v, if it has only one.
func (e *Encoder) Fixed(v signed.View) (int64, bool) {
	b := e.Formula.Bounds(v)
	return b.Min, b.Min == b.Max
}

// Values yields the values of v in ascending order, for an encoding that needs
// a clause for each.
func (e *Encoder) Values(v signed.View) iter.Seq[int64] {
	e.NeedBounds(v)
	e.Expect(arith.Times(2, e.Size(v)))
	return e.Domain(v).All()
}

// Restrict removes the values of v outside allowed. If none remains it reports
// false: the formula then has the empty clause, and the domain is as it was.
func (e *Encoder) Restrict(v signed.View, allowed signed.Set) bool {
	domain := e.Formula.Domain(v.Var).Intersect(signedmath.Image(inverse(v), allowed))
	e.Formula.Restrict(v.Var, domain)
	return len(domain) > 0
}

// Union returns the values that at least one of views can take.
func (e *Encoder) Union(views []signed.View) signed.Set {
	var intervals []signed.Interval
	for _, v := range views {
		intervals = append(intervals, e.Domain(v)...)
	}
	return signedmath.Unite(intervals)
}
