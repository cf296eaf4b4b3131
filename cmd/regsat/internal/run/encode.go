package run

import (
	"errors"
	"fmt"

	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// encode returns f with its constraints written as clauses. The variables keep
// their numbers. As a step of its own, it leaves a refusal in a form that a
// [source] can restate.
func encode(f *signed.Formula, opts translate.Options) (*signed.Formula, error) {
	opts.Encoding, opts.SkipPresolve = translate.Eager, true
	t, err := translate.Rewrite(f, opts)
	if err != nil {
		return nil, err
	}
	return t.Formula, nil
}

// A source leads from a formula back to the file.
type source struct {
	problem problem
	name    func(signed.Var) string // "" if the file has no such variable
}

// place starts a message about a constraint, and one of its variables if that has a name.
func (s source) place(origin signed.Origin, x signed.Var) string {
	place := s.problem.locate(origin)
	if name := s.name(x); name != "" {
		place += ": variable " + name
	}
	return place
}

// restate puts a refusal, mostly on grounds of size, in the terms of the file. The
// alternative is what would spare the user the encoding altogether. Any other
// error stays as it is.
func (s source) restate(err error, linear translate.Linear, alternative string) error {
	if refusal, ok := errors.AsType[*solver.TooLargeError](err); ok {
		return fmt.Errorf("%s: %w", s.place(refusal.Origin, refusal.Var), refusal)
	}
	if refusal, ok := errors.AsType[*solver.IncompleteError](err); ok {
		return fmt.Errorf("%s: %w; leave out --calculus, or choose another", s.place(refusal.Origin, refusal.Var), refusal)
	}
	refusal, ok := errors.AsType[*translate.TooLargeError](err)
	if !ok {
		return err
	}
	cause := fmt.Sprintf("writing the constraint as clauses would exceed the limit of %d literals; ", refusal.Limit)
	switch {
	case refusal.Unbounded != signed.Zero:
		cause = "a constraint on an unbounded variable cannot be written as clauses; "
		if name := s.name(refusal.Unbounded); name != "" {
			cause += "give " + name + " a finite domain, or "
		}
	case linear != translate.LinearAuto && linear != translate.LinearIrredundant:
		cause += "try --linear irredundant, or "
	}
	return fmt.Errorf("%s: %s%s", s.problem.locate(refusal.Origin), cause, alternative)
}
