package explain

// FlatZinc cannot always tell which constraints of a model conflict, because
// MiniZinc compiles each item in the light of the others. The item x = y makes
// one variable of two and leaves no constraint. After x < y, the item
// x < y -> p is compiled to p. A conflict of the FlatZinc then lacks an item
// that it rests on, or names one that only shares a term with it.
//
// This file therefore takes the conflict of the FlatZinc as a first guess. It
// minimises over the constraint items of the source, and has MiniZinc compile
// each subset that it tries. A right guess of k items costs at most 2k + 1 runs
// of the compiler.

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/translate"
)

const recompiledHint = "It was confirmed by compiling the model without its other constraints. The declarations always hold."

// A recompiler explains a model by the constraint items of one of its files.
type recompiler struct {
	*source
	opts Options
}

// newRecompiler returns nil unless opts.Compiler can make m again. It chooses the
// first of the command's models that has constraint items.
func newRecompiler(ctx context.Context, m *flatzinc.Model, opts Options) *recompiler {
	if opts.Compiler == nil {
		return nil
	}
	for _, file := range opts.Compiler.models {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil
		}
		s := newSource(file, text)
		if len(s.items) == 0 {
			continue
		}
		again, err := opts.Compiler.compile(ctx, file, s.text)
		if err != nil || fingerprintOf(again) != fingerprintOf(m) {
			return nil
		}
		return &recompiler{s, opts}
	}
	return nil
}

// confirm returns a conflict of the source, starting from one of the FlatZinc.
func (r *recompiler) confirm(ctx context.Context, g *grouping, guess Conflict) (Conflict, error) {
	guessed := r.itemsOf(g, guess.groups, filepath.Base(r.file))
	a, err := r.decide(ctx, guessed, r.opts.budget())
	if err != nil || ctx.Err() != nil {
		return guess, err
	}
	// The minimiser keeps earlier candidates rather than later ones.
	candidates := slices.Clone(guessed)
	opts := r.opts
	if a == unsatisfiable {
		opts.Found = nil // the guess is true, and says more than a list of items
	} else {
		for i := range r.items {
			if !slices.Contains(guessed, i) {
				candidates = append(candidates, i)
			}
		}
	}
	chosen := func(groups []group) (items []int) {
		for _, g := range groups {
			items = append(items, candidates[g])
		}
		slices.Sort(items)
		return items
	}
	found, err := problem{
		groups: len(candidates),
		oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
			return r.decide(ctx, chosen(groups), budget)
		},
		wording: func(c Conflict) string {
			return wordEntries(r.entries(chosen(c.groups), nil, nil, ""), c)
		},
	}.explain(ctx, opts)
	switch {
	case len(guess.groups) == 0 && len(found.groups) == 0, found.outcome == stopped && a == unsatisfiable:
		return guess, err
	case found.outcome == stopped:
		return found, err
	}

	items := chosen(found.groups)
	if slices.Equal(items, guessed) {
		return r.conclude(r.entries(items, g, guess.groups, filepath.Base(r.file)), min(found.outcome, guess.outcome), guess.domains), nil
	}
	return r.refine(ctx, items, found.outcome)
}

// refine finds out which parts of some conflicting items are to blame.
func (r *recompiler) refine(ctx context.Context, items []int, o outcome) (Conflict, error) {
	whole := r.conclude(r.entries(items, nil, nil, ""), o, "")
	m, err := r.opts.Compiler.compile(ctx, r.file, r.only(items))
	if err != nil {
		return whole, nil
	}
	g := newGrouping(m)
	parts, err := g.explain(ctx, Options{Seed: r.opts.Seed, Effort: r.opts.Effort})
	if err != nil || parts.outcome != minimal {
		return whole, err
	}
	return r.conclude(r.entries(items, g, parts.groups, piped), o, parts.domains), nil
}

// decide is the oracle for a set of items.
func (r *recompiler) decide(ctx context.Context, items []int, budget int64) (answer, error) {
	m, err := r.opts.Compiler.compile(ctx, r.file, r.only(items))
	if err != nil {
		// The whole has compiled, so this part has lost bounds that it needs.
		return undecidable, ctx.Err()
	}
	t, err := translate.Translate(m, translate.Options{})
	if err != nil {
		return undecidable, nil
	}
	return decide(ctx, t.Formula, r.opts.Seed, budget)
}

// itemsOf returns the items that some groups come from, ascending. Their paths
// know the source by the given name.
func (r *recompiler) itemsOf(g *grouping, groups []group, name string) (items []int) {
	for _, i := range groups {
		if g.groups[i].kind > placed {
			continue
		}
		for _, c := range g.groups[i].constraints {
			at := placeOf(g.model.Constraint(c).Path()).item
			if filepath.Base(at.file) != name {
				continue
			}
			if it, found := r.itemAt(at.start); found && !slices.Contains(items, it) {
				items = append(items, it)
			}
		}
	}
	slices.Sort(items)
	return items
}

// entries returns the labels of a conflict of items, in the order of the source.
// An item is shown by those of groups that come from it, or else as a whole.
func (r *recompiler) entries(items []int, g *grouping, groups []group, name string) []string {
	parts := map[int][]string{}
	var elsewhere []string // declarations, and the items of other files
	unowned := false
	for _, i := range groups {
		if g.groups[i].kind > placed {
			unowned = true
			continue
		}
		label := r.labelOf(g.groups[i], name)
		owners := r.itemsOf(g, []group{i}, name)
		for _, it := range owners {
			parts[it] = append(parts[it], label)
		}
		if len(owners) == 0 {
			elsewhere = append(elsewhere, label)
		}
	}
	if unowned && len(parts) == len(items) {
		// No item is left to account for a group, so it is a part of one of these.
		clear(parts)
	}
	var labels []string
	listed := map[string]bool{}
	for _, it := range items {
		if len(parts[it]) == 0 {
			parts[it] = []string{r.items[it].label}
		}
		for _, label := range parts[it] {
			if !listed[label] {
				listed[label] = true
				labels = append(labels, label)
			}
		}
	}
	return append(labels, elsewhere...)
}

// labelOf returns the label of a group whose paths know the source by the given name.
func (r *recompiler) labelOf(m members, name string) string {
	if m.kind != placed {
		return m.label
	}
	return strings.ReplaceAll(" "+m.label, " "+name+":", " "+filepath.Base(r.file)+":")[1:]
}

// conclude reports the conflict that has the given entries.
func (r *recompiler) conclude(entries []string, o outcome, domains string) Conflict {
	return r.opts.report(Conflict{outcome: o, domains: domains, wording: func(c Conflict) string { return wordEntries(entries, c) }})
}

// wordEntries words c with the given entries in the place of its groups.
func wordEntries(entries []string, c Conflict) string {
	if len(entries) == 0 {
		return domainsAlone
	}
	c.groups = firstGroups(len(entries))
	lines := listing(c, func(g group) string { return entries[g] })
	return strings.Join(append(lines, recompiledHint), "\n")
}
