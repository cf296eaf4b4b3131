package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// graph returns the graph that the first four arguments of a global describe.
func (t *translator) graph(args flatzinc.Array, directed bool) signed.Graph {
	g := signed.Graph{Directed: directed}
	for _, node := range args.At(2).Array().All() {
		g.Nodes = append(g.Nodes, t.lit(node))
	}
	for i, edge := range args.At(3).Array().All() {
		g.Edges = append(g.Edges, t.lit(edge))
		g.From = append(g.From, int(args.At(0).Array().At(i).Int()-1))
		g.To = append(g.To, int(args.At(1).Array().At(i).Int()-1))
	}
	return g
}
