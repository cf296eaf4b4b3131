package transform

import "regsat/solver/signed"

// requireEnds adds the clauses that both ends of a chosen edge are chosen.
func (e *Encoder) requireEnds(g *signed.Graph) {
	for i, edge := range g.Edges {
		e.Clause(edge.Not(), g.Nodes[g.From[i]])
		e.Clause(edge.Not(), g.Nodes[g.To[i]])
	}
}

// A ranking gives each node of a graph a number. Arcs along which the numbers
// rise cannot form a cycle.
type ranking []signed.Var

func (e *Encoder) newRanking(g *signed.Graph) ranking {
	ranks := make(ranking, len(g.Nodes))
	for i := range ranks {
		ranks[i] = e.Formula.NewVar(signed.Range(0, int64(len(ranks)-1)))
	}
	return ranks
}

// rise posts that if condition holds, one node has a lower rank than another.
func (r ranking) rise(e *Encoder, condition signed.Lit, from, to int) {
	if from == to {
		e.Clause(condition.Not())
		return
	}
	e.PostLinear(condition, signed.AtMost, -1, Plus(r[from].View()), Minus(r[to].View()))
}
