package translate

import (
	"iter"
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// The globals here sort an array, or find where its extreme is.

func init() {
	register([]rule{
		{relation: "regsat_arg_max", narrow: narrowArgExtreme, post: postArgExtreme(le, lt)},
		{relation: "regsat_arg_min", narrow: narrowArgExtreme, post: postArgExtreme(ge, gt)},
		{relation: "regsat_sort", narrow: narrowSort, post: postSort},
		{relation: "regsat_arg_sort", narrow: narrowArgSort, post: postArgSort},
	})
}

// narrowArgExtreme keeps the index within the array. That also makes it safe to shift.
func narrowArgExtreme(t *translator, args flatzinc.Array, _ bool) bool {
	t.classes.Restrict(t.find(args.At(2)), indices(args.At(1).Int(), args.At(0).Array().Len()))
	return false
}

// postArgExtreme compares each variable with the one at the index, and strictly
// while the index lies beyond it. Ties need no scaling of the values that way.
func postArgExtreme(weak, strict comparator) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		xs, position := t.views(args.At(0)), t.find(args.At(2)).Plus(-args.At(1).Int())
		extreme := t.f.NewVar(signed.Set{t.hull(t.findAll(args.At(0)))}).View()
		t.f.Add(&signed.Element{Index: t.lowerView(position), Array: xs, Result: extreme})
		for i, x := range xs {
			t.postDifference(x, weak, extreme, always)
			t.postDifference(x, strict, extreme, onlyIf(t.lower(position.AtLeast(int64(i+1)))))
		}
	}
}

// narrowSort keeps the k-th result between the k-th lower and the k-th upper bound.
func narrowSort(t *translator, args flatzinc.Array, _ bool) bool {
	var lows, highs []int64
	for _, x := range t.findAll(args.At(0)) {
		lows = append(lows, t.classes.Bounds(x).Min)
		highs = append(highs, t.classes.Bounds(x).Max)
	}
	slices.Sort(lows)
	slices.Sort(highs)
	for k, y := range args.At(1).Array().All() {
		t.classes.Restrict(t.find(y), signed.Range(lows[k], highs[k]))
	}
	return len(lows) == 0
}

// postSort names no permutation, of which equal values would allow many.
func postSort(t *translator, args flatzinc.Array, _ control) {
	xs, ys := t.findAll(args.At(0)), t.findAll(args.At(1))
	for k := 1; k < len(ys); k++ {
		t.postComparison(le.between(t, ys[k-1], ys[k]), always)
	}
	values, narrow := t.fewValues(slices.Concat(xs, ys), maxValuesPerVariable*len(xs))
	if narrow && len(values)*len(xs) <= maxValuePairs {
		t.sortByCounting(xs, ys, values)
	} else {
		t.sortByNetwork(xs, ys)
	}
	// The equal totals are redundant, but they halve the conflicts on some models.
	t.postBalance(xs, ys, t.lowerView)
}

// postBalance posts that some measure, which is a view of the formula, has the same total on xs as on ys.
func (t *translator) postBalance(xs, ys []signed.View, measure func(signed.View) signed.View) {
	var terms []signed.View
	for i := range xs {
		terms = append(terms, measure(xs[i]), measure(ys[i]).Neg())
	}
	t.postTotal(terms, signed.Constant(0))
}

// sortByCounting posts that as many of xs as of ys take each value, and that as
// many reach it. Either implies the other, but one sees holes and the other bounds.
func (t *translator) sortByCounting(xs, ys []signed.View, values []int64) {
	for _, value := range values {
		t.postBalance(xs, ys, func(x signed.View) signed.View { return t.indicator(t.classes.Simplify(x.Equal(value))) })
		t.postBalance(xs, ys, func(x signed.View) signed.View { return t.indicator(t.classes.Simplify(x.AtLeast(value))) })
	}
}

// sortByNetwork passes xs through comparators, each a minimum and a maximum.
func (t *translator) sortByNetwork(xs, ys []signed.View) {
	wires := make([]signed.View, len(xs))
	for i, x := range xs {
		wires[i] = t.lowerView(x)
	}
	for i, j := range mergeExchange(len(wires)) {
		a, b := t.f.Bounds(wires[i]), t.f.Bounds(wires[j])
		low := t.f.NewVar(signed.Range(min(a.Min, b.Min), min(a.Max, b.Max))).View()
		high := t.f.NewVar(signed.Range(max(a.Min, b.Min), max(a.Max, b.Max))).View()
		t.addExtreme(least, low, wires[i], wires[j])
		t.addExtreme(greatest, high, wires[i], wires[j])
		wires[i] = low
		wires[j] = high
	}
	for k, y := range ys {
		t.postDifference(wires[k], eq, t.lowerView(y), always)
	}
}

// mergeExchange yields the comparators of Batcher's odd-even merge sort on n
// wires, each with its lower wire first. There are about n (log n)² / 4.
func mergeExchange(n int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for run := 1; run < n; run *= 2 { // the length of the sorted runs to merge
			for gap := run; gap > 0; gap /= 2 {
				for i := gap % run; i+gap < n; i++ {
					leads := (i-gap%run)/gap%2 == 0
					sameMerge := i/(2*run) == (i+gap)/(2*run)
					if leads && sameMerge && !yield(i, i+gap) {
						return
					}
				}
			}
		}
	}
}

func narrowArgSort(t *translator, args flatzinc.Array, _ bool) bool {
	t.restrictAll(args.At(2), indices(args.At(1).Int(), args.At(0).Array().Len()))
	return false
}

// postArgSort has a literal for the order of each pair. The rank of a variable is
// the number of those before it, and the ranks are the inverse of the indices.
func postArgSort(t *translator, args flatzinc.Array, _ control) {
	xs := t.findAll(args.At(0))
	first := args.At(1).Int()
	order := t.findAll(args.At(2))
	ranks := make([]signed.View, len(xs))
	for i := range ranks {
		ranks[i] = t.f.NewVar(indices(0, len(xs))).View()
		for k, index := range order {
			placed := ranks[i].Equal(int64(k))
			t.postLiteral(t.lower(index.Equal(first+int64(i))), control{placed, placed.Not()})
		}
	}
	predecessors := make([][]signed.View, len(xs))
	for j := range xs {
		for i := range j {
			before := t.f.NewBool()
			t.postComparison(le.between(t, xs[i], xs[j]), control{before, before.Not()})
			t.postDifference(ranks[i], lt, ranks[j], onlyIf(before))
			t.postDifference(ranks[i], gt, ranks[j], onlyIf(before.Not()))
			predecessors[j] = append(predecessors[j], before.Var.View())
			predecessors[i] = append(predecessors[i], before.Var.View().Neg().Plus(1))
		}
	}
	for i, rank := range ranks {
		t.postTotal(predecessors[i], rank)
	}
}
