package tests

import (
	"regexp"
	"strings"
	"testing"
)

// checkRefusal expects a failure with one message, which matches the pattern.
func checkRefusal(t *testing.T, o outcome, pattern string) {
	t.Helper()
	if o.code != 1 || o.stdout != "" || !regexp.MustCompile(`^regsat: .*`+pattern+`.*\n$`).MatchString(o.stderr) {
		t.Errorf("want one message that matches %q; got %v", pattern, o)
	}
}

func TestBadInput(t *testing.T) {
	tests := []struct{ name, model, message string }{
		{"syntax", "var 1..3: x;\nconstraint int_le(x 2);\nsolve satisfy;", `bad\.fzn:2:21: `},
		{"unknown constraint", "var 1..3: x;\nconstraint int_odd(x);\nsolve satisfy;", `bad\.fzn:2:\d+: .*int_odd`},
		{"unknown name", "constraint int_le(y, 2);\nsolve satisfy;", `bad\.fzn:1:19: .*y`},
		{"arity", "var 1..3: x;\nconstraint int_le(x);\nsolve satisfy;", `bad\.fzn:2:\d+: .*int_le`},
		{"float", "var 0.0..1e999: f;\nsolve satisfy;", `bad\.fzn:1:\d+: .*out of range for a float`},
		{"set variable", "var set of int: s;\nsolve satisfy;", `bad\.fzn:1:\d+: .*set`},
		{"huge number", "var 1..9: x = 99999999999999999999;\nsolve satisfy;", `bad\.fzn:1:15: .*range`},
		{"no solve item", "var 1..3: x;\n", `bad\.fzn:\d+:\d+: .*solve`},
		{"empty", "", `bad\.fzn:1:1: `},
		{"binary", "\x7fELF\x00\xff\n\x01", `bad\.fzn:1:1: `},
		{"cut JSON", `{"variables": {"x": `, `bad\.fzn:1:\d+: `},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			checkRefusal(t, finish(t, regsat(t, file(t, "bad.fzn", test.model))), test.message)
		})
	}
}

func TestBadUsage(t *testing.T) {
	tests := []struct{ args, message string }{
		{"", `no file`},
		{"-a", `no file`},
		{"a.fzn b.fzn", `one file.*a\.fzn b\.fzn`},
		{"missing.fzn", `missing\.fzn`},
		{"../examples", `examples`},
		{"--colour a.fzn", `not defined.*colour`},
		{"a.fzn -t", `needs an argument.*-t`},
		{"-t soon a.fzn", `"soon".*-t.*integer`},
		{"-n -1 a.fzn", `"-1".*-n.*from 0`},
		{"-p -1 a.fzn", `"-1".*-p.*from 0`},
		{"-r 18446744073709551616 a.fzn", `-r.*64 bits`},
		{"--encoding late a.fzn", `"late".*eager`},
		{"--gap -0.1 a.fzn", `"-0.1".*gap.*fraction`},
		{"--gap 5% a.fzn", `"5%".*gap.*0\.05`},
		{"--gap NaN a.fzn", `"NaN".*gap.*fraction`},
		{"--engine best a.fzn", `"best".*cdcl, sat`},
		{"--linear log a.fzn", `"log".*irredundant`},
		{"--mapping R a.fzn", `--mapping needs --engine sat`},
		{"--engine dp --sat-solver cadical a.fzn", `--sat-solver needs --engine sat`},
		{"--engine sat --sat-solver 'cadical a.fzn", `never closed`},
		{"--engine sat --sat-solver no-such-solver ../examples/magic.mvl", `cannot run.*no-such-solver`},
		{"--engine dpl --jw-rule length a.fzn", `--jw-rule needs --engine dp`},
		{"--engine local --gap 0.1 a.fzn", `--gap needs a bound`},
		{"--noise 0.5 a.fzn", `--noise needs --engine walksat or gsat`},
		{"--engine gsat --noise 2 a.fzn", `"2".*probability`},
		{"--engine dp --encoding lazy a.fzn", `--encoding lazy needs --engine cdcl`},
		{"--linear order --encoding lazy a.fzn", `--linear needs --encoding eager or auto`},
		{"export a.fzn", `export needs --to`},
		{"export --to lp a.fzn", `"lp".*mvl, dimacs`},
		{"export --to mvl", `no file`},
		{"export --to mvl --mapping R a.fzn", `--mapping needs --to dimacs`},
		{"export --to mvl queens.mzn", `minizinc --solver regsat queens\.mzn --compile`},
		{"backbone queens.mzn 8.dzn", `minizinc --solver regsat queens\.mzn 8\.dzn --compile`},
		{"verify", `want a model and its proof`},
		{"verify 8.dzn a.proof", `minizinc -c --solver regsat MODEL\.mzn 8\.dzn`},
		{"verify queens.mzn 8.dzn a.proof", `minizinc -c --solver regsat queens\.mzn 8\.dzn. writes`},
		{"instal", `"instal" is neither a command nor a file`},
		{"solve a.fzn", `"solve" is neither a command nor a file`},
		{"generate", `no family`},
		{"generate sudoku --order 3", `unknown family "sudoku".*pigeonhole`},
		{"generate pigeonhole 5", `only flags.*regsat generate pigeonhole --help`},
		{"generate pigeonhole --holes many", `"many".*holes.*number`},
		{"generate pigeonhole --holes 0", `holes must be an integer from 1`},
		{"generate pigeonhole --order 3", `not defined.*order`},
		{"backbone", `no file`},
		{"backbone missing.mvl --estimate", `missing\.mvl`},
		{"QUEENS.MZN", `minizinc --solver regsat QUEENS\.MZN`},
		{"queens.mzn", `minizinc --solver regsat queens\.mzn`},
		{"queens.mzn 8.dzn", `minizinc --solver regsat queens\.mzn 8\.dzn`},
		{"8.dzn", `minizinc --solver regsat MODEL\.mzn 8\.dzn`},
		{"install here", `--dir here`},
		{"install --dir=", `--dir is empty`},
		{"install --colour", `colour.*regsat install --help`},
		{"install --dir errors_test.go", `cannot install.*errors_test\.go`},
	}
	for _, test := range tests {
		t.Run(test.args, func(t *testing.T) {
			checkRefusal(t, finish(t, regsat(t, strings.Fields(test.args)...)), test.message)
		})
	}
}

func TestHelp(t *testing.T) {
	help := succeed(t, regsat(t, "--help")).stdout
	for _, part := range []string{"regsat install", "--time-limit MS", "--encoding", "--version"} {
		if !strings.Contains(help, part) {
			t.Errorf("the help lacks %q:\n%s", part, help)
		}
	}
}
