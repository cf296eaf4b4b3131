package cdcl

import "math/big"

// Inequalities that form a cycle, such as x < y < z < x, can push each other's
// bounds in small steps for as long as the domains last. So when one slot keeps
// rising on one level, the rows along its reasons are added up. The sum bounds
// the slot in terms of itself, which gives the end of the race at once.

const (
	// firstLap is the lap at which a cycle is first sought; then at every power of two.
	firstLap = 8

	// maxLaps is where a race that no sum explains is called off. The search
	// then splits the slot's domain, which gives it something to learn from.
	maxLaps = 1024
)

// Push is Set for propagators that might take part in a race. It may leave l
// open; that only weakens propagation, as it still reports every conflict.
func (e *Engine) Push(l Lit, why Reason) bool {
	p := e.slots[l.Slot].last
	if p < e.levels[len(e.levels)-1].trail || !e.IsOpen(l) {
		return e.Set(l, why)
	}
	laps := e.trail[p].laps + 1
	if laps >= maxLaps {
		e.creeping = l.Slot
		return true
	}
	e.assign(l, why)
	return laps < firstLap || laps&(laps-1) != 0 || e.sumCycle(e.Now()-1)
}

// A Linearizer is an Explainer whose inferences may follow from a linear
// inequality, so that races through it can be summed.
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
		if _, q := e.boundAt(t.Slot, p); t.Slot != e.trail[p].slot^1 {
			latest = max(latest, q)
		}
	}
	if terms != nil {
		e.rows.scratch = terms
	}
	e.Stats.Work += int64(len(terms))
	return latest
}

// sumCycle follows the drivers of an event back to its own slot, if they lead
// there, and sets the bound that the rows on the way imply together.
func (e *Engine) sumCycle(last Pos) bool {
	s := e.trail[last].slot
	first := e.driver(last)
	for steps := len(e.listen.all); ; steps-- {
		if first < e.levels[e.Level()].trail || steps == 0 {
			return true
		}
		if e.trail[first].slot == s {
			break
		}
		first = e.driver(first)
	}

	// Invariant: the premises imply a·s >= b·(the slot of p) + c.
	a, b, c := big.NewInt(1), big.NewInt(1), new(big.Int)
	var premises []Lit
	for p := last; p != first; {
		next := e.driver(p)
		terms, bound, cond := e.inequality(p, nil)
		premises = append(premises, cond)
		var pushed, driving *big.Int
		rest := big.NewInt(-bound)
		for _, t := range terms {
			coef := big.NewInt(t.Coef)
			switch t.Slot {
			case e.trail[p].slot ^ 1:
				pushed = coef
			case e.trail[next].slot:
				driving = coef
			default:
				least, _ := e.boundAt(t.Slot, p)
				premises = append(premises, Lit{t.Slot, least})
				rest.Add(rest, coef.Mul(coef, big.NewInt(least)))
			}
		}
		c.Add(c.Mul(c, pushed), rest.Mul(rest, b))
		a.Mul(a, pushed)
		b.Mul(b, driving)
		// Rounding is what refutes x = 2y together with x = 2z + 1.
		divisor := new(big.Int).GCD(nil, nil, a, b)
		a.Div(a, divisor)
		b.Div(b, divisor)
		ceilDiv(c, divisor)
		p = next
	}

	gain := a.Sub(a, b)
	if gain.Sign() == 0 {
		return c.Sign() <= 0 || e.Fail(e.Because(premises...))
	}
	if gain.Sign() < 0 {
		s = s.Neg()
	}
	return e.Set(Lit{s, Clamp(ceilDiv(c, gain.Abs(gain)))}, e.Because(premises...))
}

// ceilDiv divides n, in place, by a positive d and rounds up.
func ceilDiv(n, d *big.Int) *big.Int { return n.Neg(n.Div(n.Neg(n), d)) }
