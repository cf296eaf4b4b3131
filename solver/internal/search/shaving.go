package search

import "regsat/solver/internal/cdcl"

// An objectiveShaving raises the bound of any objective, linear or not. It assumes a
// cost just above the bound, which propagates far more than "better than the
// best" does and is soon refuted. The distance from the bound doubles after an
// answer, and halves after a slice without one.
//
// Guessing a cost from the other end is left to the stride and to lns.press. As a
// strategy of its own it measured worse than none.
type objectiveShaving struct {
	distance uint64
	restart  cdcl.GlueTrend
}

func (p *objectiveShaving) ready(w *worker) bool { return w.best != nil && gap(w) > 1 }

func (p *objectiveShaving) advance(w *worker, until int64) {
	w.current = "shaving"
	for !w.stopped() && w.Stats.Work < until {
		w.Reset()
		w.exchange()
		if !p.ready(w) {
			return
		}
		room := gap(w)
		if p.distance == 0 {
			p.distance = room / 8
		}
		p.distance = max(1, min(p.distance, room/2))
		target := w.best.cost - int64(room-p.distance) - 1
		plan := cdcl.Plan{Assume: []cdcl.Lit{w.cost.AtMost(target)}, Restart: &p.restart, Guided: true, Work: until}
		switch w.search(&plan) {
		case cdcl.Paused:
			p.distance = max(1, p.distance/2)
			return
		case cdcl.Refuted:
			if len(w.Unbounded()) > 0 {
				return
			}
			w.learnCore()
			w.exchange()
		}
		p.distance *= 2
	}
}
