package transform

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// Presolve keeps a Linear in a normal form of its own, and package encode has
// its encodings. So this face only leads to those.
type linear struct{ *signed.Linear }

func init() { operand.Bind(&faces, func(c *signed.Linear) Face { return linear{c} }) }

var _ Bounder = linear{}

func (c linear) Bound(n Network) {
	if !n.Refutes(c.If.Not()) {
		return
	}
	if c.Op == signed.AtMost || c.Op == signed.Equal {
		n.BoundTerms(c.Linear, +1)
	}
	if c.Op == signed.AtLeast || c.Op == signed.Equal {
		n.BoundTerms(c.Linear, -1)
	}
}

func (c linear) Encode(e *Encoder) bool { return e.Linear(c.Linear) }

// A Summand is coef × view.
type Summand struct {
	coef int64
	view signed.View
}

// Plus returns the summand v.
func Plus(v signed.View) Summand { return Summand{1, v} }

// Minus returns the summand -v.
func Minus(v signed.View) Summand { return Summand{-1, v} }

// PostLinear posts that if condition holds, then "sum, op, bound" does.
func (e *Encoder) PostLinear(condition signed.Lit, op signed.Op, bound int64, sum ...Summand) {
	c := &signed.Linear{If: e.Simplify(condition), Terms: make([]signed.Term, 0, len(sum)), Op: op, Bound: bound}
	for _, s := range sum {
		if v := s.view; v.Var != signed.Zero && v.Negated {
			c.Terms = append(c.Terms, signed.Term{Coef: -s.coef, Var: v.Var})
		} else if v.Var != signed.Zero {
			c.Terms = append(c.Terms, signed.Term{Coef: s.coef, Var: v.Var})
		}
		offset := s.view.Offset
		if rest, ok := arith.Widen(c.Bound).Sub(arith.WideProduct(s.coef, offset)).Narrow(); ok {
			c.Bound = rest
		} else {
			// The sum may leave the range though the bound may not.
			c.Terms = append(c.Terms, signed.Term{Coef: s.coef, Var: e.Formula.NewVar(signed.Range(offset, offset))})
		}
	}
	e.Post(c)
}
