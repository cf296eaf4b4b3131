package search

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// The values of signed.FixToStatus.
const (
	statusStart = iota + 1
	statusUnknown
	statusUnsat
	statusSat
)

// rules hold the state of a formula's restart rules from one run to the next.
type rules struct {
	statuses, lastValues, draws, solutions []rule
	markers                                []cdcl.View

	random   bool // some rule draws from more than one value
	complete bool // a run has forced a marker

	// pristine is a second engine, which never learns and knows no bound on the
	// cost. It works out what follows from the values of a run. The worker's own
	// cannot: it may refute the run before it has, say, advanced a counter that
	// selects the next neighbourhood. It is nil if no rule needs it.
	pristine *load.Problem
}

// A rule is a signed.RestartRule with the value that it has for the next run.
type rule struct {
	target, source cdcl.View
	span           signed.Interval
	value          int64
	known          bool
}

func (r *rule) set(value int64) {
	r.value = value
	r.known = true
}

// newRules must be the first to add variables to the worker's engine.
func newRules(w *worker, f *signed.Formula) *rules {
	rs := new(rules)
	for _, given := range f.Search.OnRestart {
		r := rule{target: w.View(given.Target), source: w.View(given.Source), span: given.Range}
		switch given.Kind {
		case signed.FixToStatus:
			r.set(statusStart)
			rs.statuses = append(rs.statuses, r)
		case signed.FixToSolution:
			rs.solutions = append(rs.solutions, r)
		case signed.FixToLastValue:
			rs.lastValues = append(rs.lastValues, r)
		case signed.FixToRandom:
			rs.draws = append(rs.draws, r)
			rs.random = rs.random || r.span.Min < r.span.Max
		case signed.CompleteIf:
			rs.markers = append(rs.markers, r.target)
		}
	}
	if len(rs.lastValues) > 0 || len(rs.markers) > 0 {
		rs.loadPristine(w, f)
	}
	return rs
}

// loadPristine makes the second engine. It makes the same views in the same order
// as newRules, so that the two engines agree on any variables that those need.
func (rs *rules) loadPristine(w *worker, f *signed.Formula) {
	rs.pristine = constraint.Load(f, 0, w.Stop)
	for _, given := range f.Search.OnRestart {
		rs.pristine.View(given.Target)
		rs.pristine.View(given.Source)
	}
}

// begin returns the assumptions of the next run.
func (rs *rules) begin(w *worker) []cdcl.Lit {
	for i := range rs.draws {
		r := &rs.draws[i]
		r.set(r.span.Min + int64(w.Rand.Uint64N(uint64(r.span.Max-r.span.Min)+1)))
	}
	assumptions := fixings(rs.statuses, rs.lastValues, rs.draws, rs.solutions)
	w.Stats.Work += int64(len(assumptions)) + 1
	if rs.pristine != nil {
		before := rs.pristine.Stats.Work
		rs.foresee()
		w.Stats.Work += rs.pristine.Stats.Work - before
	}
	return assumptions
}

// fixings returns the literals that fix the targets of the rules that have a value.
func fixings(groups ...[]rule) []cdcl.Lit {
	var lits []cdcl.Lit
	for _, group := range groups {
		for _, r := range group {
			if r.known {
				lits = append(lits, r.target.AtLeast(r.value), r.target.AtMost(r.value))
			}
		}
	}
	return lits
}

// foresee notes the last values and the markers that the values of a run force.
// Those of the solution come second: they are what makes a neighbourhood fail,
// and its choice should be on record by then.
func (rs *rules) foresee() {
	e := rs.pristine.Engine
	defer e.Reset()
	stages := [][]cdcl.Lit{fixings(rs.statuses, rs.lastValues, rs.draws), fixings(rs.solutions)}
	for _, stage := range stages {
		consistent := e.Suppose(stage)
		if !allHold(e, stage) {
			return
		}
		rs.observe(e)
		rs.checkMarkers(e)
		if !consistent {
			return
		}
	}
}

func allHold(e *cdcl.Engine, lits []cdcl.Lit) bool {
	for _, l := range lits {
		if !e.IsTrue(l) {
			return false
		}
	}
	return true
}

// observe notes the last values that e has fixed, and returns the work of that.
func (rs *rules) observe(e *cdcl.Engine) int64 {
	for i := range rs.lastValues {
		r := &rs.lastValues[i]
		if e.IsFixed(r.source) {
			r.set(e.Min(r.source))
		}
	}
	return int64(len(rs.lastValues))
}

func (rs *rules) checkMarkers(e *cdcl.Engine) {
	for _, marker := range rs.markers {
		rs.complete = rs.complete || e.Min(marker) > 0
	}
}

// withholdCompletion returns the decision that a marker is false, while one is
// open. A model only says what implies a marker, so that nothing else would keep
// the search from setting it by chance.
func (rs *rules) withholdCompletion(e *cdcl.Engine) (cdcl.Lit, bool) {
	for _, marker := range rs.markers {
		if !e.IsFixed(marker) {
			return marker.AtMost(0), true
		}
	}
	return cdcl.Lit{}, false
}

// end notes how a run has ended. The engine must still hold its solution, if any.
func (rs *rules) end(e *cdcl.Engine, outcome cdcl.Outcome) {
	status := int64(statusUnknown)
	switch outcome {
	case cdcl.Refuted:
		status = statusUnsat
	case cdcl.Solved:
		status = statusSat
		rs.checkMarkers(e)
		rs.observe(e)
		for i := range rs.solutions {
			rs.solutions[i].set(e.Min(rs.solutions[i].source))
		}
	}
	for i := range rs.statuses {
		rs.statuses[i].set(status)
	}
}
