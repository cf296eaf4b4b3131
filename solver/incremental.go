package solver

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"

	"regsat/internal/reals"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// An Incremental decides one formula under one set of assumptions after another,
// and keeps what it learns. It uses clause learning alone, on one thread, and ignores
// the objective and the search advice. It is not safe for concurrent use.
type Incremental struct {
	formula *signed.Formula // until it is loaded
	seed    uint64
	engine  *load.Problem
}

// NewIncremental returns a solver for f, which must not be modified afterwards. It
// refuses a formula with continuous variables.
func NewIncremental(f *signed.Formula, seed uint64) (*Incremental, error) {
	if reals.Of(f) != nil {
		return nil, errors.New("an incremental search cannot take continuous variables")
	}
	return &Incremental{formula: f, seed: seed}, nil
}

// Decide tells whether the formula has a solution in which the assumptions hold. If
// not, the core lists the positions of some that cannot hold together, ascending.
//
// The status is Unknown if ctx ends the search, if it takes more conflicts than a
// positive limit, or if a verdict would rest on the limits of an unbounded variable.
func (s *Incremental) Decide(ctx context.Context, assumptions []signed.Lit, conflictLimit int64) (_ Status, core []int, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	// Each call has a flag of its own, which no earlier context can set late.
	stop := new(atomic.Bool)
	defer context.AfterFunc(ctx, func() { stop.Store(true) })()
	if ctx.Err() != nil || !s.load(stop) {
		return Unknown, nil, nil
	}

	e := s.engine
	e.Stop = stop
	defer e.Reset()
	plan := cdcl.Plan{Assume: e.AppendLits(nil, assumptions), Restart: new(cdcl.GlueTrend)}
	if conflictLimit > 0 {
		plan.Conflicts = e.Stats.Conflicts + conflictLimit
	}
	switch outcome := e.Search(&plan); {
	case outcome == cdcl.Solved:
		return Satisfiable, nil, nil
	case outcome == cdcl.Paused || len(e.Unbounded()) > 0:
		return Unknown, nil, nil
	}
	// The engine may have weakened the bounds in its core.
	blamed := map[cdcl.SignedVar]bool{}
	for _, l := range e.Core() {
		blamed[l.SVar] = true
	}
	for i, l := range plan.Assume {
		if blamed[l.SVar] {
			core = append(core, i)
		}
	}
	return Unsatisfiable, core, nil
}

// load builds the engine unless that is done, and reports whether it is whole.
func (s *Incremental) load(stop *atomic.Bool) bool {
	if s.engine != nil {
		return true
	}
	engine := constraint.Load(s.formula, s.seed, stop)
	if stop.Load() {
		return false
	}
	s.engine = engine
	s.formula = nil
	return true
}
