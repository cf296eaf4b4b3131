package bounds

import (
	"math/big"

	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// This file has the rules for clauses and sums. Those of the constraints are in
// package transform, and act through the exported methods of network.

// apply narrows bounds by r.
func (n *network) apply(r *rule) {
	if r.bounder != nil {
		r.bounder.Bound(n)
	} else {
		n.clause(r.clause...)
	}
}

// Bounds returns the bounds of v.
func (n *network) Bounds(v signed.View) signed.Interval {
	b := n.bounds[v.Var]
	if v.Negated {
		b.Min, b.Max = -b.Max, -b.Min
	}
	return signed.Interval{Min: signedmath.Shift(b.Min, v.Offset), Max: signedmath.Shift(b.Max, v.Offset)}
}

// Raise keeps v at k or above.
func (n *network) Raise(v signed.View, k int64) {
	if k >= -signed.MaxValue {
		n.assert(v.AtLeast(min(k, signed.MaxValue+1)))
	}
}

func (n *network) clause(lits ...signed.Lit) {
	last := -1
	for i, l := range lits {
		if n.Refutes(l) {
			continue
		}
		if last >= 0 {
			return
		}
		last = i
	}
	if last < 0 {
		n.Fail()
	} else {
		n.assert(lits[last])
	}
}

// Imply propagates the clause "if a, then b".
func (n *network) Imply(a, b signed.Lit) { n.clause(a.Not(), b) }

// BoundTerms applies "sign × sum <= sign × bound": a term can be no more than what
// the least values of the others leave.
func (n *network) BoundTerms(c *signed.Linear, sign int64) {
	// term returns term i as a positive coefficient times a view.
	term := func(i int) (int64, signed.View) {
		coef := sign * c.Terms[i].Coef
		return max(coef, -coef), signed.View{Var: c.Terms[i].Var, Negated: coef < 0}
	}
	// least returns the least value of a term in scratch space, or nil if it has none.
	least := func(coef int64, v signed.View) *big.Int {
		k := n.Bounds(v).Min
		if k == -signed.Infinity && coef != 0 {
			return nil
		}
		return n.part.Mul(n.factor.SetInt64(coef), n.value.SetInt64(k))
	}

	slack := n.total.SetInt64(sign * c.Bound)
	from, to := 0, len(c.Terms) // the terms that can be bounded
	unbounded := 0              // the terms without a least value
	for i := range c.Terms {
		if k := least(term(i)); k != nil {
			slack.Sub(slack, k)
		} else {
			from = i
			to = i + 1
			unbounded++
			if unbounded > 1 {
				return
			}
		}
	}
	for i := from; i < to; i++ {
		coef, v := term(i)
		if coef == 0 {
			continue
		}
		most := n.part.SetInt64(0)
		if unbounded == 0 {
			most = least(coef, v)
		}
		most.Add(most, slack)
		most.DivMod(most, n.factor.SetInt64(coef), &n.value)
		n.Raise(v.Neg(), -saturate(most))
	}
}
