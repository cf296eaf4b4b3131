package signed

import (
	"fmt"
	"slices"
)

// Connected states that the chosen edges lead from the first chosen node to all
// the others, and that their Weights sum to at most MaxWeight. It holds if nothing
// is chosen. To let a variable pick the root of a directed graph, put a further
// node first, with an edge to each candidate.
//
// Weights is empty, or has a number that is not negative for each edge.
type Connected struct {
	Graph
	Weights   []int64
	MaxWeight View
}

// Holds implements Constraint.
func (c *Connected) Holds(a Assignment) bool {
	return c.isSubgraph(a) && c.isLightEnough(a) && c.countReached(a) == countTrue(a, c.Nodes)
}

func (c *Connected) isLightEnough(a Assignment) bool {
	room := a.Value(c.MaxWeight)
	for i, weight := range c.Weights {
		if room >= 0 && a.Holds(c.Edges[i]) {
			room -= weight
		}
	}
	return room >= 0
}

// countReached returns the number of nodes that the first chosen one reaches, itself included.
func (c *Connected) countReached(a Assignment) int {
	root := slices.IndexFunc(c.Nodes, a.Holds)
	if root < 0 {
		return 0
	}
	next := c.successors(a)
	reached := make([]bool, len(c.Nodes))
	reached[root] = true
	queue := []int{root}
	for i := 0; i < len(queue); i++ {
		for _, node := range next[queue[i]] {
			if !reached[node] {
				reached[node] = true
				queue = append(queue, node)
			}
		}
	}
	return len(queue)
}

func init() { define(version2, Connected{}, Connected{Graph: Graph{Directed: true}}) }

func (c *Connected) callName() string {
	if c.Directed {
		return "rooted"
	}
	return "connected"
}

func (c *Connected) operands(w walker) {
	c.Graph.operands(w)
	constants(w, func(t transcriber) {
		listOf(t, &c.Weights, func(weight *int64) { t.integer(weight, 0, MaxValue) })
	})
	w.View(&c.MaxWeight)
}

func (c *Connected) validate() error {
	if len(c.Weights) > 0 && len(c.Weights) != len(c.Edges) {
		return fmt.Errorf("the graph has %d edges but %d weights", len(c.Edges), len(c.Weights))
	}
	return c.Graph.validate()
}
