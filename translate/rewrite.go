package translate

import (
	"errors"
	"fmt"

	"regsat/internal/bounds"
	"regsat/solver/signed"
	"regsat/translate/internal/encode"
	"regsat/translate/internal/equations"
	"regsat/translate/internal/presolve"
)

// Rewrite takes a formula that has no FlatZinc model behind it through the
// steps that follow the posting of one: bounds, presolve and encoding. It does
// not modify f.
//
// In the result f plays the part of the model. So its variables are indexed by
// [signed.Var], origins are those of f, and Options.Omit is asked about origins.
// Under Options.Enumerate all variables tell solutions apart, unless f is
// projected. Under Options.SkipPresolve they keep their numbers.
//
// A refusal by Eager is reported as a [*TooLargeError].
func Rewrite(f *signed.Formula, opts Options) (*Translation, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	t := &Translation{views: make([]signed.View, f.NumVars())}
	for x := range t.views {
		t.views[x] = signed.Var(x).View()
	}
	f = clone(f, opts.Omit)
	if opts.Enumerate && !f.Projected {
		f.Projected = true
		f.Shown = make([]signed.Var, f.NumVars()-1)
		for i := range f.Shown {
			f.Shown[i] = signed.Var(i + 1)
		}
	}
	if err := t.finish(f, opts); err != nil {
		return nil, err
	}
	return t, nil
}

// clone returns a copy of f, less what has an origin that omit is true of.
func clone(f *signed.Formula, omit func(int) bool) *signed.Formula {
	g := f.Unconstrained()
	wanted := func(origin signed.Origin) bool {
		return omit == nil || origin == signed.NoOrigin || !omit(int(origin))
	}
	for lits, origin := range f.Clauses() {
		g.SetOrigin(origin)
		if wanted(origin) {
			g.AddClause(lits...)
		}
	}
	for c, origin := range f.Constraints() {
		g.SetOrigin(origin)
		if wanted(origin) {
			g.Add(c)
		}
	}
	g.SetOrigin(signed.NoOrigin)
	return g
}

var (
	modes  = []encode.Mode{Auto: encode.Auto, Eager: encode.Eager, Lazy: encode.Lazy}
	covers = []encode.Cover{
		LinearAuto: encode.Irredundant, LinearDirect: encode.Direct, LinearOrder: encode.Order,
		LinearIrredundant: encode.Irredundant, LinearInterval: encode.Interval,
	}
)

// finish makes t.Formula from f, which it uses up.
func (t *Translation) finish(f *signed.Formula, opts Options) (err error) {
	bounds.Infer(f)
	t.presolved = !opts.SkipPresolve
	if t.presolved {
		f, t.postsolve = presolve.Apply(f)
		equations.Solve(f, opts.Encoding != Eager)
	}
	t.Formula, err = encode.Apply(f, encode.Options{Mode: modes[opts.Encoding], Cover: covers[opts.Linear], Keep: opts.KeepLinear})
	refusal, ok := errors.AsType[*encode.TooLargeError](err)
	if !ok {
		return err
	}
	return &TooLargeError{
		Origin: refusal.Origin, Limit: refusal.Limit, Unbounded: t.postsolve.Source(refusal.Unbounded),
		cause: refusal.Error(), wasteful: refusal.Unbounded == signed.Zero && covers[opts.Linear] != encode.Irredundant,
	}
}

// A TooLargeError reports a constraint that Eager cannot write as clauses. It
// comes before the memory is spent.
type TooLargeError struct {
	Origin signed.Origin // of the constraint
	Limit  int64         // on the literals written for the whole formula

	// Unbounded is a variable given to Rewrite whose infinite domain is the
	// cause, or signed.Zero if there is none.
	Unbounded signed.Var

	cause    string
	wasteful bool // another linear encoding takes fewer literals
}

func (err *TooLargeError) Error() string { return err.advise("") }

// advise returns the cause and the ways round it. The name, if not empty, is
// that of the unbounded variable.
func (err *TooLargeError) advise(name string) string {
	var first string
	switch {
	case name != "":
		first = fmt.Sprintf("give %s a finite domain, or ", name)
	case err.wasteful:
		first = "try the linear encoding irredundant, or "
	}
	return fmt.Sprintf("%s; %suse the encoding auto or lazy", err.cause, first)
}
