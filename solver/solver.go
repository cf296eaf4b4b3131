// Package solver solves signed formulas by clause learning on regular literals.
package solver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"regsat/internal/reals"
	"regsat/solver/internal/prooflog"
	"regsat/solver/internal/search"
	"regsat/solver/signed"
)

// Options say how to search. The zero value finds one solution, or an optimal
// one, on one thread, following the formula's search advice.
type Options struct {
	// All asks for every solution of a formula that has no objective. If the
	// formula is projected, those that agree on its shown variables count as one.
	All bool

	// Free lets the solver mix the formula's search advice with its own strategies.
	Free bool

	// Exact is for a caller that looks at every solution. A search that follows the
	// advice then reports just those that a depth-first search would, however small
	// their gains. Otherwise it may skip some on its way to the optimum. Exact has no
	// effect on a free search, nor with several workers.
	Exact bool

	// Seed steers every random choice. One thread and one seed give one search.
	Seed uint64

	// Workers is the number of threads; below 2 it means one. All uses only one,
	// and so does a formula with restart rules.
	Workers int

	// Deterministic makes several workers exchange what they find only at fixed amounts
	// of work. One seed and one number of workers then give one sequence of
	// solutions on any machine, at the price of waiting for the slowest worker.
	Deterministic bool

	// ConflictLimit, if positive, stops the engine CDCL soon after a worker has
	// met so many conflicts. Unlike a deadline, it gives the same result each time.
	ConflictLimit int64

	// Each value received from Shed asks the engine CDCL to free memory. It
	// forgets learnt clauses, and from the second time on also retires a worker,
	// as long as it has more than one. The channel must not be closed meanwhile.
	Shed <-chan struct{}

	// Proof, if not nil, gets a certificate of the result, in the format of
	// docs/proofs.md. It needs the engine CDCL, which then uses one thread and
	// only the techniques that it can certify. A failure to write ends the search.
	// With [io.Discard] the search is the same, and nothing is logged.
	Proof io.Writer

	// Engine is the method of search. All but CDCL and Local take only formulas that
	// consist of clauses and [signed.AnyOf] over finite domains, and use one thread.
	// Local finds one solution of a formula without an objective, even with All.
	Engine Engine

	// Mapping and SATSolver are for the engine SAT. SATSolver is a program and its
	// arguments; if it is empty, RegSAT's own core solves the Boolean formula.
	Mapping   Mapping
	SATSolver []string

	// Rule is for the engine DP.
	Rule Rule

	// Noise is for the engines WalkSAT and GSAT: the probability of a random
	// step, at most 1. Zero selects the engine's default, and less means none.
	Noise float64

	// MaxTries and MaxChanges are for those engines too. If positive, they bound
	// the tries for each solution, and fix the flips of each try.
	MaxTries, MaxChanges int64

	// Calculus and Refutation are for the engine Resolution. A calculus that is not
	// complete for the formula gives an [*IncompleteError]. Refutation, if not nil,
	// gets the steps to the empty clause if the formula is unsatisfiable.
	Calculus   Calculus
	Refutation func([]Inference)

	// Note, if not nil, is told of what a verbose log should mention, such as
	// the polynomial class that the formula belongs to.
	Note func(string)

	// Progress, if not nil, is told of each better solution and each better
	// bound, by one goroutine at a time.
	Progress func(Step)

	// Account, if not nil, is told again and again what the strategies of the engine
	// CDCL spend and gain. Several workers may call it at once.
	Account func(Effort)
}

// A Step is an advance on an optimisation problem.
type Step struct {
	Solved    bool   // there is a solution, so Objective is meaningful
	Objective int64  // of the best solution
	Bound     int64  // no solution is better; ±signed.Infinity if none is known
	Strategy  string // what made the step, for a log; the names may change between releases
}

// A Solution satisfies the formula. Each one that Solve reports for an
// objective is better than the one before, by the objective or by a tie-break.
type Solution struct {
	Values    signed.Assignment
	Objective int64
	Bound     int64 // as in Step
	Stats     Stats // so far
}

// A Status is what a search has established.
type Status uint8

// The statuses.
const (
	Unknown       Status = iota // no solution was found, and none is ruled out
	Satisfiable                 // a solution was found; there may be others, or better ones
	Complete                    // the last solution is optimal, or all solutions were found
	Unsatisfiable               // there is no solution
	Unbounded                   // a continuous objective can be improved without end
)

// A Result is the outcome of Solve.
type Result struct {
	Status Status
	Bound  int64 // as in Step
	Stats  Stats

	// Unbounded is not empty if the search was exhausted, but only thanks to
	// the limit of ±signed.MaxValue on these variables, whose domains are
	// infinite. Status is then Unknown or Satisfiable.
	Unbounded []signed.Var

	// Doubt, if not nil, is why floating point has kept a search with continuous
	// variables from a verdict. Status is then Unknown or Satisfiable.
	Doubt *Doubt
}

// A Doubt is a numerical difficulty.
type Doubt struct {
	Cause  string
	Origin signed.Origin // of a constraint that is likely to blame, or signed.NoOrigin
}

