package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/dp"
	"regsat/solver/internal/classic/dpl"
	"regsat/solver/internal/classic/mapping"
	"regsat/solver/internal/classic/sat"
	"regsat/solver/internal/classic/tractable"
	"regsat/solver/internal/classic/walk"
	"regsat/solver/signed"
)

// solveClauses is Solve for the engines other than CDCL.
func solveClauses(ctx context.Context, f *signed.Formula, opts Options, yield func(Solution) bool) (Result, error) {
	if err := cmp.Or(engineNames.check(opts.Engine), mappingNames.check(opts.Mapping), ruleNames.check(opts.Rule)); err != nil {
		return Result{}, err
	}
	if opts.Noise > 1 || math.IsNaN(opts.Noise) {
		return Result{}, fmt.Errorf("the noise %v is not a probability", opts.Noise)
	}
	start, d := time.Now(), newDriver(f, opts, yield)
	engine, err := d.load(ctx, f)
	if err != nil {
		if errors.Is(err, ctx.Err()) {
			err = nil
		}
		return d.result, err
	}
	return d.run(ctx, engine, start)
}

func (d *driver) load(ctx context.Context, f *signed.Formula) (_ clausal.Engine, err error) {
	d.clauseForm, err = newClauseForm(ctx, f)
	if err != nil {
		return nil, err
	}
	d.result.Stats.Variables = f.NumVars()
	if d.opts.Note != nil {
		// Merging values can put a formula into a narrower class than its author's.
		noteClass(d.opts, tractable.Class(&d.ranks.Formula))
	}
	switch formula := &d.classes.Formula; d.opts.Engine {
	case DP:
		return newShortcut(formula, func(f *clausal.Formula) clausal.Engine { return dp.New(f, dpRules[d.opts.Rule]) }), nil
	case DPL:
		return newShortcut(formula, dpl.New), nil
	case WalkSAT:
		return walk.NewWalkSAT(formula, d.opts.Seed, d.opts.Noise), nil
	case GSAT:
		return walk.NewGSAT(formula, d.opts.Seed, d.opts.Noise), nil
	}
	return d.loadBoolean(ctx)
}

func (d *driver) loadBoolean(ctx context.Context) (clausal.Engine, error) {
	size, err := d.measure(ctx, d.opts.Mapping)
	if err != nil {
		return nil, err
	}
	d.result.Stats.Variables = int(size.Vars)
	if d.opts.Note != nil {
		d.opts.Note(fmt.Sprintf("the mapping %v gives %d variables, %d clauses and %d literals", d.opts.Mapping, size.Vars, size.Clauses, size.Literals))
	}
	var solver sat.Solver
	if len(d.opts.SATSolver) == 0 {
		solver = sat.NewCore(d.opts.Seed, int(size.Vars))
	} else {
		solver, err = sat.NewProgram(d.opts.SATSolver)
		if err != nil {
			return nil, err
		}
	}
	return mapping.NewEngine(ctx, &d.classes.Formula, mappingKinds[d.opts.Mapping], solver)
}
