package translate_test

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/translate"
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
	const maxMembers, maxAssignments = 6, 512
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
	if len(g.sets) > 0 && (room <= 0 || g.setsClosed || g.chance(20)) {
		return oneOf(g, g.sets...)
	}
	elements := g.values(min(room, oneOf(g, 2, 2, 3, 3, 4, 1, 0)))
	annotation := oneOf(g, " :: output_var", " :: output_var", " :: output_var", "")
	if len(g.sets) > 0 && g.chance(5) {
		annotation += " = " + oneOf(g, g.sets...)
	}
	return g.declareSet(elements, annotation)
}

// declareSet takes what follows the name in the declaration, and returns the name.
func (g *generator) declareSet(elements []int64, rest string) string {
	name := fmt.Sprintf("s%d", len(g.sets))
	fmt.Fprintf(&g.declarations, "var set of {%s}: %s%s;\n", listed(elements), name, rest)
	g.sets = append(g.sets, name)
	if !strings.Contains(rest, "=") {
		for range elements {
			g.memberWitness = append(g.memberWitness, oneOf[int64](g, 0, 1))
		}
	}
	return name
}

// allCandidates adds those of the sets' Booleans, which a model numbers last.
func (g *generator) allCandidates() [][]int64 {
	return slices.Concat(g.candidates, slices.Repeat([][]int64{{0, 1}}, len(g.memberWitness)))
}

// TestListedSets draws what MiniZinc makes of {x, y}, and constraints that may use its parts.
func TestListedSets(t *testing.T) {
	var onSets []flatzinc.Predicate
	for p := range flatzinc.Predicates() {
		if r := p.Relation(); r == "set_in" || r == "set_card" || p.String() == "set_union" {
			onSets = append(onSets, p)
		}
	}
	for uses := range 4 {
		t.Run(fmt.Sprint(uses), rapid.MakeCheck(func(t *rapid.T) {
			g := newGeneratorOf(t, 2)
			var operands []string
			var all []int64
			for range 2 {
				x := oneOf(g, g.ints...)
				values := g.candidates[slices.Index(g.names, x)]
				values = values[:min(len(values), 2)]
				all = append(all, values...)
				if g.chance(15) {
					operands = append(operands, "{"+listed(values[:1])+"}")
					continue
				}
				operands = append(operands, g.declareSet(values, oneOf(g, "", "", "", " :: output_var")))
				fmt.Fprintf(&g.constraints, "constraint set_in(%s,%s); constraint set_card(%[2]s,1);\n", x, g.sets[len(g.sets)-1])
			}
			slices.Sort(all)
			all = slices.Compact(all)
			union := g.declareSet(all[:min(len(all), 3)], oneOf(g, "", "", " :: output_var"))
			fmt.Fprintf(&g.constraints, "constraint set_union(%s,%s,%s);\n", operands[0], operands[1], union)
			g.setsClosed = true
			for range uses {
				fmt.Fprintf(&g.constraints, "constraint %s;\n", g.call(oneOf(g, onSets...)))
			}
			g.finish().check(t)
		}))
	}
}

// A list costs the same however wide the domains of its items are.
func TestListedSetsHaveNoBooleans(t *testing.T) {
	m := read(t, `var 1..9999: x; var 1..9999: y; var set of 1..9999: a; var set of 1..9999: b; var set of 1..9999: u :: output_var;
		constraint set_in(x,a); constraint set_card(a,1); constraint set_in(y,b); constraint set_card(b,1);
		constraint set_union(a,b,u); constraint set_card(u,1); constraint int_plus(x,y,5000); solve satisfy;`)
	tr, err := translate.Translate(m, translate.Options{})
	if err != nil || tr.Formula.NumVars() > 10 {
		t.Fatalf("%v, or too many variables", err)
	}
	if solutions, err := solve(m, tr); err != nil || len(solutions) != 1 || solutions[0][0] != 2500 {
		t.Errorf("%d solutions: %v", len(solutions), err)
	}
}
