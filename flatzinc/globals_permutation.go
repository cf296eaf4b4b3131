package flatzinc

import "slices"

// These globals make values differ, or form cycles.
var _ = register(3, []relation{
	// (xs, except)
	{"regsat_all_different", takes(varInts, parSet), plain, nil, allDifferent},
	// (f, its first index, g, its first index)
	{"regsat_inverse", takes(varInts, parInt, varInts, parInt), plain, allOf(numbered(0, 1), numbered(2, 3)), inverse},
	// (successors, their first index)
	{"regsat_circuit", takes(varInts, parInt), plain, numbered(0, 1), circuit},
	{"regsat_subcircuit", takes(varInts, parInt), plain, numbered(0, 1), subcircuit},
})

func allDifferent(a arguments) bool {
	xs := slices.DeleteFunc(a.ints(0), a.set(1).Contains)
	slices.Sort(xs)
	return len(slices.Compact(xs)) == len(xs)
}

func inverse(a arguments) bool {
	f, g := a.ints(0), a.ints(2)
	for i, index := range f {
		j, ok := position(index, a.int(3), len(g))
		if !ok || g[j]-a.int(1) != int64(i) {
			return false
		}
	}
	return len(f) == len(g)
}

func circuit(a arguments) bool {
	length, ok := tour(a)
	return ok && length == a.array(0).len()
}

func subcircuit(a arguments) bool {
	_, ok := tour(a)
	return ok
}

// tour counts the nodes that are not their own successors, and reports whether
// they form one cycle.
func tour(a arguments) (length int, ok bool) {
	next := make([]int, a.array(0).len())
	start := 0
	for i, index := range a.ints(0) {
		next[i], ok = position(index, a.int(1), len(next))
		if !ok {
			return 0, false
		}
		if next[i] != i {
			start = i
			length++
		}
	}
	for step, i := 1, start; step <= length; step++ {
		i = next[i]
		if (i == start) != (step == length) {
			return 0, false
		}
	}
	return length, true
}
