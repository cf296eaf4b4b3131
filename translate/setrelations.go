package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// This file has the constraints among sets. All but the order say the same of
// each integer, and so are conjunctions of a relation on two or three Booleans.

// postForAll posts the relation that something holds of all the points, given
// a function that posts it for one of them.
func (t *translator) postForAll(points []int64, when control, post func(v int64, when control)) {
	if when.fails == signed.False() {
		for _, v := range points {
			post(v, when)
		}
		return
	}
	exceptions := make([]signed.Lit, len(points))
	for i, v := range points {
		exceptions[i] = t.f.NewBool()
		if when.holds == signed.False() {
			post(v, onlyIf(exceptions[i]).negated())
			continue
		}
		post(v, exactlyIf(exceptions[i].Not()))
		t.imply(when.holds, exceptions[i].Not())
	}
	t.imply(when.fails, exceptions...)
}

// postBoth posts the relation that two literals of the formula hold.
func (t *translator) postBoth(a, b signed.Lit, when control) {
	t.imply(when.holds, a)
	t.imply(when.holds, b)
	t.imply(when.fails, a.Not(), b.Not())
}

func (t *translator) postEither(a, b signed.Lit, when control) {
	t.postBoth(a.Not(), b.Not(), when.negated())
}

func (t *translator) postOnlyFirst(a, b signed.Lit, when control) { t.postBoth(a, b.Not(), when) }

func (t *translator) postDiffer(a, b signed.Lit, when control) {
	t.imply(when.holds, a, b)
	t.imply(when.holds, a.Not(), b.Not())
	t.imply(when.fails, a, b.Not())
	t.imply(when.fails, a.Not(), b)
}

// narrowSetEqual merges the Booleans of two sets, if the truth of the relation
// is the one that makes them equal.
func narrowSetEqual(equalIf bool) func(*translator, flatzinc.Array, bool) bool {
	return func(t *translator, args flatzinc.Array, holds bool) bool {
		if holds != equalIf {
			return false
		}
		for _, v := range samples(args.At(0), args.At(1)) {
			if t.classes.Failed() || !t.classes.Merge(t.findMember(args.At(0), v), t.findMember(args.At(1), v)) {
				return false
			}
		}
		return true
	}
}

func postSetEqual(t *translator, args flatzinc.Array, when control) {
	first, second := args.At(0), args.At(1)
	t.postForAll(samples(first, second), when, func(v int64, when control) {
		t.postDiffer(t.has(first, v), t.has(second, v), when.negated())
	})
}

func postSetDiffer(t *translator, args flatzinc.Array, when control) {
	postSetEqual(t, args, when.negated())
}

// postSubset takes the positions of the two sets among the arguments.
func postSubset(innerAt, outerAt int) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, when control) {
		inner, outer := args.At(innerAt), args.At(outerAt)
		points := slices.DeleteFunc(samples(inner, outer), func(v int64) bool {
			return t.has(inner, v) == signed.False() || t.has(outer, v) == signed.True()
		})
		t.postForAll(points, when, func(v int64, when control) {
			t.postEither(t.has(inner, v).Not(), t.has(outer, v), when)
		})
	}
}

// postSetOperation takes the relation on the first two sets' Booleans that puts
// an integer in the third.
func postSetOperation(postInside func(t *translator, a, b signed.Lit, when control)) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, when control) {
		first, second, result := args.At(0), args.At(1), args.At(2)
		t.postForAll(samples(first, second, result), when, func(v int64, when control) {
			inside := t.has(result, v)
			if when != always {
				computed := t.f.NewBool()
				t.postDiffer(inside, computed, when.negated())
				inside = computed
			}
			postInside(t, t.has(first, v), t.has(second, v), exactlyIf(inside))
		})
	}
}

// postSetOrder takes the positions of the lesser and the greater set, and whether
// the relation holds of equal ones.
//
// Sets are ordered as the ascending lists of their elements. So at the least
// integer that only one of them has, that one is the lesser, unless the other
// has ended. The chain below runs down from the greatest integer, with literals
// for what is true of the parts of the sets above it.
func postSetOrder(lesserAt, greaterAt int, ifEqual signed.Lit) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, when control) {
		lesser, greater := args.At(lesserAt), args.At(greaterAt)
		ordered := ifEqual
		lesserEnded := signed.True()
		greaterEnded := signed.True()
		for _, v := range slices.Backward(samples(lesser, greater)) {
			a, b := t.has(lesser, v), t.has(greater, v)
			here := t.f.NewBool()
			t.equateIf(a, b, here, ordered)
			t.equateIf(a.Not(), b.Not(), here, ordered)
			t.equateIf(a, b.Not(), here, greaterEnded.Not())
			t.equateIf(a.Not(), b, here, lesserEnded)
			ordered = here
			lesserEnded = t.both(lesserEnded, a.Not())
			greaterEnded = t.both(greaterEnded, b.Not())
		}
		t.postLiteral(ordered, when)
	}
}

// equateIf adds that x and y are equivalent if a and b hold.
func (t *translator) equateIf(a, b, x, y signed.Lit) {
	t.imply(a, b.Not(), x.Not(), y)
	t.imply(a, b.Not(), x, y.Not())
}
