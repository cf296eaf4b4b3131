package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// automaton accepts the words over three symbols with no 3 after a 1 that end
// in 1 or 2. Its columns start at the symbol %d.
const automaton = `array [int, int] of int: d = array2d(1..3, %[1]d..%[1]d + 2, [2, 1, 3, 2, 1, 0, 2, 1, 3]);`

// globalModels hold one use of a global each. The predicate is one that the
// model must reach the solver with.
var globalModels = []struct{ name, predicate, model string }{
	{"all_different", "all_different", `array [0..2] of var {1, 2, 4, 5}: x; constraint all_different(x ++ [2]);`},
	{"all_different_except", "all_different", `array [1..3] of var 0..3: x; array [1..2] of var 0..2: y;
		constraint all_different_except_0(x) /\ all_different_except(y ++ [x[1]], {1, 2});`},
	{"inverse", "inverse", `array [0..2] of var 3..8: f; array [5..7] of var -1..3: g; constraint inverse(f, g);`},
	{"circuit", "circuit", `array [-1..2] of var -1..2: x; constraint circuit(x);`},
	{"subcircuit", "subcircuit", `array [0..3] of var 0..3: x; constraint subcircuit(x);`},

	{"table", "table", `array [1..3] of var 0..3: x;
		constraint table(x ++ [x[1]], [| 0, 1, 2, 0 | 0, 1, 3, 0 | 1, 1, 2, 2 | 3, 9, 0, 3 | 2, 1, 2, 2 |]);`},
	{"Boolean table", "table", `array [1..3] of var bool: x;
		constraint table(x, [| true, false, true | false, false, true | true, true, false |]);`},
	{"regular", "regular", fmt.Sprintf(automaton, 1) + `array [0..3] of var 0..4: x; constraint regular(x, 3, 3, d, 1, 1..2);`},
	{"regular on a set", "regular", fmt.Sprintf(automaton, -1) + `array [1..3] of var -2..2: x;
		constraint regular(x, 3, -1..1, d, 2, 1..2);`},
	{"cost_regular", "cost_regular", fmt.Sprintf(automaton, 1) + `array [1..3] of var 1..3: x; var 0..6: c;
		constraint cost_regular(x, 3, 3, d, 1, 1..2, [| 1, 0, 4 | -2, 3, 9 | 0, 5, 1 |], c);`},
	{"mdd", "mdd", `array [1..2] of var 0..4: x;
		constraint mdd(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 3}, 1..2, 2..4, {0}], [2, 3, 0, 0]);`},

	{"count_eq", "count_eq", counted + `constraint count_eq(x, v, n) /\ count_eq(x, 1, 1);`},
	{"count_neq", "count_ne", counted + `constraint count_neq(x, v, n);`},
	{"count_lt", "count_gt", counted + `constraint count_lt(x, v, n);`},
	{"count_leq", "count_ge", counted + `constraint count_leq(x, v, n);`},
	{"count_gt", "count_lt", counted + `constraint count_gt(x, v, n);`},
	{"count_geq", "count_le", counted + `constraint count_geq(x, v, n) /\ count_geq(x, 2, 1);`},
	{"reified count", "count_eq", counted + `constraint count_geq(x, 1, 1) xor count_lt(x, v, n);`},
	{"global_cardinality", "global_cardinality", counted + `constraint global_cardinality(x, [2, 0], [n, v]);`},
	{"repeated cover", "global_cardinality", counted + `constraint global_cardinality(x, [2, 2], [n, v]);`},
	{"closed cardinality", "global_cardinality", counted + `constraint global_cardinality_closed(x, [2, 0], [n, v]);`},
	{"bounded cardinality", "global_cardinality", `array [1..4] of var 0..3: x;
		constraint global_cardinality(x, [2, 0, 9], [1, -1, 0], [7, 1, 1]);`},
	{"closed bounded cardinality", "global_cardinality", `array [1..4] of var 0..3: x;
		constraint global_cardinality_closed(x, [3, 0, 1], [1, 0, 0], [2, 1, 2]);`},
	{"bin_packing_load", "bin_packing_load", `array [0..1] of var -1..5: l; array [1..4] of var -1..2: b;
		constraint bin_packing_load(l, b, [3, 0, 2, 2]);`},
	{"bin_packing_capa", "bin_packing_load", `array [1..4] of var 0..4: b;
		constraint bin_packing_capa(array1d(2..3, [5, 4]), b, [3, 0, 2, 2]);`},
	{"nvalue", "nvalue", `array [1..4] of var {-1, 0, 2}: x; var 2..3: n; constraint nvalue(n, x);`},
	{"sparse nvalue", "nvalue", `array [1..2] of var 0..9: x; var 1..3: n; constraint nvalue(n, x ++ [40]);`},
	{"arg_max", "arg_max", `array [0..2] of var -1..1: x; var -1..3: i; constraint maximum_arg(x, i);`},
	{"arg_min", "arg_min", `array [2..4] of var bool: x; var 1..5: i; constraint minimum_arg(x, i);`},
	{"sort", "sort", `array [1..3] of var 0..2: x; array [1..3] of var 0..3: y; constraint sort(x, y);`},
	{"arg_sort", "arg_sort", `array [1..3] of var 0..2: x; array [1..3] of var 1..3: p; constraint arg_sort(x, p);`},
	{"regular_nfa", "regular_nfa", `array [1..3] of var 1..2: x; constraint regular_nfa(x, 2, 2, [| 1..2, {1} | {}, {2} |], 1, {2});`},
	{"mdd_nondet", "mdd", `array [1..2] of var 0..2: x;
		constraint mdd_nondet(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [0..1, 1..2, {0}, {0, 2}], [2, 3, 0, 0]);`},
	{"bin_packing", "bin_packing_load", `array [1..4] of var -1..1: b; constraint bin_packing(4, b, [3, 0, 2, 2]);`},
	{"sparse bin_packing", "cumulative", `array [1..3] of var {0, 1, 40}: b; constraint bin_packing(4, b, [3, 2, 2]);`},

	{"lex_less", "lex_less", words("0..2") + `constraint lex_less(x, y) /\ lex_less(y, x ++ [x[2]]);`},
	{"lex_lesseq", "lex_lesseq", words("0..2") + `constraint lex_lesseq(y, x);`},
	{"Boolean lex_less", "lex_less", words("bool") + `constraint lex_less(x, y);`},
	{"Boolean lex_lesseq", "lex_lesseq", words("bool") + `constraint lex_lesseq(x, y[1..2]);`},
	{"value_precede", "value_precede_chain", `array [0..3] of var 1..3: x; constraint value_precede(3, 1, x);`},
	{"value_precede_chain", "value_precede_chain", `array [1..4] of var 0..3: x; constraint value_precede_chain([2, 0, 3], x);`},
	{"seq_precede_chain", "seq_precede_chain", `array [1..4] of var -1..3: x; constraint seq_precede_chain(x);`},

	{"disjunctive", "disjunctive", tasks("") + `constraint disjunctive(s, [2, d, 1]);`},
	{"disjunctive_strict", "disjunctive_strict", tasks("") + `constraint disjunctive_strict(s, [2, d, 0]);`},
	{"optional disjunctive", "disjunctive", tasks("opt") + `constraint disjunctive([s[1], s[2], <>, s[3]], [2, d, 3, 1]);`},
	{"optional disjunctive_strict", "disjunctive_strict", tasks("opt") + `constraint disjunctive_strict(s, [2, d, 0]);`},
	{"cumulative", "cumulative", tasks("") + `var -1..3: c; constraint d >= 0;
		constraint cumulative(s, [2, abs(d), 1], [2, 1, abs(d)], c);`},
	{"optional cumulative", "cumulative", tasks("opt") + `constraint cumulative(s ++ [<>, 2], [2, abs(d), 0, 1, 1], [2, 2, 9, 9, 1], 3);`},
	{"diffn", "diffn", boxes + `constraint diffn(x, y, [2, w, 1], [2, 1, 0]);`},
	{"diffn_nonstrict", "diffn_nonstrict", boxes + `constraint diffn_nonstrict(x, y, [2, w, 1], [2, 1, 1]);`},

	{"reified", "", `array [1..3] of var 0..2: x; array [1..6] of var bool: b :: add_to_output = [
		all_different(x), table(x, [| 0, 1, 2 | 1, 1, 1 |]), disjunctive(x, [1, 2, 0]),
		cumulative(x, [2, 2, 1], [1, 1, 1], 2), lex_less(x[1..2], x[2..3]), global_cardinality(x, [1], [1], [2])];
		output [show(x), show(b)];`},
	{"matrix", "", `array [0..1, 2..4] of int: m = array2d(0..1, 2..4, [5, 3, 5, 1, 3, 8]);
		var -1..2: i; var 1..4: j; var 3..8: v; constraint m[i, j] = v;`},
}

