package search

// Each rise of the bound costs the core search some factor more than the one before.
// So the bound grows about with the logarithm of the work, and its recent course tells
// how many more doublings of the work would close the gap. Where those are few, cores
// are mostly the shortest way to a proof, although no single slice shows progress.

// A milestone is the bound that the core search had after some work of its own.
type milestone struct{ work, bound int64 }

// A course lists the milestones from a quarter of the work so far up to the present.
type course []milestone

// extend adds a slice of work, which has ended at the given bound.
func (c course) extend(work, bound int64) course {
	total := c[len(c)-1].work + work
	c = append(c, milestone{total, bound})
	for c[1].work <= total/4 && len(c) > 2 {
		c = c[1:]
	}
	return c
}

// doublings estimates how often the work must double for the bound to reach a cost.
// It is infinite if the bound has not risen.
func (c course) doublings(cost int64) float64 {
	const covered = 2 // doublings, by the course
	first, last := float64(c[0].bound), float64(c[len(c)-1].bound)
	return covered * max(float64(cost)-last, 1) / max(last-first, 0)
}

// promise implements promising.
func (c *coreSearch) promise(w *worker) float64 {
	const (
		most = 2.0 // and twice that if the solutions have stalled
		near = 5.0 // doublings, up to which the search gets the most

		// Assumptions also lead to solutions that are far from the best one. That is
		// worth some share once the other strategies have long found none.
		stalled   = 0.5
		stallWork = 2e8

		inTeam = 3 // times as much, as other workers keep up the descent
	)
	if w.best == nil {
		return 0
	}
	outlook := min(1, near/c.course.doublings(w.best.cost))
	stall := min(1, float64(w.Stats.Work-w.improvedAt)/stallWork)

	// Another strategy may be far ahead, above all the linear relaxation.
	ownGap := float64(w.best.cost) - float64(c.course[len(c.course)-1].bound)
	lead := min(1, float64(gap(w))/max(ownGap, 1))
	w.corePromise = (most*outlook*outlook*outlook*(1+stall*stall) + stalled*stall*stall) * lead * lead
	if w.role() != alone {
		return inTeam * w.corePromise
	}
	return w.corePromise
}

// promise implements promising. Cores are a rival of the other proofs, and must not
// crowd out the search for solutions, as the gap may have to close from above.
func (*lns) promise(w *worker) float64 {
	const part = 0.1
	return part * w.corePromise
}
