package constraint

import "regsat/solver/internal/cdcl"

// connectivity strengthens a circuit by what follows from its being one walk
// from a required node, the root, back to it. Each run takes the next required
// node as its root, since different roots prune different arcs. There are three rules:
//
//   - A node that cannot be reached from the root, or cannot reach it, loops.
//   - If every way from the root to a node passes a second, the second comes
//     first, and so is not its successor (Fages and Lorca, 2011). Likewise for
//     the ways back.
//   - The walk passes the strongly connected components of the other nodes in
//     topological order, so it uses no arc that skips a required node (Schulte
//     and Tack, 2009).
type connectivity struct {
	*graph
	budget     budget
	root       node
	dominators dominatorTree
	components components

	journal journal[connectivityNote]
	reached []bool // this and region are scratch for explanations
	region  []node
}

// A separation says that every way from one node to another passes a gate, or,
// with noNode for that, that there is none. The zero separation says nothing.
type separation struct{ from, to, gate node }

// A connectivityNote lists the premises of an inference.
type connectivityNote struct {
	required    [2]node
	separations [2]separation
}

func postConnectivity(e *cdcl.Engine, g *graph, next []cdcl.View) {
	n := len(next)
	p := &connectivity{
		graph: g, budget: newBudget(n), root: node(n - 1),
		dominators: newDominatorTree(n), components: newComponents(n), reached: make([]bool, n),
	}
	// Watching every arc would slow down each removal of one. Watching the bounds is
	// nearly as good, because most rounds of propagation move some bound.
	id := e.AddPropagator(p, cdcl.Dear)
	e.WatchBounds(id, next...)
	for _, loop := range g.loops {
		e.WatchLit(id, loop.Not())
	}
}

func (p *connectivity) Propagate(e *cdcl.Engine) bool { return p.budget.run(e, p.prune) }

func (p *connectivity) prune(e *cdcl.Engine) bool {
	for range p.loops {
		p.root = (p.root + 1) % node(len(p.loops))
		if e.IsFalse(p.loops[p.root]) {
			return p.pruneDominated(e, false) && p.pruneDominated(e, true) && p.pruneSkips(e)
		}
	}
	return true
}

// pruneDominated applies the first two rules to the ways from the root, or to those back.
func (p *connectivity) pruneDominated(e *cdcl.Engine, back bool) bool {
	ahead, behind := p.leaving, p.entering
	if back {
		ahead, behind = behind, ahead
	}
	because := func(required, target, gate node) cdcl.Reason {
		s := separation{p.root, target, gate}
		if back {
			s.from, s.to = s.to, s.from
		}
		return p.journal.reason(e, connectivityNote{[2]node{p.root, required}, [2]separation{s}})
	}

	tree := &p.dominators
	tree.build(e, p.root, ahead, behind)
	for i, loop := range p.loops {
		if !tree.reaches(node(i)) && !e.IsTrue(loop) && !e.Set(loop, because(p.root, node(i), noNode)) {
			return false
		}
	}
	for _, i := range tree.postorder[:len(tree.postorder)-1] {
		gate := tree.parent[i]
		if e.IsFalse(p.loops[i]) && !e.IsFalse(p.loops[gate]) && !e.Set(p.loops[gate].Not(), because(i, i, gate)) {
			return false
		}
		if tree.size[i] == 1 {
			continue
		}
		e.Stats.Work += int64(len(behind[i])) / 2
		for _, a := range behind[i] {
			if !e.IsFalse(a.used) && tree.dominates(i, a.other) && !e.Set(a.used.Not(), because(p.root, a.other, i)) {
				return false
			}
		}
	}
	return true
}

// pruneSkips applies the third rule.
func (p *connectivity) pruneSkips(e *cdcl.Engine) bool {
	c := &p.components
	c.find(e, p.graph, p.root)
	if len(c.required) <= 2 {
		return true
	}
	for i, arcs := range p.leaving {
		from := node(i)
		if e.IsTrue(p.loops[from]) {
			continue
		}
		skipped := c.required[len(c.required)-1]
		if from != p.root {
			skipped = c.required[c.of[from]-1]
		}
		if skipped == noNode {
			continue
		}
		e.Stats.Work += int64(len(arcs)) / 2
		for _, a := range arcs {
			if c.of[a.other] >= c.of[skipped] || e.IsFalse(a.used) || e.IsTrue(p.loops[a.other]) {
				continue
			}
			note := connectivityNote{required: [2]node{p.root, skipped}}
			if from != p.root {
				note.separations[0] = separation{skipped, from, p.root}
			}
			if a.other != p.root {
				note.separations[1] = separation{a.other, skipped, p.root}
			}
			if !e.Set(a.used.Not(), p.journal.reason(e, note)) {
				return false
			}
		}
	}
	return true
}

// Explain shows each separation by the shorter of two cuts: round all that its
// first node could reach, or round all that could reach its last.
func (p *connectivity) Explain(e *cdcl.Engine, _ cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	note := p.journal.note(data)
	out = append(out, p.loops[note.required[0]].Not(), p.loops[note.required[1]].Not())
	for _, s := range note.separations {
		if s == (separation{}) {
			continue
		}
		first := len(out)
		out = p.appendCut(e, out, at, p.leaving, s.from, s.gate)
		second := len(out)
		out = p.appendCut(e, out, at, p.entering, s.to, s.gate)
		if len(out)-second < second-first {
			out = append(out[:first], out[second:]...)
		} else {
			out = out[:second]
		}
	}
	return out
}

// appendCut finds the region that a node could reach at a past moment without
// passing the gate. It appends that each arc out of the region was false.
func (p *connectivity) appendCut(
	e *cdcl.Engine, out []cdcl.Lit, at cdcl.Pos, arcs [][]arc, from, gate node,
) []cdcl.Lit {
	clear(p.reached)
	p.reached[from] = true
	if gate != noNode {
		p.reached[gate] = true
	}
	p.region = append(p.region[:0], from)
	for k := 0; k < len(p.region); k++ {
		for _, a := range arcs[p.region[k]] {
			if !p.reached[a.other] && !e.WasTrue(a.used.Not(), at) {
				p.reached[a.other] = true
				p.region = append(p.region, a.other)
			}
		}
	}
	for _, i := range p.region {
		e.Stats.Work += int64(len(arcs[i]))
		for _, a := range arcs[i] {
			if !p.reached[a.other] && !holdsAtRoot(e, a.used.Not()) {
				out = append(out, a.used.Not())
			}
		}
	}
	return out
}
