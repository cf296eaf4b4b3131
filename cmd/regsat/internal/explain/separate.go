package explain

// MiniZinc compiles each item in the light of the others, as recompile.go shows. So
// giving up a constraint of the FlatZinc may also give up an item that had repeated
// it, and may not undo what it has done to a third. This file has MiniZinc compile
// the declarations alone, and then with one item at a time. The results are linked
// by the variables that they have from the declarations.

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"regsat/flatzinc"
)

// Each item costs a run of the compiler, which flattens the declarations again.
const (
	maxSeparateItems = 200
	maxSeparateSize  = 2_000_000 // the items times the variables and constraints of the declarations
)

// A separation is a source whose items have been compiled one by one.
type separation struct {
	*recompiler
	whole        *flatzinc.Model
	printed      outputModel // of the whole
	declarations unit
	units        []unit         // by item
	guardedUnits []*guardedUnit // likewise, and nil for most
}

// compileSeparately returns nil unless opts.Compiler can make m again, and its items are
// in one of the command's files and not too many.
func compileSeparately(ctx context.Context, m *flatzinc.Model, opts RepairOptions) *separation {
	if opts.Compiler == nil || opts.Compiler.filesWithItems() != 1 {
		return nil
	}
	r := newRecompiler(ctx, m, Options{Compiler: opts.Compiler})
	if r == nil || len(r.items) > maxSeparateItems {
		return nil
	}
	s := &separation{recompiler: r, whole: m}
	var err error
	s.declarations, err = r.compileUnit(ctx, r.only(nil), nil)
	if err != nil || (s.declarations.NumVars()+s.declarations.NumConstraints())*len(r.items) > maxSeparateSize {
		return nil
	}
	outputs := outputNames(s.declarations.Model)
	for i := range r.items {
		u, err := r.compileUnit(ctx, r.only([]int{i}), outputs)
		if err != nil {
			return nil
		}
		s.units = append(s.units, u)
		s.guardedUnits = append(s.guardedUnits, s.compileGuarded(ctx, i, opts.Only, outputs))
	}
	printed, err := opts.Compiler.run(ctx, r.file, r.text, toOutputModel...)
	if err != nil {
		return nil
	}
	s.printed = readOutputModel(printed)
	return s
}

func (c *Compiler) filesWithItems() (count int) {
	for _, file := range c.models {
		text, err := os.ReadFile(file)
		if err == nil && len(newSource(file, text).items) > 0 {
			count++
		}
	}
	return count
}

// namesIn returns the names that the constraints of an item have in its plain unit.
func (s *separation) namesIn(item int) (names []string) {
	u := s.units[item]
	for i := range u.NumConstraints() {
		c := u.Constraint(i)
		if c.ExpressionName() != "" && filepath.Base(placeOf(c.Path()).item.file) == piped {
			names = append(names, nameOf(c))
		}
	}
	return names
}

// A part is some constraints of an item that are given up together.
type part struct {
	entry
	groups []group
}

// partsOf divides the constraints of an item, given as the groups of its unit. A loop
// or a list of names has a part for each, if every constraint shows where it belongs.
func (s *separation) partsOf(item int, g *grouping, groups []group, isBound []bool) []part {
	var parts []part
	traceable, several := true, false
	for _, i := range groups {
		m := g.groups[i]
		parts = append(parts, part{entry{s.labelOf(m, piped), m.kind == named}, []group{i}})
		traceable = traceable && slices.Contains(s.itemsOf(g, []group{i}, piped), item)
		several = several || m.kind == named || strings.HasSuffix(m.label, ")")
	}
	if traceable && several && !g.shareUndefined(groups, isBound) {
		return parts
	}
	return []part{{s.entryOf(item, g, groups), groups}}
}

// entryOf returns the entry for an item as a whole. Only its constraints can tell a
// name that is computed, or that is on its expression.
func (s *separation) entryOf(item int, g *grouping, groups []group) entry {
	var names []string
	for _, i := range groups {
		if g.groups[i].kind == named && slices.Contains(s.itemsOf(g, []group{i}, piped), item) {
			names = append(names, g.groups[i].label)
		}
	}
	if len(names) == 1 && !isLoopItem.Match(s.text[s.items[item].from:s.items[item].to]) {
		return entry{names[0], true}
	}
	return entry{s.items[item].label, s.items[item].isNamed}
}

var isLoopItem = regexp.MustCompile(`\bforall\b`)
