package tests

import "testing"

// A model may include one file of the library, without the rest of its global.
func TestLibraryFileIncludesWhatItCalls(t *testing.T) {
	const model = `include "fzn_dtree_enum.mzn";
		array [0..1] of var bool: ns; array [1..1] of var bool: es;
		constraint es[1] /\ fzn_dtree([0], [1], 0, ns, es);`
	expectation{1, "es = [true]", complete}.check(t, solveMiniZinc(t, model, "-a"))
}
