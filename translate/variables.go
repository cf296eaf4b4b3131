package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// aliasSweeps is how often mergeAliases goes over the constraints. With a second
// sweep the result depends little on their order. Going on to a fixpoint could take
// quadratic time.
const aliasSweeps = 2

// mergeAliases builds the classes from the declarations, and from the
// constraints that say no more than a declaration could. It reports false if
// that shows the model to have no solution.
func (t *translator) mergeAliases() bool {
	for x := range flatzinc.Var(t.model.NumVars()) {
		v := t.model.Variable(x)
		added := t.classes.Add(t.findSet(v.Domain))
		if v.Assigned && !v.Float {
			// No class has an offset yet, so the merge is never declined.
			t.classes.Merge(t.classes.Find(added), t.find(v.Value))
		}
	}
	for range aliasSweeps {
		before := len(t.pending)
		t.sweep(t.absorb)
		if len(t.pending) == before {
			break
		}
	}
	return !t.classes.Failed()
}

// absorb puts what it can of c into the classes, and reports whether that is all.
func (t *translator) absorb(c flatzinc.Constraint, r *rule) bool {
	b := t.condition(c)
	implied := c.Predicate().Form() == flatzinc.Implied
	decided, holds := b.Var == signed.Zero, b.Offset == 1
	if decided && !holds && implied {
		return true
	}
	l, ok := t.literalOf(c, r)
	switch {
	case !ok:
		return decided && r.narrow != nil && r.narrow(t, c.Args(), holds)
	case decided && holds:
		return t.classes.Assert(l)
	case decided:
		return t.classes.Assert(l.Not())
	case implied:
		return l == signed.True() || l == signed.False() && t.classes.Assert(b.AtMost(0))
	}
	truth, ok := t.classes.Number(l)
	return ok && t.classes.Merge(b, truth)
}

// literalOf returns the simplified literal over the classes that the relation
// of c amounts to, if there is one.
func (t *translator) literalOf(c flatzinc.Constraint, r *rule) (_ signed.Lit, ok bool) {
	if r.literal == nil {
		return signed.Lit{}, false
	}
	l, ok := r.literal(t, c.Args())
	return t.classes.Simplify(l), ok
}

// defineBooleans replaces Booleans by the literals that they reify, and counts
// the occurrences of what remains.
//
// If b only implies a literal, b can still become that literal provided nothing
// else resists making b true: every solution then stays one when b is raised.
func (t *translator) defineBooleans() {
	t.sweep(func(c flatzinc.Constraint, r *rule) bool {
		return c.Predicate().Form() == flatzinc.Reified && t.define(c, r)
	})
	t.countOccurrences()
	t.sweep(func(c flatzinc.Constraint, r *rule) bool {
		const itself = 1
		return c.Predicate().Form() == flatzinc.Implied &&
			*t.resistance(t.condition(c)) == itself && t.define(c, r)
	})
}

// define tries to make the Boolean of c the literal that its relation amounts to.
func (t *translator) define(c flatzinc.Constraint, r *rule) bool {
	b := t.condition(c)
	defined := &t.roots[b.Var]
	if b.Var == signed.Zero || defined.isDefined() || defined.underlies {
		return false
	}
	l, ok := t.literalOf(c, r)
	l = t.resolve(l)
	if !ok || l.Var == signed.Zero || l.Var == b.Var {
		return false
	}
	if b.Negated {
		l = l.Not()
	}
	defined.definition = l
	t.roots[l.Var].underlies = true
	return true
}

func (t *translator) countOccurrences() {
	t.sweep(func(c flatzinc.Constraint, r *rule) bool {
		if r.tally == nil || c.Predicate().Form() == flatzinc.Reified {
			t.observeAll(c.Args())
		} else {
			r.tally(t, c.Args())
			t.favour(t.condition(c).Neg())
		}
		return false
	})
	for output := range t.model.Outputs() {
		t.observe(output.Value)
	}
	solve := t.model.Solve()
	t.observeAll(solve.Annotations)
	if solve.Goal != flatzinc.Satisfy {
		t.observe(solve.Objective)
	}
}

