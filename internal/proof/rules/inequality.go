package proof

import (
	"math/big"

	"regsat/solver/signed"
)

// An inequality says that the sum of coefs[x] × x is at most bound. It is exact
// and slow, and serves where 64 bits may not.
type inequality struct {
	coefs map[signed.Var]*big.Int // none is zero
	bound *big.Int
}

// newInequality returns 0 <= bound.
func newInequality(bound int64) inequality {
	return inequality{map[signed.Var]*big.Int{}, big.NewInt(bound)}
}

func (q inequality) addTerm(coef *big.Int, x signed.Var) {
	sum := new(big.Int).Set(coef)
	if old, ok := q.coefs[x]; ok {
		sum.Add(sum, old)
	}
	q.coefs[x] = sum
	if sum.Sign() == 0 || x == signed.Zero {
		delete(q.coefs, x)
	}
}

// add adds factor times p, where factor is not negative.
func (q inequality) add(factor *big.Int, p inequality) {
	for x, coef := range p.coefs {
		q.addTerm(new(big.Int).Mul(factor, coef), x)
	}
	q.bound.Add(q.bound, new(big.Int).Mul(factor, p.bound))
}

// divide divides by a positive number and rounds the bound down. It reports
// whether the coefficients are multiples of it; if not, q is spoilt.
func (q inequality) divide(divisor *big.Int) bool {
	var remainder big.Int
	for _, coef := range q.coefs {
		coef.DivMod(coef, divisor, &remainder)
		if remainder.Sign() != 0 {
			return false
		}
	}
	q.bound.Div(q.bound, divisor)
	return true
}

// atMost returns x <= y.
func atMost(x, y signed.View) inequality {
	q := newInequality(y.Offset)
	q.bound.Sub(q.bound, big.NewInt(x.Offset))
	for _, v := range []signed.View{x, y.Neg()} {
		if v.Negated {
			q.addTerm(big.NewInt(-1), v.Var)
		} else {
			q.addTerm(big.NewInt(1), v.Var)
		}
	}
	return q
}

// weaken returns what q says of the variables of kept alone, with each other term
// at its least value and the result in lowest terms. It fails if a term has none.
func (d *domains) weaken(q, kept inequality) (_ inequality, ok bool) {
	weak, divisor := inequality{map[signed.Var]*big.Int{}, new(big.Int).Set(q.bound)}, new(big.Int)
	for x, coef := range q.coefs {
		if kept.coefs[x] != nil {
			weak.addTerm(coef, x)
			divisor.GCD(nil, nil, divisor, coef)
			continue
		}
		least := d.min(signed.View{Var: x, Negated: coef.Sign() < 0})
		if least == -unbounded {
			return weak, false
		}
		term := new(big.Int).Abs(coef)
		weak.bound.Sub(weak.bound, term.Mul(term, big.NewInt(least)))
	}
	return weak, divisor.Sign() == 0 || weak.divide(divisor)
}

// violates reports whether no values that are left satisfy q.
func (d *domains) violates(q inequality) bool {
	weak, ok := d.weaken(q, inequality{})
	return ok && weak.bound.Sign() < 0
}

// entails reports whether q, weakened by the domains, is claim or stronger.
func (d *domains) entails(q, claim inequality) bool {
	have, ok := d.weaken(q, claim)
	want, _ := d.weaken(claim, claim)
	for x, coef := range want.coefs {
		ok = ok && have.coefs[x] != nil && have.coefs[x].Cmp(coef) == 0
	}
	return ok && have.bound.Cmp(want.bound) <= 0
}

// inequalities returns some that c implies, given the domains.
func (d *domains) inequalities(c signed.Constraint) (implied []inequality) {
	switch c := c.(type) {
	case *signed.Linear:
		for _, sign := range []int64{1, -1} {
			if d.holds(c.If) && (c.Op == signed.Equal || c.Op == signed.AtMost && sign > 0 || c.Op == signed.AtLeast && sign < 0) {
				q := newInequality(sign * c.Bound)
				for _, t := range c.Terms {
					q.addTerm(big.NewInt(sign*t.Coef), t.Var)
				}
				implied = append(implied, q)
			}
		}
	case *signed.Max:
		for _, v := range c.Args {
			implied = append(implied, atMost(v, c.Result))
		}
	case *signed.Element:
		if i, ok := d.fixed(c.Index); ok && 0 <= i && i < int64(len(c.Array)) {
			implied = append(implied, atMost(c.Array[i], c.Result), atMost(c.Result, c.Array[i]))
		}
	}
	return implied
}
