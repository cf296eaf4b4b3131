package explain

import (
	"errors"
	"slices"
	"strings"

	"regsat/flatzinc"
)

// errUnlinkable means that the units share a variable that cannot be found in each.
var errUnlinkable = errors.New("the compilations cannot be linked")

const (
	separateScope  = "Each constraint item was compiled on its own. The declarations and the constraints of other files always hold."
	entangledScope = "That is only as far as the FlatZinc shows the parts of these items, which MiniZinc may have folded into each other: "
)

// A linker puts the units of a separation into one draft.
type linker struct {
	*separation
	*workshop

	// These lead to what stands for a variable of the declarations in the draft.
	byName, byPath map[string]string

	entangled []string // the labels of the items whose parts may not be what they seem
}

// link returns the problem in which each item, or each part of one, has a selector.
func (s *separation) link(w *workshop) (*repairable, error) {
	l := &linker{separation: s, workshop: w, byName: map[string]string{}, byPath: map[string]string{}}
	if err := l.addDeclarations(); err != nil {
		return nil, err
	}
	for i := range s.units {
		if err := l.addItem(i); err != nil {
			return nil, err
		}
	}
	if len(l.entangled) > 0 {
		return w.repairable(entangledScope + oneLine.Replace(strings.Join(l.entangled, ", ")) + ".\n" + separateScope)
	}
	return w.repairable(separateScope)
}

// addDeclarations states what holds without any item, and the outputs.
func (l *linker) addDeclarations() error {
	u := l.declarations
	e := l.excerpt(u.Model)
	u.eachOutput(func(name string, x flatzinc.Expr) { l.byName[name] = e.text(x) })
	u.eachUniquePath(func(path string, x flatzinc.Var) { l.byPath[path] = e.variable(x) })
	for c := range u.NumConstraints() {
		e.require(c)
	}
	e.declareAliases()
	return l.addOutputs(e)
}

// addOutputs shows all that MiniZinc prints. That includes what it has fixed in the
// whole model and does not ask for: a value from the solver overrides its own.
func (l *linker) addOutputs(e *excerpt) error {
	u := l.declarations
	wanted := map[string][]string{} // by stable name, the names to print it under
	missing := map[string]bool{}
	for _, d := range l.printed.declarations {
		wanted[d.name] = []string{d.name}
	}
	for o := range l.whole.Outputs() {
		missing[o.Name] = true
		for _, stable := range l.printed.stableNames(o.Name) {
			wanted[stable] = append(wanted[stable], o.Name)
		}
	}
	shown := map[string]bool{}
	showAs := func(stable string, show func(name string)) {
		for _, name := range wanted[stable] {
			if !shown[name] {
				show(name)
			}
			shown[name] = true
			delete(missing, name)
		}
	}

	for o := range u.Outputs() {
		stableNames := u.stableNames(o.Name)
		if len(stableNames) == 0 {
			return errUnlinkable
		}
		for _, stable := range stableNames {
			if owner, _, _ := strings.Cut(stable, "#"); wanted[stable] == nil && l.printed.declares[owner] {
				return errUnlinkable
			}
			showAs(stable, func(name string) { l.show(e, flatzinc.Output{Name: name, Value: o.Value, Dims: o.Dims}) })
		}
	}
	for x := range flatzinc.Var(u.NumVars()) {
		v := u.Variable(x)
		showAs(v.Name, func(name string) { l.showScalar(name, sortOf(typeOf(v)), e.variable(x)) })
	}
	if len(missing) > 0 {
		return errUnlinkable
	}
	return nil
}

// addItem states the constraints of a unit, other than those that the declarations have too.
func (l *linker) addItem(item int) error {
	if guarded := l.guardedUnits[item]; guarded != nil && l.addGuarded(guarded) {
		return nil
	}
	u := l.units[item]
	b := l.newBinding(u)
	e := b.excerpt
	if err := b.bind(); err != nil {
		return err
	}
	var own []int
	for c := range u.NumConstraints() {
		if !l.stated[e.constraint(c)] {
			own = append(own, c)
		}
	}

	g := newGrouping(u.Model)
	groups, definitions := g.keepOnly(own)
	redefines := slices.ContainsFunc(definitions, func(c int) bool { return b.isBound[g.resultOf(u.Constraint(c))] })
	if len(b.folded) > 0 || redefines {
		// All of the unit was compiled in the light of that, even its definitions.
		whole := l.entryOf(item, g, groups)
		for _, f := range b.folded {
			l.state(call(f.relation+"_imp", f.variable, f.value, l.selector(whole)))
		}
		l.offer(e, whole, own)
		l.noteIfEntangled(item, []part{{entry: whole}})
		return nil
	}
	for _, c := range definitions {
		e.require(c)
	}
	terms := newTermKeeper(g, l.workshop, e)
	parts := l.partsOf(item, g, groups, b.isBound)
	l.noteIfEntangled(item, parts)
	for _, p := range parts {
		for _, i := range p.groups {
			l.offer(e, p.entry, g.groups[i].constraints)
			terms.keepFor(i, l.selector(p.entry))
		}
	}
	return nil
}

// noteIfEntangled notes an item without guards of which a part may be given up, or should be.
func (l *linker) noteIfEntangled(item int, parts []part) {
	yields := func(p part) bool { return p.matches(l.workshop.only) }
	isDivided := slices.ContainsFunc(parts, func(p part) bool { return p.label != parts[0].label })
	isHidden := func(name string) bool {
		return entry{name, true}.matches(l.workshop.only) && !slices.ContainsFunc(parts, func(p part) bool { return p.label == name })
	}
	if l.guardedUnits[item] != nil || isDivided && slices.ContainsFunc(parts, yields) || slices.ContainsFunc(l.namesIn(item), isHidden) {
		l.entangled = append(l.entangled, l.items[item].label)
	}
}

// keepOnly removes from the groups all but some constraints, which are ascending. It
// returns the groups that are left with any, and those constraints that are in no group.
func (g *grouping) keepOnly(constraints []int) (groups []group, definitions []int) {
	grouped := make([]bool, g.model.NumConstraints())
	for i := range g.groups {
		m := &g.groups[i]
		m.constraints = slices.DeleteFunc(m.constraints, func(c int) bool {
			grouped[c] = true
			_, kept := slices.BinarySearch(constraints, c)
			return !kept
		})
		if len(m.constraints) > 0 {
			groups = append(groups, group(i))
		}
	}
	return groups, slices.DeleteFunc(slices.Clone(constraints), func(c int) bool { return grouped[c] })
}
