package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A regular clause notices a lost value only when a bound passes it. So a set
// of several runs is also stated value by value, within these limits.
const (
	maxListedRun     = 16 // values in a run that are excluded one by one
	maxListedSupport = 64 // values in the clause that one of them is taken
)

// A split divides the values of x, a view over the classes, into those inside a
// set and those outside. Each side is a list of runs: longest intervals in
// which every value of x is on that side, with such values at both ends.
type split struct {
	x               signed.View
	inside, outside signed.Set
}

func (t *translator) split(x signed.View, s signed.Set) split {
	return split{x, t.runs(x, s), t.runs(x, s.Complement())}
}

func (s split) negated() split { return split{s.x, s.outside, s.inside} }

func (t *translator) runs(x signed.View, s signed.Set) signed.Set {
	var runs signed.Set
	for _, r := range s {
		r, ok := t.classes.Clip(x, r)
		if !ok {
			continue
		}
		if n := len(runs); n > 0 {
			if _, apart := t.classes.Clip(x, signed.Interval{Min: runs[n-1].Max + 1, Max: r.Min - 1}); !apart {
				runs[n-1].Max = r.Max
				continue
			}
		}
		runs = append(runs, r)
	}
	return runs
}

// avoid returns two literals over the classes, one of which holds unless x is
// in the run r. The second is false if one literal can say it.
func (t *translator) avoid(x signed.View, r signed.Interval) (signed.Lit, signed.Lit) {
	switch bounds := t.classes.Bounds(x); {
	case r == bounds:
		return signed.False(), signed.False()
	case r.Min == bounds.Min:
		return x.AtMost(r.Max).Not(), signed.False()
	case r.Max == bounds.Max:
		return x.AtLeast(r.Min).Not(), signed.False()
	case r.Min == r.Max:
		return x.NotEqual(r.Min), signed.False()
	}
	return x.AtLeast(r.Min).Not(), x.AtMost(r.Max).Not()
}

// outsideLiteral returns the literal over the classes that x is outside, if the
// inside is simple enough to give one.
func (t *translator) outsideLiteral(s split) (_ signed.Lit, ok bool) {
	if len(s.inside) != 1 {
		return signed.True(), len(s.inside) == 0
	}
	l, other := t.avoid(s.x, s.inside[0])
	return l, other == signed.False()
}

// postSplit posts the relation that x is inside.
func (t *translator) postSplit(s split, when control) {
	t.implyInside(when.holds, s)
	t.implyInside(when.fails, s.negated())
}

func (t *translator) implyInside(cond signed.Lit, s split) {
	if cond == signed.False() {
		return
	}
	scattered := len(s.inside) > 1 && len(s.outside) > 1
	for _, r := range s.outside {
		below, above := t.avoid(s.x, r)
		if !scattered || above == signed.False() || uint64(r.Max-r.Min) >= maxListedRun {
			t.imply(cond, t.lower(below), t.lower(above))
			continue
		}
		for k := r.Min; k <= r.Max; k++ {
			t.imply(cond, t.lower(s.x.NotEqual(k)))
		}
	}
	if scattered && s.inside.Size() <= maxListedSupport {
		t.disjuncts = t.disjuncts[:0]
		for k := range s.inside.All() {
			t.disjuncts = append(t.disjuncts, t.lower(s.x.Equal(k)))
		}
		t.imply(cond, t.disjuncts...)
	}
}

// readMember reads the arguments of set_in on a constant set.
func (t *translator) readMember(args flatzinc.Array) split {
	return t.split(t.find(args.At(0)), t.findSet(args.At(1).Set()))
}

func memberLiteral(t *translator, args flatzinc.Array) (signed.Lit, bool) {
	if set := args.At(1); set.Kind() == flatzinc.KindSetVar {
		x := t.find(args.At(0))
		return t.findMember(set, x.Offset).AtLeast(1), x.Var == signed.Zero
	}
	s := t.readMember(args)
	if l, ok := t.outsideLiteral(s); ok {
		return l.Not(), true
	}
	return t.outsideLiteral(s.negated())
}

func narrowMember(t *translator, args flatzinc.Array, holds bool) bool {
	if set := args.At(1); set.Kind() == flatzinc.KindSetVar {
		if holds {
			t.classes.Restrict(t.find(args.At(0)), t.universe(set))
		}
		return false
	}
	s := t.readMember(args)
	if !holds {
		s = s.negated()
	}
	for _, r := range s.inside {
		if r.Min > signed.MaxValue || r.Max < -signed.MaxValue {
			return false // no domain can say this of an unbounded variable
		}
	}
	t.classes.Restrict(s.x, s.inside)
	return true
}

func postMember(t *translator, args flatzinc.Array, when control) {
	x := t.find(args.At(0))
	set := args.At(1)
	switch {
	case set.Kind() == flatzinc.KindSet:
		t.postSplit(t.readMember(args), when)
	case x.Var == signed.Zero:
		t.postLiteral(t.has(set, x.Offset), when)
	default:
		t.postVariableMember(x, set, when)
	}
}
