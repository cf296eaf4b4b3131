package constraint

import "regsat/solver/internal/cdcl"

// subtours enforces that a permutation has a single cycle, loops aside. A path
// of fixed arcs may not close while it leaves out a required node, and once one
// has closed, all nodes outside it loop (Caseau and Laburthe, 1997).
type subtours struct {
	*graph
	next []cdcl.View

	// By node, in the latest run.
	successor []node // noNode if it is not fixed, or if the node loops
	entered   []bool
	required  []bool

	journal journal[path]
	inside  []bool // scratch for explanations
}

// A path is a number of nodes joined by fixed arcs.
type path struct {
	first  node
	nodes  int32
	closed bool
}

// Advise is told the node whose successor has changed.
func (p *subtours) Advise(e *cdcl.Engine, i int) bool { return e.IsFixed(p.next[i]) }

// Propagate runs after the clauses have reached a fixpoint, so it can rely on no
// node being entered twice.
func (p *subtours) Propagate(e *cdcl.Engine) bool {
	required := p.read(e)
	for first, entered := range p.entered {
		if entered || p.successor[first] == noNode {
			continue
		}
		way, last, passed := p.consume(node(first))
		if passed == required {
			continue
		}
		closing := p.link(last, node(first))
		if !e.IsFalse(closing) && !e.Set(closing.Not(), p.journal.reason(e, way)) {
			return false
		}
	}
	for first, successor := range p.successor {
		if successor != noNode {
			return p.loopOthers(e, node(first))
		}
	}
	return true
}

// read notes the fixed arcs and the required nodes, and returns the number of those.
func (p *subtours) read(e *cdcl.Engine) (required int) {
	clear(p.entered)
	for i, v := range p.next {
		p.successor[i] = noNode
		p.required[i] = e.IsFalse(p.loops[i])
		if !p.required[i] {
			continue
		}
		required++
		if e.IsFixed(v) {
			p.successor[i] = node(e.Min(v))
			p.entered[e.Min(v)] = true
		}
	}
	return required
}

// consume follows and forgets the fixed arcs from a node. It returns their path,
// the node at which they end, and the number of required nodes on the way.
func (p *subtours) consume(first node) (way path, last node, required int) {
	way.first = first
	for last = first; !way.closed; {
		way.nodes++
		if p.required[last] {
			p.required[last] = false
			required++
		}
		successor := p.successor[last]
		if successor == noNode {
			break
		}
		p.successor[last] = noNode
		last = successor
		way.closed = successor == first
	}
	return way, last, required
}

// loopOthers makes every node loop that is not on the cycle through first.
func (p *subtours) loopOthers(e *cdcl.Engine, first node) bool {
	clear(p.entered)
	for i := first; !p.entered[i]; i = p.successor[i] {
		p.entered[i] = true
	}
	cycle, _, _ := p.consume(first)
	why := p.journal.reason(e, cycle)
	for i, onCycle := range p.entered {
		if !onCycle && !e.Set(p.loops[i], why) {
			return false
		}
	}
	return true
}

// maxExits is the most literals that an explanation spends on one node of a path.
const maxExits = 2

// Explain shows that the circuit could not leave the nodes of the path. Francis and
// Stuckey (2014) compare two ways to do so. Citing the arcs of the path is shorter,
// and citing that every arc out of the set is false is more general. Here each node
// is explained in the second way if that takes at most maxExits literals.
func (p *subtours) Explain(e *cdcl.Engine, _ cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	way := p.journal.note(data)
	successor := func(i node) node { return node(e.Min(p.next[i])) }
	clear(p.inside)
	last := way.first
	for range way.nodes - 1 {
		p.inside[last] = true
		last = successor(last)
	}
	p.inside[last] = true
	for i := way.first; i != last; i = successor(i) {
		out = p.appendStaysInside(e, out, i)
	}
	if way.closed {
		return append(p.appendStaysInside(e, out, last), p.loops[last].Not())
	}
	witness := noNode
	for i, loop := range p.loops {
		if p.inside[i] || !e.WasTrue(loop.Not(), at) {
			continue
		}
		witness = node(i)
		if holdsAtRoot(e, loop.Not()) {
			break
		}
	}
	return append(out, p.loops[witness].Not())
}

// appendStaysInside appends why the successor of i, which is fixed, is inside.
func (p *subtours) appendStaysInside(e *cdcl.Engine, out []cdcl.Lit, i node) []cdcl.Lit {
	start := len(out)
	for _, a := range p.leaving[i] {
		if p.inside[a.other] || holdsAtRoot(e, a.used.Not()) {
			continue
		}
		if len(out) == start+maxExits {
			return append(out[:start], p.link(i, node(e.Min(p.next[i]))))
		}
		out = append(out, a.used.Not())
	}
	return out
}
