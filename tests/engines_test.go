package tests

import (
	"slices"
	"strings"
	"testing"
)

// mixed has each kind of sign, a linear constraint and a global one.
const mixed = `mvl 1;
var x, y in 1..4;
var z in {-1, 2, 3, 7};
x in 2..3 | z in {-1, 7};
x >= 3 | y != 2 | z <= 2;
x + 2*y - z <= 6;
all_different([x, y, z]);
`

var completeEngines = []string{
	"--engine sat", "--engine dp", "--engine dp --jw-rule length", "--engine dpl",
	"--engine sat --mapping S --linear direct", "--engine sat --mapping FL --linear order",
	"--engine sat --mapping L --linear interval", "--engine sat --mapping FR --linear irredundant",
	"--engine sat --mapping R --encoding eager",
}

func checkCompleteEngine(t *testing.T, flags ...string) {
	flags = slices.Clip(flags)
	formula := file(t, "mixed.mvl", mixed)
	if got, want := enumerate(t, append(flags, formula)...), enumerate(t, formula); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	expectation{1, "x = 4; y = 3; z = 7;", complete}.
		check(t, succeed(t, regsat(t, append(flags, file(t, "best.mvl", mixed+"maximize 3*x + y;"))...)))
	expectation{count: 3, status: complete}.check(t, solve(t, pairs, append(flags, "-a")...))
	expectation{1, "x = 4;", complete}.check(t, solve(t, climb, flags...))
	expectation{status: unsatisfiable}.check(t, solve(t, contradiction, flags...))
}

func TestCompleteEngines(t *testing.T) {
	for _, flags := range completeEngines {
		t.Run(flags, func(t *testing.T) { checkCompleteEngine(t, strings.Fields(flags)...) })
	}
}

// cadical returns the flags that make it the solver.
func cadical(t *testing.T) []string {
	return []string{"--engine", "sat", "--sat-solver", `"` + program(t, "cadical", "cadical") + `" -q`}
}

func TestExternalSATSolver(t *testing.T) { checkCompleteEngine(t, cadical(t)...) }

func TestLocalSearchGivesNoVerdict(t *testing.T) {
	const unsolvable = "p cnf 3 8 1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0"
	for _, engine := range []string{"walksat", "gsat"} {
		expectation{count: 1}.check(t, succeed(t, regsat(t, "--engine", engine, "--noise", "0.4", file(t, "mixed.mvl", mixed))))
		expectation{status: unknown}.check(t, succeed(t, regsat(t, "--engine", engine, "-t", "100", file(t, "all.cnf", unsolvable))))
	}
}

func TestAFormulaReachesTheEngineAsWritten(t *testing.T) {
	horn := file(t, "horn.mvl", "mvl 1; var x, y, z in 1..5; x >= 2; x <= 1 | y >= 3; x <= 1 | y <= 2 | z >= 4;")
	o := succeed(t, regsat(t, "--engine", "dp", "-v", horn))
	if !strings.Contains(o.stderr, "3 clauses") || !strings.Contains(o.stderr, "Horn") {
		t.Errorf("want the three clauses, recognised as Horn; got %v", o)
	}
}

func TestEnginesThroughMiniZinc(t *testing.T) {
	for _, flags := range []string{"--engine sat --mapping R --linear order", "--engine dp --jw-rule length", "--engine dpl"} {
		expectation{count: 4, status: complete}.check(t, solveMiniZinc(t, queens, append(strings.Fields(flags), "-a")...))
	}
	expectation{count: 1}.check(t, solveMiniZinc(t, queens, "--engine", "walksat", "--noise", "0.3"))
	expectation{1, "x = 4;", complete}.check(t, solveMiniZinc(t, staircase, cadical(t)...))
}

func TestSizeRefusals(t *testing.T) {
	const (
		vast = "var 0..1000000000: x :: output_var; var 0..1000000000: y :: output_var; var 0..1000000000: z :: output_var;\n" +
			"constraint int_times(x, y, z) :: mzn_constraint_name(\"area\");\nsolve satisfy;"
		open = "mvl 1; var x in 0..inf; var y in -inf..inf;\n  x != y;"
	)
	explosive := "mvl 1; var a, b, c, d, e, f, g, h in 1..32;\n"
	for _, x := range "abcdefgh" {
		explosive += strings.ReplaceAll("x in {1,3,5,7,9,11,13,15,17,19,21,23,25,27,29,31} | ", "x", string(x))
	}
	explosive += "false;\nall_different([a, b, c, d, e, f, g, h]);"
	for _, test := range []struct{ name, text, args, message string }{
		{"m.fzn", vast, "--engine sat", `m\.fzn:2:\d+: int_times "area": .*limit of \d+ literals; use --engine cdcl`},
		{"m.fzn", vast, "--encoding eager", `int_times .*use --encoding auto or lazy`},
		{"m.fzn", vast, "export --to dimacs", `m\.fzn:2:\d+: int_times .*export to mvl`},
		{"f.mvl", open, "--engine dp", `f\.mvl:2:3: Linear constraint: .*give [xy] a finite domain, or use --engine cdcl`},
		{"f.mvl", "mvl 1; var x in 0..inf;\nx = 3 | x >= 5;", "--engine dpl", `f\.mvl:2:1: clause: variable x: .*cdcl`},
		{"f.mvl", explosive, "--engine sat --mapping FR", `f\.mvl:2:1: clause: .*mapping HR or R`},
	} {
		checkRefusal(t, finish(t, regsat(t, append(strings.Fields(test.args), file(t, test.name, test.text))...)), test.message)
	}
}

func TestEngineLocal(t *testing.T) {
	const model = `var 1..9: x :: output_var; var 1..9: y; var 0..99: z :: output_var;
		constraint int_times(x, y, z); constraint int_lin_le([1, 1], [x, y], 10); constraint int_le(25, z);`
	local := func(item string, flags ...string) outcome {
		t.Helper()
		return succeed(t, regsat(t, append(flags, "--engine", "local", "-t", "5000", file(t, "product.fzn", model+item))...))
	}
	o := local("solve maximize z;", "-s")
	expectation{count: 1, last: "z = 25;"}.check(t, o)
	if strings.Contains(o.stdout, "objectiveBound") {
		t.Errorf("a bound is claimed: %v", o)
	}
	expectation{status: unknown}.check(t, local("constraint int_le(95, z); solve satisfy;"))
	o = local("solve satisfy;", "-a")
	if len(o.solutions) != 1 || !strings.Contains(o.stderr, "does not enumerate") {
		t.Errorf("want one solution and a warning: %v", o)
	}
}
