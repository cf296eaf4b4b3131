// Package run takes one file to printed results: it reads, translates and
// solves the problem, and checks each solution before printing it. It also
// exports a problem, and finds its backbone.
//
// The work goes on in a goroutine of its own, and everything that it finds is
// handed to a report. Stopping therefore never depends on the work noticing:
// the report can be closed at any moment, and always has its answer ready.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"regsat/cmd/regsat/internal/memlimit"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// grace is how long a stopped job waits for the solver's final statistics.
// MiniZinc kills a solver 200 ms after signalling it.
const grace = 25 * time.Millisecond

// A Job is a file to solve, with the options of the command line.
type Job struct {
	File  string    // "-" stands for Stdin
	Start time.Time // times are counted from here

	All          bool  // print all solutions, or all improving ones
	Intermediate bool  // print all improving solutions
	Limit        int64 // if positive, like All, but stop after so many
	Statistics   bool
	Verbose      bool
	Explain      bool // name a conflict if there is no solution

	// If there is no solution, these ask for the fewest constraints to give up: any, or
	// those whose names contain RepairOnly.
	Repair     bool
	RepairOnly string

	Proof  string           // the file for a proof, or ""
	Memory *memlimit.Budget // nil for no limit

	// Ending, if not nil, is told what is left to print should the process die
	// now. That holds until the next call, or the next write to Stdout.
	Ending func(text []byte) error

	// PrintBeforeEnding, if not nil, prints a text and sets the ending in one step.
	PrintBeforeEnding func(text, ending []byte) error

	// Gap, if positive, ends the search once the objective is within this
	// fraction of its bound.
	Gap float64

	Encoding translate.Encoding // for the engines CDCL and Local; the others need clauses
	Linear   translate.Linear

	Engine    solver.Engine
	Mapping   solver.Mapping
	SATSolver []string
	Rule      solver.Rule
	Noise     float64

	MaxTries, MaxChanges int64
	Calculus             solver.Calculus
	Refutation           bool // print one if there is no solution

	Free    bool
	Seed    uint64
	Workers int // reduced if it far exceeds the number of processors

	Deterministic bool // the workers exchange at fixed amounts of work

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// Run does the job. Once ctx is done it prints the best solution so far and
// returns promptly, even if that means leaving the work running in the
// background; nothing more is then written to Stdout. It waits only for an
// external SAT solver to be killed and its file removed, and for a proof to be
// closed that has a solution to claim.
//
// Every verdict is a success, "unknown" included. An error means bad input,
// a failure to write, or a fault in RegSAT.
func (job Job) Run(ctx context.Context) error { return job.run(ctx, solver.Solve) }

// An engine is solver.Solve, or a stand-in that misbehaves in a test.
type engine func(context.Context, *signed.Formula, solver.Options, func(solver.Solution) bool) (solver.Result, error)

func (job Job) run(ctx context.Context, solve engine) error {
	w := &work{Job: job, report: newReport(job), log: logger{w: io.Discard, start: job.Start}}
	if job.Verbose {
		w.pulse = newPulse(job.Stderr, job.Start)
		defer w.pulse.stop()
		w.log.w = w.pulse
	}
	w.table = &table{logger: w.log, pause: boundPause}
	if ctx.Err() != nil {
		// If the work were started now, timing would decide how much of it gets done.
		w.log.printf("stopped: %v", context.Cause(ctx))
		return w.report.close(nil)
	}

	if job.Proof != "" {
		solve = job.withProof(solve)
	}
	if job.Memory != nil {
		var stop context.CancelCauseFunc
		ctx, stop = context.WithCancelCause(ctx)
		defer stop(nil)
		guard := newMemoryGuard()
		w.shed = guard.shed
		go guard.watch(ctx, job.Memory, func(cause error) {
			job.warn("stopping: %v", cause)
			stop(cause)
		})
	}

	done := inBackground(func() error { return w.renamed(w.do(ctx, solve)) })
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		if w.report.begun() {
			select {
			case err = <-done:
			case <-time.After(grace):
			}
		}
		w.table.close()
		w.log.printf("stopped: %v", context.Cause(ctx))
	}
	w.tally.print(w.log.w)
	if errors.Is(err, ctx.Err()) {
		err = nil
	}
	err = w.report.close(err)
	if len(job.SATSolver) > 0 && w.report.begun() || job.Proof != "" && w.report.solved() {
		if late := <-done; !errors.Is(late, errClosed) && !errors.Is(late, ctx.Err()) {
			err = cmp.Or(err, late)
		}
	}
	return err
}

// inBackground starts a task, and returns a channel that gives its error and is
// then closed. A panic becomes an error, so that it does not cost the user the
// results found before it.
func inBackground(task func() error) <-chan error {
	done := make(chan error, 1)
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
			}
		}()
		done <- task()
	}()
	return done
}

// streams reports whether the job prints the improving solutions of an optimisation.
func (job Job) streams() bool { return job.All || job.Intermediate || job.Limit > 0 }

func (job Job) warn(format string, args ...any) {
	fmt.Fprintf(job.Stderr, "regsat: warning: "+format+"\n", args...)
}

// NeedsClauses reports whether the engine takes nothing but clauses.
func (j *Job) NeedsClauses() bool { return j.Engine != solver.CDCL && j.Engine != solver.Local }
