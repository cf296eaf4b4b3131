// Package translate turns a FlatZinc model into a signed formula.
//
// Much of a FlatZinc model only gives names: to a Boolean taken as a number, to
// a shifted variable, to the truth of x <= 5. A signed formula can say all that
// without a variable or a constraint, so the translation goes in steps:
//
//  1. Aliases are merged into classes, and unary constraints into their domains.
//  2. A Boolean that reifies a comparison with a constant is defined as that literal.
//  3. Each class that is left, and used, gets a variable of the formula.
//  4. The remaining constraints are posted, by the table of rules.
//  5. Unbounded variables get the bounds that the formula implies.
//  6. The formula is presolved, and its systems of equations are solved.
//  7. Constraints are written as clauses, as far as the [Encoding] asks.
//
// Before all that, the floats that depend only on integers are scaled to integers.
//
// [Rewrite] takes a formula that was made in another way through the last three.
package translate

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/discrete"
	"regsat/solver/signed"
	"regsat/translate/internal/presolve"
)

// A Translation is a formula together with the way back to its model.
type Translation struct {
	// Formula has the model's solutions, as far as the output variables and the
	// objective can tell them apart, and its search advice. The origin of a
	// clause or constraint is the number of a constraint of the model.
	//
	// The methods of a Translation do not use this field, so clearing it frees
	// the formula.
	Formula *signed.Formula

	// Warnings name the annotations of the solve item that Formula does not follow.
	Warnings []*flatzinc.Error

	// A variable of the model has the value of its view, plus one if it has a
	// test that holds. Both are over the formula as it was before the presolve.
	views     []signed.View
	tests     []test
	listed    []listedSet
	reals     realValues
	scaling   *discrete.Scaling // nil after Rewrite
	presolved bool
	postsolve presolve.Postsolve
}

type test struct {
	x   flatzinc.Var
	lit signed.Lit
}

// Translate returns the formula for m. What cannot be translated is reported
// as a [*flatzinc.Error].
func Translate(m *flatzinc.Model, opts Options) (*Translation, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	scaling, err := discrete.Scale(m, opts.Omit)
	if err != nil {
		return nil, err
	}
	t := newTranslator(scaling)
	t.fixedSearch = opts.FixedSearch
	if err := t.listConstraints(opts.Omit); err != nil {
		return nil, err
	}
	if !opts.SkipPresolve { // a Definition cannot say what is in a listed set
		t.listSets(opts.Enumerate)
	}
	if !t.mergeAliases() {
		t.f.AddClause()
		return &Translation{Formula: t.f, scaling: scaling, views: make([]signed.View, t.model.NumVars()), presolved: !opts.SkipPresolve}, nil
	}
	t.defineBooleans()
	t.declareVariables()
	t.findMatrices()
	t.declareFloats()
	t.postConstraints()
	t.relaxFunctions()
	t.boundTiedVariables()
	if t.reals.fault != nil {
		return nil, t.reals.fault
	}
	t.postGoal(opts.Enumerate)
	if opts.Enumerate {
		t.project()
	}
	result := t.wayBack()
	mergeConditions(t.f)
	result.Warnings = t.warnings
	if err := result.finish(t.f, opts); err != nil {
		return nil, result.locate(err, m)
	}
	return result, nil
}

// locate restates a refusal by the encoder in the terms of m.
func (t *Translation) locate(err error, m *flatzinc.Model) error {
	refusal, ok := errors.AsType[*TooLargeError](err)
	if !ok {
		return err
	}
	var name string
	if x := t.viewer(refusal.Unbounded); x != flatzinc.NoVar {
		name = m.Variable(x).Name
	}
	if refusal.Origin == signed.NoOrigin {
		return &flatzinc.Error{Pos: m.Solve().Pos, Cause: refusal.advise(name)}
	}
	c := m.Constraint(int(refusal.Origin))
	return &flatzinc.Error{Pos: c.Pos(), Cause: fmt.Sprintf("%v: %s", c.Predicate(), refusal.advise(name))}
}

// wayBack returns a translation that lacks only its formula.
func (t *translator) wayBack() *Translation {
	back := &Translation{scaling: t.scaling, views: make([]signed.View, t.model.NumVars())}
	for x := range flatzinc.Var(len(back.views)) {
		v := t.classes.Find(member(x))
		if !t.roots[v.Var].isDefined() {
			back.views[x] = t.lowerView(v)
			continue
		}
		// Lowering simplifies the definition again, which matters if this Boolean
		// occurs nowhere: its variable may then have been fixed as well.
		low := t.classes.Bounds(v).Min
		back.views[x] = signed.Constant(low)
		back.tests = append(back.tests, test{x, t.lower(t.resolve(v.AtLeast(low + 1)))})
	}
	back.reals = t.reals.wayBack()
	back.listed = slices.Collect(maps.Values(t.listed))
	return back
}

// Values returns the model's assignment for an assignment of the formula. It is
// indexed by [flatzinc.Var], or after [Rewrite] by [signed.Var]. Values is safe
// for concurrent use.
func (t *Translation) Values(solution signed.Assignment) []int64 {
	a := t.postsolve.Restore(solution)
	values := make([]int64, len(t.views))
	for x, v := range t.views {
		values[x] = a.Value(v)
	}
	for _, test := range t.tests {
		if a.Holds(test.lit) {
			values[test.x]++
		}
	}
	for _, set := range t.listed {
		set.fillIn(values)
	}
	t.reals.fillIn(values, solution)
	if t.scaling != nil {
		return t.scaling.Restore(values)
	}
	return values
}

// A Definition says how a variable of the model follows from those of the
// formula: it has the value of View, plus one if PlusOne holds. For a float that
// depends only on integers, that is an integer which rises with it. For a continuous
// one it means nothing.
type Definition struct {
	View    signed.View
	PlusOne signed.Lit // signed.False() for most variables
}

// Definitions returns the definitions of the model's variables, indexed like
// the result of Values. It returns nil unless Options.SkipPresolve was set, as
// the presolve replaces variables by more than a Definition can say.
func (t *Translation) Definitions() []Definition {
	if t.presolved {
		return nil
	}
	definitions := make([]Definition, len(t.views))
	for x, v := range t.views {
		definitions[x] = Definition{v, signed.False()}
	}
	for _, test := range t.tests {
		definitions[test.x].PlusOne = test.lit
	}
	if t.scaling != nil {
		return definitions[:t.scaling.Original.NumVars()]
	}
	return definitions
}

// Source returns the first variable of the model that x stands for, or
// [flatzinc.NoVar] if x is auxiliary. It takes time linear in the model's
// variables, being meant for messages. After [Rewrite], the number that it
// returns is that of a [signed.Var].
func (t *Translation) Source(x signed.Var) flatzinc.Var { return t.viewer(t.postsolve.Source(x)) }

// viewer is Source for a variable of the formula as it was before the presolve.
func (t *Translation) viewer(x signed.Var) flatzinc.Var {
	i := slices.IndexFunc(t.views, func(v signed.View) bool { return v.Var == x })
	if i < 0 || x == signed.Zero || t.scaling != nil && i >= t.scaling.Original.NumVars() {
		return flatzinc.NoVar
	}
	return flatzinc.Var(i)
}
