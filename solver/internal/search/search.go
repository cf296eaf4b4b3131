// Package search drives engines to an answer: it follows the modeller's advice
// or mixes its own strategies, improves the objective, and enumerates.
package search

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"regsat/internal/reals"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/mixed"
	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// A Config says what to search for, and whom to tell. The functions are called
// by one goroutine at a time, and end the search by returning false.
type Config struct {
	All     bool // enumerate, if there is no objective
	Free    bool
	Local   bool // use local search alone, which gives no bound and no verdict
	Exact   bool // a fixed search on one worker skips no solution of its order
	Seed    uint64
	Workers int

	// Deterministic makes several workers exchange only at fixed amounts of work.
	Deterministic bool

	ConflictLimit int64 // of each worker; 0 for none

	Shed <-chan struct{} // asks for memory to be freed; may be nil

	// Proving keeps to what a proof can certify, on a primitive formula. Log, if
	// not nil, then gets the proof, all but its claim.
	Proving bool
	Log     *prooflog.Log

	// Known, if not nil, is a solution that one worker must not exclude before it has
	// found one as good. Under the build tag invariants, the first step that does fails.
	Known signed.Assignment

	Solution func(signed.Assignment, Step, Stats) bool
	Bound    func(Step) bool

	// Spent may be nil. Unlike the others, it is called by all workers at once.
	Spent func(Spending)
}

// A Step is the state of an optimisation, in costs: the objective, negated if
// it is maximised.
type Step struct {
	Solved      bool
	Cost, Bound int64
	Strategy    string // that made the step
}

// A Result is how a search ended.
type Result struct {
	Step
	Exhausted bool
	Unbounded []signed.Var // whose limits kept the search from being exhaustive
	Stats     Stats

	// Of a formula with a continuous part.
	Endless bool         // the cost can fall without end
	Doubt   *mixed.Doubt // what kept the search from a verdict, or nil
}

// Run searches until it has an answer or ctx is done.
func Run(ctx context.Context, f *signed.Formula, config Config) (Result, error) {
	if config.Local {
		return runLocal(ctx, f, config)
	}
	if reals.Of(f) != nil {
		return runMixed(ctx, f, config)
	}
	return run(ctx, f, config, nil)
}

// run is one search. The ledger is nil unless f has a continuous part.
func run(ctx context.Context, f *signed.Formula, config Config, ledger *mixed.Ledger) (Result, error) {
	// Enumeration keeps to one worker: others would only find the same solutions
	// again. So does a proof, which is one sequence of steps, and a search
	// with restart rules, which is one sequence of runs.
	count := max(config.Workers, 1)
	if config.All && f.Sense == signed.Satisfy || config.Proving || len(f.Search.OnRestart) > 0 {
		count = 1
	}
	sh := newShared(&config, count)
	sh.ledger = ledger
	if ctx.Err() != nil {
		sh.halt()
	}
	defer context.AfterFunc(ctx, sh.halt)()
	if config.Shed != nil {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		go sh.shedOnRequest(ctx)
	}

	faults := make([]error, count)
	var wg sync.WaitGroup
	for i := range count {
		formula := f
		wg.Go(func() {
			// The closure outlives the loading, and must not keep the formula alive.
			f := formula
			formula = nil
			faults[i] = sh.work(f, i)
		})
	}
	wg.Wait()
	if err := cmp.Or(faults...); err != nil {
		return Result{Step: sh.step(""), Stats: sh.total()}, err
	}
	return Result{
		Step: sh.step(""), Exhausted: sh.exhausted, Unbounded: sh.unbounded, Stats: sh.total(),
		Endless: sh.endless, Doubt: sh.doubt,
	}, nil
}

// work runs one worker. A fault ends the search without a verdict, and loses no solution.
func (sh *shared) work(f *signed.Formula, index int) (fault error) {
	defer func() {
		switch cause := recover(); cause {
		case nil:
			return
		case cdcl.ErrTooLarge:
			fault = cdcl.ErrTooLarge
		default:
			fault = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
		sh.halt()
	}()
	if sh.rounds != nil {
		defer sh.rounds.leave()
	}
	newWorker(f, sh, index).run(f)
	return nil
}
