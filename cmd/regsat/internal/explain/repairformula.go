package explain

import (
	"context"
	"fmt"
	"slices"

	"regsat/solver/signed"
	"regsat/translate"
)

// RepairFormula looks for the fewest origins of f, which must be unsatisfiable, that
// leave a solution when given up. Spell words the values of the variables of f.
func RepairFormula(ctx context.Context, f *signed.Formula, label func(signed.Origin) string, spell func([]int64) string, opts RepairOptions) error {
	opts.Found(Repair{})
	origins := slices.DeleteFunc(originsOf(f), func(o signed.Origin) bool { return !entry{label: label(o)}.matches(opts.Only) })
	return repair(ctx, opts, func(screen bool) (*repairable, error) {
		var impossible func(signed.Constraint) bool
		if screen {
			impossible = func(c signed.Constraint) bool { return isImpossible(ctx, f, c, opts.Search.Seed) }
		}
		s := softenFormula(f, origins, func(signed.Origin) bool { return true }, impossible)
		s.countGivenUp()
		t, err := translate.Rewrite(s.formula, translate.Options{})
		if err != nil {
			return nil, err
		}
		p := &repairable{formula: t.Formula}
		for _, o := range origins {
			p.labels = append(p.labels, label(o))
		}
		p.read = func(a signed.Assignment) (kept []bool, assignments string, err error) {
			a = t.Values(a)
			for _, selector := range s.selectors {
				kept = append(kept, a.Holds(selector))
			}
			givenUp := func(origin signed.Origin) bool {
				i, isSoft := slices.BinarySearch(origins, origin)
				return isSoft && !kept[i]
			}
			values := a[:f.NumVars()]
			return kept, spell(values), checkRest(f, values, givenUp)
		}
		return p, nil
	})
}

// countGivenUp makes the number of false selectors the objective.
func (s softened) countGivenUp() {
	f := s.formula
	count := f.NewVar(signed.Range(0, int64(len(s.selectors))))
	terms := []signed.Term{{Coef: -1, Var: count}}
	for _, selector := range s.selectors {
		givenUp := f.NewBool()
		f.AddClause(selector, givenUp)
		f.AddClause(selector.Not(), givenUp.Not())
		terms = append(terms, signed.Term{Coef: 1, Var: givenUp.Var})
	}
	f.Add(&signed.Linear{If: signed.True(), Terms: terms, Op: signed.Equal})
	f.Sense, f.Objective = signed.Minimize, count.View()
}

// checkRest checks values against all of f that is not given up.
func checkRest(f *signed.Formula, values signed.Assignment, givenUp func(origin signed.Origin) bool) error {
	for lits, origin := range f.Clauses() {
		if !givenUp(origin) && !slices.ContainsFunc(lits, values.Holds) {
			return fmt.Errorf("clause %v is false", lits)
		}
	}
	for c, origin := range f.Constraints() {
		if !givenUp(origin) && !c.Holds(values) {
			return fmt.Errorf("constraint %T%+v is false", c, c)
		}
	}
	return f.Unconstrained().Check(values)
}

// isImpossible reports whether a constraint of f is proved to have no solution on its own.
func isImpossible(ctx context.Context, f *signed.Formula, c signed.Constraint, seed uint64) bool {
	alone := signed.New()
	alone.Add(onCopies(c, func(x signed.Var) signed.Var { return alone.NewVar(f.Domain(x)) }))
	t, err := translate.Rewrite(alone, translate.Options{})
	if err != nil {
		return false
	}
	a, err := decide(ctx, t.Formula, seed, 0)
	return err == nil && a == unsatisfiable
}
