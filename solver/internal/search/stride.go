package search

import "regsat/solver/internal/cdcl"

// A stride keeps a descent from improving a large objective one unit at a time.
// While solutions come easily and gain little of the gap, it assumes a cost
// that is better by twice the last gain. A stride too long is refuted, which
// raises the bound, or is abandoned after a few conflicts.
type stride struct {
	patience int // easy, small gains in a row before the first stride

	streak   int
	length   uint64 // 0 for none
	from     *incumbent
	deadline int64 // the conflict at which the attempt counts as hard
}

const (
	// strideConflicts is how many conflicts an easy solution may take.
	strideConflicts = 100

	// smallGain is how many times a gain must fit into the gap to count as small.
	smallGain = 64
)

// search runs a plan, with the stride as a further assumption if it is on.
func (s *stride) search(w *worker, plan *cdcl.Plan) cdcl.Outcome {
	if s.length > 0 && s.from != w.best {
		s.length = 0
		w.Reset()
	}
	if s.length > 0 {
		plan.Assume = append(plan.Assume, w.cost.AtMost(s.from.cost-int64(s.length)))
		if plan.Conflicts == 0 || s.deadline < plan.Conflicts {
			plan.Conflicts = s.deadline
		}
	}
	before := w.best
	outcome := w.search(plan)
	hard := w.Stats.Conflicts >= s.deadline
	switch {
	case !w.optimizing || w.stopped():
	case outcome == cdcl.Solved:
		s.aim(w, before, hard)
	case outcome == cdcl.Refuted:
		if !plan.Transient {
			w.learnCore()
		}
		s.length = min(s.length, gap(w)) / 2
	case s.length > 0 && hard:
		s.length = 0
		s.streak = 0
		w.Reset()
	}
	return outcome
}

// aim sets the stride after a solution that has improved on the one before.
func (s *stride) aim(w *worker, before *incumbent, hard bool) {
	striding := s.length > 0
	s.from = w.best
	s.length = 0
	s.deadline = w.Stats.Conflicts + strideConflicts
	if before == nil {
		return
	}
	gain := uint64(before.cost - w.best.cost)
	s.streak++
	if !striding && (hard || gain > gap(w)/smallGain) {
		s.streak = 0
	}
	if s.streak >= s.patience {
		s.length = 2 * min(gain, gap(w)/4)
	}
}

// gap returns how far the best solution is from the bound.
func gap(w *worker) uint64 {
	return uint64(w.best.cost - min(w.best.cost, max(w.RootMin(w.cost), -cdcl.MaxValue)))
}
