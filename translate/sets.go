package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A set variable is one Boolean for each possible element, and a constraint on
// sets is a constraint on those Booleans. This file has the way from a set to
// its Booleans, and the constraints that relate a set to an integer.

// These are the rules for the constraints on sets. The table of builtins has set_in.
func init() {
	register([]rule{
		{relation: "set_eq", narrow: narrowSetEqual(true), post: postSetEqual},
		{relation: "set_ne", narrow: narrowSetEqual(false), post: postSetDiffer},
		{relation: "set_subset", post: postSubset(0, 1)},
		{relation: "set_superset", post: postSubset(1, 0)},

		{relation: "set_le", post: postSetOrder(0, 1, signed.True())},
		{relation: "set_lt", post: postSetOrder(0, 1, signed.False())},
		{relation: "set_ge", post: postSetOrder(1, 0, signed.True())},
		{relation: "set_gt", post: postSetOrder(1, 0, signed.False())},

		{relation: "set_union", post: postSetOperation((*translator).postEither)},
		{relation: "set_intersect", post: postSetOperation((*translator).postBoth)},
		{relation: "set_diff", post: postSetOperation((*translator).postOnlyFirst)},
		{relation: "set_symdiff", post: postSetOperation((*translator).postDiffer)},

		{relation: "set_card", post: postSetSize},
		{relation: "set_min", narrow: narrowSetExtreme(least), post: postSetExtreme(least)},
		{relation: "set_max", narrow: narrowSetExtreme(greatest), post: postSetExtreme(greatest)},

		{relation: "array_set_element", narrow: narrowSetElement, post: postSetElement},
		{relation: "array_var_set_element", narrow: narrowSetElement, post: postSetElement},
	})
}

// findMember returns a view over the classes that is 1 if v is in a constant or
// variable set, and 0 otherwise.
func (t *translator) findMember(set flatzinc.Expr, v int64) signed.View {
	if set.Kind() == flatzinc.KindSet {
		if set.Set().Contains(v) {
			return signed.Constant(1)
		}
		return signed.Constant(0)
	}
	x := set.SetVariable().Member(v)
	if x == flatzinc.NoVar {
		return signed.Constant(0)
	}
	return t.classes.Find(member(x))
}

// has returns the literal of the formula that v is in a set.
func (t *translator) has(set flatzinc.Expr, v int64) signed.Lit {
	return t.lower(t.findMember(set, v).AtLeast(1))
}

// findMembers returns the Booleans of a set variable as views over the classes,
// in the order of its elements.
func (t *translator) findMembers(s flatzinc.SetVariable) []signed.View {
	views := make([]signed.View, len(s.Elements))
	for i := range views {
		views[i] = t.classes.Find(member(s.First + flatzinc.Var(i)))
	}
	return views
}

// observeSet is observe for a set variable. Many constraints may name one large
// set, so it is gone through only once.
func (t *translator) observeSet(set flatzinc.Expr) {
	if t.observedSets[set] {
		return
	}
	t.observedSets[set] = true
	views := t.findItems(set)
	if len(views) == 0 {
		views = t.findMembers(set.SetVariable())
	}
	for _, v := range views {
		t.favour(v)
		t.favour(v.Neg())
	}
}

// samples returns, in ascending order, the integers at which some sets must be
// compared. Each other integer is in none of them, or in just the same ones as
// the sample before it. So a constant set costs its intervals, not its elements.
func samples(sets ...flatzinc.Expr) []int64 {
	var points, ends []int64
	var constants []flatzinc.Set
	for _, set := range sets {
		if set.Kind() == flatzinc.KindSetVar {
			points = append(points, set.SetVariable().Elements...)
			continue
		}
		constants = append(constants, set.Set())
		for _, r := range set.Set() {
			ends = append(ends, r.Min)
			if r.Max != flatzinc.Infinity {
				ends = append(ends, r.Max+1)
			}
		}
	}
	slices.Sort(points)
	points = slices.Compact(points)
	// After a run of possible elements only the constant sets have members, so that
	// place needs a sample too.
	for i, v := range points {
		if i+1 == len(points) || points[i+1] != v+1 {
			ends = append(ends, v+1)
		}
	}
	for _, v := range ends {
		if slices.ContainsFunc(constants, func(s flatzinc.Set) bool { return s.Contains(v) }) {
			points = append(points, v)
		}
	}
	slices.Sort(points)
	return slices.Compact(points)
}

// universe returns the possible elements of a set variable.
func (t *translator) universe(set flatzinc.Expr) signed.Set {
	universe, ok := t.valueSets[set]
	if !ok {
		universe = signed.Values(set.SetVariable().Elements...)
		t.valueSets[set] = universe
	}
	return universe
}

