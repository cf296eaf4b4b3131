package explain

import (
	"strings"

	"regsat/flatzinc"
)

// A binding lets the variables that a unit has from the declarations be those of the draft.
type binding struct {
	linker  *linker
	excerpt *excerpt
	unit    unit

	isBound []bool // by variable
	folded  []folding
}

// A folding is a constraint that an item has left in a declaration: it has fixed a
// variable, narrowed its domain, or made one of two.
type folding struct{ relation, variable, value string }

func (l *linker) newBinding(u unit) *binding {
	e := l.excerpt(u.Model)
	// The domain of an alias is that of its variable too, which bind looks at.
	e.introduce = func(x flatzinc.Var) string {
		v := u.Variable(x)
		if v.Assigned {
			return e.text(v.Value)
		}
		return e.redeclare(v)
	}
	return &binding{linker: l, excerpt: e, unit: u}
}

func (b *binding) bind() error {
	l, e, u := b.linker, b.excerpt, b.unit
	b.isBound = make([]bool, u.NumVars())
	found := map[string]bool{}
	u.eachOutput(func(name string, x flatzinc.Expr) {
		shared, known := l.byName[name]
		if !known {
			return
		}
		found[name] = true
		switch x.Kind() {
		case flatzinc.KindVar, flatzinc.KindFloatVar:
			b.bindVar(x.Var(), shared)
		case flatzinc.KindSetVar:
			b.bindSet(x, shared)
		}
	})
	u.eachUniquePath(func(path string, x flatzinc.Var) {
		if shared, known := l.byPath[path]; known {
			b.bindVar(x, shared)
		}
	})
	// Of a model that it finds inconsistent, MiniZinc leaves one false constraint.
	isRefuted := u.NumVars() == 0 && len(found) == 0 && u.NumConstraints() > 0
	if len(found) < len(l.byName) && !isRefuted || b.hasStrayVariable() {
		return errUnlinkable
	}

	u.eachOutput(func(name string, x flatzinc.Expr) { b.equate(l.byName[name], e.outputType(x), e.text(x)) })
	u.eachUniquePath(func(path string, x flatzinc.Var) { b.equate(l.byPath[path], typeOf(u.Variable(x)), e.variable(x)) })
	return nil
}

func (b *binding) bindVar(x flatzinc.Var, shared string) {
	v := b.unit.Variable(x)
	if v.Assigned || b.isBound[x] {
		return
	}
	b.isBound[x] = true
	b.excerpt.names[x] = shared
	switch {
	case !isBounded(v) || typeOf(v) == b.linker.types[shared]:
	case v.Float:
		b.folded = append(b.folded, folding{"float_set_in", shared, typeOf(v)})
	default:
		b.folded = append(b.folded, folding{"set_in", shared, spellSet(v.Domain)})
	}
}

func (b *binding) bindSet(set flatzinc.Expr, shared string) {
	if b.excerpt.compound[set] != "" {
		return
	}
	b.excerpt.compound[set] = shared
	if typ := setTypeOf(set); typ != b.linker.types[shared] {
		b.folded = append(b.folded, folding{"set_subset", shared, strings.TrimPrefix(typ, "set of ")})
	}
}

// equate notes if the unit has something else in the place of a shared variable.
func (b *binding) equate(shared, typ, value string) {
	if shared != "" && shared != value {
		b.folded = append(b.folded, folding{sortOf(typ) + "_eq", shared, value})
	}
}

// hasStrayVariable reports whether a free variable of the declarations is left unbound.
// The item could then give it one value, and another item another.
func (b *binding) hasStrayVariable() bool {
	for x := range flatzinc.Var(b.unit.NumVars()) {
		if v := b.unit.Variable(x); !v.Defined && !v.Assigned && !b.isBound[x] && b.unit.isDeclared(v) {
			return true
		}
	}
	for c := range b.unit.NumConstraints() {
		for _, arg := range b.unit.Constraint(c).Args().All() {
			if b.hasStraySet(arg) {
				return true
			}
		}
	}
	return false
}

func (b *binding) hasStraySet(x flatzinc.Expr) bool {
	if x.Kind() == flatzinc.KindArray {
		for _, element := range x.Array().All() {
			if b.hasStraySet(element) {
				return true
			}
		}
	}
	if firstOf(x) == flatzinc.NoVar || b.excerpt.compound[x] != "" {
		return false
	}
	v := b.unit.Variable(firstOf(x))
	v.Name = x.SetVariable().Name
	return !v.Defined && b.unit.isDeclared(v)
}
