package cdcl

import (
	"cmp"
	"slices"
)

// block adds a clause that rules out the values that the shown variables have
// in the solution just found, and returns its length. It jumps back only as far
// as it must, so that a depth-first search goes on where it was.
func (e *Engine) block() int {
	lits := e.blockingClause()
	lits, _ = e.normalize(lits)
	if len(lits) < 2 {
		e.Reset()
		e.AddClause(slices.Clone(lits)...)
		return len(lits)
	}
	slices.SortFunc(lits, func(a, b Lit) int { return cmp.Compare(e.Cause(b.Not()), e.Cause(a.Not())) })
	top := e.levelOf(lits[0].Not())
	next := e.levelOf(lits[1].Not())
	e.backtrack(min(next, top-1))
	why := e.attach(lits, 0)
	if next < top {
		e.assign(lits[0], why)
	}
	return len(lits)
}

// blockingClause returns the clause that some shown variable has another value.
// If the decisions that fixed those variables were all on them, the complements
// of the decisions say the same in fewer literals.
func (e *Engine) blockingClause() []Lit {
	var lits []Lit
	deepest := e.levelFixingShown()
	if !e.hasAssumed() && !e.isCollapsed(firstDecisionLevel) && e.shownThrough(assumptionLevel) >= deepest {
		for level := firstDecisionLevel; level <= deepest; level++ {
			lits = append(lits, e.decision(level).Not())
		}
		return lits
	}
	for _, x := range e.enumeration.shown {
		lits = append(lits, e.MinLit(x.View()).Not(), e.MaxLit(x.View()).Not())
	}
	return lits
}

// hasAssumed reports whether an assumption or an artificial bound is on the trail.
func (e *Engine) hasAssumed() bool {
	return slices.ContainsFunc(e.trail[:e.levelEnd(assumptionLevel)], func(ev event) bool {
		return ev.reason.kind() == byDecision
	})
}
