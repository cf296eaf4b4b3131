package constraint

import (
	"math"
	"slices"

	"regsat/solver/internal/cdcl"
)

// A node is a position of a circuit, or a node of a subgraph.
type node int32

const noNode node = -1

// An arc is a literal that one node follows another, as seen from either of them.
type arc struct {
	used  cdcl.Lit
	other node
	id    arcID // only in a subgraph
}

// A graph is the arcs that a circuit could use when it was posted. A node is
// required once its loop is false; in a full circuit all are from the start.
type graph struct {
	leaving, entering [][]arc // by node, in order and without loops
	loops             []cdcl.Lit
}

// link returns the literal that j follows i, another node.
func (g *graph) link(i, j node) cdcl.Lit {
	// The arcs are sorted and lead to distinct nodes, so the arc to j has a position
	// of at most j. In a dense graph it is close to j, so the search goes down from there.
	arcs := g.leaving[i]
	for k := min(int(j), len(arcs)-1); k >= 0 && arcs[k].other >= j; k-- {
		if arcs[k].other == j {
			return arcs[k].used
		}
	}
	return cdcl.False
}

// A dominatorTree tells which nodes lie on every way from a root to a node, over
// the arcs that are not false. It is built as by Cooper, Harvey and Kennedy (2001).
type dominatorTree struct {
	postorder []node // the nodes that the root reaches, which itself comes last

	// By node.
	finished    []int32 // its position in postorder, or unreached
	parent      []node  // its nearest dominator
	first, size []int32 // the range of its subtree in a preorder of the tree
}

const unreached = -1

func newDominatorTree(n int) dominatorTree {
	return dominatorTree{
		finished: make([]int32, n),
		parent:   make([]node, n),
		first:    make([]int32, n),
		size:     make([]int32, n),
	}
}

func (t *dominatorTree) reaches(i node) bool { return t.finished[i] != unreached }

func (t *dominatorTree) dominates(gate, i node) bool {
	return t.reaches(i) && uint32(t.first[i]-t.first[gate]) < uint32(t.size[gate])
}

func (t *dominatorTree) clear() {
	for i := range t.finished {
		t.finished[i] = unreached
		t.parent[i] = noNode
	}
	t.postorder = t.postorder[:0]
}

// build is given the arcs that lead on from each node, and those that lead to it.
func (t *dominatorTree) build(e *cdcl.Engine, root node, ahead, behind [][]arc) {
	t.clear()
	t.visit(e, root, ahead)
	others := t.postorder[:len(t.postorder)-1]
	t.parent[root] = root
	for changed := true; changed; {
		changed = false
		for _, i := range slices.Backward(others) {
			gate := t.commonDominator(e, root, behind[i])
			if gate != t.parent[i] {
				t.parent[i] = gate
				changed = true
			}
		}
	}
	t.placeSubtrees(root)
}

// placeSubtrees places each subtree after those of its siblings that finished sooner.
func (t *dominatorTree) placeSubtrees(root node) {
	others := t.postorder[:len(t.postorder)-1]
	for _, i := range others {
		t.first[i] = t.size[t.parent[i]]
		t.size[t.parent[i]] += t.size[i]
	}
	t.first[root] = 0
	for _, i := range slices.Backward(others) {
		t.first[i] += t.first[t.parent[i]]
	}
}

func (t *dominatorTree) visit(e *cdcl.Engine, i node, ahead [][]arc) {
	e.Stats.Work += 2 + int64(len(ahead[i]))/2
	t.finished[i] = 0
	t.size[i] = 1
	for _, a := range ahead[i] {
		if !t.reaches(a.other) && !e.IsFalse(a.used) {
			t.visit(e, a.other, ahead)
		}
	}
	t.finished[i] = int32(len(t.postorder))
	t.postorder = append(t.postorder, i)
}

// commonDominator returns the nearest common ancestor of the nodes at the other
// end of arcs, of those that are in the tree so far.
func (t *dominatorTree) commonDominator(e *cdcl.Engine, root node, arcs []arc) node {
	gate := noNode
	steps := 0
	for k := 0; k < len(arcs) && gate != root; k++ {
		steps++
		other := arcs[k].other
		if e.IsFalse(arcs[k].used) || t.parent[other] == noNode {
			continue
		}
		if gate == noNode {
			gate = other
		}
		for ; gate != other; steps++ {
			if t.finished[gate] < t.finished[other] {
				gate = t.parent[gate]
			} else {
				other = t.parent[other]
			}
		}
	}
	e.Stats.Work += 1 + int64(steps)/2
	return gate
}

// components are the strongly connected components (Tarjan, 1972) of a graph
// without its root, its false arcs and the nodes that loop. They are numbered
// from 1, so that no arc leads to a greater number. The nodes left out count as 0.
type components struct {
	of []int32 // by node

	// required gives, by component, a required node of it or else of the
	// greatest component below it that has one, or noNode.
	required []node

	low   []int32 // by node: 0 until it is visited, and settled once it has a component
	stack []node
}

const settled = math.MaxInt32

func newComponents(n int) components { return components{of: make([]int32, n), low: make([]int32, n)} }

func (c *components) find(e *cdcl.Engine, g *graph, root node) {
	clear(c.of)
	clear(c.low)
	c.low[root] = settled
	c.required = append(c.required[:0], noNode)
	for i, loop := range g.loops {
		if c.low[i] == 0 && !e.IsTrue(loop) {
			c.visit(e, g, node(i))
		}
	}
}

func (c *components) visit(e *cdcl.Engine, g *graph, i node) {
	e.Stats.Work += 2 + int64(len(g.leaving[i]))/2
	c.stack = append(c.stack, i)
	depth := int32(len(c.stack))
	c.low[i] = depth
	for _, a := range g.leaving[i] {
		if c.low[a.other] >= c.low[i] || e.IsFalse(a.used) {
			continue
		}
		if c.low[a.other] == 0 {
			c.visit(e, g, a.other)
		}
		c.low[i] = min(c.low[i], c.low[a.other])
	}
	if c.low[i] < depth {
		return
	}
	required := c.required[len(c.required)-1]
	for _, j := range c.stack[depth-1:] {
		c.of[j] = int32(len(c.required))
		c.low[j] = settled
		if e.IsFalse(g.loops[j]) {
			required = j
		}
	}
	c.stack = c.stack[:depth-1]
	c.required = append(c.required, required)
}
