package rules

import "regsat/solver/signed"

// lacksEnd reports whether an end of an edge cannot be chosen.
func (d *Domains) lacksEnd(g *signed.Graph, edge int) bool {
	return d.holds(g.Nodes[g.From[edge]].Not()) || d.holds(g.Nodes[g.To[edge]].Not())
}

// dangles reports whether an edge is chosen though one of its ends cannot be.
func (d *Domains) dangles(g *signed.Graph) bool {
	for i, edge := range g.Edges {
		if d.holds(edge) && d.lacksEnd(g, i) {
			return true
		}
	}
	return false
}
