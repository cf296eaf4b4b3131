package transform

import (
	"regsat/internal/operand"
	"regsat/solver/signed"
)

type connected struct{ *signed.Connected }

func init() { operand.Bind(&faces, func(c *signed.Connected) Face { return connected{c} }) }

// Encode says that each chosen node but the first is entered by a chosen edge
// from a node of lower rank. Going back along such edges must end at the first.
func (c connected) Encode(e *Encoder) bool {
	if !e.Eager {
		return false
	}
	e.requireEnds(&c.Graph)
	ranks := e.newRanking(&c.Graph)
	supports := make([][]signed.Lit, len(c.Nodes))
	addSupport := func(edge signed.Lit, from, to int) {
		support := e.Formula.NewBool()
		e.Clause(support.Not(), edge)
		ranks.rise(e, support, from, to)
		supports[to] = append(supports[to], support)
	}
	for i, edge := range c.Edges {
		addSupport(edge, c.From[i], c.To[i])
		if !c.Directed {
			addSupport(edge, c.To[i], c.From[i])
		}
	}
	noneBefore := signed.True()
	for i, node := range c.Nodes {
		e.Clause(append(supports[i], node.Not(), noneBefore)...)
		noneBefore = e.Both(noneBefore, node.Not())
	}
	c.encodeWeight(e)
	return true
}

func (c connected) encodeWeight(e *Encoder) {
	sum := []Summand{Minus(c.MaxWeight)}
	for i, weight := range c.Weights {
		if weight > 0 {
			paid := e.Formula.NewBool()
			e.Clause(c.Edges[i].Not(), paid)
			e.Clause(c.Edges[i], paid.Not())
			sum = append(sum, Summand{weight, paid.Var.View()})
		}
	}
	e.PostLinear(signed.True(), signed.AtMost, 0, sum...)
}
