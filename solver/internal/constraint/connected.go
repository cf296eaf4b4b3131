package constraint

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/load"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type connectedFace struct{ *signed.Connected }

func init() { operand.Bind(&faces, func(c *signed.Connected) face { return connectedFace{c} }) }

func (c connectedFace) post(p *load.Problem) {
	g := postSubgraph(p, &c.Graph)
	postReach(p.Engine, g)
	limit := p.View(c.MaxWeight)
	p.AddClause(limit.AtLeast(0))
	if len(c.Weights) > 0 {
		postWeightLimit(p.Engine, g, c.Weights, limit)
	}
}

func (connectedFace) describe(*load.Problem, *Schedule) {}

// relax adds the row of the weights and the cuts that separate chosen nodes.
func (c connectedFace) relax(b *relax.Builder) tightness {
	weight := b.Sum().Add(-1, c.MaxWeight)
	for i, w := range c.Weights {
		weight.AddLit(w, c.Edges[i])
	}
	weight.AtMost(0)
	g, ok := relaxSubgraph(b, &c.Graph)
	if !ok {
		return approximate
	}
	root := slices.IndexFunc(g.Nodes, func(l cuts.Lit) bool { return l != cuts.Never })
	if !c.Directed {
		root = slices.Index(g.Nodes, cuts.Always)
	}
	if root >= 0 && g.Nodes[root] == cuts.Always {
		g.Roots = slices.Repeat([]cuts.Lit{cuts.Never}, len(g.Nodes))
		g.Roots[root] = cuts.Always
		c.relaxEntries(b, root)
	}
	b.AddSeparator(func(s *cuts.Separator) { s.Connectivity(g) })
	return approximate
}

// relaxEntries adds the cuts around single nodes: an edge enters each chosen node
// but the root. Most are needed, so they do not wait for the separator.
func (c connectedFace) relaxEntries(b *relax.Builder, root int) {
	entering := make([][]signed.Lit, len(c.Nodes))
	for i, edge := range c.Edges {
		from, to := c.From[i], c.To[i]
		if from == to {
			continue
		}
		entering[to] = append(entering[to], edge)
		if !c.Directed {
			entering[from] = append(entering[from], edge)
		}
	}
	for i, edges := range entering {
		if i != root {
			b.AddClause(append(edges, c.Nodes[i].Not()), true)
		}
	}
}

// reach enforces that the root of a subgraph reaches every chosen node. It has
// three rules, which it reads from the dominator tree of the edges that are left:
//
//   - A node that the root cannot reach is not chosen.
//   - A node on every way to a chosen node is chosen. In an undirected graph that
//     is an articulation point.
//   - An edge on every way to a chosen node, a bridge, is chosen.
//
// Each is explained by a cut between the root and the node.
type reach struct {
	*subgraph
	dominators    dominatorTree
	articulations articulations

	journal journal[reachNote]
	sides   []cutSide // this and queue are scratch for explanations
	queue   []node
}

// A reachNote says that no way was left from the root to the target, or none
// without the node or edge whose literal is the gate.
type reachNote struct {
	root, target node
	gated        bool
	gate         cdcl.Lit
}

func (n *reachNote) isGate(l cdcl.Lit) bool { return n.gated && l == n.gate }

func postReach(e *cdcl.Engine, g *subgraph) {
	n := len(g.nodes)
	p := &reach{subgraph: g, dominators: newDominatorTree(n), articulations: newArticulations(n), sides: make([]cutSide, n)}
	g.watchReach(e, e.AddPropagator(p, cdcl.Medium))
}

func (p *reach) Propagate(e *cdcl.Engine) bool {
	root := p.findRoot(e)
	if root == noNode {
		return true
	}
	tree := &p.dominators
	if p.directed {
		tree.build(e, root, p.leaving, p.entering)
	} else {
		p.articulations.build(e, tree, root, p.leaving)
	}
	return p.excludeUnreached(e, root) && p.requireGates(e, root)
}

