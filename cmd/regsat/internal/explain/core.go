package explain

import (
	"context"
	"fmt"
	"strings"

	"regsat/flatzinc"
	"regsat/solver/signed"
	"regsat/translate"
)

// coreRounds bounds the work on a core. Nobody has asked to wait for a minimal
// one, and the verdict is held up meanwhile.
const coreRounds = 2

// Core returns some assumptions of m, which must be unsatisfiable, that conflict
// with its other constraints. Its text is the %%%mzn-core line of MiniZinc 2.10.
// It is minimal if bounded effort can make it so. For a model that does not use
// assume, it is the zero Conflict, and opts.Found is not called.
func Core(ctx context.Context, m *flatzinc.Model, opts Options) (Conflict, error) {
	return core(ctx, m, nil, opts)
}

// OptimalCore is like [Core] for a model whose optimum is known. The assumptions
// conflict with a better objective, which is the last entry of the line. A
// constant objective has no core.
func OptimalCore(ctx context.Context, m *flatzinc.Model, optimum Optimum, opts Options) (Conflict, error) {
	solve := m.Solve()
	if solve.Goal == flatzinc.Satisfy || solve.Objective.Kind() != flatzinc.KindVar && solve.Objective.Kind() != flatzinc.KindFloatVar {
		return Conflict{}, nil
	}
	return core(ctx, m, &improvement{solve, optimum}, opts)
}

// An Optimum is the best value of an objective, which may be a float.
type Optimum struct {
	Rank int64  // the objective of the translated formula
	Text string // that of the model
}

// An improvement demands that the objective be better than the optimum.
type improvement struct {
	flatzinc.Solve
	optimum Optimum
}

func (b *improvement) String() string {
	if b.Goal == flatzinc.Maximize {
		return fmt.Sprintf("%v > %s", b.Objective, b.optimum.Text)
	}
	return fmt.Sprintf("%v < %s", b.Objective, b.optimum.Text)
}

func (b *improvement) post(f *signed.Formula) {
	if b.Goal == flatzinc.Maximize {
		f.AddClause(f.Objective.AtMost(b.optimum.Rank).Not())
	} else {
		f.AddClause(f.Objective.AtLeast(b.optimum.Rank).Not())
	}
}

func core(ctx context.Context, m *flatzinc.Model, better *improvement, opts Options) (Conflict, error) {
	assumed, groupOf := assumptionsOf(m)
	if groupOf == nil {
		return Conflict{}, nil
	}
	return problem{
		groups: len(assumed),
		rounds: coreRounds,
		oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
			kept := make([]bool, len(assumed))
			for _, g := range groups {
				kept[g] = true
			}
			t, err := translate.Translate(m, translate.Options{Omit: func(i int) bool {
				g, isAssumption := groupOf[i]
				return isAssumption && !kept[g]
			}})
			if err != nil {
				return undecidable, nil
			}
			if better != nil {
				better.post(t.Formula)
			}
			return decide(ctx, t.Formula, opts.Seed, budget)
		},
		wording: func(c Conflict) string {
			var entries []string
			for _, g := range c.groups {
				entries = append(entries, assumed[g].String())
			}
			if better != nil {
				entries = append(entries, better.String())
			}
			return "%%%mzn-core: [" + strings.Join(entries, ", ") + "]"
		},
	}.explain(ctx, opts)
}

// assumptionsOf returns the distinct Booleans that m assumes, and which of them
// each constraint assumes, by its number. The map is nil if m does not use assume.
func assumptionsOf(m *flatzinc.Model) (assumed []flatzinc.Expr, groupOf map[int]group) {
	known := map[flatzinc.Expr]group{}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		if c.Predicate().Relation() != "fzn_assume" {
			continue
		}
		if groupOf == nil {
			groupOf = map[int]group{}
		}
		// The reader leaves at most one Boolean in each list.
		for _, b := range c.Arg(0).Array().All() {
			if _, ok := known[b]; !ok {
				known[b] = group(len(assumed))
				assumed = append(assumed, b)
			}
			groupOf[i] = known[b]
		}
	}
	return assumed, groupOf
}
