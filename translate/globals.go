package translate

import (
	"iter"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// This file has what the rules for the globals of RegSAT's MiniZinc library share.
// Each family of them registers its rules in a file of its own. None of them has
// a reified form.

// onlyIf returns the control of a relation that cond implies.
func onlyIf(cond signed.Lit) control { return control{cond, signed.False()} }

// always is the control of a relation that must hold.
var always = onlyIf(signed.True())

// findAll returns an array as views over the classes.
func (t *translator) findAll(array flatzinc.Expr) []signed.View {
	views := make([]signed.View, array.Array().Len())
	for i, e := range array.Array().All() {
		views[i] = t.find(e)
	}
	return views
}

// constants returns the values of a constant array.
func constants(array flatzinc.Expr) []int64 {
	values := make([]int64, array.Array().Len())
	for i, e := range array.Array().All() {
		values[i] = e.Int()
	}
	return values
}

// indices returns the n integers from first on.
func indices(first int64, n int) signed.Set {
	return signed.Range(first, first+int64(n)-1)
}

// restrictAll removes from the elements of an array the values that are not allowed.
func (t *translator) restrictAll(array flatzinc.Expr, allowed signed.Set) {
	for _, e := range array.Array().All() {
		t.classes.Restrict(t.find(e), allowed)
	}
}

// confine keeps x, a view over the classes, to some of its values. It narrows
// only the formula's domain, as the classes may not change during posting.
func (t *translator) confine(x signed.View, values []int64) {
	allowed := signed.Values(values...)
	if allowed.Size() == t.size(x) {
		return
	}
	v := t.lowerView(x)
	var preimage []int64
	for k := range allowed.All() {
		preimage = append(preimage, v.Equal(k).Value)
	}
	t.f.Restrict(v.Var, signed.Values(preimage...))
}

// canBe reports whether x, a view over the classes, has the value k.
func (t *translator) canBe(x signed.View, k int64) bool {
	_, ok := t.classes.Clip(x, signed.Interval{Min: k, Max: k})
	return ok
}

// size returns the number of values of x, a view over the classes.
func (t *translator) size(x signed.View) int64 {
	t.set = t.classes.AppendDomain(t.set[:0], x.Var)
	return t.set.Size()
}

// values yields the values of x, a bounded view over the classes, in ascending order.
func (t *translator) values(x signed.View) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for rest, ok := t.classes.Bounds(x), true; ok && yield(rest.Min); {
			rest, ok = t.classes.Clip(x, signed.Interval{Min: rest.Min + 1, Max: rest.Max})
		}
	}
}

// both returns a literal of the formula that holds exactly when a and b do.
func (t *translator) both(a, b signed.Lit) signed.Lit {
	switch {
	case a == signed.True() || b == signed.False() || a == b:
		return b
	case b == signed.True() || a == signed.False():
		return a
	}
	l := t.f.NewBool()
	t.imply(l, a)
	t.imply(l, b)
	t.imply(a, b.Not(), l)
	return l
}

// start empties s for a comparison.
func (c comparator) start(s *sum) *sum {
	s.reset(c.op, c.bound)
	return s
}

// between returns the comparison of x with y, over the classes and reduced. It
// is valid until t.sum is used again.
func (c comparator) between(t *translator, x, y signed.View) *sum {
	s := c.start(&t.sum)
	s.add(c.sign, x)
	s.add(-c.sign, y)
	s.reduce()
	return s
}