// excludeUnreached applies the first rule. It looks for a conflict first, whose
// explanation is then a single cut.
func (p *reach) excludeUnreached(e *cdcl.Engine, root node) bool {
	if len(p.dominators.postorder) == len(p.nodes) {
		return true
	}
	exclude := func(i node) bool {
		return e.Set(p.nodes[i].Not(), p.journal.reason(e, reachNote{root: root, target: i}))
	}
	for i, chosen := range p.nodes {
		if !p.dominators.reaches(node(i)) && e.IsTrue(chosen) {
			return exclude(node(i))
		}
	}
	for i, chosen := range p.nodes {
		if !p.dominators.reaches(node(i)) && !e.IsFalse(chosen) && !exclude(node(i)) {
			return false
		}
	}
	return true
}

// requireGates applies the other rules. A node comes before its dominator in the
// postorder, so one pass follows each chain of them to the root.
func (p *reach) requireGates(e *cdcl.Engine, root node) bool {
	require := func(gate cdcl.Lit, target node) bool {
		return e.IsTrue(gate) || e.Set(gate, p.journal.reason(e, reachNote{root, target, true, gate}))
	}
	for _, i := range p.dominators.postorder {
		if i == root || !e.IsTrue(p.nodes[i]) {
			continue
		}
		if !require(p.nodes[p.dominators.parent[i]], i) || !require(p.bridgeTo(e, i), i) {
			return false
		}
	}
	return true
}

// bridgeTo returns the only edge by which a way from the root can first enter a
// node, or True if there is no such edge.
func (p *reach) bridgeTo(e *cdcl.Engine, i node) cdcl.Lit {
	bridge := cdcl.True
	found := false
	for _, a := range p.entering[i] {
		e.Stats.Work++
		if e.IsFalse(a.used) || !p.dominators.reaches(a.other) || p.dominators.dominates(i, a.other) {
			continue
		}
		if found {
			return cdcl.True
		}
		bridge = a.used
		found = true
	}
	return bridge
}

// A cutSide says where a node lies in relation to the cut of an explanation.
type cutSide uint8

const (
	unseen     cutSide = iota
	targetSide         // it could still reach the target
	inCut              // it was excluded, and has an edge to the target's side
	seen               // the explanation has dealt with it
)

func (p *reach) Explain(e *cdcl.Engine, _ cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	note := p.journal.note(data)
	out = p.explainRoot(out, note.root)
	if note.gated {
		out = append(out, p.nodes[note.target])
	}
	p.markTargetSide(e, &note, at)
	return p.appendCut(e, &note, out)
}

// markTargetSide finds the nodes that could reach the target at a past moment
// without passing the gate, and the excluded nodes around them.
func (p *reach) markTargetSide(e *cdcl.Engine, note *reachNote, at cdcl.Pos) {
	clear(p.sides)
	p.sides[note.target] = targetSide
	p.queue = append(p.queue[:0], note.target)
	for k := 0; k < len(p.queue); k++ {
		arcs := p.entering[p.queue[k]]
		e.Stats.Work += int64(len(arcs))
		for _, a := range arcs {
			switch {
			case p.sides[a.other] != unseen:
			case note.isGate(p.nodes[a.other]):
				p.sides[a.other] = seen
			case e.WasTrue(p.nodes[a.other].Not(), at):
				p.sides[a.other] = inCut
			case !note.isGate(a.used) && !e.WasTrue(a.used.Not(), at):
				p.sides[a.other] = targetSide
				p.queue = append(p.queue, a.other)
			}
		}
	}
}

// appendCut appends the excluded nodes and edges around the target's side. It
// takes only those that a search from the root meets, as the others block no way.
func (p *reach) appendCut(e *cdcl.Engine, note *reachNote, out []cdcl.Lit) []cdcl.Lit {
	p.sides[note.root] = seen
	p.queue = append(p.queue[:0], note.root)
	for k := 0; k < len(p.queue); k++ {
		arcs := p.leaving[p.queue[k]]
		e.Stats.Work += int64(len(arcs))
		for _, a := range arcs {
			if note.isGate(a.used) {
				continue
			}
			switch p.sides[a.other] {
			case targetSide:
				out = append(out, a.used.Not())
			case inCut:
				p.sides[a.other] = seen
				out = append(out, p.nodes[a.other].Not())
			case unseen:
				p.sides[a.other] = seen
				p.queue = append(p.queue, a.other)
			}
		}
	}
	return out
}
