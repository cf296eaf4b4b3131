package signed

import "math/big"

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

func init() { define(version1, Linear{}) }

func (c *Linear) operands(w walker) {
	w.Lit(&c.If)
	w.Terms(&c.Terms)
}