// Stats count the work of a search, summed over its threads.
type Stats struct {
	Variables    int // in the engine, Booleans and value literals included
	Propagators  int
	Decisions    int64
	Conflicts    int64
	Restarts     int64
	Propagations int64 // changes of a bound
	Nogoods      int64 // learnt clauses now held
	Backjumps    int64 // conflicts that undid more than one level
	PeakDepth    int
	LoadTime     time.Duration // spent building the engine
	Invocations  int64         // runs of a propagator
	Learnt       int64         // clauses learnt from conflicts, whether kept or not

	// SlowestWork is the effort of the worker that has made the most, in units that
	// do not depend on the machine. They may change between releases.
	SlowestWork int64
}

// Solve searches for solutions of f and hands each to yield, which ends the
// search by returning false. It returns when it has an answer, or soon after
// ctx is done, which is no error. It does not modify f, and lets go of it early
// in the search, unless it has tie-breaks.
//
// Yield is called by one goroutine at a time, not always the caller's, and may
// keep what it is given. The formula must obey the rules of package signed, such
// as its limit on values: Solve does not check them.
func Solve(ctx context.Context, f *signed.Formula, opts Options, yield func(Solution) bool) (Result, error) {
	tied := f.Sense != signed.Satisfy && len(f.TieBreaks) > 0
	steered := len(f.Search.OnRestart) > 0
	continuous := reals.Of(f) != nil
	switch {
	case continuous && opts.Proof != nil:
		return Result{}, errors.New("a proof cannot cover continuous variables")
	case continuous && opts.Engine != CDCL:
		return Result{}, fmt.Errorf("the engine %v cannot take continuous variables; use the engine %v", opts.Engine, CDCL)
	case continuous && tied && reals.Of(f).Objective != reals.NoVar:
		return Result{}, errors.New("a continuous objective cannot have tie-breaks")
	case opts.Proof != nil && (tied || steered):
		return Result{}, errors.New("a proof cannot cover tie-breaks or restart rules")
	case steered && opts.Engine != CDCL:
		return Result{}, fmt.Errorf("the engine %v cannot follow on_restart; use the engine %v", opts.Engine, CDCL)
	case tied:
		return solveLexicographic(ctx, f, opts, yield)
	case steered || continuous:
		return learn(ctx, f, opts, nil, yield)
	case opts.Proof != nil:
		return prove(ctx, f, opts, yield)
	case opts.Engine == Local:
		return learn(ctx, f, opts, nil, yield)
	case opts.Engine != CDCL:
		return solveClassic(ctx, f, opts, yield)
	}
	if result, decided := decideTractable(ctx, f, opts, yield); decided {
		return result, nil
	}
	return learn(ctx, f, opts, nil, yield)
}

// learn is Solve for the engines CDCL and Local.
func learn(ctx context.Context, f *signed.Formula, opts Options, log *prooflog.Log, yield func(Solution) bool) (Result, error) {
	sense := f.Sense
	report := func(s search.Step) Step {
		step := stepOf(s, sense)
		if opts.Progress != nil && sense != signed.Satisfy {
			opts.Progress(step)
		}
		return step
	}
	r, err := search.Run(ctx, f, search.Config{
		All: opts.All, Free: opts.Free, Seed: opts.Seed, Workers: opts.Workers, ConflictLimit: opts.ConflictLimit,
		Local: opts.Engine == Local, Exact: opts.Exact, Shed: opts.Shed, Deterministic: opts.Deterministic, Proving: opts.Proof != nil, Log: log,
		Solution: func(values signed.Assignment, s search.Step, stats search.Stats) bool {
			opts.account(Effort{Strategy: s.Strategy, Solutions: 1})
			step := report(s)
			return yield(Solution{values, step.Objective, step.Bound, statsOf(stats)})
		},
		Bound: func(s search.Step) bool {
			opts.account(Effort{Strategy: s.Strategy, Bounds: 1})
			report(s)
			return ctx.Err() == nil
		},
		Spent: opts.spent(),
	})

	result := Result{Bound: stepOf(r.Step, sense).Bound, Stats: statsOf(r.Stats), Unbounded: r.Unbounded}
	if r.Doubt != nil {
		result.Doubt = &Doubt{r.Doubt.Cause, r.Doubt.Origin}
	}
	switch {
	case r.Endless:
		result.Status = Unbounded
	case r.Exhausted && r.Solved:
		result.Status = Complete
	case r.Exhausted:
		result.Status = Unsatisfiable
	case r.Solved:
		result.Status = Satisfiable
	}
	return result, err
}

func stepOf(s search.Step, sense signed.Sense) Step {
	if sense == signed.Maximize {
		return Step{s.Solved, -s.Cost, -s.Bound, s.Strategy}
	}
	return Step{s.Solved, s.Cost, s.Bound, s.Strategy}
}

func statsOf(s search.Stats) Stats {
	return Stats{
		Variables: s.Variables, Propagators: s.Propagators, Decisions: s.Decisions, Conflicts: s.Conflicts,
		Restarts: s.Restarts, Propagations: s.Propagations, Nogoods: int64(s.Nogoods), Backjumps: s.Backjumps,
		PeakDepth: s.PeakDepth, LoadTime: s.LoadTime, Invocations: s.Invocations, Learnt: s.Learnt, SlowestWork: s.SlowestWork,
	}
}
