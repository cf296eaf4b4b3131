package translate_test

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"regsat/flatzinc"
)

var (
	scope      argument = func(g *generator) string { return bracket(g.scope(g.arity())) }
	nearValue  argument = func(g *generator) string { return fmt.Sprint(g.nearValue()) }
	firstIndex argument = func(g *generator) string { return fmt.Sprint(g.firstIndex()) }
	amount     argument = (*generator).amount
	label      argument = (*generator).label
)

var globalSignatures = []signatureRow{
	{"regsat_all_different", takes(scope, either(literally("{}"), label))},
	{"regsat_inverse", (*generator).inverse},
	{"regsat_circuit regsat_subcircuit", takes(scope, firstIndex)},
	{"regsat_connected regsat_rooted", (*generator).weightedGraph},
	{"regsat_dag regsat_forest", func(g *generator) []string { return g.graph(g.between(0, 4)) }},
	{"regsat_table", (*generator).table},
	{"regsat_regular", func(g *generator) []string { return g.automaton()[:6] }},
	{"regsat_cost_regular", (*generator).automaton},
	{"regsat_mdd", (*generator).mdd},
	{"regsat_count_eq regsat_count_ne regsat_count_le regsat_count_lt regsat_count_ge regsat_count_gt",
		takes(scope, either(nearValue, intVar), amount)},
	{"regsat_global_cardinality", joined(takes(scope), columns(nearValue, amount))},
	{"regsat_bin_packing_load", (*generator).binLoads},
	{"regsat_regular_nfa", (*generator).nfa},
	{"regsat_nvalue", takes(scope, either(amount, literally("3")))},
	{"regsat_arg_max regsat_arg_min", takes(scope, firstIndex, either(intVar, nearValue))},
	{"regsat_sort", func(g *generator) []string { return slices.Delete(g.sorting(), 1, 2) }},
	{"regsat_arg_sort", (*generator).sorting},
	{"regsat_lex_less regsat_lex_lesseq", takes(scope, scope)},
	{"regsat_value_precede_chain", takes(either(arrayOf(nearValue), (*generator).consecutive), scope)},
	{"regsat_seq_precede_chain", takes(scope)},
	{"regsat_disjunctive regsat_disjunctive_strict", placed(amount, presence)},
	{"regsat_cumulative", joined(placed(amount, presence, amount), takes(either(amount, literally("3"))))},
	{"regsat_diffn regsat_diffn_nonstrict", placed(intVar, amount, amount)},
}

var presence = either(literally("true"), either(literally("true"), boolVar))

func bracket(elements []string) string { return "[" + strings.Join(elements, ",") + "]" }

func literally(text string) argument { return func(*generator) string { return text } }

func either(a, b argument) argument { return func(g *generator) string { return oneOf(g, a, b)(g) } }

func joined(a, b signature) signature {
	return func(g *generator) []string { return append(a(g), b(g)...) }
}

// columns draws arrays of one length.
func columns(elements ...argument) signature {
	return func(g *generator) []string { return g.columns(g.length(), elements) }
}

// placed draws a scope, and arrays of its length.
func placed(elements ...argument) signature {
	return func(g *generator) []string {
		n := g.arity()
		return append([]string{bracket(g.scope(n))}, g.columns(n, elements)...)
	}
}

func (g *generator) columns(n int, elements []argument) (arrays []string) {
	for _, element := range elements {
		arrays = append(arrays, g.array(n, element))
	}
	return arrays
}

// newCrowdedGenerator draws variables that compete for the same few values, as
// those of a global constraint do.
func newCrowdedGenerator(t *rapid.T) *generator {
	g := &generator{t: t, salt: saltOf(t)}
	const width = 4
	first := oneOf[int64](g, 0, 0, 0, 1, 1, -2, 7, flatzinc.MaxValue-width+1, -flatzinc.MaxValue)
	for i := range g.between(3, 5) {
		values := []int64{first, first + 1, first + 2, first + 3}
		if g.chance(30) {
			hole := g.between(0, width-1)
			values = slices.Delete(values, hole, hole+1)
		}
		name := fmt.Sprintf("x%d", i)
		g.declare(name, "{"+listed(values)+"}", values, "")
		g.ints = append(g.ints, name)
	}
	g.declareBool()
	return g
}

// arity is mostly near the number of variables.
func (g *generator) arity() int {
	return oneOf(g, len(g.ints), len(g.ints), len(g.ints)-1, g.length())
}

// scope draws n operands: mostly distinct variables, while those last.
func (g *generator) scope(n int) []string {
	operands, start := make([]string, n), g.between(0, len(g.ints)-1)
	for i := range operands {
		operands[i] = g.ints[(start+i)%len(g.ints)]
		if g.chance(15) {
			operands[i] = either(nearValue, intVar)(g)
		}
	}
	return operands
}

func (g *generator) candidatesOf(name string) []int64 {
	return g.candidates[slices.Index(g.names, name)]
}

