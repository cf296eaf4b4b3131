package signedtest

import "regsat/solver/signed"

// graph draws a small graph. Many of its nodes are certain to be chosen, which
// leaves more of the variables for the edges.
func (g *generator) graph() signed.Graph {
	nodes := g.length(5)
	extra := g.between(0, 3)
	if g.oneIn(4) {
		// Some tests can afford only the smallest encodings.
		nodes = min(nodes, 2)
		extra = 0
	}
	graph := signed.Graph{Directed: g.oneIn(2)}
	graph.Nodes = repeat(nodes, func() signed.Lit {
		if g.oneIn(2) {
			return signed.True()
		}
		return g.lit()
	})
	if nodes == 0 {
		return graph
	}
	for i := range nodes - 1 + extra {
		from, to := g.between(0, nodes-1), g.between(0, nodes-1)
		if i+1 < nodes && !g.oneIn(8) {
			// Random edges seldom reach every node.
			from = g.between(0, i)
			to = i + 1
		}
		graph.From = append(graph.From, int(from))
		graph.To = append(graph.To, int(to))
		graph.Edges = append(graph.Edges, g.choice())
	}
	return graph
}

// choice draws a literal that is mostly a Boolean of its own, while there is space.
func (g *generator) choice() signed.Lit {
	if g.space <= 1 || g.oneIn(5) {
		return g.lit()
	}
	g.space /= 2
	return g.f.NewBool()
}

// These draw a [signed.Connected], without weights and with them.
var (
	Connected         = register("Connected", (*generator).connected)
	WeightedConnected = register("WeightedConnected", (*generator).weightedConnected)
)

func (g *generator) connected() signed.Constraint { return &signed.Connected{Graph: g.graph()} }

func (g *generator) weightedConnected() signed.Constraint {
	c := &signed.Connected{MaxWeight: g.view(2, 9)}
	c.Graph = g.graph()
	for range c.Edges {
		weight := g.between(0, 4)
		if g.oneIn(4) {
			weight = g.number(0, 4)
		}
		c.Weights = append(c.Weights, max(weight, -weight))
	}
	return c
}
