package signed

import "math/big"

// A Constraint is a pointer to one of the constraint types of this package.
// Later releases may add types.
type Constraint interface {
	// Holds reports whether a full assignment satisfies the constraint. It is
	// the constraint's definition, written to be plain rather than fast.
	Holds(Assignment) bool

	// operands shows a walker each operand of the constraint.
	operands(walker)
}

// What follows is shared by the Holds methods.

func product(x, y int64) *big.Int { return new(big.Int).Mul(big.NewInt(x), big.NewInt(y)) }

func countTrue(a Assignment, lits []Lit) int {
	n := 0
	for _, l := range lits {
		if a.Holds(l) {
			n++
		}
	}
	return n
}

func valuesOf(a Assignment, views []View) []int64 {
	values := make([]int64, len(views))
	for i, v := range views {
		values[i] = a.Value(v)
	}
	return values
}
