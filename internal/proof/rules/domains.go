package rules

import (
	"slices"

	"regsat/solver/signed"
)

// unbounded stands for the lack of a bound. Variables range over all integers
// here: a proof may not rest on the solver's limit of ±2^62.
const unbounded = signed.Infinity

// Domains are the values that each variable has left: at the root, those that it
// can have in a solution still sought, and otherwise under some assumptions too.
type Domains struct {
	sets []signed.Set // by variable; never empty, and never modified in place

	trail []change          // the domains that assumptions have replaced
	arena []signed.Interval // holds the intervals of the domains that assumptions have made
}

// NewDomains returns the domains that the variables of f start with.
func NewDomains(f *signed.Formula) Domains {
	sets := make([]signed.Set, f.NumVars())
	for x := range sets {
		sets[x] = f.Domain(signed.Var(x))
	}
	return Domains{sets: sets}
}

type change struct {
	x   signed.Var
	old signed.Set
}

// A Mark is a state of the domains, to which they can return.
type Mark struct{ trail, arena int }

// Mark returns the present state.
func (d *Domains) Mark() Mark { return Mark{len(d.trail), len(d.arena)} }

// Undo takes back the assumptions made since m.
func (d *Domains) Undo(m Mark) {
	for i := len(d.trail) - 1; i >= m.trail; i-- {
		d.sets[d.trail[i].x] = d.trail[i].old
	}
	d.trail = d.trail[:m.trail]
	d.arena = d.arena[:m.arena]
}

// Keep makes all assumptions part of the root.
func (d *Domains) Keep() {
	for _, c := range d.trail {
		d.sets[c.x] = append(signed.Set(nil), d.sets[c.x]...)
	}
	d.trail = d.trail[:0]
	d.arena = d.arena[:0]
}

// Assume removes the values that falsify l. If that is all of them, it leaves
// the domain as it is and returns false.
func (d *Domains) Assume(l signed.Lit) bool {
	if d.holds(l.Not()) {
		return false
	}
	if d.holds(l) {
		return true
	}
	old, start := d.sets[l.Var], len(d.arena)
	clip := func(lo, hi int64) {
		for _, r := range old {
			if r.Max >= lo && r.Min <= hi {
				d.arena = append(d.arena, signed.Interval{Min: max(r.Min, lo), Max: min(r.Max, hi)})
			}
		}
	}
	switch l.Op {
	case signed.AtLeast:
		clip(l.Value, unbounded)
	case signed.AtMost:
		clip(-unbounded, l.Value)
	case signed.Equal:
		clip(l.Value, l.Value)
	case signed.NotEqual:
		clip(-unbounded, l.Value-1)
		clip(l.Value+1, unbounded)
	}
	d.sets[l.Var] = d.arena[start:]
	d.trail = append(d.trail, change{l.Var, old})
	return true
}

// AssumeBelow is Assume for v < k. Where 64 bits do not suffice, it assumes less.
func (d *Domains) AssumeBelow(v signed.View, k int64) bool {
	least := raise(1-k, v.Offset) // of the negation of v, without its offset
	switch {
	case least == -unbounded:
		return true
	case v.Negated:
		return d.Assume(v.Var.AtLeast(least))
	}
	return d.Assume(v.Var.AtMost(-least))
}

// holds reports whether l is true of every value left.
func (d *Domains) holds(l signed.Lit) bool {
	s := d.sets[l.Var]
	switch l.Op {
	case signed.AtLeast:
		return s[0].Min >= l.Value
	case signed.AtMost:
		return s[len(s)-1].Max <= l.Value
	case signed.Equal:
		return s[0].Min == l.Value && s[len(s)-1].Max == l.Value
	}
	return !s.Contains(l.Value)
}

// min returns a lower bound of v, which is -unbounded if there is none.
func (d *Domains) min(v signed.View) int64 {
	s := d.sets[v.Var]
	if v.Negated {
		return raise(-s[len(s)-1].Max, v.Offset)
	}
	return raise(s[0].Min, v.Offset)
}

func (d *Domains) max(v signed.View) int64 { return -d.min(v.Neg()) }

// raise returns a lower bound of x + k, given one of x. If the sum overflows, the
// result is less than it.
func raise(bound, k int64) int64 {
	switch {
	case bound == -unbounded || k < 0 && bound <= -unbounded-k:
		return -unbounded
	case k > 0 && bound >= unbounded-k:
		return unbounded - 1
	}
	return bound + k
}

// fixed returns the value of v, if it has only one left.
func (d *Domains) fixed(v signed.View) (value int64, ok bool) {
	value = d.min(v)
	return value, value == d.max(v)
}

// admits reports whether v may have the given value.
func (d *Domains) admits(v signed.View, value int64) bool {
	if value < d.min(v) || value > d.max(v) {
		return false
	}
	x := raise(value, -v.Offset)
	if v.Negated {
		x = -x
	}
	// Where the arithmetic has saturated, nothing is known.
	return max(x, -x) >= unbounded-1 || d.sets[v.Var].Contains(x)
}

// Falsifies reports whether every literal of a clause is false.
func (d *Domains) Falsifies(clause []signed.Lit) bool {
	return !slices.ContainsFunc(clause, func(l signed.Lit) bool { return !d.holds(l.Not()) })
}

// count returns how many of lits are true, and how many are false.
func (d *Domains) count(lits []signed.Lit) (holding, failing int) {
	for _, l := range lits {
		if d.holds(l) {
			holding++
		} else if d.holds(l.Not()) {
			failing++
		}
	}
	return holding, failing
}

// meet reports whether x and y may be equal.
func (d *Domains) meet(x, y signed.View) bool {
	if value, ok := d.fixed(x); ok {
		return d.admits(y, value)
	}
	if value, ok := d.fixed(y); ok {
		return d.admits(x, value)
	}
	return d.min(x) <= d.max(y) && d.min(y) <= d.max(x)
}

// positions yields the values of v that lie in 0..n-1.
func (d *Domains) positions(v signed.View, n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for _, r := range d.sets[v.Var] {
			if v.Negated {
				r = signed.Interval{Min: -r.Max, Max: -r.Min}
			}
			for i, last := max(raise(r.Min, v.Offset), 0), min(-raise(-r.Max, -v.Offset), int64(n-1)); i <= last; i++ {
				if !yield(int(i)) {
					return
				}
			}
		}
	}
}
