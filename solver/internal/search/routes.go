package search

import (
	"cmp"
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A network is the largest circuit of a formula, with what is known of its distances.
type network struct {
	next []cdcl.View // by node
	vars []cdcl.Var  // those of next that are not fixed
	near [][]int32   // by node: the nearest others, if an element gives the costs of its arcs
}

// nearNodes is the length of the lists of nearest nodes.
const nearNodes = 8

func findNetwork(p *load.Problem, f *signed.Formula) network {
	var constraints []signed.Constraint
	for c := range f.Constraints() {
		constraints = append(constraints, c)
	}
	for _, c := range operand.EncodedIn(f) {
		constraints = append(constraints, c.Constraint)
	}
	var next []signed.View
	for _, c := range constraints {
		if circuit, ok := c.(*signed.Circuit); ok && len(circuit.Next) > len(next) {
			next = circuit.Next
		}
	}
	n := network{near: make([][]int32, len(next))}
	nodes := map[signed.Var]int{}
	for node, v := range next {
		view, ok := p.FindView(v)
		if !ok {
			return network{}
		}
		n.next = append(n.next, view)
		if !p.IsFixed(view) {
			n.vars = append(n.vars, view.SVar.Var())
			nodes[v.Var] = node
		}
	}
	for _, c := range constraints {
		costs, ok := c.(*signed.Element)
		if !ok {
			continue
		}
		if node, ok := nodes[costs.Index.Var]; ok && n.near[node] == nil {
			n.near[node] = nearest(costs, next[node], len(next))
		}
	}
	return n
}

// nearest returns the successors for which an element has the least constants, or
// nil if it is no table of the costs of a node's arcs.
func nearest(costs *signed.Element, next signed.View, nodes int) []int32 {
	if costs.Index.Negated != next.Negated {
		return nil
	}
	shift := costs.Index.Offset - next.Offset
	var successors []int32
	for node := range int64(nodes) {
		if position := node + shift; position >= 0 && position < int64(len(costs.Array)) {
			if costs.Array[position].Var != signed.Zero {
				return nil
			}
			successors = append(successors, int32(node))
		}
	}
	cost := func(node int32) int64 { return costs.Array[int64(node)+shift].Offset }
	slices.SortStableFunc(successors, func(a, b int32) int { return cmp.Compare(cost(a), cost(b)) })
	return slices.Clone(successors[:min(len(successors), nearNodes)])
}

// strings selects a few stretches of the best tour, each starting near the one before,
// so that they can trade nodes (Christiaens and Vanden Berghe, 2020).
func (s *selection) strings(w *worker, _ []cdcl.Var, count int) {
	n := &w.structure.network
	stretches := 1 + w.Rand.IntN(4)
	length := (count + stretches - 1) / stretches
	start := w.Rand.IntN(len(n.next))
	for range stretches {
		node := start
		start = w.Rand.IntN(len(n.next))
		for step := range length {
			s.add(n.next[node].SVar.Var())
			if near := n.near[node]; len(near) > 0 && w.Rand.IntN(step+1) == 0 {
				start = int(near[w.Rand.IntN(len(near))])
			}
			successor := int(w.bestValue(n.next[node]))
			if successor == node { // the tour leaves it out
				successor = w.Rand.IntN(len(n.next))
			}
			node = successor
		}
	}
}
