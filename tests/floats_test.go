package tests

import (
	"strings"
	"testing"
)

func TestFloatObjectivesAreReported(t *testing.T) {
	const price = "var 1..4: n; var float: x; var float: cost :: output_var; constraint int2float(n,x);"
	for model, wants := range map[string][]string{
		price + "constraint float_times(1.95,x,cost); solve maximize cost;":               {"objective=7.8\n", "objectiveBound=7.8\n"},
		price + "constraint float_lin_le([0.5,-2.0],[x,cost],-1.0); solve minimize cost;": {"objective=0.75\n", "objectiveBound=0.74999"},
	} {
		o := solve(t, model, "-s")
		for _, want := range wants {
			if !strings.Contains(o.stdout, want) {
				t.Errorf("want %q; got %v", want, o)
			}
		}
	}
}

func TestFloatModelsThroughMiniZinc(t *testing.T) {
	for model, count := range map[string]int{
		"var 0..5: a; var 0..5: b; constraint 0.1 * a + 0.2 * b = 0.1 + 0.2;":                                      2,
		"var 0..3: a; var float: t :: add_to_output = if a > 1 then 0.1 * a elseif a = 1 then 0.5 else 2.5 endif;": 4,
		"var 0..3: a; constraint 0.5 * a != 0.0 /\\ 0.5 * a != 0.5;":                                               2,
		"array [1..2] of var {0.5, 1.5}: a; var 0..1: i; var bool: b; constraint b <-> a[i] != 1.5;":               8,
		"var {0.5, 1.5, 2.5}: x; var bool: b; constraint b <-> x in {0.5, 2.5};":                                   3,
		"array [1..3] of var 1..2: a; constraint max(i in 1..3) (a[i] / i) <= 1.0 \\/ sum(a) / 3 > 1.9;":           5,
	} {
		o := succeed(t, minizinc(t, "-a", file(t, "floats.mzn", model)))
		if len(o.solutions) != count || !strings.Contains(o.stdout, "==========") {
			t.Errorf("%s: want %d solutions; got %v", model, count, o)
		}
	}
}
