package cuts

// This file holds the conflict graph, whose edges join literals that are never both
// true (Atamtürk, Nemhauser and Savelsbergh, "Conflict graphs in solving integer
// programming problems", 2000). It is stored as a list of cliques, as in HiGHS's
// clique table, so that a long at-most-one takes no more room than its literals.

import (
	"cmp"
	"slices"
)

// A vertex is a literal of a column: twice the column, plus 1 if it is negated.
type vertex int32

func vertexOf(l Lit) vertex {
	if l.Negated {
		return vertex(2*l.Col + 1)
	}
	return vertex(2 * l.Col)
}

func (v vertex) lit() Lit { return Lit{Col(v >> 1), v&1 != 0} }

// A ConflictGraph records sets of literals of which at most one is true.
type ConflictGraph struct {
	members   []vertex  // of all cliques, one after the other
	starts    []int     // by clique, and one more: where its members start
	cliquesOf [][]int32 // by vertex
	knapsack  knapsack
	lits      []Lit
}

// NewConflictGraph returns a graph without conflicts over the given number of columns.
func NewConflictGraph(cols int) *ConflictGraph {
	return &ConflictGraph{starts: []int{0}, cliquesOf: make([][]int32, 2*cols)}
}

// AddClique records that at most one of the literals is true. It ignores constants.
func (g *ConflictGraph) AddClique(lits []Lit) {
	start := len(g.members)
	for _, l := range lits {
		if l.Col != NoCol {
			g.members = append(g.members, vertexOf(l))
		}
	}
	if len(g.members)-start < 2 {
		g.members = g.members[:start]
		return
	}
	clique := int32(len(g.starts) - 1)
	for _, v := range g.members[start:] {
		g.cliquesOf[v] = append(g.cliquesOf[v], clique)
	}
	g.starts = append(g.starts, len(g.members))
}

func (g *ConflictGraph) clique(i int32) []vertex { return g.members[g.starts[i]:g.starts[i+1]] }

// maxGrowth limits the literals stored for a row to a multiple of its length.
const maxGrowth = 8

// AddRow records the conflicts between 0/1 columns that a row implies within the
// bounds of p. It does not read the values of p.
func (g *ConflictGraph) AddRow(row Row, p *Point) {
	for _, sign := range [...]int64{1, -1} {
		if g.knapsack.load(row, sign, p) {
			g.addKnapsack(p)
		}
	}
}

// addKnapsack records the heaviest items as one clique, as far as no two of them fit
// together. Each lighter item forms a clique with those of them that it does not fit with.
func (g *ConflictGraph) addKnapsack(p *Point) {
	capacity := g.knapsack.capacity
	items := slices.DeleteFunc(g.knapsack.items, func(y item) bool { return p.Lo[y.col] != 0 || p.Hi[y.col] != 1 })
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
	g.lits = g.lits[:0]
	for i, y := range items {
		if i > 0 && y.weight <= capacity-items[i-1].weight {
			break
		}
		g.lits = append(g.lits, Lit{y.col, y.sign < 0})
	}
	g.AddClique(g.lits)
	limit := len(g.members) + maxGrowth*len(items)
	rivals := len(g.lits)
	for _, y := range items[rivals:] {
		for rivals > 0 && y.weight <= capacity-items[rivals-1].weight {
			rivals--
		}
		if rivals == 0 || len(g.members) > limit {
			return
		}
		g.lits = append(g.lits[:rivals], Lit{y.col, y.sign < 0})
		g.AddClique(g.lits)
	}
}
