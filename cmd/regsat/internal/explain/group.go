package explain

import (
	"cmp"
	"slices"

	"regsat/flatzinc"
)

// A kind says what the constraints of a group have in common. Groups of lower
// kinds make a conflict easier to read.
type kind uint8

const (
	named     kind = iota // a name that the modeller gave
	placed                // a position in the source, and the values of the loop variables there
	borrowed              // a term that stands in one place, and that an unknown constraint has made true
	anonymous             // nothing in common: each such group is a single constraint
)

type members struct {
	kind        kind
	label       string // unless anonymous
	constraints []int
}

// A grouping divides the constraints of a model as its author would.
//
// MiniZinc takes a constraint apart into a root, which alone gets the name, and
// definitions of introduced variables, which it shares among all who need the
// same term. Definitions therefore belong to no one group: each group brings
// along those that it depends on.
type grouping struct {
	model       *flatzinc.Model
	groups      []members      // ascending by kind
	definitions [][]definition // by variable
	defined     []bool         // by variable: an annotation says that it has a definition
	lends       bool           // some definition is not total
}

type definition struct {
	constraint int

	// A definition that is not total restricts its operands, as when abs(x) >= 2
	// is compiled into the domain of the result. It has a group of its own, and
	// is lent only to named groups, and only if its path cannot tell whose it is.
	total bool
}

func newGrouping(m *flatzinc.Model) *grouping {
	g := &grouping{model: m, definitions: make([][]definition, m.NumVars()), defined: make([]bool, m.NumVars())}
	for i := range m.NumConstraints() {
		if x := m.Constraint(i).Defines(); x != flatzinc.NoVar {
			g.defined[x] = true
		}
	}
	var roots, shared []int
	for i := range m.NumConstraints() {
		if g.define(i) {
			shared = append(shared, i)
		} else {
			roots = append(roots, i)
		}
	}

	// The groups together must be the whole model, so a definition that no root
	// depends on counts as a root too.
	reached := make([]bool, m.NumConstraints())
	g.reach(roots, anonymous, reached)
	roots = append(roots, slices.DeleteFunc(shared, func(i int) bool { return reached[i] })...)
	slices.Sort(roots)
	g.divide(roots)
	return g
}

// define records constraint i if it is a definition of an introduced variable,
// and reports whether it is a total one. That restricts nothing, so its name only
// tells who has needed the term first.
func (g *grouping) define(i int) bool {
	c := g.model.Constraint(i)
	x := g.resultOf(c)
	if x == flatzinc.NoVar || !g.model.Variable(x).Introduced {
		return false
	}
	// Two functions with one result are an equation.
	total := isTotal(g.model, c, x) && (len(g.definitions[x]) == 0 || isOneWay(c))
	if total || c.Path() == "" && nameOf(c) == "" {
		g.definitions[x] = append(g.definitions[x], definition{i, total})
		g.lends = g.lends || !total
	}
	return total
}

// resultOf returns the variable that c defines, or flatzinc.NoVar. Where MiniZinc
// shortens a chain of implications, the one that is left has no annotations.
func (g *grouping) resultOf(c flatzinc.Constraint) flatzinc.Var {
	if c.Defines() == flatzinc.NoVar && c.Predicate().Form() == flatzinc.Implied && c.Path() == "" {
		if b := c.Arg(c.Args().Len() - 1); b.Kind() == flatzinc.KindVar && !g.defined[b.Var()] && !g.model.Variable(b.Var()).Defined {
			return b.Var()
		}
	}
	return c.Defines()
}

// nameOf joins the names of the constraint item and of the expression in it.
func nameOf(c flatzinc.Constraint) string {
	item, expression := c.Name(), c.ExpressionName()
	if item != "" && expression != "" {
		return item + ": " + expression
	}
	return item + expression
}

// divide puts each of roots into a group.
func (g *grouping) divide(roots []int) {
	// Where MiniZinc has dropped a name, another constraint from the same place,
	// or at least from the same item, may have kept it.
	places := make([]place, len(roots))
	placeNames, itemNames := map[string]string{}, map[frame]string{}
	for r, i := range roots {
		c := g.model.Constraint(i)
		places[r] = placeOf(c.Path())
		if places[r] == (place{}) {
			continue
		}
		if name := nameOf(c); name != "" && c.Predicate().Form() == flatzinc.Plain {
			placeNames[places[r].key] = name
		}
		if c.Name() != "" {
			itemNames[places[r].item] = c.Name()
		}
	}

	isBorrowed := g.borrowed(roots, places)

	type identity struct {
		kind kind
		key  string
	}
	index := map[identity]int{}
	for r, i := range roots {
		p := places[r]
		id, label := identity{anonymous, ""}, ""
		name := cmp.Or(nameOf(g.model.Constraint(i)), placeNames[p.key], itemNames[p.item])
		if isBorrowed[r] {
			label = "another constraint that demands the term at " + p.term.String() + p.loops
			id = identity{borrowed, label}
		} else if name != "" {
			id, label = identity{named, name}, name
		} else if p != (place{}) {
			id, label = identity{placed, p.key}, p.label
		}
		at, known := index[id]
		if !known || id.kind == anonymous {
			at, index[id] = len(g.groups), len(g.groups)
			g.groups = append(g.groups, members{kind: id.kind, label: label})
		}
		g.groups[at].constraints = append(g.groups[at].constraints, i)
	}
	slices.SortStableFunc(g.groups, func(a, b members) int { return cmp.Compare(a.kind, b.kind) })
}

