package search

import "regsat/solver/internal/cdcl"

// maxRootWork is about four seconds. The search then begins, whatever is left to gain at the root.
const maxRootWork = 2.5e8

// A rootPhase is the time in which a relaxation gains cuts at the root. It comes
// before the search, and again whenever the search has gone on for much longer.
type rootPhase struct {
	strengthened bool  // the phase is over
	rootWork     int64 // spent since the root was last opened
	reopenAt     int64 // the work of the search at which it looks for cuts again
}

// A strengthener is a relaxation with or without continuous variables.
type strengthener interface {
	cdcl.Tightener
	Strengthen(work int64) (done bool)
	Reopen()
}

func (r *rootPhase) reopen(lp strengthener) {
	r.strengthened = false
	r.rootWork = 0
	lp.Reopen()
}

// step strengthens lp once, and takes the bounds that follow. In between it calls inspect, which
// sees the solution before those bounds outdate it. It reports whether nothing is left to gain.
func (r *rootPhase) step(w *worker, lp strengthener, until int64, inspect func()) (done bool) {
	w.returnToRoot()
	if w.stopped() {
		return false
	}
	start := w.Stats.Work
	done = lp.Strengthen(until - start)
	inspect()
	w.PropagateWith(lp)
	w.exchange()
	r.rootWork += w.Stats.Work - start
	return done
}
