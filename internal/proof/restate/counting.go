package restate

import (
	"slices"

	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() {
	define(map[string]definition{
		"regsat_count_eq": counted(plain.Eq), "regsat_count_ne": counted(plain.Ne), "regsat_count_le": counted(plain.Le),
		"regsat_count_lt": counted(plain.Lt), "regsat_count_ge": counted(plain.Ge), "regsat_count_gt": counted(plain.Gt),
		"regsat_global_cardinality": cardinality, "regsat_bin_packing_load": binLoads,
	})
}

// weighIn returns the sum of the weights of those of xs that equal y.
func (r *reader) weighIn(xs []signed.View, weights []int64, y signed.View) (s plain.Sum) {
	for i, x := range xs {
		s = r.Plus(s, weights[i], r.match(x, y))
	}
	return s
}

func (r *reader) count(xs []signed.View, y signed.View) plain.Sum {
	return r.weighIn(xs, slices.Repeat([]int64{1}, len(xs)), y)
}

func counted(c plain.Comparison) definition {
	return func(r *reader) { r.Linear(plain.Always, r.count(r.views(0), r.view(1)), c, r.view(2)) }
}

func cardinality(r *reader) {
	counts := r.views(2)
	for i, value := range r.views(1) {
		r.Linear(plain.Always, r.count(r.views(0), value), plain.Eq, counts[i])
	}
}

// binLoads also states that the loads add up to the weights.
func binLoads(r *reader) {
	loads, first, bins, weights := r.views(0), r.int(1), r.views(2), r.ints(3)
	r.positions(first, len(loads), bins...)
	var total plain.Sum
	for k, load := range loads {
		r.Linear(plain.Always, r.weighIn(bins, weights, signed.Constant(first+int64(k))), plain.Eq, load)
		total = r.Plus(total, 1, load)
	}
	for _, weight := range weights {
		total = r.Plus(total, -1, signed.Constant(weight))
	}
	r.Linear(plain.Always, total, plain.Eq, signed.Constant(0))
}
