package signed

import (
	"fmt"
	"math"
	"slices"
)

// A Graph has a literal for each node and each edge, which says that it is
// chosen. Edge i leads from node From[i] to node To[i], both counted from 0, and
// also back unless the graph is Directed. Loops and parallel edges are allowed.
//
// Every constraint on a Graph requires that both ends of a chosen edge are chosen.
type Graph struct {
	Nodes, Edges []Lit
	From, To     []int
	Directed     bool
}

// isSubgraph reports whether both ends of each chosen edge are chosen.
func (g *Graph) isSubgraph(a Assignment) bool {
	for i, edge := range g.Edges {
		if a.Holds(edge) && !(a.Holds(g.Nodes[g.From[i]]) && a.Holds(g.Nodes[g.To[i]])) {
			return false
		}
	}
	return true
}

// successors lists, for each node, where the chosen edges lead from it.
func (g *Graph) successors(a Assignment) [][]int {
	next := make([][]int, len(g.Nodes))
	for i, edge := range g.Edges {
		if !a.Holds(edge) {
			continue
		}
		from, to := g.From[i], g.To[i]
		next[from] = append(next[from], to)
		if !g.Directed {
			next[to] = append(next[to], from)
		}
	}
	return next
}

func (g *Graph) operands(w walker) {
	w.Lits(&g.Nodes)
	w.Lits(&g.Edges)
	constants(w, func(t transcriber) {
		transcribeNodes(t, &g.From)
		transcribeNodes(t, &g.To)
	})
}

func transcribeNodes(t transcriber, nodes *[]int) {
	listOf(t, nodes, func(node *int) {
		number := int64(*node)
		t.integer(&number, 0, math.MaxInt32)
		if int(number) != *node { // a transcriber that writes must change nothing
			*node = int(number)
		}
	})
}

func (g *Graph) validate() error {
	if len(g.From) != len(g.Edges) || len(g.To) != len(g.Edges) {
		return fmt.Errorf("the graph has %d edges, but %d starts and %d ends", len(g.Edges), len(g.From), len(g.To))
	}
	for _, node := range slices.Concat(g.From, g.To) {
		if node >= len(g.Nodes) {
			return fmt.Errorf("an edge ends at node %d, but the graph has %d nodes, counted from 0", node, len(g.Nodes))
		}
	}
	return nil
}
