package operand

import (
	"regsat/internal/operand/bridge"
	"regsat/internal/truth"
	"regsat/solver/signed"
)

var orderOf = bridge.Order.(func(*signed.Formula, signed.Var) *truth.Order)

// OrderOf returns the partial order of the truth values of x, whose domain is their
// numbers. It returns nil if x is ordered as the integers are.
func OrderOf(f *signed.Formula, x signed.Var) *truth.Order { return orderOf(f, x) }
