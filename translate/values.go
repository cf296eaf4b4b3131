package translate

import (
	"slices"

	"regsat/solver/signed"
)

// This file has what the rules for nvalue and for sorting share.

// maxValuePairs limits the parts of nvalue and sort that have a literal for each
// pair of a variable and something else, where another part can do without them.
const maxValuePairs = 1 << 16

// maxValuesPerVariable says up to how many values in all the domains of an array are narrow.
const maxValuesPerVariable = 4

// fewValues returns the values of xs, which are views over the classes, in
// ascending order. It reports false if there are more than limit.
func (t *translator) fewValues(xs []signed.View, limit int) (_ []int64, ok bool) {
	var values []int64
	listed := map[int64]bool{}
	for _, x := range xs {
		if t.size(x) > int64(limit) {
			return nil, false
		}
		for value := range t.values(x) {
			if !listed[value] {
				listed[value] = true
				values = append(values, value)
			}
		}
		if len(values) > limit {
			return nil, false
		}
	}
	slices.Sort(values)
	return values, true
}

// hull returns the least interval with the values of xs, which are views over the classes.
func (t *translator) hull(xs []signed.View) signed.Interval {
	hull := t.classes.Bounds(xs[0])
	for _, x := range xs[1:] {
		bounds := t.classes.Bounds(x)
		hull.Min = min(hull.Min, bounds.Min)
		hull.Max = max(hull.Max, bounds.Max)
	}
	return hull
}

// anyOf returns a view of the formula that is 1 if one of lits holds, and 0 otherwise.
func (t *translator) anyOf(lits []signed.Lit) signed.View {
	if slices.Contains(lits, signed.True()) {
		return signed.Constant(1)
	}
	some := t.f.NewBool()
	for _, l := range lits {
		t.imply(l, some)
	}
	t.imply(some, lits...)
	return some.Var.View()
}

// postTotal posts that the terms add up to total. All are views of the formula.
func (t *translator) postTotal(terms []signed.View, total signed.View) {
	s := eq.start(&t.lowered)
	for _, term := range terms {
		s.add(1, term)
	}
	s.add(-1, total)
	t.postLowered(s, always)
}

// truthOf returns a literal of the formula that holds exactly when a reduced
// sum over the classes does.
func (t *translator) truthOf(s *sum) signed.Lit {
	if l, ok := s.literal(); ok {
		return t.lower(l)
	}
	holds := t.f.NewBool()
	t.postComparison(s, control{holds, holds.Not()})
	return holds
}

// postDifference posts a comparison of x with y, which are views of the formula.
func (t *translator) postDifference(x signed.View, c comparator, y signed.View, when control) {
	s := c.start(&t.lowered)
	s.add(c.sign, x)
	s.add(-c.sign, y)
	t.postLowered(s, when)
}
