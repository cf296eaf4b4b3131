package tests

import (
	"compress/gzip"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// pairs has three solutions on its output variables, and twice as many in all.
const pairs = `
var 1..3: x :: output_var;
var 1..3: y :: output_var;
var bool: hidden;
constraint int_lt(x, y);
solve satisfy;
`

// climb is searched from its worst solution, x = 1, to its best, x = 4.
const climb = `
var 1..4: x :: output_var;
var 1..4: y;
constraint int_lin_eq([1, 1], [x, y], 5);
solve :: int_search([x], input_order, indomain_min, complete) maximize x;
`

const contradiction = `
var 1..3: x :: output_var;
var 1..3: y :: output_var;
constraint int_lt(x, y);
constraint int_lt(y, x);
solve satisfy;
`

func TestFlags(t *testing.T) {
	tests := []struct {
		name, model, flags string
		want               expectation
	}{
		{"satisfy", pairs, "", expectation{count: 1}},
		{"satisfy", pairs, "-i", expectation{count: 1}},
		{"satisfy", pairs, "-a", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "-n 1", expectation{count: 1}},
		{"satisfy", pairs, "-n 2", expectation{count: 2}},
		{"satisfy", pairs, "-a -n 2", expectation{count: 2}},
		{"satisfy", pairs, "-n 4", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "-n 0", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "--num-solutions=2", expectation{count: 2}},
		{"satisfy", pairs, "-a -f -p 2 -t 0", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "-a -p 0 -r 18446744073709551615", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "-a -r -1 -t 9223372036854775807", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "-a --encoding eager", expectation{count: 3, status: complete}},
		{"satisfy", pairs, "-a --encoding lazy", expectation{count: 3, status: complete}},
		{"optimise", climb, "", expectation{1, "x = 4;", complete}},
		{"optimise", climb, "-f", expectation{1, "x = 4;", complete}},
		{"optimise", climb, "-i", expectation{4, "x = 4;", complete}},
		{"optimise", climb, "-a", expectation{4, "x = 4;", complete}},
		{"optimise", climb, "-n 2", expectation{2, "x = 2;", ""}},
		{"optimise", climb, "-p 4", expectation{1, "x = 4;", complete}},
		{"optimise", climb, "--gap 1", expectation{1, "x = 2;", ""}},
		{"optimise", climb, "-i --gap 0.5", expectation{3, "x = 3;", ""}},
		{"optimise", climb, "--gap 0.3", expectation{1, "x = 4;", complete}},
		{"satisfy", pairs, "-a -p 16 --gap 1", expectation{count: 3, status: complete}},
		{"refute", contradiction, "-p 4 --gap 1", expectation{status: unsatisfiable}},
		{"refute", contradiction, "-t -1", expectation{status: unknown}},
		{"refute", contradiction, "", expectation{status: unsatisfiable}},
		{"refute", contradiction, "-a", expectation{status: unsatisfiable}},
	}
	for _, test := range tests {
		t.Run(test.name+" "+test.flags, func(t *testing.T) {
			o := solve(t, test.model, strings.Fields(test.flags)...)
			test.want.check(t, o)
			if o.stderr != "" || len(o.stats) > 0 {
				t.Errorf("not quiet: %v", o)
			}
		})
	}
}

func TestFlagsMayFollowTheFile(t *testing.T) {
	model := file(t, "pairs.fzn", pairs)
	for _, args := range [][]string{
		{model, "-n", "2"},
		{"-r", "-7", model, "--encoding", "lazy", "-n", "2", "-f"},
		{"-n", "2", "--", model},
	} {
		expectation{count: 2}.check(t, finish(t, regsat(t, args...)))
	}
}

func TestStandardInput(t *testing.T) {
	cmd := regsat(t, "-", "-a")
	cmd.Stdin = strings.NewReader(pairs)
	expectation{count: 3, status: complete}.check(t, finish(t, cmd))
}

func TestJSON(t *testing.T) {
	model := file(t, "model.fzn.json", `{
		"variables": {"x": {"type": "int", "domain": [[1, 2], [7, 9]]}},
		"arrays": {},
		"constraints": [{"id": "int_le", "args": ["x", 6]}],
		"output": ["x"],
		"solve": {"method": "maximize", "objective": "x"},
		"version": "1.0"
	}`)
	expectation{1, "x = 2;", complete}.check(t, finish(t, regsat(t, model)))
}

func TestBundledFlatZinc(t *testing.T) {
	for _, workers := range []string{"1", "2", "8"} {
		expectation{1, "done = 17;", complete}.check(t, finish(t, regsat(t, "-p", workers, "../examples/workshop.fzn")))
	}
}

func TestTooManyWorkers(t *testing.T) {
	o := solve(t, climb, "-p", "1000000")
	expectation{1, "x = 4;", complete}.check(t, o)
	if !strings.Contains(o.stderr, "warning") || !strings.Contains(o.stderr, "not 1000000") {
		t.Errorf("want a warning about the workers; got %v", o)
	}
}

func TestGapEndsAnEndlessSearch(t *testing.T) {
	// The bound stays near 0, so the first solution is within 100% of it.
	for _, workers := range []string{"1", "3"} {
		o := solve(t, parity(false), "-f", "-p", workers, "--gap", "1", "-s")
		expectation{count: 1}.check(t, o)
		if len(o.stats["objectiveBound"]) != 2 || len(o.stats["propagations"]) != 1 {
			t.Errorf("want a bound with the solution, and the full statistics at the end; got %v", o)
		}
	}
}

func TestTheNameOfTheFileDoesNotMatter(t *testing.T) {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, pairs); err != nil || w.Close() != nil {
		t.Fatal("cannot compress the model")
	}
	for name, contents := range map[string]string{"PAIRS.FZN": pairs, "PAIRS.FZN.GZ": packed.String(), "pairs": packed.String()} {
		expectation{count: 3, status: complete}.check(t, finish(t, regsat(t, "-a", file(t, name, contents))))
	}
}