// resistance returns the count of the occurrences that a rise in v could break.
func (t *translator) resistance(v signed.View) *int32 {
	if v.Negated {
		return &t.roots[v.Var].resistFall
	}
	return &t.roots[v.Var].resistRise
}

// favour records an occurrence that no rise in v, a view over the classes, can break.
func (t *translator) favour(v signed.View) {
	const many = 2 // counting stops here, short of any overflow
	n := t.resistance(v.Neg())
	*n = min(*n+1, many)
}

// observe records that the exact values of the variables in e matter.
func (t *translator) observe(e flatzinc.Expr) {
	switch e.Kind() {
	case flatzinc.KindVar:
		v := t.find(e)
		t.favour(v)
		t.favour(v.Neg())
	case flatzinc.KindSetVar:
		t.observeSet(e)
	case flatzinc.KindArray:
		t.observeAll(e.Array())
	case flatzinc.KindCall:
		_, args := e.Call()
		t.observeAll(args)
	}
}

func (t *translator) observeAll(exprs flatzinc.Array) {
	for _, e := range exprs.All() {
		t.observe(e)
	}
}

func (r *root) occurs() bool { return r.resistRise > 0 || r.resistFall > 0 }

// declareVariables gives a variable of the formula to each class that needs
// one, in the model's order. A class that occurs nowhere is fixed instead.
func (t *translator) declareVariables() {
	for x := range t.roots {
		if r := &t.roots[x]; r.isDefined() && r.occurs() {
			t.favour(r.definition.Var.View())
		}
	}
	for x := range flatzinc.Var(t.model.NumVars()) {
		x := t.classes.Find(member(x)).Var
		switch r := &t.roots[x]; {
		case x == signed.Zero || r.variable != signed.Zero || r.isDefined():
		case r.occurs():
			t.set = t.classes.AppendDomain(t.set[:0], x)
			r.variable = t.f.NewVar(t.set)
		default:
			t.classes.Assert(x.Equal(t.anyValue(x)))
		}
	}
}

// anyValue returns a finite value of the root x.
func (t *translator) anyValue(x signed.Var) int64 {
	if r, ok := t.classes.Clip(x.View(), signed.Interval{Min: 0, Max: signed.Infinity}); ok {
		return r.Min
	}
	return t.classes.Bounds(x.View()).Max
}

// project shows the variables of the formula that the output depends on.
func (t *translator) project() {
	var outputs []signed.Var // roots
	add := func(e flatzinc.Expr) {
		switch e.Kind() {
		case flatzinc.KindVar:
			outputs = append(outputs, t.find(e).Var)
		case flatzinc.KindSetVar:
			for _, v := range t.findMembers(e.SetVariable()) {
				outputs = append(outputs, v.Var)
			}
		}
	}
	for output := range t.model.Outputs() {
		if output.Value.Kind() != flatzinc.KindArray {
			add(output.Value)
			continue
		}
		for _, e := range output.Value.Array().All() {
			add(e)
		}
	}
	isOutput := make([]bool, len(t.roots))
	for _, x := range outputs {
		isOutput[x] = true
	}

	var shown []signed.View
	for _, x := range outputs {
		// A literal over a variable that is already shown distinguishes no further
		// solutions.
		if r := &t.roots[x]; !r.isDefined() || !isOutput[r.definition.Var] {
			shown = append(shown, t.lowerView(x.View()))
		}
	}
	t.f.Projected = true
	t.f.Shown = distinctVars(shown, make([]bool, t.f.NumVars()))
}

// distinctVars returns the variables of views, each once and without
// signed.Zero. It takes a mark for each variable, and leaves them all clear.
func distinctVars(views []signed.View, marks []bool) []signed.Var {
	var vars []signed.Var
	for _, v := range views {
		if v.Var != signed.Zero && !marks[v.Var] {
			marks[v.Var] = true
			vars = append(vars, v.Var)
		}
	}
	for _, x := range vars {
		marks[x] = false
	}
	return vars
}
