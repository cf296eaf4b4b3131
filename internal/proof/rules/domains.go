package proof

import "regsat/solver/signed"

// unbounded stands for the lack of a bound. Variables range over all integers
// here: a proof may not rest on the solver's limit of ±2^62.
const unbounded = signed.Infinity

// domains are the values that each variable has left: at the root, those that it
// can have in a solution still sought, and otherwise under some assumptions too.
type domains struct {
	sets []signed.Set // by variable; never empty, and never modified in place

	trail []change          // what assumptions have replaced
	arena []signed.Interval // holds what they have made
}

type change struct {
	x   signed.Var
	old signed.Set
}

// A mark is a state of the domains, to which they can return.
type mark struct{ trail, arena int }

func (d *domains) mark() mark { return mark{len(d.trail), len(d.arena)} }

func (d *domains) undo(m mark) {
	for i := len(d.trail) - 1; i >= m.trail; i-- {
		d.sets[d.trail[i].x] = d.trail[i].old
	}
	d.trail, d.arena = d.trail[:m.trail], d.arena[:m.arena]
}

// keep makes all assumptions part of the root.
func (d *domains) keep() {
	for _, c := range d.trail {
		d.sets[c.x] = append(signed.Set(nil), d.sets[c.x]...)
	}
	d.trail, d.arena = d.trail[:0], d.arena[:0]
}

// assume removes the values that falsify l. If that is all of them, it leaves
// the domain as it is and returns false.
func (d *domains) assume(l signed.Lit) bool {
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
	d.sets[l.Var], d.trail = d.arena[start:], append(d.trail, change{l.Var, old})
	return true
}

// holds reports whether l is true of every value left.
func (d *domains) holds(l signed.Lit) bool {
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
func (d *domains) min(v signed.View) int64 {
	s := d.sets[v.Var]
	if v.Negated {
		return raise(-s[len(s)-1].Max, v.Offset)
	}
	return raise(s[0].Min, v.Offset)
}

func (d *domains) max(v signed.View) int64 { return -d.min(v.Neg()) }

// raise returns a lower bound of x + k, given one of x. It errs downwards.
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
func (d *domains) fixed(v signed.View) (value int64, ok bool) {
	value = d.min(v)
	return value, value == d.max(v)
}

// admits reports whether v may have the given value.
func (d *domains) admits(v signed.View, value int64) bool {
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
