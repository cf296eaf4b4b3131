package explain

import (
	"cmp"
	"fmt"
	"sync"

	"regsat/flatzinc"
)

// Renamer returns a function that replaces the names that MiniZinc has made up, in a
// message about m, by the best that the FlatZinc allows. It is safe for concurrent use.
func Renamer(m *flatzinc.Model) func(message string) string {
	// Most runs have no such message, and should not pay for the maps.
	names := sync.OnceValue(func() map[string]string { return modellersNames(m) })
	definitions := sync.OnceValue(func() map[string]flatzinc.Constraint { return definitionsByName(m) })
	known := func(name string) string { return cmp.Or(names()[name], name) }
	return func(message string) string {
		return madeUpName.ReplaceAllStringFunc(message, func(name string) string {
			c, defined := definitions()[name]
			if known(name) != name || !defined {
				return known(name)
			}
			return "the result of " + madeUpName.ReplaceAllStringFunc(c.String(), func(operand string) string {
				if operand == name {
					return "_"
				}
				return known(operand)
			})
		})
	}
}

// modellersNames leads from made-up names to what the modeller calls those variables.
func modellersNames(m *flatzinc.Model) map[string]string {
	names := elementNames(m)
	offer := func(e flatzinc.Expr, better string) {
		name := e.String()
		if names[name] == "" && madeUpName.MatchString(name) && !madeUpName.MatchString(better) {
			names[name] = better
		}
	}
	for x := range flatzinc.Var(m.NumVars()) {
		if v := m.Variable(x); v.Assigned {
			offer(v.Value, v.Name)
		}
	}
	if solve := m.Solve(); solve.Goal != flatzinc.Satisfy {
		offer(solve.Objective, "the objective")
	}
	// FlatZinc keeps the index sets of output arrays only.
	for a := range m.Arrays() {
		for i, e := range a.Elems.All() {
			offer(e, fmt.Sprintf("element %d of %s", i+1, a.Name))
		}
	}
	return names
}

func definitionsByName(m *flatzinc.Model) map[string]flatzinc.Constraint {
	definitions := map[string]flatzinc.Constraint{}
	for i := range m.NumConstraints() {
		if c := m.Constraint(i); c.Defines() != flatzinc.NoVar {
			definitions[m.Variable(c.Defines()).Name] = c
		}
	}
	return definitions
}
