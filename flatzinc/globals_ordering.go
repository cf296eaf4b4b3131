package flatzinc

import "slices"

// These globals order arrays, or the first occurrences of values.
var _ = register(6, []relation{
	// (xs, ys)
	{"regsat_lex_less", takes(varInts, varInts), plain, nil, lexLess},
	{"regsat_lex_lesseq", takes(varInts, varInts), plain, nil, lexAtMost},
	// (values, xs)
	{"regsat_value_precede_chain", takes(parInts, varInts), plain, nil, valuesPrecede},
	// (xs)
	{"regsat_seq_precede_chain", takes(varInts), plain, nil, numbersPrecede},
})

func lexLess(a arguments) bool   { return slices.Compare(a.ints(0), a.ints(1)) < 0 }
func lexAtMost(a arguments) bool { return slices.Compare(a.ints(0), a.ints(1)) <= 0 }

// valuesPrecede reports whether each value that occurs does so only after the
// one listed before it.
func valuesPrecede(a arguments) bool {
	values, xs := a.ints(0), a.ints(1)
	for k := 1; k < len(values); k++ {
		if i := slices.Index(xs, values[k]); i >= 0 && !slices.Contains(xs[:i], values[k-1]) {
			return false
		}
	}
	return true
}

// numbersPrecede is valuesPrecede for 1, 2, 3 and so on.
func numbersPrecede(a arguments) bool {
	var highest int64
	for _, x := range a.ints(0) {
		if x > highest+1 {
			return false
		}
		highest = max(highest, x)
	}
	return true
}
