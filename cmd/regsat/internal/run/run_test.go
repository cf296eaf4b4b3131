package run

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"

	"regsat/solver"
	"regsat/solver/signed"
)

// yieldFunc gives a stand-in engine the means to claim that x has some value.
type yieldFunc func(x int64) bool

// runWith runs a job on a model whose one variable is to be minimised, with a
// stand-in for the solver. It returns standard output.
func runWith(ctx context.Context, job Job, search func(yieldFunc) solver.Status) (string, error) {
	var stdout, stderr strings.Builder
	job.File, job.Start, job.Stderr = "-", time.Now(), &stderr
	job.Stdout = io.MultiWriter(cmp.Or(job.Stdout, io.Discard), &stdout)
	job.Stdin = strings.NewReader("var 1..9: x :: output_var;\nconstraint int_ne(x, 5);\nsolve minimize x;\n")
	err := job.run(ctx, func(_ context.Context, f *signed.Formula, _ solver.Options, yield func(solver.Solution) bool) (solver.Result, error) {
		status := search(func(x int64) bool {
			values := make(signed.Assignment, f.NumVars())
			values[f.Objective.Var] = x - f.Objective.Offset
			return yield(solver.Solution{Values: values, Objective: x, Bound: 1})
		})
		return solver.Result{Status: status, Bound: 1}, nil
	})
	return stdout.String(), err
}

func TestFaultsKeepTheLastGoodSolution(t *testing.T) {
	faults := map[string]func(yieldFunc) solver.Status{
		"breaks the model": func(yield yieldFunc) solver.Status { yield(5); yield(1); return solver.Complete },
		"no better":        func(yield yieldFunc) solver.Status { yield(8); return solver.Complete },
		"contradicts":      func(yieldFunc) solver.Status { return solver.Unsatisfiable },
		"broken invariant": func(yieldFunc) solver.Status { panic("broken invariant") },
	}
	for cause, fault := range faults {
		for _, job := range []Job{{}, {Intermediate: true}} {
			out, err := runWith(t.Context(), job, func(yield yieldFunc) solver.Status {
				yield(7)
				return fault(yield)
			})
			if err == nil || !strings.HasPrefix(err.Error(), "internal error") || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: the error is %v", cause, err)
			}
			if out != "x = 7;\n----------\n" {
				t.Errorf("%s: printed %q", cause, out)
			}
		}
	}
}

func TestStoppingDoesNotDependOnTheSolver(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release, wantsMore := make(chan struct{}), make(chan bool)
	out, err := runWith(ctx, Job{Statistics: true}, func(yield yieldFunc) solver.Status {
		yield(7)
		yield(6)
		cancel()
		<-release
		wantsMore <- yield(1)
		return solver.Complete
	})
	if err != nil || !strings.HasPrefix(out, "x = 6;\n") || strings.Contains(out, "=====") ||
		!strings.Contains(out, "solutions=2\n") {
		t.Errorf("got %v and printed %q", err, out)
	}
	close(release)
	if <-wantsMore {
		t.Error("a solution was accepted after Run had returned")
	}
}

func TestTheFormulaIsNotKeptDuringSearch(t *testing.T) {
	job := Job{File: "-", Stdin: strings.NewReader("var bool: b;\nsolve satisfy;\n"), Stdout: io.Discard}
	err := job.run(t.Context(), func(_ context.Context, f *signed.Formula, _ solver.Options, _ func(solver.Solution) bool) (solver.Result, error) {
		formula := weak.Make(f)
		runtime.GC()
		if formula.Value() != nil {
			return solver.Result{}, errors.New("the formula is still reachable")
		}
		return solver.Result{}, nil
	})
	if err != nil {
		t.Error(err)
	}
}

