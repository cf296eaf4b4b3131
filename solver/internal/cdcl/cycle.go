package cdcl

// Inequalities that form a cycle, such as x < y < z < x, can push each other's
// bounds in small steps for as long as the domains last. So when one bound keeps
// rising on one level, the rows along its reasons are added up. The sum limits the
// variable in terms of itself, and so gives at once the bound at which the
// propagation cycle would have ended.

const (
	// firstCycleCheck is the number of rises of one bound on one level at which a
	// cycle is first sought. It is sought again at every power of two.
	firstCycleCheck = 8

	// maxRises is where a cycle that no sum explains is called off. The search
	// then examines the variable (see crawl.go), or else splits its domain, which
	// gives it something to learn from.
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
	if rises >= examinedRises && e.crawl.examining {
		e.crawl.calledOff = true
		return true
	}
	if rises >= maxRises {
		e.creeping = l.SVar
		e.noteTinySteps(l.SVar, firstPatience)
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
		return e.rows.appendTerms(out, r), r.bound, r.cond.lit()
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
