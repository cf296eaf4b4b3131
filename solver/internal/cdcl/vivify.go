package cdcl

import (
	"cmp"
	"slices"
)

// Vivification (Piette et al., 2008; Luo et al., 2017) assumes the literals of
// a learnt clause false one by one. If propagation fails early, or does not
// need them all, the clause can be shorter. Over integers it may also find that
// a weaker assumption would have done, which tightens a literal.

// vivifyShare is the part of the search's work that vivification may add: one in so many.
const vivifyShare = 10

type vivifySchedule struct {
	reductions int64 // at the last round, which is held once for each
	work       int64
	candidates []clauseRef
	lits       []Lit
}

// vivify works on the most active clauses of the upper tiers that it has not
// seen yet. It starts and ends at the root, where propagation must be complete.
func (e *Engine) vivify() {
	cs, schedule := &e.clauses, &e.clauses.vivify
	if schedule.reductions == cs.reduce.count || len(e.artificialBounds) > 0 {
		return
	}
	limit := e.Stats.Work + (e.Stats.Work-schedule.work)/vivifyShare
	candidates := schedule.candidates[:0]
	for ref, c := range cs.all {
		if c.is(learnt) && !c.is(vivified|garbage|transient) && c.glue() <= tierGlue {
			candidates = append(candidates, ref)
		}
	}
	slices.SortStableFunc(candidates, func(a, b clauseRef) int { return cmp.Compare(cs.at(b).activity(), cs.at(a).activity()) })
	e.phases.frozen = true
	for _, ref := range candidates {
		if e.Stats.Work >= limit || e.Stop.Load() || !e.Propagate() {
			break
		}
		e.vivifyClause(ref)
	}
	e.phases.frozen = false
	schedule.reductions, schedule.work, schedule.candidates = cs.reduce.count, e.Stats.Work, candidates
}

func (e *Engine) vivifyClause(ref clauseRef) {
	cs, a := &e.clauses, &e.analysis
	cs.at(ref).flag(vivified)
	lits := cs.at(ref).appendLits(cs.vivify.lits[:0])
	cs.vivify.lits = lits
	if slices.ContainsFunc(lits, e.IsTrue) {
		return
	}
	// The most active literals are the likeliest to give an early conflict.
	slices.SortFunc(lits, func(p, q Lit) int { return cmp.Compare(e.activityOf(q), e.activityOf(p)) })

	a.artificialEnd = 0
	for _, l := range lits {
		if e.IsTrue(l) {
			e.extractCore(e.seedLiteral(l))
			a.core = append(a.core, l.Not())
			break
		}
		if !e.IsFalse(l) && !e.Try(l.Not()) {
			e.extractCore(e.seedFailure())
			break
		}
	}
	// The core implies nothing that the complement of the clause does not.
	stronger := len(a.core) < len(lits)
	for i, l := range a.core {
		a.core[i] = l.Not()
		stronger = stronger || !slices.Contains(lits, l.Not())
	}
	e.Reset()
	if !stronger {
		return
	}
	c, end := cs.at(ref), clauseRef(len(cs.arena))
	c.flag(garbage)
	activity := c.activity()
	e.AddLearnt(a.core, min(c.glue(), len(a.core)-1))
	if int(end) < len(cs.arena) {
		cs.at(end).flag(vivified)
		cs.at(end).setActivity(activity)
	}
}
