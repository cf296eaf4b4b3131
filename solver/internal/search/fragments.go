package search

import (
	"strings"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/fragment"
	"regsat/solver/signed"
)

// A fragmentSearch is a large neighbourhood search that solves each neighbourhood as
// a problem of its own, as CP-SAT does. That costs a pass over the formula. In
// return, a conflict no longer touches the fixed part of long sums and large globals,
// and the linear relaxation is small, with coefficients that fit the narrow domains.
type fragmentSearch struct {
	formula *signed.Formula
	lns     *lns
	domain  signed.Set // scratch
}

// fragmentWork is what the search of a fragment may spend, or else that many times the work of cutting it out.
const (
	fragmentWork   = 4e6
	fragmentFactor = 4
)

func newFragmentSearch(w *worker, f *signed.Formula) *fragmentSearch {
	return &fragmentSearch{formula: f, lns: newLNSAmong(w, adaptiveKinds(w), []cdcl.Plan{{Guided: true}})}
}

func (s *fragmentSearch) ready(w *worker) bool {
	if w.sheddings > 0 { // memory is short
		s.formula = nil
	}
	return s.formula != nil && s.lns.ready(w)
}

func (s *fragmentSearch) advance(w *worker, until int64) {
	for !w.stopped() && w.Stats.Work < until {
		s.explore(w)
	}
}

func (s *fragmentSearch) explore(w *worker) {
	w.returnToRoot()
	before := w.best
	t := s.lns.begin(w)
	w.current = "fragment" + strings.TrimPrefix(w.current, "lns")
	t.plan.Work = w.Stats.Work // so that it pauses after the assumptions
	outcome := w.search(&t.plan)
	if outcome == cdcl.Paused && !w.stopped() {
		part := fragment.Cut(s.formula, func(x signed.Var) signed.Set {
			s.domain = w.AppendDomain(s.domain[:0], w.View(x.View()))
			return s.domain
		})
		w.Reset()
		w.Stats.Work += 2 * int64(s.formula.NumVars()+s.formula.NumClauses()+4*s.formula.NumConstraints())
		var solution signed.Assignment
		solution, outcome = solveFragment(w, part, max(fragmentWork, fragmentFactor*(w.Stats.Work-t.start)))
		if solution != nil {
			w.confirm(part.Extend(solution))
		}
	}
	var success float64
	if w.best != before {
		success = w.gain(before)
	}
	s.lns.end(w, t, outcome, success)
}

// solveFragment returns the best solution of a fragment that it finds with about the
// given work, or nil. The outcome is Refuted if there is no better one, and else Paused.
func solveFragment(w *worker, part *fragment.Fragment, work int64) (best signed.Assignment, _ cdcl.Outcome) {
	config := &Config{Free: true, Seed: w.Rand.Uint64(), Bound: func(Step) bool { return true }}
	config.Solution = func(values signed.Assignment, _ Step, _ Stats) bool {
		best = values
		return true
	}
	inner := newWorker(part.Formula, newShared(config, 1), 0)
	inner.Stats.Work += 20 * int64(part.NumVars()+part.NumClauses()+4*part.NumConstraints())
	for x, source := range part.Sources {
		v := inner.View(signed.Var(x).View())
		if !inner.IsFixed(v) {
			inner.Suggest(v, w.bestValue(w.View(source.View())))
		}
	}
	plain := newDescent(inner, focused)
	linear := newLinearSearch(part.Formula)
	linear.rootLimit = work / 6
	// The turns are short enough for the outer search to stop in time.
	turn := min(work/8, sliceWork(w))
	for inner.exchange(); !inner.stopped() && !w.stopped() && inner.Stats.Work < work; {
		inner.Reset()
		plain.advance(inner, inner.Stats.Work+turn)
		if linear.ready(inner) {
			inner.Reset()
			linear.advance(inner, inner.Stats.Work+3*turn)
		}
	}
	w.Stats.Work += inner.Stats.Work
	w.Stats.Conflicts += inner.Stats.Conflicts
	if inner.stopped() {
		return best, cdcl.Refuted
	}
	return best, cdcl.Paused
}

// confirm has the engine check a solution of the formula, and submits it if it is the best.
func (w *worker) confirm(solution signed.Assignment) {
	var assume []cdcl.Lit
	for x, value := range solution {
		if v := w.View(signed.Var(x).View()); !w.IsFixed(v) {
			assume = append(assume, v.AtLeast(value), v.AtMost(value))
		}
	}
	w.search(&cdcl.Plan{Assume: assume, Transient: true, Guided: true, Conflicts: w.Stats.Conflicts + lnsConflicts})
	w.Reset()
}