const (
	counted = `array [1..3] of var 0..2: x; var 0..2: v; var -1..3: n;`
	boxes   = `array [1..3] of var 0..2: x; array [1..3] of var 0..1: y; var -1..1: w;`
)

func words(letter string) string {
	return fmt.Sprintf(`array [1..2] of var %[1]s: x; array [1..3] of var %[1]s: y;`, letter)
}

func tasks(opt string) string { return `array [1..3] of var ` + opt + ` 1..3: s; var -1..2: d;` }

// allSolutions returns the distinct solutions of a model, sorted.
func allSolutions(t *testing.T, path string, flags ...string) []string {
	t.Helper()
	o := succeed(t, minizinc(t, append(flags, "-a", path)...))
	if o.status != complete {
		t.Fatalf("%v: want all solutions, and some; got %v", flags, o)
	}
	return slices.Compact(slices.Sorted(slices.Values(o.solutions)))
}

// TestGlobalsAgreeWithTheirDecompositions catches a wrong body in the library,
// which the check of each solution against the FlatZinc cannot.
func TestGlobalsAgreeWithTheirDecompositions(t *testing.T) {
	for _, test := range globalModels {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			path := file(t, "model.mzn", `include "globals.mzn";`+test.model)
			flat := filepath.Join(t.TempDir(), "model.fzn")
			got, want := allSolutions(t, path, "--fzn", flat), allSolutions(t, path, "-G", "std")
			if !slices.Equal(got, want) {
				t.Errorf("got %d solutions, want %d:\n%q\n%q", len(got), len(want), got, want)
			}
			text, err := os.ReadFile(flat)
			if test.predicate != "" && !strings.Contains(string(text), "constraint regsat_"+test.predicate+"(") {
				t.Errorf("no regsat_%s in the FlatZinc (%v):\n%s", test.predicate, err, text)
			}
		})
	}
}

