package search

import (
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A steeredSearch is the search of a formula that has restart rules, after Dekker
// et al., "Solver-Independent Large Neighbourhood Search". It is a series of runs,
// each of which assumes the values that the rules give it. What is learnt in one
// run therefore holds in all.
//
// A refuted run says nothing about the others. The search has a verdict only if
// the rules declare it complete, or if a refutation needs none of their values.
type steeredSearch struct {
	rules  *rules
	advice *advice

	plan    cdcl.Plan // of the current run
	running bool
	runs    int64
	advised bool // the current run follows the advice

	misses    int64        // runs since the last solution
	loop      loopDetector // over the refuted runs
	unbounded []signed.Var // whose limits the refutation of some run rests on

	// A proof is a run that assumes nothing, in the hope that nothing better exists.
	proving  bool
	proofs   int64
	hopeless bool // a proof has met a solution, and no run has found one since
	stuck    bool // the runs are over or go in circles, so only a proof can still succeed
}

const (
	// missesPerProof is how many runs in a row find nothing before a proof is tried.
	missesPerProof = 100

	// proofConflicts is the unit of the Luby sequence that limits the proofs.
	proofConflicts = 100
)

func (s *steeredSearch) ready(*worker) bool { return true }

func (s *steeredSearch) advance(w *worker, until int64) {
	w.current = "on_restart"
	for !w.stopped() && w.Stats.Work < until {
		if !s.running {
			s.begin(w)
			continue
		}
		s.plan.Work = until
		w.involveTheory(&s.plan)
		outcome := w.Search(&s.plan)
		cutShort := s.plan.Conflicts > 0 && w.Stats.Conflicts >= s.plan.Conflicts
		switch {
		case outcome == cdcl.Refuted && len(w.Core()) == 0:
			w.shared.finish(w.unboundedVars(nil))
		case outcome == cdcl.Paused && !cutShort:
			// The slice is over, and the run is not.
		case s.proving:
			s.endProof(w, outcome)
		default:
			s.endRun(w, outcome)
		}
	}
}

// begin starts a run or a proof.
func (s *steeredSearch) begin(w *worker) {
	w.returnToRoot()
	s.running = true
	if s.proving {
		s.proofs++
		s.plan = cdcl.Plan{Restart: new(cdcl.GlueTrend)}
		switch {
		case s.rules.complete:
			// The model has asked the search to end, so this last proof may at most
			// double the number of conflicts so far.
			s.plan.Conflicts = 2*w.Stats.Conflicts + proofConflicts
		case !s.stuck:
			s.plan.Conflicts = w.Stats.Conflicts + proofConflicts*cdcl.Luby(s.proofs)
		}
		return
	}

	s.runs++
	s.plan = cdcl.Plan{Assume: s.rules.begin(w), Brancher: s}
	length := w.advice.runLength()
	if length != nil {
		s.plan.Conflicts = w.Stats.Conflicts + length(s.runs)
	}
	// A free search gives the advice every other run, if the runs are sure to end.
	s.advised = !w.shared.config.Free || length != nil && s.runs%2 == 1
	if s.advised && w.advice.given() {
		s.plan.BrancherFirst = w.shared.config.Exact
	} else {
		s.plan.Restart = new(cdcl.GlueTrend) // the rules do not see these restarts
		s.plan.Guided = true
	}
}

// Branch implements cdcl.Brancher.
func (s *steeredSearch) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	e.Stats.Work += s.rules.observe(e)
	if s.advised {
		if l, ok := s.advice.Branch(e); ok {
			return l, true
		}
	}
	return s.rules.withholdCompletion(e)
}

func (s *steeredSearch) endRun(w *worker, outcome cdcl.Outcome) {
	s.running = false
	w.Stats.Restarts++
	s.rules.end(w.Engine, outcome)
	if outcome == cdcl.Solved {
		s.accept(w)
	} else {
		s.misses++
		s.proving = s.misses%missesPerProof == 0 && !s.hopeless
	}
	if outcome == cdcl.Refuted {
		s.unbounded = w.unboundedVars(s.unbounded)
		s.stuck = !s.rules.random && s.loop.repeats(s.plan.Assume)
	} else {
		s.loop = loopDetector{}
	}

	switch {
	case s.rules.complete && w.shared.solved():
		w.shared.finish(s.unbounded)
	case s.rules.complete || s.stuck:
		// That no run has found a solution does not show that there is none.
		s.stuck = true
		s.proving = true
	}
}

// accept submits the solution of a run.
func (s *steeredSearch) accept(w *worker) {
	s.misses = 0
	s.hopeless = false
	solution := w.solution()
	w.shared.submit(w, solution, w.current)
	w.advice.dropHints()
	w.Reset()

	// The rules may lead back to a solution, and need it to stay one. So it is
	// excluded only for the values of this run, and only if they were not drawn at
	// random: then to meet it again would be to go in circles.
	if w.optimizing || s.rules.random {
		return
	}
	var clause []cdcl.Lit
	for _, l := range s.plan.Assume {
		clause = append(clause, l.Not())
	}
	for _, x := range w.shown {
		clause = append(clause, x.View().AtMost(solution.values[x]).Not(), x.View().AtLeast(solution.values[x]).Not())
	}
	w.AddClause(clause...)
}

// endProof follows a proof that has failed. A solution that it has met is not
// reported, as the rules might never have allowed it.
func (s *steeredSearch) endProof(w *worker, outcome cdcl.Outcome) {
	s.running = false
	s.proving = false
	s.hopeless = outcome == cdcl.Solved
	if s.stuck {
		w.shared.halt()
	}
}

// A loopDetector finds out that a sequence of assumptions has come round, by
// Brent's method: it compares each with an anchor, which it replaces whenever
// the count reaches a power of two.
type loopDetector struct {
	anchor []cdcl.Lit
	count  int64
}

func (d *loopDetector) repeats(assumptions []cdcl.Lit) bool {
	if d.count > 0 && slices.Equal(d.anchor, assumptions) {
		return true
	}
	d.count++
	if d.count&(d.count-1) == 0 {
		d.anchor = slices.Clone(assumptions)
	}
	return false
}
