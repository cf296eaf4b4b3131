package flatzinc

import "fmt"

// The globals on graphs start with the same four arguments: the node that each
// edge leaves, the node that it enters, and a Boolean for each node and for each
// edge that says whether it is chosen. Nodes are counted from 1. Both ends of a
// chosen edge must be chosen.

func wholeGraph(args Array) string {
	nodes := int64(args.At(2).Array().Len())
	for side := range 2 {
		for _, end := range args.At(side).Array().All() {
			if end.Int() < 1 || end.Int() > nodes {
				return fmt.Sprintf("an edge ends at %d, which is not in 1..%d", end.Int(), nodes)
			}
		}
	}
	return sameLength(0, 1, 3)(args)
}

// A graphEdge joins two nodes, which are counted from 0.
type graphEdge struct{ from, to int }

// chosenEdges returns the chosen edges, or false if one has an end that is not chosen.
func chosenEdges(a arguments) (edges []graphEdge, ok bool) {
	from, to, nodes, chosen := a.array(0), a.array(1), a.array(2), a.array(3)
	for i := range chosen.len() {
		if !chosen.bool(i) {
			continue
		}
		e := graphEdge{int(from.int(i) - 1), int(to.int(i) - 1)}
		if !nodes.bool(e.from) || !nodes.bool(e.to) {
			return nil, false
		}
		edges = append(edges, e)
	}
	return edges, true
}