// The standard library of 2.6.4 aborts on these models, or departs from its own
// documentation, so they are counted instead.
func TestGlobalsBeyondTheDecompositions(t *testing.T) {
	for _, test := range []struct {
		name, model string
		count       int
	}{
		{"negated regular", fmt.Sprintf(automaton, 1) + `array [1..2] of var 0..6: x;
			constraint not regular(x, 3, 3, d, 1, 1..2);`, 7*7 - 6},
		{"reified regular on a set", fmt.Sprintf(automaton, -1) + `array [1..2] of var -2..3: x; var bool: b;
			constraint b <-> regular(x, 3, -1..1, d, 1, 1..2); constraint b \/ x[1] = 3;`, 6 + 6},
		// Each of 2 and 3 must precede the other, so only 0 and 1 can occur.
		{"chain with a repeated value", `array [1..3] of var 0..3: x; constraint value_precede_chain([1, 2, 3, 2], x);`, 2 * 2 * 2},
		// These arrays are beyond the limits on size.
		{"long arg_sort", `array [1..2] of var 0..2: x; constraint arg_sort(x ++ [1 | c in 1..260])[1] = 2;`, 3},
		{"long nvalue", `array [1..2] of var 0..1000000000: x; constraint nvalue(2, x ++ [7 + c mod 2 | c in 1..260]);`, 2 * 2},
		{"empty arrays", fmt.Sprintf(automaton, 1) + `array [1..0] of var 1..3: e; var 0..2: n;
			constraint all_different(e) /\ circuit(e) /\ subcircuit(e) /\ inverse(e, e) /\ regular(e, 3, 3, d, 1, {1});
			constraint seq_precede_chain(e) /\ value_precede(1, 2, e) /\ diffn(e, e, e, e) /\ disjunctive_strict(e, e);
			constraint count_lt(e, 1, n - 2);`, 2},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			expectation{count: test.count, status: complete}.check(t, solveMiniZinc(t, `include "globals.mzn";`+test.model, "-a"))
		})
	}
}
