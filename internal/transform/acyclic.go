package transform

import (
	"regsat/internal/operand"
	"regsat/solver/signed"
)

type acyclic struct{ *signed.Acyclic }

func init() { operand.Bind(&faces, func(c *signed.Acyclic) Face { return acyclic{c} }) }

// Encode makes the ranks of the nodes rise along each chosen edge. An undirected
// edge may point either way, but no two may point to the same node, as they would
// to the highest node of a cycle.
func (c acyclic) Encode(e *Encoder) bool {
	if !e.Eager {
		return false
	}
	e.requireEnds(&c.Graph)
	ranks := e.newRanking(&c.Graph)
	entering := make([][]signed.Lit, len(c.Nodes))
	for i, edge := range c.Edges {
		from, to := c.From[i], c.To[i]
		if c.Directed {
			ranks.rise(e, edge, from, to)
			continue
		}
		forward, backward := e.Either(edge)
		ranks.rise(e, forward, from, to)
		ranks.rise(e, backward, to, from)
		entering[to] = append(entering[to], forward)
		entering[from] = append(entering[from], backward)
	}
	for _, lits := range entering {
		e.Post(&signed.AtMostOne{Lits: lits})
	}
	return true
}
