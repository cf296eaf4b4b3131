// Package bridge carries a few things from package signed to packages operand and
// reals, so that signed need not export them to users. Only those packages import it.
//
// Package signed imports this one, which therefore cannot name its types.
package bridge

var (
	// Walk is a func(signed.Constraint, any). It shows the operands of the
	// constraint to its second argument, which implements signed's walker.
	Walk any

	// Copiers is a map[reflect.Type]func(signed.Constraint) signed.Constraint.
	// It has every constraint type, with a function that makes a shallow copy.
	Copiers any

	// Note is a func(*signed.Formula) *any. It returns a place in the formula for
	// what is known about its clauses.
	Note any

	// Breakers is a func(*signed.Formula) *any. It returns the place of the notes on
	// the constraints that may only break symmetries.
	Breakers any

	// Order is a func(*signed.Formula, signed.Var) *truth.Order. It returns the
	// order of a variable's values, unless that is the order of the integers.
	Order any

	// Reals is a func(*signed.Formula) *any. It returns the place of the formula's continuous part.
	Reals any
)
