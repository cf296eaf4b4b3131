package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"regsat/solver/internal/classic"
	"regsat/solver/internal/classic/walk"
	"regsat/solver/signed"
)

// A TooLargeError reports a formula that is too large for an engine other than
// CDCL, or for WriteDIMACS. Its message gives the limit and what to use instead;
// the caller, who knows the source, can add the names.
type TooLargeError struct {
	// Origin is that of the clause that is the cause, or of the first that
	// mentions Var. It is signed.NoOrigin if there is none.
	Origin signed.Origin

	// Var is the variable whose domain is the cause, or else signed.Zero.
	Var signed.Var

	message string
}

func (e *TooLargeError) Error() string { return e.message }

var (
	classicEngines = [...]classic.Engine{
		SAT: classic.SAT, DP: classic.DP, DPL: classic.DPL, WalkSAT: classic.WalkSAT, GSAT: classic.GSAT,
		Resolution: classic.Resolution,
	}
	classicStatuses = [...]Status{
		classic.Unknown: Unknown, classic.Satisfiable: Satisfiable, classic.Complete: Complete, classic.Unsatisfiable: Unsatisfiable,
	}
)

// solveClassic is Solve for the engines other than CDCL.
func solveClassic(ctx context.Context, f *signed.Formula, opts Options, yield func(Solution) bool) (Result, error) {
	err := cmp.Or(engineNames.check(opts.Engine), mappingNames.check(opts.Mapping), ruleNames.check(opts.Rule), calculusNames.check(opts.Calculus))
	if err != nil {
		return Result{}, err
	}
	if opts.Noise > 1 || math.IsNaN(opts.Noise) {
		return Result{}, fmt.Errorf("the noise %v is not a probability", opts.Noise)
	}
	config := classic.Config{
		Engine: classicEngines[opts.Engine], All: opts.All, Seed: opts.Seed, Mapping: mappingKinds[opts.Mapping],
		SATSolver: opts.SATSolver, Rule: dpRules[opts.Rule], Noise: opts.Noise, Note: opts.Note,
		Limits: walk.Limits{MaxTries: max(opts.MaxTries, 0), MaxChanges: max(opts.MaxChanges, 0)}, Calculus: calculi[opts.Calculus],
	}
	if opts.Refutation != nil {
		config.Refutation = func(steps []classic.Inference) {
			inferences := make([]Inference, len(steps))
			for i, step := range steps {
				inferences[i] = Inference(step)
			}
			opts.Refutation(inferences)
		}
	}
	if opts.Progress != nil {
		config.Progress = func(objective, bound int64) {
			opts.Progress(Step{Solved: true, Objective: objective, Bound: bound, Strategy: opts.Engine.String()})
		}
	}
	r, err := classic.Solve(ctx, f, config, classicYield(yield))
	return classicResult(r), publicError(err)
}

// decideTractable is Solve for the engine CDCL, if f needs no search.
func decideTractable(ctx context.Context, f *signed.Formula, opts Options, yield func(Solution) bool) (_ Result, decided bool) {
	config := classic.Config{All: opts.All, Free: opts.Free, Note: opts.Note}
	r, decided := classic.DecideTractable(ctx, f, config, classicYield(yield))
	return classicResult(r), decided
}

func classicYield(yield func(Solution) bool) func(classic.Solution) bool {
	return func(s classic.Solution) bool {
		return yield(Solution{s.Values, s.Objective, s.Bound, classicStats(s.Stats)})
	}
}

func classicResult(r classic.Result) Result {
	return Result{Status: classicStatuses[r.Status], Bound: r.Bound, Stats: classicStats(r.Stats)}
}

func classicStats(s classic.Stats) Stats {
	return Stats{
		Variables: s.Variables, LoadTime: s.LoadTime, Decisions: s.Decisions, Conflicts: s.Conflicts,
		Restarts: s.Restarts, Propagations: s.Propagations,
		Invocations: s.Propagations, // clauses are the only propagators that these engines have
	}
}

// publicError turns an error of package classic into one that a caller can inspect.
func publicError(err error) error {
	if large, ok := errors.AsType[*classic.TooLargeError](err); ok {
		return &TooLargeError{large.Origin, large.Var, large.Error()}
	}
	if unfit, ok := errors.AsType[*classic.IncompleteError](err); ok {
		return &IncompleteError{unfit.Origin, unfit.Var, unfit.Error()}
	}
	return err
}
