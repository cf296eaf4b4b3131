package flatzinc

import "slices"

// These globals count or weigh the occurrences of values.
var _ = register(5, []relation{
	// (xs, value, n): the occurrences of value are on the left of the comparison
	{"regsat_count_eq", takes(varInts, varInt, varInt), plain, nil, countEqual},
	{"regsat_count_ne", takes(varInts, varInt, varInt), plain, nil, not(countEqual)},
	{"regsat_count_le", takes(varInts, varInt, varInt), plain, nil, countAtMost},
	{"regsat_count_lt", takes(varInts, varInt, varInt), plain, nil, countLess},
	{"regsat_count_ge", takes(varInts, varInt, varInt), plain, nil, not(countLess)},
	{"regsat_count_gt", takes(varInts, varInt, varInt), plain, nil, not(countAtMost)},
	// (xs, values, counts)
	{"regsat_global_cardinality", takes(varInts, parInts, varInts), plain, sameLength(1, 2), cardinalities},
	// (loads, their first index, bins, weights)
	{"regsat_bin_packing_load", takes(varInts, parInt, varInts, parInts), plain, allOf(numbered(0, 1), sameLength(2, 3), noNegative(3)), binLoads},
})

func countEqual(a arguments) bool  { return a.array(0).count(a.int(1)) == a.int(2) }
func countAtMost(a arguments) bool { return a.array(0).count(a.int(1)) <= a.int(2) }
func countLess(a arguments) bool   { return a.array(0).count(a.int(1)) < a.int(2) }

func (a arguments) count(value int64) (n int64) {
	for i := range a.len() {
		if a.int(i) == value {
			n++
		}
	}
	return n
}

func cardinalities(a arguments) bool {
	for i, value := range a.ints(1) {
		if a.array(0).count(value) != a.array(2).int(i) {
			return false
		}
	}
	return true
}

func binLoads(a arguments) bool {
	free := a.ints(0)
	for i, index := range a.ints(2) {
		bin, ok := position(index, a.int(1), len(free))
		if !ok || free[bin] < a.array(3).int(i) {
			return false
		}
		free[bin] -= a.array(3).int(i)
	}
	return !slices.ContainsFunc(free, func(rest int64) bool { return rest != 0 })
}
