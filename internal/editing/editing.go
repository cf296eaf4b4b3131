// Package editing lets package discrete derive one FlatZinc model from another, so
// that package flatzinc need not export the means to users.
//
// Package flatzinc imports this one, which therefore cannot name its types.
package editing

// An Editor changes a copy of a model. It takes the expressions of the original as
// well as its own. Variables and constraints keep their numbers, and new ones follow.
type Editor[Var, Expr any] interface {
	Int(k int64) Expr
	Float(x float64) Expr
	FloatVariable(x Var) Expr
	Set(ranges []Range) Expr
	Array(elements ...Expr) Expr
	Call(name string, args ...Expr) Expr

	// AtConstraint and AtVariable give their position in the file to what is added next.
	AtConstraint(i int)
	AtVariable(x Var)

	NewBool() Expr
	NewInt(domain Expr) Expr
	NewFloat(name string) Expr

	// Retype makes a float variable an integer, also in outputs, declared arrays and
	// the objective. The constraints on it must be dropped.
	Retype(x Var, domain Expr) Expr

	// Unassign takes the value out of the declaration of x.
	Unassign(x Var)

	// Drop replaces constraint i by one that always holds.
	Drop(i int)
	Post(predicate string, args ...Expr)

	AddOutput(name string, array Expr)
	SetObjective(objective Expr)
	SetAnnotations(array Expr)
}

// A Range is the integers from Min to Max, both included.
type Range struct{ Min, Max int64 }

var (
	// Revise is a func(*flatzinc.Model, func(Editor[flatzinc.Var, flatzinc.Expr])) (*flatzinc.Model, error).
	// It returns an edited copy of the model, unless that has grown too large.
	Revise any

	// IsRevised is a func(*flatzinc.Model) bool. It reports whether Revise has made the model.
	IsRevised any
)
