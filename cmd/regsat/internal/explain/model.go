package explain

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/solver/signed"
	"regsat/translate"
)

// Model returns a conflict of m, which must be unsatisfiable. The conflict is
// minimal unless it says otherwise, as it does if ctx ends the search.
func Model(ctx context.Context, m *flatzinc.Model, opts Options) (Conflict, error) {
	g := newGrouping(m)
	c, err := g.explain(ctx, opts)
	if err != nil || c.outcome == stopped || !opts.Compiler.keepsPaths() {
		return c, err
	}
	r := newRecompiler(ctx, m, opts)
	if r == nil {
		return c, nil
	}
	return r.confirm(ctx, g, c)
}

// explain returns a conflict of the FlatZinc alone.
func (g *grouping) explain(ctx context.Context, opts Options) (Conflict, error) {
	c, err := g.problem(opts).explain(ctx, opts)
	if err != nil || c.outcome == stopped {
		return c, err
	}
	c.domains, err = g.domains(ctx, c.groups, opts)
	return opts.report(c), err
}

func (g *grouping) problem(opts Options) problem {
	return problem{
		groups: len(g.groups),
		soften: g.soften,
		oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
			kept := g.constraintsOf(groups)
			t, err := translate.Translate(g.model, translate.Options{Omit: func(i int) bool { return !kept[i] }})
			if err != nil {
				// The whole was translated, so this part has lost bounds that it needs.
				return undecidable, nil
			}
			return decide(ctx, t.Formula, opts.Seed, budget)
		},
		wording: g.word,
	}
}

const (
	namingHint = `For a clearer list, name constraints (constraint :: "name" ...) or give minizinc --keep-paths.`
	foldedHint = "It may also rest on this constraint, which MiniZinc has folded into the domain of a shared term: "
	mergedHint = "It may also rest on an equation, for which MiniZinc has made one variable of two: "
	domainHint = "The variables' domains always hold. MiniZinc folds simple constraints into them, unless given -g."
)

func (g *grouping) word(c Conflict) string {
	groups := c.groups
	if len(groups) == 0 {
		return strings.Join(slices.Concat([]string{domainsAlone}, emptyDomain(g.model)), "\n")
	}
	var names map[string]string // made only if it is needed, in which case the hint is needed too
	lines := listing(c, func(i group) string {
		members := g.groups[i]
		if members.kind != anonymous {
			return members.label
		}
		if names == nil {
			names = elementNames(g.model)
		}
		return g.spell(members.constraints[0], names)
	})
	if c.outcome != stopped {
		for _, i := range g.folded(groups) {
			lines = append(lines, foldedHint+oneLine.Replace(g.groups[i].label))
		}
		for _, equation := range g.merged(groups) {
			lines = append(lines, mergedHint+equation)
		}
	}
	if names != nil {
		lines = append(lines, namingHint)
	}
	return strings.Join(append(lines, domainHint), "\n")
}

// merged returns the equations between the modeller's variables that have become
// declarations, and that concern a variable of the given groups.
func (g *grouping) merged(groups []group) (equations []string) {
	used := g.variablesOf(g.constraintsOf(groups))
	elements := elementNames(g.model)
	nameOf := func(v flatzinc.Variable) string { return cmp.Or(elements[v.Name], v.Name) }
	for x := range flatzinc.Var(g.model.NumVars()) {
		v := g.model.Variable(x)
		if !v.Assigned || v.Value.Kind() != flatzinc.KindVar && v.Value.Kind() != flatzinc.KindFloatVar || !used[v.Value.Var()] {
			continue
		}
		equation := nameOf(v) + " = " + nameOf(g.model.Variable(v.Value.Var()))
		if !madeUpName.MatchString(equation) {
			equations = append(equations, equation)
		}
	}
	return equations
}

// emptyDomain returns a line on the first variable that the declarations leave
// no value, if there is one.
func emptyDomain(m *flatzinc.Model) []string {
	// A variable can only be declared equal to an earlier one, so going
	// backwards gathers all the domains of a chain in its first variable.
	narrowed := map[flatzinc.Var]signed.Set{}
	domain := func(x flatzinc.Var) signed.Set {
		s, ok := narrowed[x]
		if !ok {
			for _, r := range m.Variable(x).Domain {
				s = append(s, signed.Interval(r))
			}
		}
		return s
	}
	for x := flatzinc.Var(m.NumVars()) - 1; x >= 0; x-- {
		v, values := m.Variable(x), domain(x)
		switch {
		case v.Float:
			if len(v.FloatDomain) == 0 {
				values = nil
			}
		case v.Assigned && v.Value.Kind() == flatzinc.KindVar:
			values = values.Intersect(domain(v.Value.Var()))
			narrowed[v.Value.Var()] = values
		case v.Assigned:
			values = values.Intersect(signed.Values(v.Value.Int()))
		}
		if len(values) == 0 {
			return []string{fmt.Sprintf("  %s has no possible value (FlatZinc line %d)", v.Name, v.Pos.Line)}
		}
	}
	return nil
}

// maxSpelt is the most definitions that are shown with a constraint.
const maxSpelt = 4

var madeUpName = regexp.MustCompile(`\bX_INTRODUCED_\d+_\b`)

// spell returns a constraint as FlatZinc, with the first few of its definitions,
// and with better names in place of those that MiniZinc has made up.
func (g *grouping) spell(constraint int, names map[string]string) string {
	c := g.model.Constraint(constraint)
	shown := []int{constraint}
	var definitions []string
	for next := 0; next < len(shown) && next <= maxSpelt; next++ {
		if next > 0 {
			definitions = append(definitions, g.model.Constraint(shown[next]).String())
		}
		g.eachDefinition(shown[next], anonymous, func(d int) {
			if len(shown) <= maxSpelt+1 && !slices.Contains(shown, d) {
				shown = append(shown, d)
			}
		})
	}
	if len(shown) > maxSpelt+1 {
		definitions = append(definitions, "...")
	}
	text := c.String()
	if len(definitions) > 0 {
		text += " where " + strings.Join(definitions, ", ")
	}
	text = madeUpName.ReplaceAllStringFunc(text, func(name string) string {
		if better, ok := names[name]; ok {
			return better
		}
		return name
	})
	return fmt.Sprintf("%s (FlatZinc line %d)", text, c.Pos().Line)
}

// elementNames leads from the name of a variable in an output array to the
// name of that element, such as x[2,0].
func elementNames(m *flatzinc.Model) map[string]string {
	names := map[string]string{}
	for o := range m.Outputs() {
		if o.Value.Kind() != flatzinc.KindArray || madeUpName.MatchString(o.Name) {
			continue
		}
		for i, e := range o.Value.Array().All() {
			if e.Kind() != flatzinc.KindVar && e.Kind() != flatzinc.KindFloatVar && e.Kind() != flatzinc.KindSetVar {
				continue
			}
			if name := e.String(); names[name] == "" {
				names[name] = o.ElementName(i)
			}
		}
	}
	return names
}
