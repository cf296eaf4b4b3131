package translate_test

import (
	"fmt"
	"math/bits"
	"slices"
)

var (
	setVar  argument = (*generator).setOperand
	setVars          = arrayOf(setVar)
)

var setSignatures = []signatureRow{
	{"set_in", takes(intVar, setVar)},
	{"set_eq set_ne set_le set_lt set_ge set_gt set_subset set_superset", takes(setVar, setVar)},
	{"set_union set_intersect set_diff set_symdiff", takes(setVar, setVar, setVar)},
	{"set_card", takes((*generator).countableSet, intVar)},
	{"set_min set_max", takes(setVar, intVar)},
	{"array_set_element", takes(intVar, arrayOf(setPar), setVar)},
	{"array_var_set_element", takes(intVar, setVars, setVar)},
}

// room returns how many more Booleans the sets may have, for the sake of brute force.
func (g *generator) room() int {
	const maxMembers, maxAssignments = 7, 4096
	assignments := 1
	for _, values := range g.allCandidates() {
		assignments *= len(values)
	}
	return min(maxMembers-len(g.memberWitness), bits.Len(uint(maxAssignments/assignments)))
}

// setOperand draws a constant set, or a variable, which it may first declare.
func (g *generator) setOperand() string {
	if g.chance(25) {
		return g.set()
	}
	return g.setVariable()
}

func (g *generator) countableSet() string {
	if g.chance(15) {
		return "{" + listed(g.values(3)) + "}"
	}
	return g.setVariable()
}

func (g *generator) setVariable() string {
	room := g.room()
	if len(g.sets) > 0 && (room == 0 || g.chance(20)) {
		return oneOf(g, g.sets...)
	}
	name, elements := fmt.Sprintf("s%d", len(g.sets)), g.values(min(room, oneOf(g, 2, 2, 3, 3, 4, 1, 0)))
	annotation := oneOf(g, " :: output_var", " :: output_var", " :: output_var", "")
	if len(g.sets) > 0 && g.chance(5) {
		annotation += " = " + oneOf(g, g.sets...)
	} else {
		for range elements {
			g.memberWitness = append(g.memberWitness, oneOf[int64](g, 0, 1))
		}
	}
	fmt.Fprintf(&g.declarations, "var set of {%s}: %s%s;\n", listed(elements), name, annotation)
	g.sets = append(g.sets, name)
	return name
}

// allCandidates adds those of the sets' Booleans, which a model numbers last.
func (g *generator) allCandidates() [][]int64 {
	return slices.Concat(g.candidates, slices.Repeat([][]int64{{0, 1}}, len(g.memberWitness)))
}
