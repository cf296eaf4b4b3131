package restate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// graph returns the graph that the first four arguments describe.
func (r *reader) graph(directed bool) signed.Graph {
	fromZero := func(node flatzinc.Expr) int { return int(node.Int() - 1) }
	return signed.Graph{
		From:     each(r.args.At(0), fromZero),
		To:       each(r.args.At(1), fromZero),
		Nodes:    r.lits(2),
		Edges:    r.lits(3),
		Directed: directed,
	}
}
