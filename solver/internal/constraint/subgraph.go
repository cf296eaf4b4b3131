package constraint

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/load"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// An arcID names one direction of an edge: 2i is edge i as it was given, and 2i+1
// is its reverse, which only an undirected graph has.
type arcID int32

func (id arcID) edge() int { return int(id / 2) }

// A subgraph is a signed.Graph in an engine.
type subgraph struct {
	nodes, edges      []cdcl.Lit
	from, to          []node  // by edge
	leaving, entering [][]arc // by node, without loops
	directed          bool
}

// postSubgraph posts that both ends of a chosen edge are chosen.
func postSubgraph(p *load.Problem, source *signed.Graph) *subgraph {
	g := &subgraph{
		nodes:    p.AppendLits(nil, source.Nodes),
		edges:    p.AppendLits(nil, source.Edges),
		leaving:  make([][]arc, len(source.Nodes)),
		entering: make([][]arc, len(source.Nodes)),
		directed: source.Directed,
	}
	for i, edge := range g.edges {
		from, to := node(source.From[i]), node(source.To[i])
		g.from = append(g.from, from)
		g.to = append(g.to, to)
		p.AddClause(edge.Not(), g.nodes[from])
		p.AddClause(edge.Not(), g.nodes[to])
		if from == to {
			continue
		}
		g.addArc(arcID(2*i), from, to)
		if !g.directed {
			g.addArc(arcID(2*i+1), to, from)
		}
	}
	return g
}

// relaxSubgraph adds the rows that both ends of a chosen edge are chosen. It returns
// the graph for a separator, unless the relaxation cannot state one of its literals.
func relaxSubgraph(b *relax.Builder, source *signed.Graph) (g *cuts.Graph, ok bool) {
	g = &cuts.Graph{Directed: source.Directed}
	for _, l := range source.Nodes {
		chosen, ok := b.Lit(l)
		if !ok {
			return nil, false
		}
		g.Nodes = append(g.Nodes, chosen)
	}
	for i, edge := range source.Edges {
		used, ok := b.Lit(edge)
		if !ok {
			return nil, false
		}
		from, to := source.From[i], source.To[i]
		g.Edges = append(g.Edges, cuts.Arc{From: int32(from), To: int32(to), Used: used})
		b.Sum().AddLit(1, edge).AddLit(-1, source.Nodes[from]).AtMost(0)
		b.Sum().AddLit(1, edge).AddLit(-1, source.Nodes[to]).AtMost(0)
	}
	return g, true
}

func (g *subgraph) addArc(id arcID, from, to node) {
	used := g.edges[id.edge()]
	g.leaving[from] = append(g.leaving[from], arc{used, to, id})
	g.entering[to] = append(g.entering[to], arc{used, from, id})
}

// findRoot returns a chosen node that must reach all chosen nodes, or noNode if
// none is known yet. In an undirected graph it takes the one that was chosen
// first, because the root is a premise of every inference.
func (g *subgraph) findRoot(e *cdcl.Engine) node {
	root := noNode
	since := e.Now()
	for i, chosen := range g.nodes {
		switch {
		case e.IsFalse(chosen):
		case g.directed && e.IsTrue(chosen):
			return node(i)
		case g.directed:
			return noNode
		case e.IsTrue(chosen) && e.Cause(chosen) < since:
			root = node(i)
			since = e.Cause(chosen)
		}
	}
	return root
}

// explainRoot appends the literals that make a node the root.
func (g *subgraph) explainRoot(out []cdcl.Lit, root node) []cdcl.Lit {
	if g.directed {
		for _, earlier := range g.nodes[:root] {
			out = append(out, earlier.Not())
		}
	}
	return append(out, g.nodes[root])
}

// watchReach wakes a propagator when more must be reached, or fewer ways are left.
func (g *subgraph) watchReach(e *cdcl.Engine, id cdcl.PropagatorID) {
	rootIsOpen := g.directed
	for _, chosen := range g.nodes {
		e.WatchLit(id, chosen)
		if rootIsOpen {
			e.WatchLit(id, chosen.Not())
			rootIsOpen = !e.IsTrue(chosen)
		}
	}
	for _, edge := range g.edges {
		e.WatchLit(id, edge.Not())
	}
}

// A region is the nodes that a breadth-first search has reached.
type region struct {
	nodes []node
	has   []bool // by node
	via   []arc  // by node: the arc back to where the search came from
}

func newRegion(n int) region { return region{has: make([]bool, n), via: make([]arc, n)} }

// search finds what start reaches by the arcs that are passable.
func (r *region) search(e *cdcl.Engine, start node, arcs [][]arc, passable func(arc) bool) {
	for _, i := range r.nodes {
		r.has[i] = false
	}
	r.nodes = append(r.nodes[:0], start)
	r.has[start] = true
	for k := 0; k < len(r.nodes); k++ {
		i := r.nodes[k]
		e.Stats.Work += 1 + int64(len(arcs[i]))/2
		for _, a := range arcs[i] {
			if !r.has[a.other] && passable(a) {
				r.has[a.other] = true
				r.via[a.other] = arc{a.used, i, a.id}
				r.nodes = append(r.nodes, a.other)
			}
		}
	}
}
