package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type connected struct{ *signed.Connected }

func init() { operand.Bind(&faces, func(c *signed.Connected) face { return connected{c} }) }

// state makes the weight a linear constraint, so the rule need not know of it.
func (c connected) state(b *plain.Builder) {
	b.Add(&signed.Connected{Graph: c.Graph})
	var total plain.Sum
	for i, weight := range c.Weights {
		if weight == 0 {
			continue
		}
		chosen := c.Edges[i]
		if chosen != chosen.Var.AtLeast(1) || b.Bounds(chosen.Var.View()) != (signed.Interval{Min: 0, Max: 1}) {
			chosen = b.NewBool()
			b.Or(plain.ExactlyIf(chosen), c.Edges[i])
		}
		total = b.Plus(total, weight, chosen.Var.View())
	}
	b.Linear(plain.Always, total, plain.Le, c.MaxWeight)
}

func (connected) inequalities(*Domains) []Inequality { return nil }

// refuted looks for a chosen node to which no way is left from the root. In an
// undirected graph any chosen node will do as the root.
func (c connected) refuted(d *Domains) bool {
	if d.dangles(&c.Graph) {
		return true
	}
	var chosen []int
	for i, node := range c.Nodes {
		if d.holds(node) {
			chosen = append(chosen, i)
		} else if c.Directed && len(chosen) == 0 && !d.holds(node.Not()) {
			return false // the root is not known
		}
	}
	ahead := make([][]int, len(c.Nodes))
	for i, edge := range c.Edges {
		if d.holds(edge.Not()) || d.lacksEnd(&c.Graph, i) {
			continue
		}
		from, to := c.From[i], c.To[i]
		ahead[from] = append(ahead[from], to)
		if !c.Directed {
			ahead[to] = append(ahead[to], from)
		}
	}
	return !leadToAll(ahead, chosen)
}
