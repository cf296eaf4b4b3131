// Package backbone finds the variables that have one value in all solutions of
// a formula.
//
// Every claim is a fact at the root of one engine, or a refutation that does not
// rest on the limits of an unbounded variable. So the work can stop at any time.
package backbone

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A Verdict is what is known of a variable.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Fixed
	Varies
)

// A Finding is a verdict, with the value of a variable that is Fixed.
type Finding struct {
	Verdict Verdict
	Value   int64
}

// A Result is what has been established.
type Result struct {
	Findings []Finding // in the order asked

	Solved, Unsatisfiable bool
	Interrupted           bool

	Optimal   bool // Objective is the optimum, and the findings are about optimal solutions
	Objective int64

	Unbounded []signed.Var // whose limits stood in the way of a verdict
}

// A Config steers and limits the work.
type Config struct {
	Seed          uint64
	ConflictLimit int64 // 0 for none
}

// A finder is an engine with the variables that it is asked about.
type finder struct {
	*load.Problem
	config           Config
	vars             []signed.Var
	views            []cdcl.View // the engine's form of vars
	earlierConflicts int64       // those of the search for a first solution, which has its own engine
	result           Result
}

// run loads f, calls work, and collects the facts at the root.
func run(
	ctx context.Context, f *signed.Formula, vars []signed.Var, config Config, work func(*finder) error,
) (_ Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	stop := new(atomic.Bool)
	stop.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { stop.Store(true) })()

	// A stop may leave constraints out. What follows from the rest is still true.
	b := &finder{Problem: constraint.Load(f, config.Seed, stop), config: config, vars: vars}
	b.result.Findings = make([]Finding, len(vars))
	if !b.Propagate() {
		return Result{Unsatisfiable: true}, nil
	}
	for _, x := range vars {
		b.views = append(b.views, b.View(x.View()))
	}
	if !b.stopped() {
		err = work(b)
	}
	b.Reset()
	if b.result.Unsatisfiable || !b.Propagate() {
		return Result{Unsatisfiable: true}, err
	}
	for i, v := range b.views {
		if b.IsFixed(v) {
			b.result.Findings[i] = Finding{Fixed, b.Min(v)}
		}
	}
	b.result.Unbounded = slices.Compact(slices.Sorted(slices.Values(b.result.Unbounded)))
	return b.result, err
}

// stopped reports whether to give up, and records it if so.
func (b *finder) stopped() bool {
	b.result.Interrupted = b.result.Interrupted || b.Stop.Load() || b.conflictsLeft() <= 0
	return b.result.Interrupted
}

// conflictsLeft returns how many more conflicts the limit allows.
func (b *finder) conflictsLeft() int64 {
	if b.config.ConflictLimit <= 0 {
		return cdcl.Infinity
	}
	return b.config.ConflictLimit - b.earlierConflicts - b.Stats.Conflicts
}

// learnCore adds the clause that the latest refutation has proved. It reports
// false if there is none, because the refutation rests on an artificial bound.
func (b *finder) learnCore() bool {
	if len(b.Unbounded()) > 0 {
		return false
	}
	var clause []cdcl.Lit
	for _, l := range b.Core() {
		clause = append(clause, l.Not())
	}
	b.AddClause(clause...)
	b.Propagate()
	return true
}
