package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		{relation: "regsat_count_eq", post: postCount(eq)},
		{relation: "regsat_count_ne", post: postCount(ne)},
		{relation: "regsat_count_le", post: postCount(le)},
		{relation: "regsat_count_lt", post: postCount(lt)},
		{relation: "regsat_count_ge", post: postCount(ge)},
		{relation: "regsat_count_gt", post: postCount(gt)},
		{relation: "regsat_global_cardinality", narrow: narrowCardinality, post: postCardinality},
		{relation: "regsat_bin_packing_load", narrow: narrowBinLoads, post: postBinLoads},
	})
}

// occurrence returns a view of the formula that is 1 if x = y, and 0 otherwise.
// Both are views over the classes.
func (t *translator) occurrence(x, y signed.View) signed.View {
	s := eq.between(t, x, y)
	if l, ok := s.literal(); ok {
		return t.indicator(t.classes.Simplify(l))
	}
	same := t.f.NewBool()
	t.postComparison(s, control{same, same.Not()})
	return same.Var.View()
}

func postCount(c comparator) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		occurrences := t.findAll(args.At(0))
		for i, x := range occurrences {
			occurrences[i] = t.occurrence(x, t.find(args.At(1)))
		}
		s := c.start(&t.lowered)
		for _, v := range occurrences {
			s.add(c.sign, v)
		}
		s.add(-c.sign, t.view(args.At(2)))
		t.postLowered(s, always)
	}
}

func narrowCardinality(t *translator, args flatzinc.Array, _ bool) bool {
	t.restrictAll(args.At(2), signed.Range(0, int64(args.At(0).Array().Len())))
	return false
}

func postCardinality(t *translator, args flatzinc.Array, _ control) {
	xs := t.findAll(args.At(0))
	t.postLoads(xs, slices.Repeat([]int64{1}, len(xs)), constants(args.At(1)), t.views(args.At(2)))
}

func narrowBinLoads(t *translator, args flatzinc.Array, _ bool) bool {
	t.restrictAll(args.At(0), nonNegative)
	t.restrictAll(args.At(2), indices(args.At(1).Int(), args.At(0).Array().Len()))
	return false
}

var nonNegative = signed.Range(0, signed.Infinity)

func postBinLoads(t *translator, args flatzinc.Array, _ control) {
	loads := t.views(args.At(0))
	bins := make([]int64, len(loads))
	for b := range bins {
		bins[b] = args.At(1).Int() + int64(b)
	}
	t.postLoads(t.findAll(args.At(2)), constants(args.At(3)), bins, loads)
}

// postLoads posts that each of loads, which are views of the formula, is the
// weight of the items in its bin. The items are views over the classes.
//
// The sum of the loads is redundant, but it is the only constraint that links the
// bins. Without it, a packing that is too tight fails only by enumeration.
func (t *translator) postLoads(items []signed.View, weights, bins []int64, loads []signed.View) {
	var distinct []signed.View
	listed := map[int64]bool{}
	options := make([]int64, len(items)) // the distinct bins that an item can go to
	for b, bin := range bins {
		s := eq.start(&t.lowered)
		for i, item := range items {
			if weights[i] == 0 || !t.canBe(item, bin) {
				continue
			}
			s.add(weights[i], t.indicator(t.classes.Simplify(item.Equal(bin))))
			if !listed[bin] {
				options[i]++
			}
		}
		s.add(-1, loads[b])
		t.postLowered(s, always)
		if !listed[bin] {
			listed[bin] = true
			distinct = append(distinct, loads[b])
		}
	}
	if len(distinct) < 2 {
		return
	}

	postTotal := func(c comparator, counts func(item int) bool) {
		s := c.start(&t.lowered)
		for _, load := range distinct {
			s.add(c.sign, load)
		}
		for i, weight := range weights {
			if counts(i) {
				s.addConstant(-c.sign, weight)
			}
		}
		t.postLowered(s, always)
	}
	postTotal(le, func(i int) bool { return options[i] > 0 })
	postTotal(ge, func(i int) bool { return options[i] == t.size(items[i]) })
}
