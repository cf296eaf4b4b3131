package translate

import (
	"cmp"
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// On narrow domains nvalue counts the values that are taken. On wide ones no value
// gets a literal, and it counts in two ways. The steps in an ascending list of the
// values show soon that the count cannot be lower. The variables that are the first
// with their values show soon that it cannot be higher.

func init() {
	register([]rule{{relation: "regsat_nvalue", narrow: narrowNValue, post: postNValue}})
}

// narrowNValue bounds the count. Variables whose bounds do not overlap differ,
// and the greedy choice by upper bound finds the most of those.
func narrowNValue(t *translator, args flatzinc.Array, _ bool) bool {
	var spans []signed.Interval
	for _, x := range t.findAll(args.At(0)) {
		spans = append(spans, t.classes.Bounds(x))
	}
	slices.SortFunc(spans, func(a, b signed.Interval) int { return cmp.Compare(a.Max, b.Max) })
	var disjoint, end int64
	for _, span := range spans {
		if disjoint == 0 || span.Min > end {
			disjoint++
			end = span.Max
		}
	}
	t.classes.Restrict(t.find(args.At(1)), signed.Range(disjoint, int64(len(spans))))
	return false
}

func postNValue(t *translator, args flatzinc.Array, _ control) {
	xs := t.findAll(args.At(0))
	count := t.find(args.At(1))
	limits := t.classes.Bounds(count)
	if limits.Min == int64(len(xs)) {
		t.f.Add(&signed.AllDifferent{Args: t.views(args.At(0))})
		return
	}
	values, narrow := t.fewValues(xs, maxValuesPerVariable*len(xs))
	if narrow {
		t.countTakenValues(xs, values, count)
		return
	}
	hull := t.hull(xs)
	bounded := hull.Min > -signed.Infinity && hull.Max < signed.Infinity
	listable := bounded && limits.Max*int64(len(xs)) <= maxValuePairs
	if listable {
		t.countSteps(xs, count)
	}
	if !listable || len(xs)*len(xs) <= maxValuePairs {
		t.countFirstOccurrences(xs, count)
	}
}

// countTakenValues has a Boolean for each value.
func (t *translator) countTakenValues(xs []signed.View, values []int64, count signed.View) {
	takers := map[int64][]signed.Lit{}
	for _, x := range xs {
		for value := range t.values(x) {
			takers[value] = append(takers[value], t.lower(x.Equal(value)))
		}
	}
	taken := make([]signed.View, len(values))
	for k, value := range values {
		taken[k] = t.anyOf(takers[value])
	}
	t.postTotal(taken, t.lowerView(count))
}

// countFirstOccurrences has a Boolean for each pair of variables whose bounds overlap.
func (t *translator) countFirstOccurrences(xs []signed.View, count signed.View) {
	isFirst := make([]signed.View, len(xs))
	for i, x := range xs {
		var matches []signed.Lit
		for _, earlier := range xs[:i] {
			if _, overlap := t.classes.Clip(x, t.classes.Bounds(earlier)); overlap {
				matches = append(matches, t.truthOf(eq.between(t, earlier, x)))
			}
		}
		isFirst[i] = t.anyOf(matches).Neg().Plus(1)
	}
	t.postTotal(isFirst, t.lowerView(count))
}

// countSteps lists the distinct values in ascending order, with the last one
// repeated to the end, and gives each variable its rank in that list. A bound on
// a rank is a bound on the variable, so propagation reasons on intervals.
func (t *translator) countSteps(xs []signed.View, count signed.View) {
	steps := make([]signed.View, t.classes.Bounds(count).Max)
	hull := t.hull(xs)
	for k := range steps {
		steps[k] = t.f.NewVar(signed.Set{hull}).View()
		if k > 0 {
			rises := t.lower(count.AtLeast(int64(k + 1)))
			t.postDifference(steps[k-1], le, steps[k], always)
			t.postDifference(steps[k-1], lt, steps[k], control{rises, rises.Not()})
		}
	}
	takers := make([][]signed.Lit, len(steps))
	for _, x := range xs {
		rank := t.f.NewVar(indices(0, len(steps)))
		for k, step := range steps {
			reaches := rank.AtLeast(int64(k))
			t.imply(reaches, t.lower(count.AtLeast(int64(k+1))))
			t.postDifference(t.lowerView(x), ge, step, onlyIf(reaches))
			t.postDifference(t.lowerView(x), le, step, onlyIf(rank.AtMost(int64(k))))
			takers[k] = append(takers[k], rank.Equal(int64(k)))
		}
	}
	for k := range steps {
		t.imply(t.lower(count.AtLeast(int64(k+1))), takers[k]...)
	}
}
