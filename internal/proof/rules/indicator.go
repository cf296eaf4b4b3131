package rules

import (
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() { bindDecomposition(indicator) }

func indicator(b *plain.Builder, c *signed.Indicator) {
	b.And(plain.Always, c.Var.AtLeast(0), c.Var.AtMost(1))
	b.Or(plain.ExactlyIf(c.Var.AtLeast(1)), c.Lit)
}
