package search

import (
	"sync"
	"sync/atomic"
	"time"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/mixed"
	"regsat/solver/signed"
)

// shared is the state that the workers of one search share. Costs are objective
// values, negated when maximising, so that less is always better.
type shared struct {
	config  *Config
	stop    atomic.Bool    // set by halt
	handles []workerHandle // by worker
	tree    tree
	rounds  *rounds // if the search is deterministic

	ledger *mixed.Ledger // nil unless the formula has a continuous part

	sheddings atomic.Int64 // how often memory has been asked for

	// version counts the improvements of best and bound, so that a worker can
	// see without the lock that neither has changed.
	version atomic.Int64

	analyzed  sync.Once
	structure *structure

	mu        sync.Mutex
	best      *incumbent
	bound     int64 // no solution costs less
	exhausted bool  // no further solution, or no better one, exists
	unbounded []signed.Var
	endless   bool         // the cost can fall without end
	doubt     *mixed.Doubt // that has withheld the verdict
	stats     []Stats      // by worker, as last published
}

// A workerHandle is what others can reach of one worker.
type workerHandle struct {
	mail   mailbox
	stop   atomic.Bool
	loaded atomic.Bool
}

func newShared(config *Config, workers int) *shared {
	sh := &shared{
		config:  config,
		bound:   -cdcl.Infinity,
		stats:   make([]Stats, workers),
		handles: make([]workerHandle, workers),
	}
	sh.tree.places = make([]*cube, workers)
	if config.Deterministic && workers > 1 {
		sh.rounds = newRounds(workers)
	}
	return sh
}

// halt ends the search. Nothing more is reported.
func (sh *shared) halt() {
	sh.stop.Store(true)
	for i := range sh.handles {
		sh.handles[i].stop.Store(true)
	}
}

// An incumbent is a solution. It is never modified.
type incumbent struct {
	values []int64 // of the engine variables that all workers have
	cost   int64

	completion mixed.Completion // if the formula has a continuous part
}

func (sh *shared) parallel() bool { return len(sh.handles) > 1 }

// submit offers a solution, and reports it if it is an improvement.
func (sh *shared) submit(w *worker, s *incumbent, strategy string) {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	if sh.stop.Load() {
		return
	}
	if w.optimizing && sh.best != nil && s.cost >= sh.best.cost {
		sh.endIfUnbounded(s)
		return
	}
	sh.best = s
	sh.version.Add(1)
	sh.stats[w.index] = w.stats()
	more := sh.config.Solution(w.assignment(s), sh.step(strategy), sh.total())
	sh.endIfUnbounded(s)
	switch {
	case sh.endless:
	case w.optimizing && s.cost <= sh.bound:
		sh.exhaust()
	case !more || !w.optimizing && !sh.config.All:
		sh.halt()
	}
}

// raise records that no solution better than the best costs less than bound.
func (sh *shared) raise(bound int64, strategy string) {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	if sh.best != nil {
		bound = min(bound, sh.best.cost)
	}
	bound = min(bound, sh.certainUpTo())
	if bound <= sh.bound || sh.stop.Load() {
		return
	}
	sh.bound = bound
	sh.version.Add(1)
	more := sh.config.Bound(sh.step(strategy))
	if sh.best != nil && bound == sh.best.cost {
		sh.exhaust()
	} else if !more {
		sh.halt()
	}
}

// finish ends the search, because a worker has refuted all that remains. If
// that rests on the limits of unbounded variables it is no verdict.
func (sh *shared) finish(unbounded []signed.Var) {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	if sh.stop.Load() {
		return // submit may have dropped a solution since the stop, so this is no verdict
	}
	sh.unbounded = unbounded
	if len(unbounded) == 0 {
		sh.exhaust()
	}
	sh.halt()
}

func (sh *shared) exhaust() {
	if sh.isInDoubt() {
		sh.withhold()
		return
	}
	sh.exhausted = true
	if sh.best != nil {
		sh.bound = sh.best.cost
	}
	sh.halt()
}

func (sh *shared) solved() bool {
	best, _ := sh.news()
	return best != nil
}

// news returns the best solution, if any, and the bound.
func (sh *shared) news() (*incumbent, int64) {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	return sh.best, sh.bound
}

func (sh *shared) publish(w *worker) {
	stats := w.stats()
	w.tell(func() {
		sh.mu.Lock()
		defer sh.mu.Unlock()
		sh.stats[w.index] = stats
	})
}

func (sh *shared) step(strategy string) Step {
	s := Step{Solved: sh.best != nil, Bound: sh.bound, Strategy: strategy}
	if s.Solved {
		s.Cost = sh.best.cost
	}
	return s
}

// Stats are those of the engines, summed.
type Stats struct {
	cdcl.Stats
	Variables, Propagators, Nogoods int
	LoadTime                        time.Duration
	SlowestWork                     int64 // the most that one worker has done
}

func (sh *shared) total() Stats {
	var sum Stats
	for _, s := range sh.stats {
		sum.add(s)
	}
	return sum
}

func (sum *Stats) add(s Stats) {
	sum.Decisions += s.Decisions
	sum.Conflicts += s.Conflicts
	sum.Restarts += s.Restarts
	sum.Propagations += s.Propagations
	sum.Invocations += s.Invocations
	sum.Learnt += s.Learnt
	sum.Backjumps += s.Backjumps
	sum.Work += s.Work
	sum.SlowestWork = max(sum.SlowestWork, s.SlowestWork)
	sum.Nogoods += s.Nogoods
	sum.PeakDepth = max(sum.PeakDepth, s.PeakDepth)
	sum.LoadTime = max(sum.LoadTime, s.LoadTime)
	sum.Variables = max(sum.Variables, s.Variables)
	sum.Propagators = max(sum.Propagators, s.Propagators)
}
