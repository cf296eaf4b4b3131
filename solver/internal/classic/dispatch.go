package classic

import (
	"context"
	"errors"
	"fmt"
	"time"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/dp"
	"regsat/solver/internal/classic/dpl"
	"regsat/solver/internal/classic/mapping"
	"regsat/solver/internal/classic/resolution"
	"regsat/solver/internal/classic/sat"
	"regsat/solver/internal/classic/tractable"
	"regsat/solver/internal/classic/walk"
	"regsat/solver/signed"
)

// Solve searches for solutions of f and hands each to yield, which ends the search
// by returning false. It returns when it has an answer, or soon after ctx is done.
func Solve(ctx context.Context, f *signed.Formula, config Config, yield func(Solution) bool) (Result, error) {
	start := time.Now()
	d := newDriver(f, config, yield)
	engine, err := d.load(ctx, f)
	if err != nil {
		if errors.Is(err, ctx.Err()) {
			err = nil
		}
		return d.result, err
	}
	result, err := d.run(ctx, engine, start)
	if prover, ok := engine.(*resolution.Engine); ok && result.Status == Unsatisfiable && config.Refutation != nil {
		config.Refutation(d.refutation(prover))
	}
	return result, err
}

func (d *driver) load(ctx context.Context, f *signed.Formula) (_ clausal.Engine, err error) {
	d.clauseForm, err = newClauseForm(ctx, f, d.config.Engine == Resolution)
	if err != nil {
		return nil, err
	}
	d.result.Stats.Variables = f.NumVars()
	if d.config.Note != nil {
		// Classify the formula as it was given: merging values can put it into a narrower class.
		noteClass(d.config, tractable.Class(&d.ranks.Formula))
	}
	switch formula := &d.classes.Formula; d.config.Engine {
	case DP:
		return newShortcut(formula, func(f *clausal.Formula) clausal.Engine { return dp.New(f, d.config.Rule) }), nil
	case DPL:
		return newShortcut(formula, dpl.New), nil
	case WalkSAT:
		return walk.NewWalkSAT(formula, d.config.Seed, d.config.Noise, d.config.Limits), nil
	case GSAT:
		return walk.NewGSAT(formula, d.config.Seed, d.config.Noise, d.config.Limits), nil
	case Resolution:
		return d.loadResolution()
	}
	return d.loadBoolean(ctx)
}

func (d *driver) loadBoolean(ctx context.Context) (clausal.Engine, error) {
	size, err := d.measure(ctx, d.config.Mapping)
	if err != nil {
		return nil, err
	}
	d.result.Stats.Variables = int(size.Vars)
	if d.config.Note != nil {
		d.config.Note(fmt.Sprintf("the mapping %v gives %d variables, %d clauses and %d literals", d.config.Mapping, size.Vars, size.Clauses, size.Literals))
	}
	var solver sat.Solver
	if len(d.config.SATSolver) == 0 {
		solver = sat.NewCore(d.config.Seed, int(size.Vars))
	} else {
		solver, err = sat.NewProgram(d.config.SATSolver)
		if err != nil {
			return nil, err
		}
	}
	return mapping.NewEngine(ctx, &d.classes.Formula, d.config.Mapping, solver)
}
