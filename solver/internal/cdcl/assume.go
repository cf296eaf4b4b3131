package cdcl

// assume opens the assumption level and reports whether that went without a
// conflict. All assumptions share the level, so they survive restarts and do
// not inflate the glue of clauses.
//
// The first are the artificial bounds, which confine unbounded variables to
// ±MaxValue. Since they are assumptions and not facts, a core tells whether a refutation
// rests on them.
func (e *Engine) assume(plan *Plan) bool {
	e.openLevel()
	e.analysis.artificialEnd = Pos(len(e.artificialBounds))
	for _, artificial := range e.artificialBounds {
		if !e.Set(artificial, Reason{}) {
			e.extractCore(e.seedFailure())
			e.analysis.unboundedVars = append(e.analysis.unboundedVars, artificial.SVar.Var())
			return false
		}
	}
	e.analysis.artificialEnd = e.Now()
	for _, id := range e.props.unbounded {
		e.props.wake(id)
	}
	// Propagating each assumption before the next gives smaller cores. It can also
	// take a quadratic number of events, so on a long trail the rest go in at once.
	for _, l := range plan.Assume {
		if !plan.AtOnce && !e.trailIsLong(assumptionLevel) && !e.propagateAssumed() {
			return false
		}
		if !e.Set(l, Reason{}) && !plan.Lenient {
			e.extractCore(e.seedFailure())
			e.analysis.core = append(e.analysis.core, e.failure.lit)
			return false
		}
	}
	return e.propagateAssumed()
}

// propagateAssumed propagates on the assumption level, and extracts the core of a conflict.
func (e *Engine) propagateAssumed() bool {
	if e.Propagate() {
		return true
	}
	e.Stats.Conflicts++
	e.extractCore(e.seedFailure())
	return false
}

// extractCore resolves a seeded nogood until only decisions and assumptions remain.
func (e *Engine) extractCore(latest Pos) {
	a := &e.analysis
	a.core, a.unboundedVars = a.core[:0], a.unboundedVars[:0]
	for p := latest; p >= 0; p-- {
		switch ev := &e.trail[p]; {
		case ev.mark == unmarked:
		case ev.reason.kind() != byDecision:
			e.resolve(p)
		case p < a.artificialEnd:
			a.unboundedVars = append(a.unboundedVars, e.release(ev.svar).SVar.Var())
		default:
			a.core = append(a.core, e.release(ev.svar))
		}
	}
}

// refute ends a search whose assumptions have failed, at the root.
func (e *Engine) refute() Outcome {
	e.Reset()
	e.onRefuted()
	return Refuted
}

// Core returns, after the outcome Refuted, assumptions that cannot all hold.
// Each may be weaker than it was given. There are none if there is no solution
// at all. The slice is valid until the next search.
func (e *Engine) Core() []Lit { return e.analysis.core }

// Unbounded returns, after the outcome Refuted, the unbounded variables whose
// limit of ±MaxValue the refutation rests on.
func (e *Engine) Unbounded() []Var { return e.analysis.unboundedVars }
