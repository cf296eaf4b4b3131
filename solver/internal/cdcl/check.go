package cdcl

import (
	"fmt"
	"slices"
)

// checkReason panics unless event p tightened its signed variable for a reason that was true before it.
func (e *Engine) checkReason(p Pos) {
	ev := e.trail[p]
	l := Lit{ev.svar, ev.bound}
	if ev.bound <= ev.old || e.IsFalse(l) {
		panic(fmt.Sprintf("cdcl: %v was assigned though not open", l))
	}
	for _, premise := range e.explain(l, ev.reason, p, nil) {
		if !e.WasTrue(premise, p) {
			panic(fmt.Sprintf("cdcl: premise %v of %v (kind %d) does not precede it", premise, l, ev.reason.kind()))
		}
	}
}

// checkFixpoint panics if propagation has missed a clause or an equality literal, if a row
// has lost count, or if analysis has left a mark.
func (e *Engine) checkFixpoint() {
	// Small problems are checked at every decision, larger ones less often.
	if size := len(e.clauses.arena) + len(e.lb); e.Stats.Decisions%int64(1+size/256) != 0 {
		return
	}
	checkClause := func(lits []Lit) {
		open := 0
		for _, l := range lits {
			if e.IsTrue(l) {
				return
			} else if !e.IsFalse(l) {
				open++
			}
		}
		if open < 2 {
			panic(fmt.Sprintf("cdcl: clause %v was not propagated", slices.Clone(lits)))
		}
	}
	for _, b := range e.clauses.binaries {
		checkClause([]Lit{b[0].lit(), b[1].lit()})
	}
	for _, c := range e.clauses.all {
		if !c.is(garbage) {
			e.clauses.scratch = c.appendLits(e.clauses.scratch[:0])
			checkClause(e.clauses.scratch)
		}
	}
	for _, c := range e.equalities.all {
		x := c.x.View()
		checkClause([]Lit{c.lit().Not(), x.AtLeast(c.value)})
		checkClause([]Lit{c.lit().Not(), x.AtMost(c.value)})
		checkClause([]Lit{c.lit(), x.AtLeast(c.value + 1), x.AtMost(c.value - 1)})
	}
	for i := range e.rows.all {
		r := &e.rows.all[i]
		slack := r.bound
		for _, t := range e.rows.termsOf(r) {
			slack -= t.Coef * e.lb[t.SVar]
		}
		if !r.difference && slack != r.slack || slack < 0 && r.cond.isTrue(e.lb) {
			panic(fmt.Sprintf("cdcl: row %d has slack %d, and counts %d", i, slack, r.slack))
		}
	}
	for s, n := range e.analysis.needs {
		if n.bound != e.root[s] || n.at != noPos {
			panic(fmt.Sprintf("cdcl: signed variable %d is still needed", s))
		}
	}
	for _, ev := range e.trail {
		if ev.mark != unmarked {
			panic("cdcl: an event is still marked")
		}
	}
}

// Inferences yields what the trail claims, for tests: premises and a literal
// that they imply. That is each propagated bound, some weaker bounds, and False
// if there is a conflict.
func (e *Engine) Inferences(conflict bool) func(yield func(premises []Lit, conclusion Lit) bool) {
	return func(yield func([]Lit, Lit) bool) {
		for p, ev := range e.trail {
			if ev.reason.kind() == byDecision {
				continue
			}
			for _, bound := range slices.Compact([]int64{ev.bound, Midpoint(ev.old+1, ev.bound), ev.old + 1}) {
				l := Lit{ev.svar, max(bound, -MaxValue)}
				if !yield(e.explain(l, ev.reason, Pos(p), nil), l) {
					return
				}
			}
		}
		if conflict {
			yield(e.explainFailure(nil), False)
		}
	}
}
