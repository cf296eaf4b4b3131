package cdcl

import (
	"maps"
	"math/big"
	"slices"

	"regsat/solver/internal/prooflog"
)

// cycleSums is the reasoner for the bounds that follow from summing a propagation
// cycle. The data of a reason is the place where its premises are stored.
type cycleSums struct {
	id   ReasonerID
	sums map[uint32][]prooflog.Addend // by that place, if there is a proof
}

func (r *cycleSums) Explain(e *Engine, _ Lit, place uint32, _ Pos, out []Lit) []Lit {
	return append(out, e.storedAt(place)...)
}

func (r *cycleSums) Justify(place uint32) Justification { return Justification{Sum: r.sums[place]} }

// A cycleSum is an inequality that follows from its premises: the sum of
// coefs[x] × x is at most bound. Such sums are rare, so they are exact and plain.
type cycleSum struct {
	coefs    map[Var]*big.Int
	bound    *big.Int
	premises []Lit
	addends  []prooflog.Addend // if there is a proof
}

func newCycleSum() *cycleSum { return &cycleSum{coefs: map[Var]*big.Int{}, bound: new(big.Int)} }

// addTerm adds coef × s to the sum, and uses up coef.
func (c *cycleSum) addTerm(coef *big.Int, s SignedVar) {
	c.coefs[s.Var()] = coef.Add(coef, c.coef(s))
	if s.Negated() {
		coef.Neg(coef)
	}
}

// positiveSide returns the signed variable of x whose coefficient is not negative.
func (c *cycleSum) positiveSide(x Var) SignedVar {
	if c.coefs[x].Sign() < 0 {
		return x.Signed().Neg()
	}
	return x.Signed()
}

// coef returns the coefficient of a signed variable.
func (c *cycleSum) coef(s SignedVar) *big.Int {
	coef := new(big.Int)
	if k, ok := c.coefs[s.Var()]; ok && s.Negated() {
		coef.Neg(k)
	} else if ok {
		coef.Set(k)
	}
	return coef
}

// addUp adds the rows behind the drivers from last back to first, so that the
// signed variables on the way cancel.
func (e *Engine) addUp(first, last Pos, keepOthers bool) *cycleSum {
	c := newCycleSum()
	factor := big.NewInt(1)
	for p := last; p != first && factor.Sign() > 0; {
		next := e.driver(p)
		terms, bound, cond := e.inequality(p, nil)
		pushed := terms[slices.IndexFunc(terms, func(t Term) bool { return t.SVar == e.trail[p].svar^1 })]
		for _, k := range c.coefs {
			k.Mul(k, big.NewInt(pushed.Coef))
		}
		c.bound.Mul(c.bound, big.NewInt(pushed.Coef))
		c.bound.Add(c.bound, new(big.Int).Mul(factor, big.NewInt(bound)))
		c.premises = append(c.premises, cond)
		replaced := func(t Term) bool { return !keepOthers && t != pushed && t.SVar != e.trail[next].svar }
		for _, t := range terms {
			k := new(big.Int).Mul(factor, big.NewInt(t.Coef))
			if replaced(t) {
				c.assume(Lit{t.SVar, e.lb[t.SVar]}, k)
			} else {
				c.addTerm(k, t.SVar)
			}
		}
		divisor := c.round()
		if e.Logging() {
			ev := &e.trail[p]
			a := e.addend(e.justify(Lit{ev.svar, ev.bound}, ev.reason).From, terms, bound, replaced)
			a.Scale, a.Factor, a.Divisor = big.NewInt(pushed.Coef), factor, divisor
			if p == last {
				a.Scale.SetInt64(0) // a new sum
			}
			c.addends = append(c.addends, a)
		}
		p, factor = next, c.coef(e.trail[next].svar)
	}
	return c
}

// assume moves the term on the signed variable of l to the other side, at the bound of l.
func (c *cycleSum) assume(l Lit, coef *big.Int) {
	c.premises = append(c.premises, l)
	c.bound.Sub(c.bound, coef.Mul(coef, big.NewInt(l.Bound)))
}

// round divides by the greatest common divisor of the coefficients, and returns it.
func (c *cycleSum) round() *big.Int {
	divisor := new(big.Int)
	for _, k := range c.coefs {
		divisor.GCD(nil, nil, divisor, k)
	}
	if divisor.Sign() == 0 {
		divisor.SetInt64(1)
	}
	for _, k := range c.coefs {
		k.Div(k, divisor)
	}
	c.bound.Div(c.bound, divisor)
	return divisor
}

func (c *cycleSum) reason(e *Engine) Reason {
	place := e.store(c.premises)
	if c.addends != nil {
		e.cycles.sums[place] = c.addends
	}
	return e.cycles.id.Reason(place)
}

// tighten sets the bound that the sum implies for the variable of s.
func (c *cycleSum) tighten(e *Engine, s SignedVar) bool {
	for _, x := range slices.Sorted(maps.Keys(c.coefs)) {
		other := c.positiveSide(x)
		if x != s.Var() && c.coefs[x].Sign() != 0 {
			c.assume(Lit{other, e.lb[other]}, c.coef(other))
		}
	}
	if c.coef(s).Sign() == 0 {
		return c.bound.Sign() >= 0 || e.Fail(c.reason(e))
	}
	if c.coef(s).Sign() < 0 {
		s = s.Neg()
	}
	l := Lit{s.Neg(), -clamp(c.bound.Div(c.bound, c.coef(s)))}
	return e.IsTrue(l) || e.Set(l, c.reason(e))
}

// clamp returns n if a variable can take it, and else the nearest value beyond them all.
func clamp(n *big.Int) int64 {
	if n.IsInt64() {
		return max(-MaxValue-1, min(MaxValue+1, n.Int64()))
	}
	return int64(n.Sign()) * (MaxValue + 1)
}
