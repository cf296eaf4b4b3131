package flatzinc

import (
	"cmp"
	"slices"
)

// These globals are functions of the values in an array.
var _ = register(11, []relation{
	// (xs, number of distinct values)
	{"regsat_nvalue", takes(varInts, varInt), plain, nil, distinctValues},
	// (xs, their first index, index of the first extreme)
	{"regsat_arg_max", takes(varInts, parInt, varInt), plain, numbered(0, 1), firstExtreme(slices.Max)},
	{"regsat_arg_min", takes(varInts, parInt, varInt), plain, numbered(0, 1), firstExtreme(slices.Min)},
	// (xs, the same in ascending order)
	{"regsat_sort", takes(varInts, varInts), plain, sameLength(0, 1), sortedCopy},
	// (xs, their first index, their indices in the order of a stable sort)
	{"regsat_arg_sort", takes(varInts, parInt, varInts), plain, allOf(numbered(0, 1), sameLength(0, 2)), sortedIndices},
})

func ascending(values []int64) []int64 { return slices.Sorted(slices.Values(values)) }

func distinctValues(a arguments) bool {
	return int64(len(slices.Compact(ascending(a.ints(0))))) == a.int(1)
}

// firstExtreme returns the definition of arg_max or arg_min, which no empty array satisfies.
func firstExtreme(extreme func([]int64) int64) func(arguments) bool {
	return func(a arguments) bool {
		xs := a.ints(0)
		i, ok := position(a.int(2), a.int(1), len(xs))
		return ok && i == slices.Index(xs, extreme(xs))
	}
}

func sortedCopy(a arguments) bool { return slices.Equal(ascending(a.ints(0)), a.ints(1)) }

func sortedIndices(a arguments) bool {
	xs := a.ints(0)
	first := a.int(1)
	order := make([]int64, len(xs))
	for i := range order {
		order[i] = first + int64(i)
	}
	slices.SortStableFunc(order, func(i, j int64) int { return cmp.Compare(xs[i-first], xs[j-first]) })
	return slices.Equal(order, a.ints(2))
}
