package classic

import (
	"errors"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/resolution"
	"regsat/solver/signed"
)

// An IncompleteError reports a formula that a calculus cannot decide. Its fields
// mean what those of solver.IncompleteError do.
type IncompleteError struct {
	Origin  signed.Origin
	Var     signed.Var
	message string
}

func (e *IncompleteError) Error() string { return e.message }

// An Inference is a step of a refutation. Its fields mean what those of solver.Inference do.
type Inference struct {
	Clause   []signed.Sign
	Rule     string
	Premises []int
	Origin   signed.Origin
}

func (d *driver) loadResolution() (clausal.Engine, error) {
	engine, err := resolution.New(&d.classes.Formula, d.config.Calculus, d.config.Refutation != nil)
	if unfit, ok := errors.AsType[*resolution.IncompleteError](err); ok {
		return nil, &IncompleteError{d.ranks.Origins[unfit.Clause], signed.Var(unfit.Var), unfit.Cause}
	}
	if d.config.Note != nil {
		d.config.Note("the calculus is " + engine.Calculus().String())
	}
	return engine, nil
}

// refutation returns that of the engine, in the terms of the signed formula.
func (d *driver) refutation(engine *resolution.Engine) (inferences []Inference) {
	for _, step := range engine.Refutation() {
		inference := Inference{Rule: step.Rule, Premises: step.Premises, Origin: signed.NoOrigin}
		if step.Rule == "" {
			inference.Origin = d.ranks.Origins[step.Source]
		}
		for _, l := range step.Lits {
			// The classes are intervals, so a span of them is one too.
			ranks := make([]clausal.Span, len(l.Sign))
			for i, s := range l.Sign {
				ranks[i] = clausal.Span{Lo: d.classes.Least(l.Var, s.Lo), Hi: d.classes.Members(l.Var, s.Hi)[0].Hi}
			}
			inference.Clause = append(inference.Clause, signed.Sign{Var: signed.Var(l.Var), Values: d.ranks.Integers(l.Var, ranks)})
		}
		inferences = append(inferences, inference)
	}
	return inferences
}
