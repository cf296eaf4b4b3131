package cdcl

import "slices"

// A Brancher makes decisions in place of activity search.
type Brancher interface {
	// Branch returns an open literal, or false to leave this decision to activity.
	Branch(e *Engine) (Lit, bool)
}

// A Plan says how to search.
type Plan struct {
	Assume    []Lit
	Lenient   bool      // skip an assumption that the ones before it have made false
	AtOnce    bool      // propagate only after the last assumption, which is faster and gives larger cores
	Brancher  Brancher  // may be nil
	Restart   Restarter // may be nil
	Tightener Tightener // may be nil

	// The search pauses when the statistics reach either of these that is not
	// zero, or at each restart if OneRun.
	Conflicts, Work int64
	OneRun          bool

	Guided    bool // steer towards the values of SetGuide rather than the saved ones
	Transient bool // the assumptions will not come again, so clauses that mention them are worth little

	// BrancherFirst lets the brancher decide even before a creeping variable is split.
	BrancherFirst bool

	// Learnt, if not nil, sees each learnt clause. It must not keep the slice.
	Learnt func(lits []Lit, glue int)
}

// An Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	Paused  Outcome = iota // by a limit of the plan, or by Stop
	Solved                 // all variables are fixed, to a solution
	Refuted                // no solution meets the assumptions; see Core
)

// Search looks for a solution. It goes on from the current decisions, so a
// caller that changes the assumptions must Reset first.
func (e *Engine) Search(plan *Plan) Outcome {
	for {
		outcome := e.search(plan)
		restsOnLimits := outcome == Refuted && len(e.Core()) == 0 && len(e.Unbounded()) > 0
		if !restsOnLimits || !e.confine(e.Unbounded()) {
			return outcome
		}
	}
}

func (e *Engine) search(plan *Plan) Outcome {
	e.phases.guided = plan.Guided
	for {
		if e.enumeration.exhausted {
			return e.finishEnumeration()
		}
		if !e.PropagateWith(plan.Tightener) {
			if !e.learn(plan) {
				return e.refute()
			}
			if plan.Restart != nil && plan.Restart.Due(e.analysis.glue) {
				e.Stats.Restarts++
				e.backtrack(assumptionLevel)
				if plan.OneRun {
					return Paused
				}
			}
			continue
		}
		if e.Level() == rootLevel {
			e.tidyRoot()
			if !e.Propagate() {
				continue
			}
			if !e.assume(plan) {
				return e.refute()
			}
			if plan.Tightener != nil {
				continue // so that it sees the assumptions before the first decision
			}
		}
		if checking {
			e.checkFixpoint()
		}
		if e.mustPause(plan) {
			return Paused
		}
		if e.reduceDue() {
			e.reduceDB()
		}
		l := e.followPath()
		if l == False {
			continue
		}
		if l == True && e.crawl.svar != 0 {
			if !e.examine(plan) {
				return e.refute()
			}
			continue
		}
		if e.collapseDue() {
			e.collapse()
			continue
		}
		if l == True {
			l = e.pickBranchLit(plan)
		}
		if l == False {
			continue
		}
		if l == True {
			if e.Judge == nil || e.Judge.Accept(e) {
				return Solved
			}
			if !e.learn(plan) {
				return e.refute()
			}
			continue
		}
		e.Stats.Decisions++
		e.Stats.PeakDepth = max(e.Stats.PeakDepth, int(e.Level()))
		e.decide(l)
	}
}

func (e *Engine) mustPause(plan *Plan) bool {
	return e.Stop.Load() ||
		plan.Conflicts > 0 && e.Stats.Conflicts >= plan.Conflicts ||
		plan.Work > 0 && e.Stats.Work >= plan.Work
}

// tidyRoot does the upkeep that needs an empty trail, at a small share of the work.
func (e *Engine) tidyRoot() {
	e.artificialBounds = slices.DeleteFunc(e.artificialBounds, e.IsTrue)
	if before := e.Stats.Work; before >= e.rows.refreshAt {
		e.refreshRows()
		e.rows.refreshAt = e.Stats.Work + 100*(e.Stats.Work-before)
	}
	e.vivify()
}

// pickBranchLit returns the next decision, or True if all variables are fixed.
// It returns False if it has backtracked instead.
func (e *Engine) pickBranchLit(plan *Plan) Lit {
	b := plan.Brancher
	if b != nil && (plan.BrancherFirst || !e.Creeping()) {
		if l, ok := b.Branch(e); ok {
			return l
		}
	}
	if b == nil || plan.BrancherFirst || !e.Creeping() {
		if side := e.nextSide(); side != True {
			return side
		}
	}
	if e.Creeping() {
		return e.splitCreeping()
	}
	return e.pickActive()
}

// Midpoint returns the mean of lo <= hi, rounded down.
func Midpoint(lo, hi int64) int64 { return lo + int64(uint64(hi-lo)/2) }

// learn turns the latest conflict into a clause and jumps back to where that
// propagates. It returns false if the conflict needs no decision.
func (e *Engine) learn(plan *Plan) bool {
	a := &e.analysis
	if e.unsat {
		a.core, a.unboundedVars = a.core[:0], a.unboundedVars[:0]
		return false
	}
	e.Stats.Conflicts++
	latest := e.seedFailure()
	if a.top <= assumptionLevel {
		e.extractCore(latest)
		return false
	}
	e.countFailure()
	if e.isCollapsed(a.top) {
		e.dropNogood()
		e.undoCollapse()
		return true
	}
	e.Stats.Learnt++
	glue, level := e.analyze(latest)
	a.glue = glue
	if checking {
		e.checkKept("learnt clause", a.learnt)
	}
	for _, l := range a.involved {
		e.bumpLit(l)
	}
	e.Stats.Work += 2 * int64(len(a.involved))
	e.order.age()
	e.clauses.age()
	if plan.Learnt != nil {
		plan.Learnt(a.learnt, glue)
	}

	assumed := e.levelOf(a.learnt[len(a.learnt)-1].Not()) == assumptionLevel
	if level < e.Level()-1 {
		e.Stats.Backjumps++
	}
	e.backtrack(level)
	e.onLearnt(a.learnt)
	var why Reason
	if len(a.learnt) > 1 {
		why = e.attach(a.learnt, glue)
	} else {
		e.onFact(a.learnt[0])
	}
	e.onLearntAdded()
	if plan.Transient && assumed && why.kind() == byClause {
		e.clauses.at(clauseRef(why.data)).flag(transient)
	}
	e.noteStep(a.learnt[0])
	e.assign(a.learnt[0], why)
	return true
}
