package explain

import (
	"context"
	"fmt"
	"strings"

	"regsat/flatzinc"
)

// This file finds the domains that a conflict rests on. MiniZinc folds a simple
// constraint into a domain, so the real cause may be there: three tasks do not fit
// a resource only because each has a deadline.

const (
	maxTried  = 200 // variables, each of which may cost two searches
	maxListed = 40
)

// domains returns a line on the domains without which some groups would not conflict,
// or "" if there are none. It minimises over the variables as over groups: one that is
// left out may take any number.
func (g *grouping) domains(ctx context.Context, groups []group, opts Options) (string, error) {
	kept := g.constraintsOf(groups)
	candidates := g.restricted(kept)
	needed, o := firstGroups(len(candidates)), stopped
	var err error
	if len(candidates) <= maxTried {
		m := minimizer{budget: opts.budget(), found: func([]group) {}}
		m.oracle = func(ctx context.Context, chosen []group, budget int64) (answer, error) {
			freed := map[flatzinc.Var]bool{}
			for _, i := range without(needed, chosen) {
				freed[candidates[i]] = true
			}
			return g.widened(kept, freed).decide(ctx, opts.Seed, budget)
		}
		o, err = m.run(ctx, len(candidates), 1)
		needed = m.conflict
	}
	if len(needed) == 0 {
		return "", err
	}
	var vars []flatzinc.Var
	for _, i := range needed {
		vars = append(vars, candidates[i])
	}
	if o != minimal {
		return "It may rest on these domains: " + spellDomains(g.model, vars), err
	}
	return "It rests on these domains: " + spellDomains(g.model, vars), err
}

// restricted returns the modeller's variables in the kept constraints whose declarations say anything.
func (g *grouping) restricted(kept []bool) (vars []flatzinc.Var) {
	used := g.variablesOf(kept)
	for x := range flatzinc.Var(len(used)) {
		v := g.model.Variable(x)
		used[x] = used[x] || isAlias(v) && used[v.Value.Var()]
		isFixed := v.Assigned && !isAlias(v)
		if used[x] && !v.Introduced && (isFixed || isBounded(v)) {
			vars = append(vars, x)
		}
	}
	return vars
}

// widened returns a draft of the kept constraints in which the freed variables have no
// domain. Nor has the result of a total function, whose bounds only repeat its operands'.
func (g *grouping) widened(kept []bool, freed map[flatzinc.Var]bool) *draft {
	e := newDraft().excerpt(g.model)
	e.introduce = func(x flatzinc.Var) string {
		v := g.model.Variable(x)
		if freed[x] || len(g.definitions[x]) > 0 && g.definitions[x][0].total {
			v.Domain = allIntegers
			v.FloatDomain = allFloats
			v.Assigned = isAlias(v)
		}
		return e.redeclare(v)
	}
	for c := range kept {
		if kept[c] {
			e.require(c)
		}
	}
	e.declareAliases()
	return e.draft
}

// spellDomains lists the variables, and names a domain once for all that have it.
func spellDomains(m *flatzinc.Model, vars []flatzinc.Var) string {
	rename := Renamer(m)
	var domains []string
	owners := map[string][]string{}
	for _, x := range vars[:min(len(vars), maxListed)] {
		v := m.Variable(x)
		domain := " in " + shorten(typeOf(v))
		if v.Assigned && !isAlias(v) {
			domain = " = " + v.Value.String()
		}
		if owners[domain] == nil {
			domains = append(domains, domain)
		}
		owners[domain] = append(owners[domain], rename(v.Name))
	}
	for i, domain := range domains {
		domains[i] = strings.Join(owners[domain], ", ") + domain
	}
	if len(vars) > maxListed {
		domains = append(domains, fmt.Sprintf("and %d more", len(vars)-maxListed))
	}
	return oneLine.Replace(strings.Join(domains, "; ")) + "."
}
