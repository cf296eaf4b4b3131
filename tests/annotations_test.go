package tests

import (
	"strings"
	"testing"
)

func TestIntermediateSolutionsThroughMiniZinc(t *testing.T) {
	o := solveMiniZinc(t, "var 1..500: x; solve :: int_search([x], input_order, indomain_min) maximize x;", "-i")
	expectation{500, "x = 500;", complete}.check(t, o)
	if strings.Count(o.stderr, "-f may be") != 1 {
		t.Errorf("want one suggestion of -f; got %v", o)
	}
}

func TestWarmStartThroughMiniZinc(t *testing.T) {
	const warm, search = ":: warm_start(x, [5, 3]) ", ":: int_search(x, input_order, indomain_min) "
	for _, annotations := range []string{warm + search, search + warm} {
		o := solveMiniZinc(t, "array [1..2] of var 1..9: x; solve "+annotations+"satisfy;")
		expectation{1, "[5, 3]", ""}.check(t, o)
	}
}

func TestGoalHierarchyThroughMiniZinc(t *testing.T) {
	const model = `
		include "experimental.mzn";
		var 0..9: a; var 0..9: b; var 0..9: c; var bool: p;
		constraint a + b + c <= 12 /\ (p -> c > 1);
		solve :: goal_hierarchy([sat_goal(a < 7), max_goal(p), int_max_goal(a + b), min_goal(b), int_min_goal(c)]) satisfy;
		output ["\(a) \(b) \(c) \(p)"];`
	expectation{1, "6 4 2 true", complete}.check(t, solveMiniZinc(t, model))
	for _, flags := range [][]string{{"-a"}, {"-a", "-f", "-p", "2"}} {
		expectation{some, "6 4 2 true", complete}.check(t, solveMiniZinc(t, model, flags...))
	}
}

func TestUnknownAnnotationThroughMiniZinc(t *testing.T) {
	o := solveMiniZinc(t, "annotation novel_search(var int: x); var 1..2: x; solve :: novel_search(x) satisfy;")
	if len(o.solutions) != 1 || strings.Count(o.stderr, "novel_search") != 1 {
		t.Errorf("want a solution and one warning; got %v", o)
	}
}
