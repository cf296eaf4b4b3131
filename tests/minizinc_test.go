package tests

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// testID keeps MiniZinc from running an installed RegSAT in place of ours.
const testID = "org.regsat.undertest"

// install installs the binary under testID and returns the folder.
var install = sync.OnceValues(func() (string, error) {
	binary, err := build()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(scratch, "solvers")
	if out, err := exec.Command(binary, "install", "--dir", dir).CombinedOutput(); err != nil {
		return "", fmt.Errorf("regsat install: %w\n%s", err, out)
	}
	path := filepath.Join(dir, "regsat.msc")
	config, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	renamed := strings.Replace(string(config), `"org.regsat.regsat"`, `"`+testID+`"`, 1)
	return dir, os.WriteFile(path, []byte(renamed), 0o600)
})

// program returns the path of a program from the given Debian packages. Without
// it, it skips the test, or under CI fails it.
func program(t *testing.T, name, packages string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatalf("CI=true demands %s: %v", name, err)
	}
	if err != nil {
		t.Skipf("skipped for lack of %s (Debian: apt-get install %s): %v", name, packages, err)
	}
	return path
}

// driver returns the path of minizinc.
func driver(t *testing.T) string {
	t.Helper()
	return program(t, cmp.Or(os.Getenv("MINIZINC"), "minizinc"), "minizinc flatzinc")
}

// minizinc returns a command that runs the driver with RegSAT as its solver.
func minizinc(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	cmd := command(t, driver(t), append([]string{"--solver", testID}, args...)...)
	dir, err := install()
	if err != nil {
		t.Fatal(err)
	}
	cmd.Env = append(os.Environ(), "MZN_SOLVER_PATH="+dir)
	return cmd
}

// solveMiniZinc runs a MiniZinc model, with repeated solutions left in.
func solveMiniZinc(t *testing.T, model string, flags ...string) outcome {
	t.Helper()
	return succeed(t, minizinc(t, append(flags, "--non-unique", file(t, "model.mzn", model))...))
}

const queens = `
include "all_different.mzn";
array [1..6] of var 1..6: q;
constraint all_different(q);
constraint all_different([q[i] + i | i in 1..6]) /\ all_different([q[i] - i | i in 1..6]);
`

const staircase = `
var 1..4: x; var 1..4: y;
constraint x + y = 5;
solve :: int_search([x], input_order, indomain_min) maximize x;
`

func TestModels(t *testing.T) {
	all := func(n int) expectation { return expectation{count: n, status: complete} }
	tests := []struct {
		name, model, flags string
		want               expectation
	}{
		{"queens", queens, "", expectation{count: 1}},
		{"queens", queens, "-a", all(4)},
		{"queens", queens, "-n 3", expectation{count: 3}},
		{"queens", queens, "-a -f -p 2 -r 5 --time-limit 100000 --encoding eager", all(4)},
		{"too many queens", queens + "constraint q[1] = 1;", "", expectation{status: unsatisfiable}},
		{"staircase", staircase, "", expectation{1, "x = 4;", complete}},
		{"staircase", staircase, "-i", expectation{4, "x = 4;", complete}},
		{"staircase", staircase, "-a", expectation{4, "x = 4;", complete}},
		{"staircase", staircase, "-p 2", expectation{1, "x = 4;", complete}},
		{"staircase", staircase, "--gap 0.5", expectation{1, "x = 3;", ""}},
		{"half-reified", `var 1..3: x; var 1..3: y; var bool: p; var bool: q;
			constraint x < y \/ x in {1, 3} \/ x + y = 4 \/ (p xor q) \/ p < q;`, "-a", all(34)},
		{"redundant", `var 1..3: x; var 1..3: y;
			constraint redundant_constraint(x != y) /\ symmetry_breaking_constraint(x <= y);`, "-a", all(3)},
		{"reified extremes", `include "maximum.mzn"; include "minimum.mzn"; array [1..3] of var 1..3: x;
			constraint maximum(3, x) <-> minimum(1, x);`, "-a", all(13)},
		{"shifted arrays", `array [0..1, 2..3] of var 0..1: m; array [1..0] of var 1..2: e; var 0..1: i;
			constraint m[i, 3] = 1 /\ sum(m) = 1 /\ i > 0; output [show(m), show(e)];`,
			"-a", expectation{1, "[0, 0, 0, 1][]", complete}},
		{"large values", `var 0..1000000000000: x; var 0..1000000000000: y;
			constraint x + 3 * y <= 999999999999 /\ y >= 1; solve maximize x;`,
			"", expectation{1, "x = 999999999996;", complete}},
		{"sets", `var set of 1..4: s; var set of 1..4: t;
			constraint card(s) = 2 /\ s union t = 1..4 /\ s intersect t = {};`, "-a", all(6)},
		{"set objective", `var set of 1..5: s; constraint card(s) = 2; solve maximize sum (i in s) (i); output [show(s)];`,
			"", expectation{1, "4..5", complete}},
	}
	for _, test := range tests {
		t.Run(test.name+" "+test.flags, func(t *testing.T) {
			t.Parallel()
			test.want.check(t, solveMiniZinc(t, test.model, strings.Fields(test.flags)...))
		})
	}
}

