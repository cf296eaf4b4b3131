package flatzinc

import (
	"slices"
	"strconv"
)

// A SetVariable is a set whose elements a solution decides. Its value is held
// by one Boolean [Var] for each integer that it may contain, so an assignment
// needs no other kind of value. These Booleans come after all declared
// variables, and have names such as "3 in s".
type SetVariable struct {
	Name string

	// Elements are the integers that the set may contain, in ascending order.
	// They belong to the model and must not be modified.
	Elements []int64

	// The set contains Elements[i] if variable number First+i is true.
	First Var
}

// Member returns the Boolean which says that v is in s, or NoVar if it cannot be.
func (s SetVariable) Member(v int64) Var {
	i, found := slices.BinarySearch(s.Elements, v)
	if !found {
		return NoVar
	}
	return s.First + Var(i)
}

// SetVariable returns the variable of a KindSetVar.
func (e Expr) SetVariable() SetVariable {
	e.expect(KindSetVar)
	s := &e.m.setVariables[e.c.index()]
	return SetVariable{e.m.str(s.name), e.m.wide[s.elements.start:s.elements.end:s.elements.end], s.first}
}

// valueIn returns the value of s in an assignment.
func (s SetVariable) valueIn(values []int64) Set {
	var set Set
	for i, v := range s.Elements {
		switch last := len(set) - 1; {
		case values[s.First+Var(i)] == 0:
		case last >= 0 && set[last].Max == v-1:
			set[last].Max = v
		default:
			set = append(set, Interval{v, v})
		}
	}
	return set
}

type setVariable struct {
	name     span
	place    place
	universe cell // as declared, and so perhaps infinite
	flags    flags

	// These are set once the whole model has been read.
	elements span // in wide
	first    Var
}

// addSetVariable adds a set variable, without declaring its name.
func (b *builder) addSetVariable(name []byte, universe cell, f flags) operand {
	return store(b, tagSetVar, &b.m.setVariables, setVariable{name: b.storeText(name), place: b.item, universe: universe, flags: f})
}

// confineSet requires a constant or variable set to be a subset of a universe.
func (b *builder) confineSet(set, universe cell) {
	possible := set
	if set.tag() == tagSetVar {
		possible = b.m.setVariables[set.index()].universe
	}
	if possible != universe && len(b.m.set(possible).minus(b.m.set(universe))) > 0 {
		b.require("set_subset", scalar(set), scalar(universe))
	}
}

// A setDefinition is a constraint with the set that its defines_var names.
type setDefinition struct{ constraint, set uint32 }

// addMembers gives each set variable its Booleans. That waits until the end,
// because it may take the constraints to bound a set.
func (b *builder) addMembers() {
	total := uint64(0)
	universes := b.inferUniverses()
	for i, universe := range universes {
		s := &b.m.setVariables[i]
		name := excerpt(b.names[s.name.start:s.name.end])
		b.item = s.place
		switch size := universe.size(); {
		case !universe.isFinite():
			b.reject("the set variable %s has no finite universe: declare one, as in var set of 1..100", name)
		case size > maxUniverse:
			b.reject("the set variable %s has %d possible elements, and the limit is %d: "+
				"narrow its universe, or use an array of integers for its elements", name, size, maxUniverse)
		case total+size > maxMembers:
			b.reject("the set variables up to %s have more than %d possible elements together", name, maxMembers)
		default:
			total += size
		}
	}
	for i, universe := range universes {
		b.addMembersOf(&b.m.setVariables[i], universe)
	}
	for _, d := range b.setDefinitions {
		if len(universes[d.set]) > 0 {
			b.m.constraints[d.constraint].defines = b.m.setVariables[d.set].first
		}
	}
}

func (b *builder) addMembersOf(s *setVariable, universe Set) {
	b.item = s.place
	s.first = Var(len(b.m.variables))
	s.elements.start = uint32(len(b.m.wide))
	var name []byte
	for _, r := range universe {
		for v := r.Min; v <= r.Max; v++ {
			name = append(strconv.AppendInt(name[:0], v, 10), " in "...)
			name = append(name, b.names[s.name.start:s.name.end]...)
			b.addVariable(name, varBool, zeroOne, s.flags)
			push(b, &b.m.wide, v)
		}
	}
	s.elements.end = uint32(len(b.m.wide))
}
