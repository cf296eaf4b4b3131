package mapping

import (
	"context"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/sat"
)

// An engine decides a signed formula by its Boolean image.
type engine struct {
	encoder *Encoder
	solver  sat.Solver
}

var _ clausal.Assumer = (*engine)(nil)

// NewEngine maps f, which Measure has admitted, into an empty solver.
func NewEngine(ctx context.Context, f *clausal.Formula, kind Kind, solver sat.Solver) (clausal.Engine, error) {
	e := NewEncoder(f.Sizes, kind, func(clause []sat.Lit) bool {
		solver.Add(clause)
		return ctx.Err() == nil
	})
	e.Encode(f.Clauses)
	if e.stopped {
		return nil, ctx.Err()
	}
	// Half a clause added later would make the next answer wrong.
	e.sink = func(clause []sat.Lit) bool {
		solver.Add(clause)
		return true
	}
	return &engine{e, solver}, nil
}

func (e *engine) Solve(ctx context.Context) (clausal.Verdict, clausal.Model, error) {
	return e.decode(e.solver.Solve(ctx))
}

// SolveAssuming is Solve with a literal that holds for this call only.
func (e *engine) SolveAssuming(ctx context.Context, l clausal.Lit) (clausal.Verdict, clausal.Model, error) {
	active := e.encoder.newBoolean()
	e.encoder.addUnless(clausal.Clause{l}, -active)
	defer e.solver.Add([]sat.Lit{-active})
	return e.decode(e.solver.Solve(ctx, active))
}

func (e *engine) decode(verdict clausal.Verdict, m sat.Model, err error) (clausal.Verdict, clausal.Model, error) {
	if verdict != clausal.Satisfiable {
		return verdict, nil, err
	}
	return verdict, e.encoder.Decode(m), nil
}

func (e *engine) Add(c clausal.Clause) { e.encoder.Add(c) }
func (e *engine) Stats() clausal.Stats { return e.solver.Stats() }