// The model's output item compares each reified comparison with MiniZinc's own
// evaluation of it.
func TestOrderOfSets(t *testing.T) {
	const model = `
		%s; %s;
		array [1..6] of var bool: b ::add_to_output = [s <= t, s < t, s >= t, s > t, not (s > t), not (s < t)];
		function array [int] of bool: order(set of int: u, set of int: v) =
			[u <= v, u < v, u >= v, u > v, u <= v, u >= v];
		output [assert(fix(b) = order(fix(s), fix(t)), "wrong order", "\(s) \(t)")];`
	tests := []struct {
		s, t  string
		count int
	}{
		{"var set of {1, 3}: s", "var set of 1..3: t", 32},
		{"var set of {}: s", "var set of 1..2: t", 4},
		{"var set of {}: s", "var set of {}: t", 1},
		{"set of int: s = {}", "var set of 1..2: t", 4},
		{"set of int: s = {2}", "var set of 1..3: t", 8},
		{"var set of 1..2: s", "set of int: t = {}", 4},
	}
	for _, test := range tests {
		t.Run(test.s+"; "+test.t, func(t *testing.T) {
			t.Parallel()
			o := solveMiniZinc(t, fmt.Sprintf(model, test.s, test.t), "-a")
			expectation{count: test.count, status: complete}.check(t, o)
		})
	}
}

func TestSetFunctions(t *testing.T) {
	tests := []struct {
		name, model string
		count       int
	}{
		{"extremes keep their enum", `enum E = {A, B, C}; var set of E: s; var E: least = min(s);
			constraint least = B /\ max(s) = C;`, 1},
		{"the empty set has no extreme", "var set of {2, 5}: s; constraint not (max(s) >= 2) /\\ not (min(s) <= 5);", 1},
		{"a set of variables", "array [1..2] of var 1..40: x; constraint card({x[1], x[2]}) = 1 /\\ not (7 in {x[1], x[2]});", 39},
		{"predicates by name", "var set of 1..2: s; var 0..2: i; constraint array_var_set_element(i, [s, {}], {1}) \\/ set_card(s, 2);", 4},
		{"nosets.mzn", `include "nosets.mzn"; var set of 1..2: s; var set of 1..2: t;
			constraint s < t /\ max(t) = 2 /\ set2bools(s)[1];`, 3},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			expectation{count: test.count, status: complete}.check(t, solveMiniZinc(t, test.model, "-a"))
		})
	}
}

func TestSearchAnnotations(t *testing.T) {
	const model = `
		var 1..5: x; var 1..3: y; var bool: b; var set of 1..2: s;
		constraint x != y /\ (b -> x < 5) /\ card(s) = 1;
		solve :: %s satisfy;
		output ["x=\(x) y=\(y) b=\(b) s=\(max(fix(s)))"];`
	tests := []struct{ annotation, first string }{
		{"int_search([x, y], input_order, indomain_min)", "x=1 y=2"},
		{"int_search([x, y], first_fail, indomain_min)", "x=2 y=1"},
		{"int_search([x, y], input_order, indomain_median)", "x=3 y=1"},
		{"int_search([y, x], largest, indomain_reverse_split) :: restart_luby(10)", "x=5 y=3"},
		{"seq_search([bool_search([b], input_order, indomain_max), int_search([x, y], input_order, indomain_max)])",
			"x=4 y=3 b=true"},
		{"set_search([s], input_order, indomain_min)", "s=1"},
		{"set_search([{3, 4}, s], first_fail, indomain_max)", "s=2"},
		{"warm_start([s], [{2}])", "s=2"},
		{"warm_start([x, y], [4, 2])", "x=4 y=2"},
	}
	for _, test := range tests {
		t.Run(test.annotation, func(t *testing.T) {
			t.Parallel()
			expectation{count: 1, last: test.first}.check(t, solveMiniZinc(t, fmt.Sprintf(model, test.annotation)))
		})
	}
}

func TestExamples(t *testing.T) {
	for name, best := range map[string]string{
		"jobshop": "makespan = 55",
		"roster":  "refused = 2",
		"route":   "driving = 154",
		"bakery":  "profit: 321.99 euros",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectation{1, best, complete}.check(t, finish(t, minizinc(t, "../examples/"+name+".mzn")))
		})
	}
}

func TestMiniZincTimeLimit(t *testing.T) {
	o := finish(t, minizinc(t, "--time-limit", "300", file(t, "parity.fzn", parity(true))))
	expectation{status: unknown}.check(t, o)
}

func TestMiniZincPassesOnARefusal(t *testing.T) {
	o := finish(t, minizinc(t, "--engine", "sat", file(t, "float.mzn", "var 0.0..1.0: f; constraint f * f >= 0.5;")))
	if o.code == 0 || len(o.solutions) > 0 || !strings.Contains(o.stderr, "regsat: ") || !strings.Contains(o.stderr, "f is one") {
		t.Errorf("want a continuous variable refused by name; got %v", o)
	}
}
