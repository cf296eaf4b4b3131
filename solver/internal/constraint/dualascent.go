package constraint

import (
	"slices"

	"regsat/solver/internal/cdcl"
)

// A dualAscent bounds the weight of a connected subgraph from below, as Wong (1984)
// does for Steiner trees. The subgraph holds a tree that is directed away from
// the root, and that tree enters each set of nodes that has a chosen node but not
// the root. So the cost of the cheapest arc into such a set can be taken from all
// arcs into it, and added to the bound. What is left of a cost is the reduced cost.
//
// The set is always the nodes that reach one chosen node, a terminal, at no reduced
// cost. With one terminal that is Dijkstra's algorithm, and with all nodes it is
// Edmonds's, so the bound is exact for shortest paths and for spanning trees.
//
// A chosen edge is paid for at the start, and then costs nothing. An excluded edge
// is charged like any other, and is a premise only if its cost falls below zero.
type dualAscent struct {
	*subgraph
	weights []int64

	root  node
	bound int64
	costs []int64 // by arcID, reduced

	// By node.
	active  []bool  // it is a terminal whose set may still grow
	gains   []int64 // what its sets have added to the bound
	cutSize []int   // the arcs into its set, when that was last seen
	detours []int64 // the least reduced cost of a way from the root
	marked  []bool  // it is in the set, or in the queue of findDetours

	terminals []node
	set       []node
	cut       []arc // into the set, each as seen from there
}

func newDualAscent(g *subgraph, weights []int64) *dualAscent {
	n := len(g.nodes)
	return &dualAscent{
		subgraph: g,
		weights:  weights,
		costs:    make([]int64, 2*len(g.edges)),
		active:   make([]bool, n),
		gains:    make([]int64, n),
		cutSize:  make([]int, n),
		detours:  make([]int64, n),
		marked:   make([]bool, n),
	}
}

// run finds the bound and the reduced costs. Small cuts use up the least cost for
// what they gain, so it allows larger ones only by and by.
func (a *dualAscent) run(e *cdcl.Engine, root node) {
	a.start(e, root)
	for largest := 2; len(a.terminals) > 0; largest += 1 + largest/2 {
		for _, t := range a.terminals {
			if a.cutSize[t] <= largest {
				a.active[t] = a.grow(e, t, largest)
			}
		}
		a.terminals = slices.DeleteFunc(a.terminals, func(t node) bool { return !a.active[t] })
	}
}

func (a *dualAscent) start(e *cdcl.Engine, root node) {
	e.Stats.Work += int64(len(a.nodes) + len(a.edges))
	a.root = root
	a.bound = 0
	for i, edge := range a.edges {
		cost := a.weights[i]
		if e.IsTrue(edge) {
			a.bound += cost
			cost = 0
		}
		a.costs[2*i] = cost
		a.costs[2*i+1] = cost
	}
	clear(a.gains)
	clear(a.cutSize)
	for i, chosen := range a.nodes {
		a.active[i] = e.IsTrue(chosen) && node(i) != root
		if a.active[i] {
			a.terminals = append(a.terminals, node(i))
		}
	}
}

// grow raises the bound by ever larger sets around t, until their cut is too large.
// It reports whether t stays active. It does not once the root or another active
// terminal reaches it at no cost.
func (a *dualAscent) grow(e *cdcl.Engine, t node, largest int) bool {
	a.set = append(a.set[:0], t)
	a.cut = a.cut[:0]
	a.marked[t] = true
	defer a.unmarkSet()
	for expanded := 0; ; {
		for ; expanded < len(a.set); expanded++ {
			i := a.set[expanded]
			if i == a.root || i != t && a.active[i] {
				return false
			}
			e.Stats.Work += 1 + int64(len(a.entering[i]))/2
			for _, in := range a.entering[i] {
				a.cross(e, in)
			}
		}
		step, size := a.cheapest(e)
		a.cutSize[t] = size
		if size == 0 {
			return false // t is cut off, which is for the propagator of the ways to report
		}
		if size > largest {
			return true
		}
		a.bound += step
		a.gains[t] += step
		cut := a.cut
		a.cut = cut[:0]
		for _, in := range cut {
			a.costs[in.id] -= step
			a.cross(e, in)
		}
	}
}

// cross follows an arc backwards out of the set if it is free, and else adds it to the cut.
func (a *dualAscent) cross(e *cdcl.Engine, in arc) {
	switch {
	case a.marked[in.other]:
	case a.costs[in.id] == 0 && !e.IsFalse(in.used):
		a.marked[in.other] = true
		a.set = append(a.set, in.other)
	default:
		a.cut = append(a.cut, in)
	}
}

// cheapest drops from the cut the arcs that now lie within the set. Of the others
// that are not excluded, it returns the least cost and the number.
func (a *dualAscent) cheapest(e *cdcl.Engine) (cost int64, count int) {
	e.Stats.Work += int64(len(a.cut))
	cost = cdcl.Infinity
	kept := a.cut[:0]
	for _, in := range a.cut {
		if a.marked[in.other] {
			continue
		}
		kept = append(kept, in)
		if !e.IsFalse(in.used) {
			cost = min(cost, a.costs[in.id])
			count++
		}
	}
	a.cut = kept
	return cost, count
}

func (a *dualAscent) unmarkSet() {
	for _, i := range a.set {
		a.marked[i] = false
	}
}

// findDetours finds what each node would add to the bound, or gap+1 if that is less.
// It also takes the excluded arcs that are no premises, so that it needs no others.
func (a *dualAscent) findDetours(e *cdcl.Engine, gap int64) {
	for i := range a.detours {
		a.detours[i] = gap + 1
	}
	a.detours[a.root] = 0
	a.set = append(a.set[:0], a.root)
	for k := 0; k < len(a.set); k++ {
		i := a.set[k]
		a.marked[i] = false
		e.Stats.Work += 1 + int64(len(a.leaving[i]))/2
		for _, out := range a.leaving[i] {
			detour := a.detours[i] + a.costs[out.id]
			if a.costs[out.id] < 0 || detour >= a.detours[out.other] {
				continue
			}
			a.detours[out.other] = detour
			if !a.marked[out.other] {
				a.marked[out.other] = true
				a.set = append(a.set, out.other)
			}
		}
	}
}

// detourThrough returns what an open edge would add to the bound, at the least.
func (a *dualAscent) detourThrough(edge int) int64 {
	forward := a.detours[a.from[edge]] + a.costs[2*edge]
	if a.directed {
		return forward
	}
	return min(forward, a.detours[a.to[edge]]+a.costs[2*edge+1])
}

// explain appends the premises of the bound. It leaves out some that together add
// no more than slack to it.
func (a *dualAscent) explain(e *cdcl.Engine, out []cdcl.Lit, slack int64) []cdcl.Lit {
	e.Stats.Work += int64(len(a.nodes) + len(a.edges))
	need := func(premise cdcl.Lit, worth int64) {
		switch {
		case worth <= 0 || holdsAtRoot(e, premise):
		case worth <= slack:
			slack -= worth
		default:
			out = append(out, premise)
		}
	}
	for i, edge := range a.edges {
		if e.IsTrue(edge) {
			need(edge, a.weights[i])
		} else {
			need(edge.Not(), -min(a.costs[2*i], a.costs[2*i+1]))
		}
	}
	for i, chosen := range a.nodes {
		need(chosen, a.gains[i])
	}
	return a.explainRoot(out, a.root)
}
