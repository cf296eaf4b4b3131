package search

import (
	"regsat/internal/reals"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/mixed"
	"regsat/solver/signed"
)

// A branchAndCut searches a formula with a continuous part by its relaxation. It
// strengthens that at the root, and then alternates a complete search with short
// ones that look for solutions: dives, and neighbourhoods of the root's solution.
type branchAndCut struct {
	formula *signed.Formula // until the relaxation is built
	lp      *mixed.Relaxation
	rootPhase

	work    int64 // of the complete search
	turnEnd int64 // the work at which that gives way to the heuristics
	stride  stride

	heuristicWork float64 // discounted by their successes
	attempts      int
	freedom       float64 // of the next neighbourhood; see AppendNeighbourhood
	assume        []cdcl.Lit
}

// newMixedPortfolio returns the strategies for a formula with a continuous part.
// Those of other formulas run with the theory alone, whose nodes are cheaper only
// if much of the formula is not linear.
func newMixedPortfolio(w *worker, f *signed.Formula, r role) *portfolio {
	p := new(portfolio)
	share := 1.0
	if r.linear > 0 {
		share = plainShare(f)
	}
	p.add(newDescent(w, r.styles), share, share*descentBonus, 0)
	if w.optimizing || !w.shared.config.All {
		p.add(&branchAndCut{formula: f, stride: stride{patience: 4}}, max(r.linear, 0.1), 0, 0)
	}
	if w.optimizing {
		p.add(newLNS(w), share*r.lns, share*lnsBonus, r.warmUp)
	}
	return p
}

// plainShare returns the share of the strategies that do without the relaxation. They
// get next to none if f is a mixed-integer program, and more as it has disjunctions.
func plainShare(f *signed.Formula) float64 {
	const least = 0.03
	var linear, conditional float64
	count := func(isPlain bool) {
		if isPlain {
			linear++
		} else {
			conditional++
		}
	}
	for c := range f.Constraints() {
		switch c := c.(type) {
		case *signed.AtMostOne, *signed.Indicator:
		case *signed.Linear:
			count(c.If == signed.True() && c.Op != signed.NotEqual)
		default:
			return 1
		}
	}
	for _, r := range reals.Of(f).Rows {
		count(r.If == signed.True() || len(r.Terms) == 1) // a conditional bound has a tight relaxation
	}
	return max(least, conditional/(conditional+linear+1))
}

func (s *branchAndCut) ready(*worker) bool { return true }

func (s *branchAndCut) advance(w *worker, until int64) {
	w.current = "lp"
	if s.formula != nil {
		w.returnToRoot()
		if w.stopped() {
			return
		}
		s.lp = mixed.NewRelaxation(w.theory, constraint.LinearRows(w.Problem, s.formula, w.common), w.cost, s.formula)
		s.formula = nil
	}
	// Each slice starts from the root, so they grow with the search.
	until = max(until, w.Stats.Work+s.work/4)
	for !w.stopped() && w.Stats.Work < until {
		switch {
		case !s.strengthened:
			s.strengthen(w, until)
		case s.work < s.turnEnd:
			s.descend(w, until)
		case s.work >= s.reopenAt:
			w.returnToRoot()
			s.reopen(s.lp)
		case w.optimizing && s.heuristicWork < float64(s.work+s.rootWork)/4 || s.attempts < 2:
			s.guess(w)
		default:
			s.turnEnd = s.work + max(s.work/4, sliceWork(w)/2)
			w.Stats.Restarts++
		}
	}
}

// strengthen does one step at the root, and decides whether it was the last.
func (s *branchAndCut) strengthen(w *worker, until int64) {
	done := s.step(w, s.lp, until, func() {})
	s.strengthened = done || s.rootWork > maxRootWork
	s.reopenAt = 3*s.work + 5*s.rootWork
}

// descend goes on with the complete search.
func (s *branchAndCut) descend(w *worker, until int64) {
	start := w.Stats.Work
	w.current = "lp branching"
	s.stride.search(w, &cdcl.Plan{
		Tightener: s.lp, Brancher: s.lp.Brancher(mixed.Reliable, w.bestValues()), Learnt: w.export,
		Work: min(until, start+s.turnEnd-s.work),
	})
	s.work += w.Stats.Work - start + 1
}

// guess runs one dive or searches one neighbourhood.
func (s *branchAndCut) guess(w *worker) {
	const (
		diveConflicts = 10
		divePeriod    = 4
	)
	w.returnToRoot()
	start, before := w.Stats.Work, w.best
	plan := cdcl.Plan{Tightener: s.lp, Work: start + s.rootWork + sliceWork(w)}
	isDive := s.attempts%divePeriod == 0
	if isDive {
		w.current = "lp dive"
		plan.Brancher = s.lp.Brancher(mixed.Diving, nil)
		plan.Conflicts = w.Stats.Conflicts + diveConflicts
	} else {
		w.current = "lp neighbourhood"
		around := w.bestValues()
		if s.attempts == 1 {
			around = nil
		}
		s.assume = s.lp.AppendNeighbourhood(s.assume[:0], around, s.freedom)
		plan.Assume = s.assume
		plan.Lenient = true
		plan.Transient = true
		plan.Brancher = s.lp.Brancher(mixed.Estimating, w.bestValues())
		plan.Conflicts = w.Stats.Conflicts + lnsConflicts
	}
	outcome := w.search(&plan)
	for outcome == cdcl.Solved && !isDive && !w.stopped() {
		outcome = w.search(&plan)
	}
	if !isDive && outcome == cdcl.Refuted {
		s.freedom = min(s.freedom+0.1, 0.9)
	} else if !isDive {
		s.freedom = max(s.freedom-0.1, -0.9)
	}
	w.Reset()
	s.attempts++
	spent := float64(w.Stats.Work-start) + 1000
	if w.best != before {
		spent /= 4
	}
	s.heuristicWork += spent
}
