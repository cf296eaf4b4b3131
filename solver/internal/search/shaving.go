package search

import "regsat/solver/internal/cdcl"

// An objectiveShaving raises the bound of any objective, linear or not. It assumes
// a cost just above the bound, which propagates far more than "better than the
// best" does and is soon refuted. The distance from the bound doubles after an
// answer, and halves after a slice without one.
//
// Assuming a cost somewhat below the best solution is left to the stride and to
// lns.press. As a strategy of its own, that made the search slower.
type objectiveShaving struct {
	distance uint64
	restart  cdcl.GlueTrend
}

func (s *objectiveShaving) ready(w *worker) bool { return w.best != nil && gap(w) > 1 }

func (s *objectiveShaving) advance(w *worker, until int64) {
	w.current = "shaving"
	for !w.stopped() && w.Stats.Work < until {
		w.returnToRoot()
		if !s.ready(w) {
			return
		}
		room := gap(w)
		if s.distance == 0 {
			s.distance = room / 8
		}
		s.distance = max(1, min(s.distance, room/2))
		target := w.best.cost - int64(room-s.distance) - 1
		plan := cdcl.Plan{Assume: []cdcl.Lit{w.cost.AtMost(target)}, Restart: &s.restart, Guided: true, Work: until}
		switch w.search(&plan) {
		case cdcl.Paused:
			s.distance = max(1, s.distance/2)
			return
		case cdcl.Refuted:
			if len(w.Unbounded()) > 0 {
				return
			}
			w.learnCore()
			w.exchange()
		}
		s.distance *= 2
	}
}
