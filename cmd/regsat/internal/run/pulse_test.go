package run

import (
	"context"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"regsat/solver"
	"regsat/solver/signed"
)

// A slowReader gives its text after a delay.
type slowReader struct {
	io.Reader
	delay time.Duration
}

func (r *slowReader) Read(p []byte) (int, error) {
	time.Sleep(r.delay)
	r.delay = 0
	return r.Reader.Read(p)
}

func TestLogShowsLifeAndEndsWithTheStrategies(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		job := Job{File: "-", Start: time.Now(), Verbose: true, Stdout: io.Discard, Stderr: &log,
			Stdin: &slowReader{strings.NewReader("var 1..3: x; solve satisfy;"), 7 * time.Second}}
		err := job.run(t.Context(), func(_ context.Context, _ *signed.Formula, o solver.Options, _ func(solver.Solution) bool) (solver.Result, error) {
			time.Sleep(6 * time.Second)
			o.Account(solver.Effort{Strategy: "lns random", Work: 10, Conflicts: 4, Solutions: 1})
			o.Account(solver.Effort{Strategy: "lns graph", Work: 15, Solutions: 1})
			o.Account(solver.Effort{Strategy: "novel", Work: 75, Conflicts: 30, Bounds: 3})
			time.Sleep(6 * time.Second)
			return solver.Result{}, nil
		})
		time.Sleep(time.Minute)
		want := regexp.MustCompile(`^    5.00s  still reading
    7.00s  read .*
    7.00s  translated .*
   12.00s  still searching
   17.00s  still searching: 2 solutions, 34 conflicts
   19.00s  searched: .*
     work   conflicts  solutions  bounds  strategy
    75.0%          30          0       3  novel
    25.0%           4          2       0  lns
$`)
		if err != nil || !want.MatchString(log.String()) {
			t.Errorf("got %v and\n%s", err, &log)
		}
	})
}

func TestWarningsNameTheModellersVariable(t *testing.T) {
	tr := transcribe(t, Job{}, "var int: X_INTRODUCED_3_; solve minimize X_INTRODUCED_3_;")
	if text := strings.Join(tr.warnings, ""); !strings.Contains(text, "for the objective;") {
		t.Errorf("got %+v", tr)
	}
}
