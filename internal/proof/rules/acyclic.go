package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type acyclic struct{ *signed.Acyclic }

func init() { operand.Bind(&faces, func(c *signed.Acyclic) face { return acyclic{c} }) }

func (c acyclic) state(b *plain.Builder) { b.Add(c.Acyclic) }

func (acyclic) inequalities(*Domains) []Inequality { return nil }

// refuted applies the definition to the edges that are certain to be chosen, as
// further edges cannot undo a cycle.
func (c acyclic) refuted(d *Domains) bool {
	certain := *c.Acyclic
	certain.Nodes = make([]signed.Lit, len(c.Nodes))
	for i := range certain.Nodes {
		certain.Nodes[i] = signed.True()
	}
	certain.Edges = make([]signed.Lit, len(c.Edges))
	for i, edge := range c.Edges {
		certain.Edges[i] = signed.False()
		if d.holds(edge) {
			certain.Edges[i] = signed.True()
		}
	}
	return d.dangles(&c.Graph) || !certain.Holds(signed.Assignment{0})
}
