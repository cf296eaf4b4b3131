package rules

import (
	"math/big"

	"regsat/solver/signed"
)

// An Inequality says that the sum of coefs[x] × x is at most Bound. It is exact
// and slow, and is used where 64 bits may overflow.
type Inequality struct {
	coefs map[signed.Var]*big.Int // none is zero
	Bound *big.Int
}

// NewInequality returns 0 <= bound.
func NewInequality(bound int64) Inequality {
	return Inequality{map[signed.Var]*big.Int{}, big.NewInt(bound)}
}

// AddTerm adds coef × x to the left side.
func (q Inequality) AddTerm(coef *big.Int, x signed.Var) {
	sum := new(big.Int).Set(coef)
	if old, ok := q.coefs[x]; ok {
		sum.Add(sum, old)
	}
	q.coefs[x] = sum
	if sum.Sign() == 0 || x == signed.Zero {
		delete(q.coefs, x)
	}
}

// Add adds factor times p, where factor is not negative.
func (q Inequality) Add(factor *big.Int, p Inequality) {
	for x, coef := range p.coefs {
		q.AddTerm(new(big.Int).Mul(factor, coef), x)
	}
	q.Bound.Add(q.Bound, new(big.Int).Mul(factor, p.Bound))
}

// Divide divides by a positive number and rounds the bound down. It reports
// whether the coefficients are multiples of it; if not, q must not be used again.
func (q Inequality) Divide(divisor *big.Int) bool {
	var remainder big.Int
	for _, coef := range q.coefs {
		coef.DivMod(coef, divisor, &remainder)
		if remainder.Sign() != 0 {
			return false
		}
	}
	q.Bound.Div(q.Bound, divisor)
	return true
}

// atMost returns x <= y.
func atMost(x, y signed.View) Inequality {
	q := NewInequality(y.Offset)
	q.Bound.Sub(q.Bound, big.NewInt(x.Offset))
	for _, v := range []signed.View{x, y.Neg()} {
		if v.Negated {
			q.AddTerm(big.NewInt(-1), v.Var)
		} else {
			q.AddTerm(big.NewInt(1), v.Var)
		}
	}
	return q
}

// weaken returns what q says of the variables of kept alone, with each other term
// at its least value and the result in lowest terms. It fails if a term has none.
func (d *Domains) weaken(q, kept Inequality) (_ Inequality, ok bool) {
	weak, divisor := Inequality{map[signed.Var]*big.Int{}, new(big.Int).Set(q.Bound)}, new(big.Int)
	for x, coef := range q.coefs {
		if kept.coefs[x] != nil {
			weak.AddTerm(coef, x)
			divisor.GCD(nil, nil, divisor, coef)
			continue
		}
		least := d.min(signed.View{Var: x, Negated: coef.Sign() < 0})
		if least == -unbounded {
			return weak, false
		}
		term := new(big.Int).Abs(coef)
		weak.Bound.Sub(weak.Bound, term.Mul(term, big.NewInt(least)))
	}
	return weak, divisor.Sign() == 0 || weak.Divide(divisor)
}

// Violates reports whether no values that are left satisfy q.
func (d *Domains) Violates(q Inequality) bool {
	weak, ok := d.weaken(q, Inequality{})
	return ok && weak.Bound.Sign() < 0
}

// Entails reports whether q, weakened by the domains, is claim or stronger.
func (d *Domains) Entails(q, claim Inequality) bool {
	have, ok := d.weaken(q, claim)
	want, _ := d.weaken(claim, claim)
	for x, coef := range want.coefs {
		ok = ok && have.coefs[x] != nil && have.coefs[x].Cmp(coef) == 0
	}
	return ok && have.Bound.Cmp(want.Bound) <= 0
}
