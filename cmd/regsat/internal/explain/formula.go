package explain

import (
	"context"
	"maps"
	"slices"
	"strings"

	"regsat/solver/signed"
	"regsat/translate"
)

// Formula returns a conflict of f, which must be unsatisfiable. Each origin is a
// group, shown by its label, and what has no origin always holds. The conflict is
// minimal unless it says otherwise, as it does if ctx ends the search.
func Formula(ctx context.Context, f *signed.Formula, label func(signed.Origin) string, opts Options) (Conflict, error) {
	origins := originsOf(f)
	return problem{
		groups: len(origins),
		oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
			kept := make(map[int]bool, len(groups))
			for _, g := range groups {
				kept[int(origins[g])] = true
			}
			t, err := translate.Rewrite(f, translate.Options{Omit: func(origin int) bool { return !kept[origin] }})
			if err != nil {
				return undecidable, nil
			}
			return decide(ctx, t.Formula, opts.Seed, budget)
		},
		soften: func(groups []group) (softened, error) {
			var soft []signed.Origin
			for _, g := range groups {
				soft = append(soft, origins[g])
			}
			s := softenFormula(f, soft, func(o signed.Origin) bool { return o == signed.NoOrigin }, nil)
			t, err := translate.Rewrite(s.formula, translate.Options{SkipPresolve: true})
			if err != nil {
				return softened{}, err
			}
			return softened{t.Formula, s.selectors}, nil
		},
		wording: func(c Conflict) string {
			if len(c.groups) == 0 {
				return domainsAlone
			}
			return strings.Join(listing(c, func(g group) string { return label(origins[g]) }), "\n")
		},
	}.explain(ctx, opts)
}

// originsOf returns the origins that occur in f, ascending.
func originsOf(f *signed.Formula) []signed.Origin {
	seen := map[signed.Origin]bool{}
	for _, origin := range f.Clauses() {
		seen[origin] = true
	}
	for _, origin := range f.Constraints() {
		seen[origin] = true
	}
	delete(seen, signed.NoOrigin)
	return slices.Sorted(maps.Keys(seen))
}
