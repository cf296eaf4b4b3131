package run

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/discrete"
	"regsat/internal/hierarchy"
	"regsat/internal/proof"
	"regsat/solver/signed"
	"regsat/translate"
)

// A model is a problem read from FlatZinc, with its discrete floats scaled to integers.
type model struct {
	*flatzinc.Model
	scaling   *discrete.Scaling
	hierarchy hierarchy.Hierarchy
}

func newModel(m *flatzinc.Model) (problem, error) {
	scaling, err := discrete.Scale(m, nil)
	if err != nil {
		return nil, err
	}
	return model{scaling.Model, scaling, hierarchy.Of(scaling.Model.Solve())}, nil
}

func (m model) requireDiscrete(feature string) error { return m.scaling.Require(feature) }

func (m model) size() (vars, constraints int) {
	return m.scaling.Original.NumVars(), m.scaling.Original.NumConstraints()
}
func (m model) check(values []int64) error     { return m.scaling.Check(values) }
func (m model) objective(values []int64) int64 { return m.hierarchy.Goals[0].Value.Eval(values) }
func (m model) costs(values []int64) []int64   { return m.hierarchy.Goals.Costs(values) }
func (m model) name(x flatzinc.Var) string     { return m.scaling.Label(x, m.Variable(x).Name) }

func (m model) sense() signed.Sense {
	switch goals := m.hierarchy.Goals; {
	case len(goals) == 0:
		return signed.Satisfy
	case goals[0].Maximize:
		return signed.Maximize
	}
	return signed.Minimize
}

func (m model) translate(opts translate.Options) (*translate.Translation, error) {
	return translate.Translate(m.Model, opts)
}

func (m model) provable(enumerate bool) (*signed.Formula, wayBack, error) {
	return detach(translate.Provable(m.Model, enumerate))
}

func (m model) verify(r io.Reader, file string) (proof.Claim, error) {
	return proof.VerifyModel(m.scaling.Original, r, file)
}

func (m model) print(out *printer, values []int64, stats []flatzinc.Stat) error {
	return out.Solution(m.scaling.Original, m.scaling.Restore(values), stats...)
}

func (m model) locate(origin signed.Origin) string {
	i := m.scaling.Origin(int(origin))
	if i == discrete.NoOrigin {
		return m.Solve().Pos.String()
	}
	c := m.scaling.Original.Constraint(i)
	if c.Name() != "" {
		return fmt.Sprintf("%v: %v %q", c.Pos(), c.Predicate(), c.Name())
	}
	return fmt.Sprintf("%v: %v", c.Pos(), c.Predicate())
}

// document gives a variable of its own to each output that the translation
// has merged with another, fixed, or turned into a literal.
func (m model) document() (*signed.Document, error) {
	t, err := m.translate(translate.Options{Encoding: translate.Lazy, SkipPresolve: true})
	if err != nil {
		return nil, err
	}
	f, definitions := t.Formula, t.Definitions()
	f.SetOrigin(signed.NoOrigin)
	f.Projected, f.Shown = true, nil

	names, taken := make([]string, f.NumVars()), map[string]bool{}
	// claim names the variable of d, if d is just that variable and it has no name yet.
	claim := func(d translate.Definition, name string) bool {
		x := d.View.Var
		free := x != signed.Zero && names[x] == "" && !taken[name] &&
			d == translate.Definition{View: x.View(), PlusOne: signed.False()}
		if free {
			names[x], taken[name] = name, true
		}
		return free
	}
	for name, d := range m.outputDefinitions(definitions) {
		if taken[name] {
			continue
		}
		x := d.View.Var
		if !claim(d, name) {
			x, names, taken[name] = define(f, d), append(names, name), true
		}
		f.Shown = append(f.Shown, x)
	}
	for x, d := range definitions {
		claim(d, m.name(flatzinc.Var(x)))
	}
	d := &signed.Document{Formula: f, Names: names}
	for _, w := range t.Warnings {
		d.Warnings = append(d.Warnings, &signed.Error{Pos: signed.Position(w.Pos), Cause: w.Cause})
	}
	return d, nil
}

// outputDefinitions yields the integers and Booleans that a solution prints,
// given the definitions of all variables. An element of an array is named by its
// indices, as in grid[2,3]. A set variable has Booleans such as "3 in s".
func (m model) outputDefinitions(definitions []translate.Definition) iter.Seq2[string, translate.Definition] {
	return func(yield func(string, translate.Definition) bool) {
		offer := func(name string, e flatzinc.Expr) bool {
			switch e.Kind() {
			case flatzinc.KindVar:
				return yield(m.scaling.Label(e.Var(), name), definitions[e.Var()])
			case flatzinc.KindInt, flatzinc.KindBool:
				return yield(name, translate.Definition{View: signed.Constant(e.Int()), PlusOne: signed.False()})
			case flatzinc.KindSetVar:
				s := e.SetVariable()
				for i, v := range s.Elements {
					if !yield(fmt.Sprintf("%d in %s", v, name), definitions[s.First+flatzinc.Var(i)]) {
						return false
					}
				}
			}
			return true
		}
		for o := range m.Outputs() {
			if o.Value.Kind() != flatzinc.KindArray {
				if !offer(o.Name, o.Value) {
					return
				}
				continue
			}
			for i, e := range o.Value.Array().All() {
				if !offer(o.ElementName(i), e) {
					return
				}
			}
		}
	}
}

// define adds to f a variable that has the value of d.
func define(f *signed.Formula, d translate.Definition) signed.Var {
	if d.PlusOne == signed.False() {
		x := f.NewVar(valuesOf(f, d.View))
		if d.View.Var != signed.Zero {
			equate(f, signed.True(), x, d.View)
		}
		return x
	}
	x := f.NewVar(signed.Range(f.Bounds(d.View).Min, f.Bounds(d.View.Plus(1)).Max))
	equate(f, d.PlusOne, x, d.View.Plus(1))
	equate(f, d.PlusOne.Not(), x, d.View)
	return x
}

// equate states that x = v if the condition holds.
func equate(f *signed.Formula, condition signed.Lit, x signed.Var, v signed.View) {
	if v.Var == signed.Zero {
		f.AddClause(condition.Not(), x.Equal(v.Offset))
		return
	}
	terms := []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: v.Var}}
	if v.Negated {
		terms[1].Coef = 1
	}
	f.Add(&signed.Linear{If: condition, Terms: terms, Op: signed.Equal, Bound: v.Offset})
}

// valuesOf returns the domain of a view.
func valuesOf(f *signed.Formula, v signed.View) signed.Set {
	image := func(k int64) int64 {
		if v.Negated {
			k = -k
		}
		if finite(k) {
			k += v.Offset
		}
		return k
	}
	var values signed.Set
	for _, r := range f.Domain(v.Var) {
		a, b := image(r.Min), image(r.Max)
		values = append(values, signed.Interval{Min: min(a, b), Max: max(a, b)})
	}
	if v.Negated {
		slices.Reverse(values)
	}
	return values
}