func TestOneSeedGivesOneSearch(t *testing.T) {
	flags := []string{"-f", "-r", "7", "-n", "5"}
	first, second := solve(t, parity(false), flags...), solve(t, parity(false), flags...)
	expectation{count: 5}.check(t, first)
	if first.stdout != second.stdout {
		t.Errorf("two runs differ:\n%v\n%v", first, second)
	}
}

func TestStatistics(t *testing.T) {
	o := solve(t, climb, "-i", "-s")
	expectation{4, "x = 4;", complete}.check(t, o)
	if got := o.stats["objective"]; !slices.Equal(got, []string{"1", "2", "3", "4", "4"}) {
		t.Errorf("objectives are %v; want one with each solution and one at the end", got)
	}
	if got := o.stats["objectiveBound"]; !slices.Equal(got, []string{"4", "4", "4", "4", "4"}) {
		t.Errorf("bounds are %v", got)
	}
	for _, name := range strings.Fields("variables propagators nodes failures restarts propagations " +
		"nogoods backjumps peakDepth initTime solveTime") {
		if len(o.stats[name]) == 0 {
			t.Errorf("no statistic %s", name)
		}
	}
	if !strings.HasSuffix(o.stdout, "%%%mzn-stat-end\n") {
		t.Errorf("the last block is not closed: %v", o)
	}
}

func TestVerboseLogsATable(t *testing.T) {
	o := solve(t, climb, "-v")
	if quiet := solve(t, climb); o.stdout != quiet.stdout {
		t.Errorf("-v changes standard output: %v", o)
	}
	head := regexp.MustCompile(`(?m)^ +time +objective +bound +gap`).FindString(o.stderr)
	row := regexp.MustCompile(`(?m)^ +[\d.]+s +3 +4 +33\.33%`).FindString(o.stderr)
	if head == "" || len(row) != len(head) {
		t.Errorf("want a row for x = 3 aligned with its heading; got %v", o)
	}
	if !strings.Contains(o.stderr, " 0.00%  optimal\n") {
		t.Errorf("want a row for the proof; got %v", o)
	}
}

func TestNoVerdictRestsOnAnInventedBound(t *testing.T) {
	for _, test := range []struct {
		name, model string
		want        expectation
	}{
		{"objective", "constraint int_le(0, profit); solve maximize profit;", expectation{count: 1}},
		{"constant exponent", "var 2..3: x; constraint int_pow(x, 100, profit); solve satisfy;", expectation{status: unknown}},
		{"constant base", "var 1..100: x; constraint int_pow(2, x, profit); solve maximize x;", expectation{count: 1}},
		{"square", "var {2, 4000000000}: x; constraint int_times(x, x, profit); solve maximize x;", expectation{count: 1}},
		{"product", `var {2, 4000000000}: x; var {3, 4000000000}: y;
			constraint int_times(x, y, profit); solve maximize profit;`, expectation{count: 1}},
	} {
		t.Run(test.name, func(t *testing.T) {
			model := "var int: profit :: output_var;\n" + test.model
			o := solve(t, model)
			test.want.check(t, o)
			if !strings.Contains(o.stderr, "warning") || !strings.Contains(o.stderr, "profit") {
				t.Errorf("want a warning that names the variable; got %v", o)
			}
			if o := finish(t, regsat(t, "--encoding", "eager", file(t, "model.fzn", model))); o.code == 0 {
				test.want.check(t, o)
			} else {
				checkRefusal(t, o, "give profit a finite domain")
			}
		})
	}
}
