package cdcl

import (
	"maps"
	"math/big"
	"slices"

	"regsat/solver/internal/prooflog"
)

// Inequalities that form a cycle, such as x < y < z < x, can push each other's
// bounds in small steps for as long as the domains last. So when one signed variable keeps
// rising on one level, the rows along its reasons are added up. The sum bounds
// the signed variable in terms of itself, which gives the end of the propagation cycle at once.

const (
	// firstCycleCheck is the lap at which a cycle is first sought; then at every power of two.
	firstCycleCheck = 8

	// maxRises is where a propagation cycle that no sum explains is called off. The search
	// then splits the signed variable's domain, which gives it something to learn from.
	maxRises = 1024
)

// Push is Set for propagators that might take part in a propagation cycle. It may leave l
// open; that only weakens propagation, as it still reports every conflict.
func (e *Engine) Push(l Lit, why Reason) bool {
	p := e.svars[l.SVar].last
	if p < e.levels[len(e.levels)-1].trail || !e.IsOpen(l) {
		return e.Set(l, why)
	}
	rises := e.trail[p].rises + 1
	if rises >= maxRises {
		e.creeping = l.SVar
		return true
	}
	e.assign(l, why)
	return rises < firstCycleCheck || rises&(rises-1) != 0 || e.sumCycle(e.Now()-1)
}

// A Linearizer is an Explainer whose inferences may follow from a linear
// inequality, so that propagation cycles through it can be summed.
type Linearizer interface {
	// Inequality appends terms, on distinct variables and with positive
	// coefficients, whose sum is at most bound if cond holds. That is what made
	// the inference with the given data, and cond held at the time. It returns
	// nil if there is no such inequality.
	Inequality(e *Engine, data uint32, at Pos, out []Term) (terms []Term, bound int64, cond Lit)
}

// inequality appends the terms of the row behind an event, if there is one.
func (e *Engine) inequality(p Pos, out []Term) (terms []Term, bound int64, cond Lit) {
	switch why := e.trail[p].reason; {
	case why.data == conditionTerm:
	case why.kind() == byRow:
		r := &e.rows.all[why.index()]
		for _, t := range e.rows.termsOf(r) {
			out = append(out, t.Term)
		}
		return out, r.bound, r.cond.lit()
	case why.kind() == byLazy:
		if l, ok := e.props.all[why.index()].Propagator.(Linearizer); ok {
			return l.Inequality(e, why.data, p, out)
		}
	}
	return nil, 0, True
}

// driver returns the latest event that the row behind event p rested on, or noPos.
func (e *Engine) driver(p Pos) Pos {
	terms, _, _ := e.inequality(p, e.rows.scratch[:0])
	latest := noPos
	for _, t := range terms {
		if _, q := e.boundAt(t.SVar, p); t.SVar != e.trail[p].svar^1 {
			latest = max(latest, q)
		}
	}
	if terms != nil {
		e.rows.scratch = terms
	}
	e.Stats.Work += int64(len(terms))
	return latest
}

// sumCycle follows the drivers of an event back to its own signed variable, if they lead
// there, and sets the bound that the rows on the way imply together.
func (e *Engine) sumCycle(last Pos) bool {
	s := e.trail[last].svar
	first := e.driver(last)
	for steps := len(e.listen.all); ; steps-- {
		if first < e.levels[e.Level()].trail || steps == 0 {
			return true
		}
		if e.trail[first].svar == s {
			break
		}
		first = e.driver(first)
	}

	// Kept as variables, the other terms may cancel. Replaced by their bounds,
	// they let the sum be rounded, which refutes x = 2y together with x = 2z + 1.
	return e.addUp(first, last, true).tighten(e, s) && e.addUp(first, last, false).tighten(e, s)
}

// A cut is an inequality that follows from its premises: the sum of
// coefs[x] × x is at most bound. Cuts are rare, so they are exact and plain.
type cut struct {
	coefs    map[Var]*big.Int
	bound    *big.Int
	premises []Lit
	addends  []prooflog.Addend // if there is a proof
}

// coef returns the coefficient of a signed variable.
func (c *cut) coef(s SignedVar) *big.Int {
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
func (e *Engine) addUp(first, last Pos, keepOthers bool) *cut {
	c := &cut{coefs: map[Var]*big.Int{}, bound: new(big.Int)}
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
				c.assume(e, t.SVar, k)
			} else {
				c.coefs[t.SVar.Var()] = k.Add(k, c.coef(t.SVar))
				if t.SVar.Negated() {
					k.Neg(k)
				}
			}
		}
		if divisor := c.round(); e.trace != nil {
			a := e.addend(p, terms, bound, replaced)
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

// assume moves the term coef × s to the other side, at the lower bound of s.
func (c *cut) assume(e *Engine, s SignedVar, coef *big.Int) {
	c.premises = append(c.premises, Lit{s, e.lb[s]})
	c.bound.Sub(c.bound, coef.Mul(coef, big.NewInt(e.lb[s])))
}

// round divides by the greatest common divisor of the coefficients, and returns it.
func (c *cut) round() *big.Int {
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

func (c *cut) reason(e *Engine) Reason {
	why := e.store(ownReason, c.premises)
	if e.trace != nil {
		e.trace.cuts[why.data] = c.addends
	}
	return why
}

// tighten sets the bound that the cut implies for the variable of s.
func (c *cut) tighten(e *Engine, s SignedVar) bool {
	for _, x := range slices.Sorted(maps.Keys(c.coefs)) {
		other := x.Signed()
		if c.coefs[x].Sign() < 0 {
			other = other.Neg()
		}
		if x != s.Var() && c.coefs[x].Sign() != 0 {
			c.assume(e, other, c.coef(other))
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
