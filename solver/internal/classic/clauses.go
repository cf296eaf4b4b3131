package classic

import (
	"context"
	"errors"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/mapping"
	"regsat/solver/signed"
)

// A TooLargeError reports a formula that is too large for an engine or a mapping.
// Its fields mean what those of solver.TooLargeError do.
type TooLargeError struct {
	Origin  signed.Origin
	Var     signed.Var
	message string
}

func (e *TooLargeError) Error() string { return e.message }

// A clauseForm is a formula as the engines of the papers take it. Integers
// become ranks, and ranks that no literal tells apart become one class.
type clauseForm struct {
	ranks   *clausal.Conversion
	classes *clausal.Quotient
}

// newClauseForm converts f. With intervals every class is one, so that a sign is
// regular on the classes just if it is on the integers.
func newClauseForm(ctx context.Context, f *signed.Formula, intervals bool) (clauseForm, error) {
	ranks, err := clausal.Convert(ctx, f)
	if wide, ok := errors.AsType[*clausal.DomainError](err); ok {
		return clauseForm{}, &TooLargeError{wide.Origin, wide.Var, wide.Error() + "; narrow its domain, or use the engine cdcl"}
	}
	if err != nil {
		return clauseForm{}, err
	}
	var ordered []clausal.Var
	for x := range signed.Var(f.NumVars()) {
		if intervals || f.Sense != signed.Satisfy && x == f.Objective.Var {
			ordered = append(ordered, clausal.Var(x))
		}
	}
	classes, err := clausal.NewQuotient(ctx, &ranks.Formula, ordered...)
	return clauseForm{ranks, classes}, err
}

// members returns the integers in a class of x.
func (c clauseForm) members(x clausal.Var, class clausal.Value) signed.Set {
	return c.ranks.Integers(x, c.classes.Members(x, class))
}

// assignment gives each variable the least integer of its class in m.
func (c clauseForm) assignment(m clausal.Model) signed.Assignment {
	a := make(signed.Assignment, len(m))
	for x, class := range m {
		a[x] = c.ranks.Integer(clausal.Var(x), c.classes.Least(clausal.Var(x), class))
	}
	return a
}

// measure returns the size of the Boolean formula, or a *TooLargeError.
func (c clauseForm) measure(ctx context.Context, m mapping.Kind) (mapping.Size, error) {
	size, err := mapping.Measure(ctx, &c.classes.Formula, m)
	large, ok := errors.AsType[*mapping.SizeError](err)
	if !ok {
		return size, err
	}
	alternative := "; use the mapping HR or R, whose size is linear, or the engine cdcl"
	if m == mapping.HR || m == mapping.R {
		alternative = "; use the engine cdcl"
	}
	return size, &TooLargeError{c.originOf(large), signed.Var(large.Var), large.Error() + alternative}
}

func (c clauseForm) originOf(large *mapping.SizeError) signed.Origin {
	if large.Clause >= 0 {
		return c.ranks.Origins[large.Clause]
	}
	for i, clause := range c.ranks.Clauses {
		for _, l := range clause {
			if l.Var == large.Var {
				return c.ranks.Origins[i]
			}
		}
	}
	return signed.NoOrigin
}