// nearValue draws what is mostly a value of some variable.
func (g *generator) nearValue() int64 {
	if g.chance(10) {
		return g.value()
	}
	return oneOf(g, g.candidatesOf(oneOf(g, g.ints...))...)
}

func (g *generator) firstIndex() int64 {
	const longestArray = 8
	return min(g.candidatesOf(oneOf(g, g.ints...))[0], flatzinc.MaxValue-longestArray)
}

// amount draws a duration, a size or a count.
func (g *generator) amount() string {
	if g.chance(30) {
		return g.intOperand()
	}
	return oneOf(g, "0", "1", "1", "2", "2")
}

func (g *generator) label() string {
	if g.chance(20) {
		return g.set()
	}
	return "{" + listed([]int64{g.nearValue(), g.nearValue()}) + "}"
}

func (g *generator) consecutive() string {
	values := []int64{g.firstIndex()}
	for n := g.length(); len(values) < n && values[len(values)-1] < flatzinc.MaxValue; {
		values = append(values, values[len(values)-1]+1)
	}
	return "[" + listed(values) + "]"
}

func (g *generator) inverse() []string {
	n := oneOf(g, 2, 2, 3, g.arity())
	return []string{bracket(g.scope(n)), firstIndex(g), bracket(g.scope(oneOf(g, n, n, n, n+1))), firstIndex(g)}
}

func (g *generator) table() []string {
	n := max(1, g.arity())
	return []string{bracket(g.scope(n)), g.array(n*oneOf(g, 0, 1, 3, 8, 20, 60), nearValue)}
}

// automaton draws the arguments of cost_regular.
func (g *generator) automaton() []string {
	states, symbols := g.between(1, 4), oneOf(g, 1, 2, 3, 4, 4, 4)
	state := func(g *generator) string { return fmt.Sprint(g.between(1, states)) }
	target := either(state, func(g *generator) string { return fmt.Sprint(g.between(0, states)) })
	return []string{
		scope(g), firstIndex(g), fmt.Sprint(symbols), g.array(states*symbols, target), state(g),
		"{" + state(g) + "," + state(g) + "}", g.array(states*symbols, either(literally("0"), intPar)), amount(g),
	}
}

func (g *generator) nfa() []string {
	states, symbols := g.between(1, 4), oneOf(g, 1, 2, 3, 4, 4, 4)
	state := func(g *generator) string { return fmt.Sprint(g.between(1, states)) }
	pair := func(g *generator) string { return "{" + state(g) + "," + state(g) + "}" }
	targets := g.array(states*symbols, either(pair, either(pair, literally("{}"))))
	return []string{scope(g), firstIndex(g), fmt.Sprint(symbols), targets, state(g), pair(g)}
}

// sorting draws the arguments of arg_sort.
func (g *generator) sorting() []string {
	n := oneOf(g, 2, 2, 3, g.arity())
	return []string{bracket(g.scope(n)), firstIndex(g), bracket(g.scope(n))}
}

// mdd draws a graph with two nodes in each layer, whose labels may overlap.
func (g *generator) mdd() []string {
	n := g.arity()
	nodeAt := func(layer int) string {
		switch layer {
		case 0:
			return "1"
		case n:
			return "0"
		}
		return fmt.Sprint(2*layer + g.between(0, 1))
	}
	var from, to []string
	for layer := range n {
		for range g.between(2, 5) {
			from, to = append(from, nodeAt(layer)), append(to, nodeAt(layer+1))
		}
	}
	return []string{bracket(g.scope(n)), bracket(from), g.array(len(from), label), bracket(to)}
}

func (g *generator) binLoads() []string {
	items := oneOf(g, 0, 1, 2, 2, 3)
	weight := func(g *generator) string { return fmt.Sprint(oneOf(g, 0, 1, 1, 2, max(0, g.value()))) }
	return []string{g.array(g.length(), either(amount, intVar)), firstIndex(g), bracket(g.scope(items)), g.array(items, weight)}
}

// domainEquation draws an int_lin_eq that asks for domain consistency.
func (g *generator) domainEquation() string {
	n := g.arity()
	return fmt.Sprintf("int_lin_eq(%s,%s,%s) :: domain", g.array(n, (*generator).coefficient), bracket(g.scope(n)), intPar(g))
}

// graph draws the ends of some edges, and the Booleans of the nodes and the edges.
func (g *generator) graph(edges int) []string {
	nodes := g.between(min(1, edges), 3)
	end := func(g *generator) string { return fmt.Sprint(g.between(1, nodes)) }
	return []string{g.array(edges, end), g.array(edges, end), g.array(nodes, presence), g.array(edges, boolVar)}
}

func (g *generator) weightedGraph() []string {
	edges := g.between(0, 4)
	weight := func(g *generator) string { return fmt.Sprint(oneOf(g, 0, 1, 1, 2, max(0, g.value()))) }
	return append(g.graph(edges), g.array(edges, weight), amount(g))
}
