package rules

import (
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() { bindDecomposition(anyOf) }

// anyOf has a Boolean for each sign, which keeps the variable out of its gaps.
func anyOf(b *plain.Builder, c *signed.AnyOf) {
	var choices []signed.Lit
	for _, s := range c.Signs {
		inside := b.NewBool()
		b.Confine(inside, s.Var.View(), s.Values)
		choices = append(choices, inside)
	}
	b.AddClause(choices...)
}
