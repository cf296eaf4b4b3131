package search

// The strategies that only look for better solutions are wasted once the best one is
// optimal. That cannot be known before the proof, but there are two signs of it.

// fading returns the factor on the base share of a strategy.
func (w *worker) fading(s strategy) float64 {
	switch s.(type) {
	case *descent, *linearSearch:
		return 1
	case *coreSearch:
		return w.fadingByWait()
	}
	return min(w.fadingByWait(), w.fadingByReach())
}

// fadingByWait falls, in a worker that yields, once the wait for a better
// solution is long beside the work that the last one took.
func (w *worker) fadingByWait() float64 {
	const least = 0.03
	if !w.splitting.yields {
		return 1
	}
	patience := splitPatience*sliceWork(w) + w.improvedAt/2
	freshness := float64(patience) / float64(max(patience, w.Stats.Work-w.improvedAt))
	return max(least, freshness*freshness*freshness*freshness)
}

// fadingByReach falls when neighbourhoods that set half of the variables free are exhausted in
// a few conflicts. Little is then left to find, and the whole space is mostly within reach of a
// proof. The longer that proof fails to come, the less the sign counts.
func (w *worker) fadingByReach() float64 {
	const (
		narrow, wide = 0.3, 0.5
		least        = 0.15
		overdue      = 1e9 // about fifteen seconds
	)
	lateness := float64(w.Stats.Work) / overdue
	return min(1, max(least, (wide-w.reach)/(wide-narrow), lateness*lateness))
}

// noteReach records the part of its pool that a neighbourhood has set free.
func (w *worker) noteReach(share float64) {
	const window = 20
	w.reach += (share - w.reach) / window
}
