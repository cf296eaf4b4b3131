package tests

import (
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
)

// A stream is the output of minizinc --json-stream, which the IDE and
// minizinc-python read: one message on each line.
type stream struct {
	outcome
	messages []gjson.Result
}

func streamOf(t *testing.T, model, flags string) stream {
	t.Helper()
	args := strings.Fields("--json-stream --output-mode json " + flags)
	s := stream{outcome: finish(t, minizinc(t, append(args, model)...))}
	for line := range strings.Lines(s.stdout) {
		if !gjson.Valid(line) || !gjson.Get(line, "type").Exists() {
			t.Fatalf("%q is no message; got %v", line, s)
		}
		s.messages = append(s.messages, gjson.Parse(line))
	}
	return s
}

// all returns the value at a path, from each message that has one.
func (s stream) all(path string) []string {
	var values []string
	for _, m := range s.messages {
		if v := m.Get(path); v.Exists() {
			values = append(values, v.String())
		}
	}
	return values
}

func (s stream) expect(t *testing.T, path, want string) {
	t.Helper()
	if got := strings.Join(s.all(path), " "); got != want {
		t.Errorf("%s is %q, want %q; got %v", path, got, want, s)
	}
}

func TestStreamOfSolutionsAndStatus(t *testing.T) {
	const few = "var 1..3: x; solve :: int_search([x], input_order, indomain_max) satisfy;"
	for _, test := range []struct{ file, model, flags, xs, status string }{
		{"best.mzn", staircase, "", "4", "OPTIMAL_SOLUTION"},
		{"intermediate.mzn", staircase, "-i", "1 2 3 4", "OPTIMAL_SOLUTION"},
		{"gap.mzn", staircase, "--gap 0.5", "3", ""},
		{"one.mzn", few, "", "3", ""},
		{"all.mzn", few, "-a", "3 2 1", "ALL_SOLUTIONS"},
		{"none.mzn", queens + "constraint q[1] = 1;", "", "", "UNSATISFIABLE"},
		{"late.fzn", parity(true), "--time-limit 300", "", "UNKNOWN"},
	} {
		t.Run(test.file, func(t *testing.T) {
			t.Parallel()
			s := streamOf(t, file(t, test.file, test.model), test.flags)
			s.expect(t, "output.json.x", test.xs)
			s.expect(t, "status", test.status)
			if s.code != 0 || s.stderr != "" {
				t.Errorf("want a quiet success; got %v", s)
			}
		})
	}
}

func TestStreamOfStatistics(t *testing.T) {
	for _, flags := range []string{"", "-f -p 2 --verbose-solving", "--engine sat", "--engine dp", "--engine dpl"} {
		t.Run(flags, func(t *testing.T) {
			t.Parallel()
			s := streamOf(t, file(t, "model.mzn", staircase), "-i -s "+flags)
			s.expect(t, "status", "OPTIMAL_SOLUTION")
			if xs := s.all("output.json.x"); !slices.Equal(slices.Compact(s.all("statistics.objective")), xs) {
				t.Errorf("want the objective of each solution; got %v", s)
			}
			last := slices.IndexFunc(s.messages, func(m gjson.Result) bool { return m.Get("statistics.solveTime").Exists() })
			if last < 0 {
				t.Fatalf("want final statistics; got %v", s)
			}
			for _, name := range []string{"objectiveBound", "nodes", "failures", "initTime", "solveTime"} {
				if s.messages[last].Get("statistics."+name).Type != gjson.Number {
					t.Errorf("%s is not a number in %s", name, s.messages[last].Raw)
				}
			}
		})
	}
}

func TestStreamOfComments(t *testing.T) {
	s := streamOf(t, "../examples/overbooked.mzn", "--explain")
	comments := s.all("comment")
	named := func(comment string) bool { return strings.TrimSpace(comment) == "%   design comes before review" }
	if !slices.ContainsFunc(comments, named) {
		t.Errorf("want a comment for each constraint of the conflict; got %v", s)
	}
	s.expect(t, "type", strings.Repeat("comment ", len(comments))+"status")
	s.expect(t, "status", "UNSATISFIABLE")
}

func TestStreamOfErrorsAndWarnings(t *testing.T) {
	for _, test := range []struct {
		model, flags, status, cause string
		code                        int
	}{
		{"var 0.0..1.0: f; constraint f * f >= 0.5;", "--engine sat", "ERROR", "f is one", 1},
		{staircase, "--encoding late", "ERROR", "late", 1},
		{"var int: x; constraint x > 0; solve maximize x;", "", "", "no verdict", 0},
	} {
		s := streamOf(t, file(t, "model.mzn", test.model), test.flags)
		s.expect(t, "status", test.status)
		if s.code != test.code || !strings.Contains(s.stderr, test.cause) {
			t.Errorf("want exit %d and %q; got %v", test.code, test.cause, s)
		}
	}
}
