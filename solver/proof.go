package solver

import (
	"context"
	"fmt"
	"io"
	"slices"

	"regsat/internal/bounds"
	"regsat/internal/proof/rules"
	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// prove is Solve with a proof. That is about the primitive form of f, whose
// further variables the caller never sees.
func prove(ctx context.Context, f *signed.Formula, opts Options, yield func(Solution) bool) (Result, error) {
	if opts.Engine != CDCL {
		return Result{}, fmt.Errorf("the engine %v writes no proofs", opts.Engine)
	}
	vars, optimizing := f.NumVars(), f.Sense != signed.Satisfy
	f = rules.Primitive(f)
	if f.NumVars() > vars && !f.Projected {
		f.Projected, f.Shown = true, nil
		for x := range signed.Var(vars) {
			f.Shown = append(f.Shown, x)
		}
	}
	log := prooflog.New(opts.Proof, f)
	feasible := bounds.Derive(f, func(number int, l signed.Lit) {
		log.Infer()
		log.Step(prooflog.Source(number), l)
		log.End()
	})

	steps := log
	if opts.Proof == io.Discard {
		steps = nil // so the engine does not even trace them
	}
	var last signed.Assignment
	result := Result{Status: Unsatisfiable}
	if feasible {
		var err error
		result, err = learn(ctx, f, opts, steps, func(s Solution) bool {
			s.Values = s.Values[:vars:vars]
			last = slices.Clone(s.Values)
			return yield(s)
		})
		if err != nil {
			return result, err
		}
	}
	if err := log.Close(result.Status == Unsatisfiable || result.Status == Complete && optimizing, last); err != nil {
		return result, fmt.Errorf("writing the proof: %w", err)
	}
	return result, nil
}
