package cuts

// Cuts for connected subgraphs. A path from a root to a chosen node passes through
// every set of nodes and edges that separates the two, so the literals of such a set
// add up to at least the node's. This covers the edge cuts of Steiner trees (Koch and
// Martin, "Solving Steiner tree problems in graphs to optimality", 1998) and the node
// separators of Fischetti and others, "Thinning out Steiner trees" (2017). The lightest
// set is a minimum cut in a network where each node is split into an entry and an
// exit. Flow runs from the node back to the root, so the cut found is the one nearest
// to the node, and different nodes give different cuts.

import (
	"cmp"
	"slices"
)

// A Graph has a literal for each node and each edge. To [Separator.Connectivity] it
// says that the chosen nodes are connected, by paths whose nodes, the ends included,
// are all chosen and whose edges are all used.
type Graph struct {
	Nodes []Lit // true if the node is chosen
	Edges []Arc

	// Directed says that paths from a root follow the direction of the edges.
	// Without Roots, directions are ignored.
	Directed bool

	// Roots, by node, is true for a root: every chosen node is reached from one. If it
	// is nil, any two chosen nodes are joined.
	Roots []Lit
}

func entryOf(v int32) int32 { return 2 * v }
func exitOf(v int32) int32  { return 2*v + 1 }

// eachPassage visits the arcs of the split network, each with the literal that a path
// needs to pass along it. The exits of roots lead to one more node, the sink.
func (g *Graph) eachPassage(visit func(from, to int32, l Lit)) {
	for v, chosen := range g.Nodes {
		visit(entryOf(int32(v)), exitOf(int32(v)), chosen)
	}
	for _, e := range g.Edges {
		visit(exitOf(e.To), entryOf(e.From), e.Used)
		if !g.Directed || g.Roots == nil {
			visit(exitOf(e.From), entryOf(e.To), e.Used)
		}
	}
	for v, isRoot := range g.Roots {
		visit(exitOf(int32(v)), g.sink(), isRoot)
	}
}

func (g *Graph) sink() int32 { return int32(2 * len(g.Nodes)) }

// maxGraphCuts limits the cuts of one call, each of which costs a pass over the graph.
const maxGraphCuts = 100

// Connectivity offers a cut for each chosen node that the point does not connect enough.
func (s *Separator) Connectivity(g *Graph) {
	if len(g.Nodes) == 0 {
		return
	}
	p := s.point
	n := &s.network
	size := 2 * (len(g.Nodes) + len(g.Edges))
	s.charge(4*size + 20*len(g.Nodes))
	n.reset(int(g.sink()) + 1)
	g.eachPassage(func(from, to int32, l Lit) { n.connect(from, to, p.truth(l), 0) })
	s.targets = s.targets[:0]
	for v := range int32(len(g.Nodes)) {
		s.targets = append(s.targets, v)
	}
	slices.SortFunc(s.targets, func(u, v int32) int { return cmp.Compare(p.truth(g.Nodes[v]), p.truth(g.Nodes[u])) })

	// Without roots, the most chosen node stands in for one, and a cut holds if it is chosen.
	targets := s.targets
	condition := Always
	n.isSink[g.sink()] = true
	if g.Roots == nil {
		condition = g.Nodes[targets[0]]
		n.isSink[entryOf(targets[0])] = true
		targets = targets[1:]
	}
	found := 0
	for _, v := range targets {
		if !s.isCutOff(exitOf(v), p.truth(g.Nodes[v])+p.truth(condition)-1-minViolation) {
			continue
		}
		s.charge(size)
		s.cut.addLit(g.Nodes[v], 1)
		s.cut.addLit(condition.not(), -1)
		g.eachPassage(func(from, to int32, l Lit) {
			if n.isReached[from] && !n.isReached[to] {
				s.cut.addLit(l, -1)
			}
		})
		s.offer()
		found++
		if found == maxGraphCuts {
			return
		}
	}
}
