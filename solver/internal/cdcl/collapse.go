package cdcl

// When each of n decisions moves a bound of most other variables, as in a chain
// of inequalities or on one busy resource, the trail of a single descent has n²
// events. Most are of no use, since a later one has overtaken them. So when the
// trail grows too long, all decision levels are collapsed into one, which keeps
// only the latest bound of each signed variable and no reasons.
//
// Analysis resolves on the level of the conflict alone, so conflicts above the
// collapsed level are learnt from as usual. One on that level teaches nothing.
// The level is then undone, and the trail is allowed twice the length, so that a
// search that needs its reasons soon has them all.

// firstDecisionLevel is the only level that can be collapsed.
const firstDecisionLevel = assumptionLevel + 1

// spareEvents is how many events the decision levels may have at first, beyond
// two for each signed variable. They take 20 MB.
const spareEvents = 1 << 19

// trailIsLong reports whether the events from the given level on are more than
// allowed. Four stored premises count as one event.
func (e *Engine) trailIsLong(from Level) bool {
	start := &e.levels[from]
	events := int(e.Now()-start.trail) + (len(e.stored)-int(start.stored))/4
	allowed := spareEvents + 2*len(e.svars)
	if checking {
		allowed = len(e.svars) / 2 // so that small tests collapse too
	}
	return events>>e.undoneCollapses > allowed
}

// collapseDue waits for two levels above a collapsed one, so that each collapse
// is followed by a decision that keeps its reasons. A collapsed level does not
// tell which of its bounds rest on the artificial bounds, which enumeration has to know.
func (e *Engine) collapseDue() bool {
	return e.Level() > firstDecisionLevel+1 && e.trailIsLong(firstDecisionLevel) &&
		(len(e.artificialBounds) == 0 || e.enumeration.isShown == nil)
}

func (e *Engine) isCollapsed(level Level) bool {
	return level <= e.Level() && e.levels[level].collapsed
}

// collapse replaces the decision levels by one. Propagation must be complete.
func (e *Engine) collapse() {
	e.keepDecisionsOnPath()
	var latest []Lit
	for p := e.levels[firstDecisionLevel].trail; p < e.Now(); p++ {
		if ev := &e.trail[p]; e.svars[ev.svar].last == p {
			latest = append(latest, Lit{ev.svar, ev.bound})
		}
	}
	e.backtrack(assumptionLevel)
	e.openLevel()
	e.levels[firstDecisionLevel].collapsed = true
	for _, l := range latest {
		e.assign(l, Reason{})
	}
}

// undoCollapse backtracks to the assumptions, and allows the trail twice the length.
func (e *Engine) undoCollapse() {
	e.undoneCollapses++
	e.backtrack(assumptionLevel)
}
