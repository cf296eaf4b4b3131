package flatzinc

import "slices"

// This file bounds the set variables whose declared universe is infinite, or
// too large, by the constraints that keep them within other sets.

// A containment says that a set lies within the union of some others.
type containment struct {
	inner  cell
	within []cell
}

// containments returns those that a constraint implies.
func (m *Model) containments(c Constraint) []containment {
	if c.Predicate().Form() != Plain {
		return nil
	}
	a := c.Args().cells
	switch c.Predicate().Relation() {
	case "set_eq":
		return []containment{{a[0], a[1:2]}, {a[1], a[:1]}}
	case "set_subset":
		return []containment{{a[0], a[1:2]}}
	case "set_superset":
		return []containment{{a[1], a[:1]}}
	case "set_union":
		return []containment{{a[2], a[:2]}, {a[0], a[2:]}, {a[1], a[2:]}}
	case "set_intersect":
		return []containment{{a[2], a[:1]}, {a[2], a[1:2]}}
	case "set_diff":
		return []containment{{a[2], a[:1]}, {a[0], a[1:]}}
	case "set_symdiff":
		return []containment{{a[2], a[:2]}, {a[0], a[1:]}, {a[1], []cell{a[0], a[2]}}}
	case "array_set_element", "array_var_set_element":
		return []containment{{a[2], m.array(a[1]).cells}}
	}
	return nil
}

// inferUniverses returns, for each set variable, a set that includes all its
// values in solutions. A declared universe of a workable size is kept as it is.
func (b *builder) inferUniverses() []Set {
	m := b.m
	universes := make([]Set, len(m.setVariables))
	for i, s := range m.setVariables {
		universes[i] = m.set(s.universe)
	}
	isHuge := func(s Set) bool { return s.size() > maxUniverse }
	if !slices.ContainsFunc(universes, isHuge) {
		return universes
	}

	// A containment is tried once, and again when one of its sets gets a bound.
	var queue []containment
	waiting := map[cell][]containment{}
	for i := range m.NumConstraints() {
		for _, c := range m.containments(m.Constraint(i)) {
			if c.inner.tag() != tagSetVar {
				continue
			}
			queue = append(queue, c)
			for _, set := range c.within {
				waiting[set] = append(waiting[set], c)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		universe := &universes[c.inner.index()]
		if !isHuge(*universe) {
			continue
		}
		var cover Set
		for _, set := range c.within {
			if set.tag() == tagSetVar {
				cover = append(cover, universes[set.index()]...)
			} else {
				cover = append(cover, m.set(set)...)
			}
		}
		*universe = universe.intersect(normalize(cover))
		if !isHuge(*universe) {
			queue = append(queue, waiting[c.inner]...)
		}
	}
	return universes
}
