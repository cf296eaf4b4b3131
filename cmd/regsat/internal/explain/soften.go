package explain

import (
	"context"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/operand"
	"regsat/solver/signed"
	"regsat/translate"
)

// A softened problem is a formula in which each group holds only if its selector
// does.
type softened struct {
	formula   *signed.Formula
	selectors []signed.Lit
}

// soften translates the draft. It skips the presolve, which could replace a selector.
func (d *draft) soften() (softened, error) {
	m, err := d.read("satisfy")
	if err != nil {
		return softened{}, err
	}
	t, err := translate.Translate(m, translate.Options{SkipPresolve: true})
	if err != nil {
		return softened{}, err
	}
	s := softened{formula: t.Formula}
	definitions := t.Definitions()
	for _, selector := range selectorsOf(m) {
		if d := definitions[selector]; d.PlusOne != signed.False() {
			s.selectors = append(s.selectors, d.PlusOne)
		} else {
			s.selectors = append(s.selectors, d.View.AtLeast(1))
		}
	}
	return s, nil
}

// selectorsOf returns the selectors of a draft that has been read, whose warm start lists them.
func selectorsOf(m *flatzinc.Model) (vars []flatzinc.Var) {
	for _, warmStart := range m.Solve().Annotations.All() {
		_, args := warmStart.Call()
		for _, selector := range args.At(0).Array().All() {
			vars = append(vars, selector.Var())
		}
	}
	return vars
}

// decide looks for any solution of the draft.
func (d *draft) decide(ctx context.Context, seed uint64, budget int64) (answer, error) {
	m, err := d.read("satisfy")
	if err != nil {
		return undecidable, nil
	}
	t, err := translate.Translate(m, translate.Options{})
	if err != nil {
		return undecidable, nil
	}
	return decide(ctx, t.Formula, seed, budget)
}

// soften returns some groups, each with a selector, and the definitions that they need.
func (g *grouping) soften(groups []group) (softened, error) {
	e := newDraft().excerpt(g.model)
	rest := g.constraintsOf(groups)
	for _, i := range groups {
		selector := e.newSelector()
		for _, c := range slices.Concat(g.groups[i].constraints, g.lentTo(i)) {
			e.requireIf(selector, c)
			rest[c] = false
		}
	}
	for c, needed := range rest {
		if needed {
			e.require(c)
		}
	}
	e.declareAliases()
	return e.soften()
}

// lentTo returns the definitions that are not total, and that a group brings along.
func (g *grouping) lentTo(i group) (lent []int) {
	if g.groups[i].kind != named || !g.lends {
		return nil
	}
	g.eachReached(g.groups[i].constraints, func(x flatzinc.Var) {
		for _, d := range g.definitions[x] {
			if !d.total {
				lent = append(lent, d.constraint)
			}
		}
	})
	return lent
}

// eachReached visits once each variable of some constraints and of their definitions. Unlike
// constraintsOf, it takes no time in proportion to the model.
func (g *grouping) eachReached(constraints []int, visit func(flatzinc.Var)) {
	seen := map[flatzinc.Var]bool{}
	for queue := slices.Clone(constraints); len(queue) > 0; queue = queue[1:] {
		g.eachVar(queue[0], func(x flatzinc.Var) {
			if seen[x] {
				return
			}
			seen[x] = true
			visit(x)
			for _, d := range g.definitions[x] {
				queue = append(queue, d.constraint)
			}
		})
	}
}

// softenFormula gives a selector to each of some origins of f, which are ascending. Of
// the rest of f it keeps what hard is true of. The variables keep their numbers.
//
// Impossible, if not nil, tells the constraints that have no solution even on their own.
// Stating one on copies of its variables would leave the whole without a solution.
func softenFormula(f *signed.Formula, origins []signed.Origin, hard func(signed.Origin) bool, impossible func(signed.Constraint) bool) softened {
	g := f.Unconstrained()
	g.Sense, g.Objective, g.TieBreaks = signed.Satisfy, signed.View{}, nil
	g.Search = signed.Search{Groups: f.Search.Groups}
	s := softened{formula: g}
	for range origins {
		selector := g.NewBool()
		s.selectors = append(s.selectors, selector)
		g.Search.WarmStart = append(g.Search.WarmStart, signed.Hint{View: selector.Var.View(), Value: 1})
	}
	for lits, origin := range f.Clauses() {
		if i, isSoft := slices.BinarySearch(origins, origin); isSoft {
			g.AddClause(append(slices.Clone(lits), s.selectors[i].Not())...)
		} else if hard(origin) {
			g.AddClause(lits...)
		}
	}
	for c, origin := range f.Constraints() {
		switch i, isSoft := slices.BinarySearch(origins, origin); {
		case isSoft && impossible != nil && impossible(c):
			g.AddClause(s.selectors[i].Not())
		case isSoft:
			g.Add(conditional(g, c, s.selectors[i]))
		case hard(origin):
			g.Add(c)
		}
	}
	return s
}

// conditional returns a constraint that comes to c if the selector holds. It may be
// on copies of the variables, as in [excerpt.requireIf], which it adds to f.
func conditional(f *signed.Formula, c signed.Constraint, selector signed.Lit) signed.Constraint {
	switch c := c.(type) {
	case *signed.AnyOf:
		return &signed.AnyOf{Signs: append(slices.Clone(c.Signs), selector.Not().Sign())}
	case *signed.Linear:
		condition := selector
		if c.If != signed.True() {
			condition = f.NewBool()
			f.AddClause(selector.Not(), c.If.Not(), condition)
		}
		return &signed.Linear{If: condition, Terms: c.Terms, Op: c.Op, Bound: c.Bound}
	}
	return onCopies(c, func(x signed.Var) signed.Var {
		y := f.NewVar(f.Domain(x))
		f.Add(&signed.Linear{If: selector, Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: signed.Equal})
		return y
	})
}

// onCopies returns c with other variables. It asks once for the copy of each.
func onCopies(c signed.Constraint, newCopy func(signed.Var) signed.Var) signed.Constraint {
	copies := map[signed.Var]signed.Var{signed.Zero: signed.Zero}
	copyOf := func(x signed.Var) signed.Var {
		if _, known := copies[x]; !known {
			copies[x] = newCopy(x)
		}
		return copies[x]
	}
	mapping := operand.Mapping{
		View: func(v signed.View) signed.View {
			v.Var = copyOf(v.Var)
			return v
		},
		Lit: func(l signed.Lit) signed.Lit {
			l.Var = copyOf(l.Var)
			return l
		},
	}
	return mapping.Constraint(c)
}
