package search

import "math"

// A node with the linear relaxation costs tens to thousands of plain ones. On some
// models that proves in a moment what clause learning alone never would, and on
// others it proves nothing. So the relaxation's share follows from what it has shown.

// worth implements selfRated. The relaxation is worth much if its bound closes most
// of the gap that propagation leaves, and if it is the cause of many conflicts. The
// longer the other strategies have failed to finish, the less it needs to show.
func (s *linearSearch) worth(w *worker) float64 {
	const (
		least   = 0.02
		untried = 0.15
		hopeful = 0.5
		most    = 2.0

		// trialWork is what the root may take before it is judged by its bound alone.
		trialWork = 2e7

		// longSearch is about three seconds.
		longSearch = 2e8
	)
	if s.lp == nil {
		return least
	}
	lateness := min(1, float64(w.Stats.Work)/longSearch)
	closure := s.closure(w)
	// Before any conflict, half of them are expected to be its own.
	causes := (float64(s.lp.Stats.Conflicts) + 10) / (float64(s.conflicts) + 20)

	squared := closure * closure
	worth := most * squared * max(squared, lateness*(1+causes*causes)) * min(1, 4*causes)
	worth = min(worth, most)
	if !s.strengthened {
		worth = max(worth, untried*min(1, trialWork/float64(s.work+1)))
	}
	switch {
	case s.openings == 1 && !s.strengthened && (w.best == nil || closure > 0.2):
		// A large program shows what it can prove only once it is solved.
		worth = max(worth, hopeful*lateness*lateness)
	case w.best == nil && s.conflicts > 0:
		worth = max(worth, untried*causes)
	}
	return max(worth, least)
}

// closure returns the part of the gap above the bound of propagation that the relaxation closes at the root.
func (s *linearSearch) closure(w *worker) float64 {
	if !w.optimizing || !s.solved {
		return 0
	}
	// Without a solution, and without a bound, sizes are all there is to go by.
	size := math.Abs(s.rootBound) + 1
	best := s.rootBound + size
	if w.best != nil {
		best = float64(w.best.cost)
	}
	plain := max(float64(s.plainBound), s.rootBound-4*max(size, math.Abs(best)))
	if s.rootBound <= plain {
		return 0
	}
	return min(1, (math.Ceil(s.rootBound-1e-6)-plain)/(best-plain))
}
