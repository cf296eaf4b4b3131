package tests

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	isMinimal      = "This conflict is minimal"
	perhapsMinimal = "This conflict may not be minimal"
)

// checkConflict expects the verdict unsatisfiable, after a minimal conflict of just these entries.
func checkConflict(t *testing.T, o outcome, want ...string) {
	t.Helper()
	expectation{status: unsatisfiable}.check(t, o)
	comments, _, _ := strings.Cut(o.stdout, unsatisfiable)
	if !slices.Equal(conflictEntries(comments), want) || !strings.Contains(comments, isMinimal) {
		t.Errorf("want a minimal conflict of %q; got %v", want, o)
	}
}

func conflictEntries(text string) (entries []string) {
	for line := range strings.Lines(text) {
		if entry, ok := strings.CutPrefix(line, "%   "); ok {
			entries = append(entries, strings.TrimSpace(entry))
		}
	}
	return entries
}

const namedCycle = `var 1..9: x; var 1..9: y; var 1..9: z;
constraint int_lt(x,y) :: mzn_constraint_name("up\n----------");
constraint int_ne(x,z) :: mzn_constraint_name("idle");
constraint int_lt(y,x);
solve satisfy;`

func TestExplainFlatZinc(t *testing.T) {
	checkConflict(t, solve(t, namedCycle, "--explain"), "up ----------", "int_lt(y,x) (FlatZinc line 4)")
	if o := solve(t, namedCycle); o.stdout != unsatisfiable+"\n" {
		t.Errorf("want only the verdict without --explain; got %v", o)
	}
	if o := solve(t, "var 1..1: x :: output_var; solve satisfy;", "--explain"); o.stdout != "x = 1;\n"+separator+"\n" {
		t.Errorf("want only the solution; got %v", o)
	}
}

func TestExplainDIMACS(t *testing.T) {
	path := file(t, "f.cnf", "p cnf 3 4\n1 0\n2 3 0\n-1 2 0\n-2 0\n")
	checkConflict(t, succeed(t, regsat(t, "--explain", path)), path+":2:1", path+":4:1", path+":5:1")
}

// The whole is refuted at once, but its part without the two bounds on x is a
// factoring problem, and the run must end without waiting for that.
func TestExplainOutOfTime(t *testing.T) {
	model := fmt.Sprintf(`var 2..2000000000: a; var 2..2000000000: b; var 1..9: x;
		constraint int_times(a,b,%d) :: mzn_constraint_name("prime");
		constraint int_le(x,3) :: mzn_constraint_name("small");
		constraint int_le(4,x) :: mzn_constraint_name("large");
		solve satisfy;`, int64(1)<<61-1)
	o := solve(t, model, "--explain", "-t", "1000")
	expectation{status: unsatisfiable}.check(t, o)
	entries := conflictEntries(o.stdout)
	finished := strings.Contains(o.stdout, isMinimal)
	switch {
	case finished == strings.Contains(o.stdout, perhapsMinimal), finished && len(entries) == 3,
		!slices.Contains(entries, "prime") && !slices.Equal(entries, []string{"small", "large"}):
		t.Errorf("want a true conflict, and a true word on whether it is minimal; got %v", o)
	}
}

var overbooked = []string{
	"the briefing opens the day", "design comes before review", "review comes before the demo",
	"the demo starts within three hours of the briefing",
}

func TestExplainTheExample(t *testing.T) {
	checkConflict(t, succeed(t, minizinc(t, "--explain", "../examples/overbooked.mzn")), overbooked...)

	o := succeed(t, minizinc(t, "--explain", "--json-stream", "../examples/overbooked.mzn"))
	var comments, status string
	for line := range strings.Lines(o.stdout) {
		var message struct{ Comment, Status string }
		if err := json.Unmarshal([]byte(line), &message); err != nil {
			t.Fatalf("%v in %v", err, o)
		}
		comments, status = comments+message.Comment+"\n", status+message.Status
	}
	if !slices.Equal(conflictEntries(comments), overbooked) || status != "UNSATISFIABLE" {
		t.Errorf("want the conflict as comment messages; got %v", o)
	}
}

func TestExplainByPosition(t *testing.T) {
	const model = `include "all_different.mzn"; array [1..4] of var 1..9: x;
constraint all_different(x);
constraint forall (i in 1..3) (x[i] < x[i + 1] \/ x[i] > x[i + 1] + 9);
constraint x[4] + 1 <= x[2];`
	checkConflict(t, solveMiniZinc(t, model, "--explain", "--keep-paths"),
		"model.mzn:3:32 (i=2)", "model.mzn:3:32 (i=3)", "model.mzn:4:12")
}

func TestExplainWhatIsFoldedIntoDomains(t *testing.T) {
	const model = `var 1..9: x; var 1..9: y; var 1..9: z;
constraint :: "x is large" x >= 7;
constraint :: "y is larger" y > x;
constraint :: "z is larger still" z > y + 1;`
	checkConflict(t, solveMiniZinc(t, model, "--explain", "-g"), "x is large", "y is larger", "z is larger still")
}

func TestCoreOfFlatZinc(t *testing.T) {
	const model = `var 1..9: x :: output_var; var bool: low; var bool: high; var bool: idle;
		constraint int_le_imp(x,3,low); constraint int_le_imp(7,x,high);`
	for rest, want := range map[string]string{
		"constraint fzn_assume([low,idle,high]); solve satisfy;":              "%%%mzn-core: [low, high]\n" + unsatisfiable,
		"constraint fzn_assume([low]); constraint int_lt(x,x);solve satisfy;": "%%%mzn-core: []\n" + unsatisfiable,
		"constraint fzn_assume([idle,low]); solve maximize x;":                "x = 3;\n" + separator + "\n%%%mzn-core: [low, x > 3]\n" + complete,
	} {
		if o := solve(t, model+rest); o.stdout != want+"\n" {
			t.Errorf("%s: want\n%s\ngot %v", rest, want, o)
		}
	}
}

func TestCoreThroughMiniZinc(t *testing.T) {
	var dirs struct{ MznStdlibDir string }
	if err := json.Unmarshal([]byte(succeed(t, command(t, driver(t), "--config-dirs")).stdout), &dirs); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(dirs.MznStdlibDir, "std", "experimental", "assume.mzn")); err != nil {
		t.Skip("assume needs MiniZinc 2.10")
	}
	o := solveMiniZinc(t, `include "experimental/assume.mzn"; var 1..10: x; var 1..10: y;
		constraint assume([y > 1, x + y < 5, x > 8]);`)
	if o.stdout != "%%%mzn-core: [x+y < 5, x > 8]\n"+unsatisfiable+"\n" || o.stderr != "" {
		t.Errorf("want the core in the model's terms; got %v", o)
	}
}

func TestFloatArrayIsNamed(t *testing.T) {
	o := finish(t, minizinc(t, "--engine", "sat", file(t, "float.mzn", "array [1..2] of var 0.0..1.0: price; constraint sum(price) >= 0.5;")))
	if o.code == 0 || !strings.Contains(o.stderr, "the engine sat cannot take continuous variables, and price[1] is one") {
		t.Errorf("want the engine and the variable named; got %v", o)
	}
}
