package search

// This file fits the continuous part of a formula into the search.

import (
	"context"

	"regsat/internal/reals"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/mixed"
	"regsat/solver/signed"
)

// runMixed is Run for a formula with a continuous part. If it finds no solution by
// inferences that hold only up to rounding, it searches again without those.
func runMixed(ctx context.Context, f *signed.Formula, config Config) (Result, error) {
	ledger := new(mixed.Ledger)
	first, err := run(ctx, f, config, ledger)
	if err != nil || first.Solved || !first.Exhausted || !ledger.Waived() {
		return first, err
	}
	second, err := run(ctx, f, config, &mixed.Ledger{Careful: true})
	second.Stats.add(first.Stats)
	return second, err
}

// involveTheory has the theory checked at each node of a plan that names no other program.
func (w *worker) involveTheory(plan *cdcl.Plan) {
	if w.theory != nil && plan.Tightener == nil {
		plan.Tightener = w.theory
	}
}

// complete adds to the engine's solution the values that the theory has found for it.
func (w *worker) complete(s *incumbent) {
	s.completion = w.theory.Completion()
	if !w.theory.IsGraded() {
		return
	}
	s.cost = s.completion.Grade
	value := s.cost - w.cost.Offset
	if w.cost.SVar.Negated() {
		value = -value
	}
	s.values[w.cost.SVar.Var()] = value
}

// assignment returns a solution in the terms of the formula.
func (w *worker) assignment(s *incumbent) signed.Assignment {
	return reals.Append(w.Assignment(s.values), s.completion.Values)
}

// endIfUnbounded ends the search if the cost can fall from a solution without end.
func (sh *shared) endIfUnbounded(s *incumbent) {
	if s.completion.Unbounded {
		sh.endless = true
		sh.bound = -cdcl.Infinity
		sh.halt()
	}
}

// certainUpTo returns the cost up to which no solution has been excluded without a refutation.
func (sh *shared) certainUpTo() int64 {
	if sh.ledger == nil {
		return cdcl.Infinity
	}
	return sh.ledger.Doubt().Floor
}

// isInDoubt reports whether what has been excluded without a refutation might change the verdict.
func (sh *shared) isInDoubt() bool {
	limit := sh.certainUpTo()
	return limit != cdcl.Infinity && (sh.best == nil || limit < sh.best.cost)
}

// withhold ends the search without a verdict.
func (sh *shared) withhold() {
	if !sh.stop.Load() {
		doubt := sh.ledger.Doubt()
		sh.doubt = &doubt
	}
	sh.halt()
}

// giveUpIfHopeless ends a search that only piles up doubts.
func (sh *shared) giveUpIfHopeless() {
	if sh.ledger != nil && sh.ledger.Hopeless() {
		sh.mu.Lock()
		defer sh.mu.Unlock()
		sh.withhold()
	}
}