var errFull = errors.New("no space left")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestFailureToWriteIsAnError(t *testing.T) {
	job := Job{File: "-", All: true, Stdout: fullDisk{}, Stderr: fullDisk{},
		Stdin: strings.NewReader("var 1..1000000000: x :: output_var;\nsolve satisfy;\n")}
	if err := job.Run(t.Context()); !errors.Is(err, errFull) {
		t.Errorf("got %v", err)
	}
}

// A scriptedStep is a better solution or, with the objective 0, a better bound.
type scriptedStep struct{ objective, bound int64 }

func TestGapStopsTheSolver(t *testing.T) {
	script := []scriptedStep{{0, 1}, {100, 1}, {0, 71}, {80, 71}, {0, 79}, {0, 80}}
	for _, test := range []struct {
		gap   float64
		steps int
		want  string
	}{
		{1e9, 2, "x = 100;\n----------\n"},
		{0.29, 3, "x = 100;\n----------\n"},
		{0.28, 4, "x = 80;\n----------\n"},
		{0.1, 5, "x = 80;\n----------\n"},
		{0.01, 6, "x = 80;\n----------\n==========\n"},
		{0, 6, "x = 80;\n----------\n==========\n"},
	} {
		var out strings.Builder
		job := Job{File: "-", Gap: test.gap, Stdout: &out, Stdin: strings.NewReader("var 1..100: x :: output_var; solve minimize x;")}
		taken := 0
		err := job.run(t.Context(), func(ctx context.Context, _ *signed.Formula, opts solver.Options, yield func(solver.Solution) bool) (solver.Result, error) {
			var step solver.Step
			for _, s := range script {
				step.Bound = s.bound
				if s.objective != 0 {
					step.Solved, step.Objective = true, s.objective
				}
				taken++
				opts.Progress(step)
				if s.objective != 0 {
					yield(solver.Solution{Values: signed.Assignment{0, s.objective}, Objective: s.objective, Bound: s.bound})
				}
				if ctx.Err() != nil {
					return solver.Result{Status: solver.Satisfiable, Bound: s.bound}, nil
				}
			}
			return solver.Result{Status: solver.Complete, Bound: step.Bound}, nil
		})
		if err != nil || taken != test.steps || out.String() != test.want {
			t.Errorf("gap %v: got %v after %d steps, and printed %q", test.gap, err, taken, &out)
		}
	}
}

func TestWorkersAreCapped(t *testing.T) {
	for asked, want := range map[int]int{0: 0, 16: 16, 1 << 30: max(16, runtime.NumCPU())} {
		var stderr strings.Builder
		w := work{Job: Job{Workers: asked, Stderr: &stderr}}
		if got := w.workers(); got != want || (stderr.Len() > 0) != (want < asked) {
			t.Errorf("%d workers became %d, with the message %q", asked, got, &stderr)
		}
	}
}

// A turnstile lets one write through for each receive from it.
type turnstile chan string

func (t turnstile) Write(p []byte) (int, error) {
	t <- string(p)
	return len(p), nil
}

func TestSlowReaderDoesNotHoldUpTheSearch(t *testing.T) {
	reader := make(turnstile)
	out, err := runWith(t.Context(), Job{Intermediate: true, Stdout: reader}, func(yield yieldFunc) solver.Status {
		yield(9)
		yield(8)
		yield(7)
		// Once the reader is back, it gets the best solution without waiting for another.
		<-reader
		<-reader
		go func() { <-reader }()
		return solver.Complete
	})
	if want := "x = 9;\n----------\nx = 7;\n----------\n==========\n"; err != nil || out != want {
		t.Errorf("got %v and printed %q, want %q", err, out, want)
	}
}

func TestFailureToWriteInTheBackgroundIsAnError(t *testing.T) {
	_, err := runWith(t.Context(), Job{Intermediate: true, Stdout: fullDisk{}}, func(yield yieldFunc) solver.Status {
		yield(7)
		return solver.Satisfiable
	})
	if !errors.Is(err, errFull) {
		t.Errorf("the error is %v", err)
	}
}