// borrowed tells which of roots do not belong to the place that their path names.
//
// MiniZinc compiles a term once. If x != 2 is first an operand of a connective,
// and later a constraint of its own, then the definition of its Boolean becomes
// that constraint, and keeps the path and perhaps the name of the first use. It
// then stands beside the connective's own constraint, and is written inside it.
func (g *grouping) borrowed(roots []int, places []place) []bool {
	outermost := map[string]frame{}
	for _, p := range places {
		widest, known := outermost[p.key]
		if !known || p.term.holds(widest) {
			outermost[p.key] = p.term
		}
	}
	isBorrowed := make([]bool, len(roots))
	for r, p := range places {
		widest := outermost[p.key]
		inside := widest.holds(p.term) && !p.term.holds(widest)
		isBorrowed[r] = p.operand && inside && g.model.Constraint(roots[r]).Defines() == flatzinc.NoVar
	}
	return isBorrowed
}

// constraintsOf tells, by number, the constraints that some groups stand for.
// The groups must be ascending, so that the named ones, which reach further
// than the others, come first.
func (g *grouping) constraintsOf(groups []group) []bool {
	reached := make([]bool, g.model.NumConstraints())
	for _, i := range groups {
		g.reach(g.groups[i].constraints, g.groups[i].kind, reached)
	}
	return reached
}

// reach marks roots, and the definitions that they depend on in a group of kind k.
func (g *grouping) reach(roots []int, k kind, reached []bool) {
	var stack []int
	visit := func(i int) {
		if !reached[i] {
			reached[i] = true
			stack = append(stack, i)
		}
	}
	for _, i := range roots {
		visit(i)
	}
	for len(stack) > 0 {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		g.eachDefinition(i, k, visit)
	}
}

// eachDefinition visits the definitions of the variables of a constraint, as
// far as they are lent to a group of kind k.
func (g *grouping) eachDefinition(constraint int, k kind, visit func(int)) {
	g.eachVar(constraint, func(x flatzinc.Var) {
		for _, d := range g.definitions[x] {
			if d.total || k == named {
				visit(d.constraint)
			}
		}
	})
}

// folded returns the labelled groups, other than the given ones, that may have
// narrowed the domain of a term that those use. The domain holds without them,
// so the search for a conflict cannot tell whether they take part.
func (g *grouping) folded(groups []group) (others []group) {
	kept := g.constraintsOf(groups)
	used := g.variablesOf(kept)
	narrows := func(i int) bool {
		c := g.model.Constraint(i)
		x := c.Defines()
		return !kept[i] && x != flatzinc.NoVar && used[x] && g.model.Variable(x).Introduced && !isTotal(g.model, c, x)
	}
	for i, members := range g.groups {
		if members.kind != anonymous && slices.ContainsFunc(members.constraints, narrows) {
			others = append(others, group(i))
		}
	}
	return others
}

// variablesOf tells which variables occur in the kept constraints.
func (g *grouping) variablesOf(kept []bool) []bool {
	used := make([]bool, g.model.NumVars())
	for i := range kept {
		if kept[i] {
			g.eachVar(i, func(x flatzinc.Var) { used[x] = true })
		}
	}
	return used
}

// eachVar visits the variables of a constraint, and those that they are declared equal to.
func (g *grouping) eachVar(constraint int, visit func(flatzinc.Var)) {
	var walk func(e flatzinc.Expr)
	walk = func(e flatzinc.Expr) {
		switch e.Kind() {
		case flatzinc.KindArray:
			for _, element := range e.Array().All() {
				walk(element)
			}
		case flatzinc.KindSetVar:
			if x := firstOf(e); x != flatzinc.NoVar {
				visit(x)
			}
		case flatzinc.KindVar, flatzinc.KindFloatVar:
			visit(e.Var())
			if v := g.model.Variable(e.Var()); v.Assigned {
				walk(v.Value)
			}
		}
	}
	for _, arg := range g.model.Constraint(constraint).Args().All() {
		walk(arg)
	}
}
