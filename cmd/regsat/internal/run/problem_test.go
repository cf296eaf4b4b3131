package run

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"regsat/solver"
	"regsat/solver/signed"
)

func TestSniff(t *testing.T) {
	for text, want := range map[string]format{
		"":                                 flatZincFormat,
		"% mvl 1;\nsolve satisfy;":         flatZincFormat,
		"constraint bool_eq(false, true);": flatZincFormat,
		"predicate p(int: x);":             flatZincFormat,
		"1..3: k = 2;":                     flatZincFormat,
		`{"variables": {}}`:                flatZincFormat,
		"mvl 1;":                           mvlFormat,
		"\r\n% p cnf\r%\n mvl\n1;":         mvlFormat,
		"c\np cnf 0 0":                     cnfFormat,
		"created by hand\np cnf 0 0":       cnfFormat,
		" p\tcnf 0 0":                      cnfFormat,
		"-1 2 0":                           cnfFormat,
	} {
		for _, text := range []string{text, text + strings.Repeat("\n", 100_000)} {
			head, r, err := sniff(strings.NewReader(text))
			got := formatOf(head)
			if err != nil {
				t.Fatal(err)
			}
			if all, _ := io.ReadAll(r); got != want || string(all) != text {
				t.Errorf("%.30q: got format %d, and %d of %d bytes", text, got, len(all), len(text))
			}
		}
	}
}

func TestASolutionThatBreaksAFormulaIsWithheld(t *testing.T) {
	var out strings.Builder
	job := Job{File: "-", Engine: solver.DP, Stdin: strings.NewReader("p cnf 2 1 1 2 0"), Stdout: &out}
	err := job.run(t.Context(), func(_ context.Context, f *signed.Formula, _ solver.Options, yield func(solver.Solution) bool) (solver.Result, error) {
		yield(solver.Solution{Values: make(signed.Assignment, f.NumVars())})
		return solver.Result{Status: solver.Satisfiable}, nil
	})
	if err == nil || !strings.Contains(err.Error(), "withheld") || out.Len() > 0 {
		t.Errorf("got %v and printed %q", err, &out)
	}
}

func TestAnExternalSolverIsWaitedForAfterTheReport(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	reader, cleanedUp := make(turnstile), false
	out, err := runWith(ctx, Job{SATSolver: []string{"cadical"}, Stdout: reader}, func(yield yieldFunc) solver.Status {
		yield(7)
		cancel()
		<-reader
		time.Sleep(grace)
		cleanedUp = true
		return solver.Satisfiable
	})
	if err != nil || out != "x = 7;\n----------\n" || !cleanedUp {
		t.Errorf("got %v and printed %q; cleaned up: %v", err, out, cleanedUp)
	}
}
