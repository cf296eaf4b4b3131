package search

import "regsat/solver/internal/cdcl"

// A costProbe assumes a cost well inside the gap, measured from one of its
// ends. The tighter bound propagates more than "better than the best" does:
// near the lower end it is soon refuted, which raises the bound, and near the
// upper end it may lead straight to a much better solution. The distance from
// the end doubles after an answer and halves after a slice without one.
type costProbe struct {
	fromBelow bool
	distance  uint64
	restart   cdcl.GlueTrend
}

func (p *costProbe) ready(w *worker) bool { return w.best != nil && gap(w) > 1 }

func (p *costProbe) advance(w *worker, until int64) {
	w.current = "probe high"
	if p.fromBelow {
		w.current = "probe low"
	}
	for !w.stopped() && w.Stats.Work < until {
		w.Reset()
		if w.exchange(); !p.ready(w) {
			return
		}
		room := gap(w)
		if p.distance == 0 {
			p.distance = room / 8
		}
		p.distance = max(1, min(p.distance, room/2))
		target := w.best.cost - 1 - int64(p.distance)
		if p.fromBelow {
			target = w.best.cost - int64(room-p.distance) - 1
		}
		plan := cdcl.Plan{Assume: []cdcl.Lit{w.cost.AtMost(target)}, Restart: &p.restart, Guided: true, Work: until}
		switch w.search(&plan) {
		case cdcl.Paused:
			p.distance = max(1, p.distance/2)
			return
		case cdcl.Refuted:
			if len(w.Breached()) > 0 {
				return
			}
			w.learnCore()
			w.exchange()
		}
		p.distance *= 2
	}
}
