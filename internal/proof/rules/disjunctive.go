package rules

import (
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() { bindDecomposition(disjunctive) }

// disjunctive keeps each pair of tasks apart, unless one of them is absent.
func disjunctive(b *plain.Builder, c *signed.Disjunctive) {
	for i, t := range c.Tasks {
		for _, u := range c.Tasks[:i] {
			absences := b.Possible(t.Present.Not(), u.Present.Not())
			b.Apart(absences, [2]plain.Span{{Start: t.Start, Length: t.Duration}, {Start: u.Start, Length: u.Duration}})
		}
	}
}
