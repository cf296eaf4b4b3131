package flatzinc

import "slices"

// These globals keep tasks or boxes from overlapping too much.
var _ = register(7, []relation{
	// (starts, durations, presences)
	{"regsat_disjunctive", takes(varInts, varInts, varBools), plain, sameLength(0, 1, 2), disjunctive(1)},
	{"regsat_disjunctive_strict", takes(varInts, varInts, varBools), plain, sameLength(0, 1, 2), disjunctive(0)},
	// (the same, demands, capacity)
	{"regsat_cumulative", takes(varInts, varInts, varBools, varInts, varInt), plain, sameLength(0, 1, 2, 3), cumulative},
	// (xs, ys, widths, heights)
	{"regsat_diffn", takes(varInts, varInts, varInts, varInts), plain, sameLength(0, 1, 2, 3), boxesApart(false)},
	{"regsat_diffn_nonstrict", takes(varInts, varInts, varInts, varInts), plain, sameLength(0, 1, 2, 3), boxesApart(true)},
})

// endsBy reports whether start + size <= limit.
func endsBy(start, size, limit int64) bool {
	var s exactSum
	s.add(1, start)
	s.add(1, size)
	s.add(-1, limit)
	return s.sign() <= 0
}

// apart reports whether one of intervals i and j ends before the other starts.
func apart(starts, sizes []int64, i, j int) bool {
	return endsBy(starts[i], sizes[i], starts[j]) || endsBy(starts[j], sizes[j], starts[i])
}

func isNegative(k int64) bool { return k < 0 }

// disjunctive returns the test that no duration is negative, and that the
// present tasks that last at least shortest are apart.
func disjunctive(shortest int64) func(arguments) bool {
	return func(a arguments) bool {
		starts, durations := a.ints(0), a.ints(1)
		matters := func(i int) bool { return a.array(2).bool(i) && durations[i] >= shortest }
		for i := range starts {
			for j := range i {
				if matters(i) && matters(j) && !apart(starts, durations, i, j) {
					return false
				}
			}
		}
		return !slices.ContainsFunc(durations, isNegative)
	}
}

// cumulative looks at the times when a task starts, as only then does the load rise.
func cumulative(a arguments) bool {
	starts := a.ints(0)
	durations := a.ints(1)
	demands := a.ints(3)
	capacity := a.int(4)
	if capacity < 0 || slices.ContainsFunc(durations, isNegative) || slices.ContainsFunc(demands, isNegative) {
		return false
	}
	for _, now := range starts {
		free := capacity
		for i, start := range starts {
			if start <= now && a.array(2).bool(i) && !endsBy(start, durations[i], now) {
				free -= demands[i]
				if free < 0 {
					return false
				}
			}
		}
	}
	return true
}

// boxesApart returns the test that any two boxes are apart on some axis.
func boxesApart(exceptEmpty bool) func(arguments) bool {
	return func(a arguments) bool {
		xs, ys, widths, heights := a.ints(0), a.ints(1), a.ints(2), a.ints(3)
		matters := func(i int) bool { return !exceptEmpty || widths[i] != 0 && heights[i] != 0 }
		for i := range xs {
			for j := range i {
				if matters(i) && matters(j) && !apart(xs, widths, i, j) && !apart(ys, heights, i, j) {
					return false
				}
			}
		}
		return true
	}
}
