package search

// A Spending is what one worker has spent on one strategy since it last said so.
type Spending struct {
	Strategy        string
	Work, Conflicts int64
}

// accounted is how much of a worker's statistics it has charged to strategies.
type accounted struct{ work, conflicts int64 }

// account charges the strategy at work with all that is not yet accounted for. It goes
// by the name in w.current, so a new strategy needs nothing more to appear.
func (w *worker) account() {
	spent := w.shared.config.Spent
	if spent == nil || w.Stats.Work == w.accounted.work {
		return
	}
	spent(Spending{w.current, w.Stats.Work - w.accounted.work, w.Stats.Conflicts - w.accounted.conflicts})
	w.accounted = accounted{w.Stats.Work, w.Stats.Conflicts}
}
