package signed

import (
	"math/big"
	"slices"
)

// A Constraint is a pointer to one of the constraint types of this package.
// Later releases may add types.
type Constraint interface {
	// Holds reports whether a full assignment satisfies the constraint. It is
	// the constraint's definition, written to be plain rather than fast.
	Holds(Assignment) bool

	// list adds the constraint's variables to a scope.
	list(*scope)
}

// A Term is Coef × Var.
type Term struct {
	Coef int64
	Var  Var
}

// Linear states that if If holds, then "the sum of Terms, Op, Bound" does.
// A variable may occur in several terms, and the sum may exceed 64 bits.
type Linear struct {
	If    Lit
	Terms []Term
	Op    Op
	Bound int64
}

// Holds implements Constraint.
func (c *Linear) Holds(a Assignment) bool {
	sum := new(big.Int)
	for _, t := range c.Terms {
		sum.Add(sum, product(t.Coef, a[t.Var]))
	}
	return !a.Holds(c.If) || c.Op.admits(sum.Cmp(big.NewInt(c.Bound)))
}

// Indicator states that Var is 1 if Lit holds and 0 otherwise. It makes a
// literal usable as a number.
type Indicator struct {
	Var Var
	Lit Lit
}

// Holds implements Constraint.
func (c *Indicator) Holds(a Assignment) bool {
	if a.Holds(c.Lit) {
		return a[c.Var] == 1
	}
	return a[c.Var] == 0
}

// Xor states that an odd number of Lits hold.
type Xor struct{ Lits []Lit }

// Holds implements Constraint.
func (c *Xor) Holds(a Assignment) bool { return countTrue(a, c.Lits)%2 == 1 }

// AtMostOne states that no two of Lits hold.
type AtMostOne struct{ Lits []Lit }

// Holds implements Constraint.
func (c *AtMostOne) Holds(a Assignment) bool { return countTrue(a, c.Lits) <= 1 }

// Element states that Index is a position in Array, counted from 0, and that
// Array[Index] = Result.
type Element struct {
	Index  View
	Array  []View
	Result View
}

// Holds implements Constraint.
func (c *Element) Holds(a Assignment) bool {
	i := a.Value(c.Index)
	return 0 <= i && i < int64(len(c.Array)) && a.Value(c.Array[i]) == a.Value(c.Result)
}

// Max states that Result is the greatest of Args; it is false if there are
// none. A minimum is a Max of negated views, and |x| is the Max of x and -x.
type Max struct {
	Args   []View
	Result View
}

// Holds implements Constraint.
func (c *Max) Holds(a Assignment) bool {
	return len(c.Args) > 0 && slices.Max(valuesOf(a, c.Args)) == a.Value(c.Result)
}

// An Operator is a non-linear arithmetic operation.
type Operator uint8

// The operators, as in MiniZinc. Div rounds towards zero and Mod takes the sign
// of X; both are undefined for Y = 0. Pow has 0^0 = 1, and for Y < 0 it is
// 1 Div X^-Y.
const (
	Times Operator = iota
	Div
	Mod
	Pow
)

// Arithmetic states that "X Operator Y" is defined and equals Result.
type Arithmetic struct {
	Operator     Operator
	X, Y, Result View
}

// Holds implements Constraint.
func (c *Arithmetic) Holds(a Assignment) bool {
	x, y, z := a.Value(c.X), a.Value(c.Y), a.Value(c.Result)
	switch c.Operator {
	case Times:
		return product(x, y).Cmp(big.NewInt(z)) == 0
	case Div:
		return y != 0 && x/y == z
	case Mod:
		return y != 0 && x%y == z
	}
	switch {
	case x == 1 || x == -1 && y%2 == 0:
		return z == 1
	case x == -1:
		return z == -1
	case y < 0:
		return x != 0 && z == 0
	case y > 64:
		return x == 0 && z == 0
	}
	return new(big.Int).Exp(big.NewInt(x), big.NewInt(y), nil).Cmp(big.NewInt(z)) == 0
}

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