// maxIndexedMembers is the widest range of x for which "x in s" is an element
// constraint. That also decides the relation before x is fixed, but it may look
// at all the values of x whenever one Boolean changes.
const maxIndexedMembers = 1024

// postVariableMember posts set_in for a set variable.
func (t *translator) postVariableMember(x signed.View, set flatzinc.Expr, when control) {
	bounds := t.classes.Bounds(x)
	if when.holds != signed.True() && uint64(bounds.Max-bounds.Min) < maxIndexedMembers && isModest(bounds.Min) {
		var members []signed.View
		for v := bounds.Min; v <= bounds.Max; v++ {
			members = append(members, t.lowerView(t.findMember(set, v)))
		}
		inside := t.f.NewBool()
		t.f.Add(&signed.Element{Index: t.lowerView(x).Plus(-bounds.Min), Array: members, Result: inside.Var.View()})
		t.postLiteral(inside, when)
		return
	}
	t.implyInside(when.holds, t.split(x, t.universe(set)))
	for v := range t.universe(set).Intersect(signed.Set{bounds}).All() {
		other := t.lower(x.NotEqual(v))
		inside := t.has(set, v)
		t.imply(when.holds, other, inside)
		t.imply(when.fails, other, inside.Not())
	}
}

// isModest reports whether a view can be shifted by k without a risk of overflow.
func isModest(k int64) bool { return max(k, -k) < 1<<32 }

func postSetSize(t *translator, args flatzinc.Array, when control) {
	s := eq.start(&t.sum)
	if set := args.At(0); set.Kind() == flatzinc.KindSet {
		s.addConstant(1, t.findSet(set.Set()).Size())
	} else {
		for _, v := range t.findMembers(set.SetVariable()) {
			s.add(1, v)
		}
	}
	s.add(-1, t.find(args.At(1)))
	s.reduce()
	t.postComparison(s, when)
}

// narrowSetExtreme keeps the least or greatest element among the possible ones.
func narrowSetExtreme(e extreme) func(*translator, flatzinc.Array, bool) bool {
	return func(t *translator, args flatzinc.Array, _ bool) bool {
		set := args.At(0)
		result := t.find(args.At(1))
		if set.Kind() == flatzinc.KindSetVar {
			t.classes.Restrict(result, t.universe(set))
			return false
		}
		var allowed signed.Set
		if s := set.Set(); len(s) > 0 {
			end := s[0].Min
			if e == greatest {
				end = s[len(s)-1].Max
			}
			if max(end, -end) != flatzinc.Infinity {
				allowed = signed.Values(end)
			}
		}
		t.classes.Restrict(result, allowed)
		return true
	}
}

// postSetExtreme posts that the result is in the set, and no element beyond it.
func postSetExtreme(e extreme) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		set := args.At(0)
		result := t.find(args.At(1))
		for _, v := range set.SetVariable().Elements {
			inside := t.has(set, v)
			atMost, atLeast := t.lower(result.AtMost(v)), t.lower(result.AtLeast(v))
			t.imply(inside.Not(), atMost.Not(), atLeast.Not())
			if e == least {
				t.imply(inside, atMost)
			} else {
				t.imply(inside, atLeast)
			}
		}
	}
}

// narrowSetElement keeps the index within the array. That also makes it safe to shift.
func narrowSetElement(t *translator, args flatzinc.Array, _ bool) bool {
	t.classes.Restrict(t.find(args.At(0)), signed.Range(1, int64(args.At(1).Array().Len())))
	return false
}

// postSetElement posts an element constraint on Booleans for each integer.
func postSetElement(t *translator, args flatzinc.Array, _ control) {
	index := t.find(args.At(0))
	array := args.At(1).Array()
	result := args.At(2)
	positions := slices.Collect(t.values(index))
	candidates := make([]flatzinc.Expr, len(positions))
	for i, position := range positions {
		candidates[i] = array.At(int(position - 1))
	}
	for _, v := range samples(append(candidates, result)...) {
		var certain []int64 // the positions of the sets that must have v
		open := false
		for i, set := range candidates {
			b := t.findMember(set, v)
			open = open || b.Var != signed.Zero
			if b == signed.Constant(1) {
				certain = append(certain, positions[i])
			}
		}
		if !open {
			t.postSplit(t.split(index, signed.Values(certain...)), exactlyIf(t.has(result, v)))
			continue
		}
		members := t.viewSlab.take(array.Len())
		for i, set := range candidates {
			members[positions[i]-1] = t.lowerView(t.findMember(set, v))
		}
		t.f.Add(&signed.Element{Index: t.lowerView(index).Plus(-1), Array: members, Result: t.lowerView(t.findMember(result, v))})
	}
}

func exactlyIf(l signed.Lit) control { return control{l, l.Not()} }
