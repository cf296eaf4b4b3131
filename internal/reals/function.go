package reals

import (
	"regsat/internal/interval"
	"regsat/solver/signed"
)

// An Operator is a kind of nonlinear function.
type Operator uint8

// The operators.
const (
	Unary    Operator = iota // of X
	Product                  // X * Y
	Quotient                 // X / Y
	Power                    // X ^ Y
)

// A Function says that a variable is a nonlinear function of one or two others, and
// that this is defined.
type Function struct {
	Operator Operator
	Unary    *interval.Function // nil for the other operators
	X, Y     Var
	Result   Var
	Origin   signed.Origin
}

// Operands returns the variables that the result depends on.
func (f *Function) Operands() []Var {
	if f.Operator == Unary {
		return []Var{f.X}
	}
	return []Var{f.X, f.Y}
}
