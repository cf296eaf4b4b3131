// Package search drives engines to an answer: it follows the modeller's advice
// or mixes its own strategies, improves the objective, and enumerates.
package search

import (
	"context"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A Config says what to search for, and whom to tell. The functions are called
// by one goroutine at a time, and end the search by returning false.
type Config struct {
	All     bool // enumerate, if there is no objective
	Free    bool
	Seed    uint64
	Workers int

	Loaded   func()
	Solution func(signed.Assignment, Step, Stats) bool
	Bound    func(Step) bool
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
}

// Run searches until it has an answer or ctx is done.
func Run(ctx context.Context, f *signed.Formula, config Config) Result {
	b := &board{config: &config, bound: -cdcl.Infinity, stats: make([]Stats, 1)}
	defer context.AfterFunc(ctx, func() { b.stop.Store(true) })()
	b.stop.Store(ctx.Err() != nil)

	w := newWorker(f, b, 0)
	config.Loaded()
	w.run()
	return Result{Step: b.step(""), Exhausted: b.exhausted, Unbounded: b.unbounded, Stats: b.total()}
}
