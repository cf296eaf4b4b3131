package signed

import "math/big"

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

func init() {
	define(version1, Arithmetic{Operator: Times}, Arithmetic{Operator: Div}, Arithmetic{Operator: Mod}, Arithmetic{Operator: Pow})
}

func (c *Arithmetic) callName() string {
	return [...]string{Times: "times", Div: "div", Mod: "mod", Pow: "pow"}[c.Operator]
}

func (c *Arithmetic) operands(w walker) {
	w.View(&c.X)
	w.View(&c.Y)
	result(w, &c.Result)
}
