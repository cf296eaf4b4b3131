package search

import (
	"sync"
	"sync/atomic"
	"time"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// shared is what the workers of one search share. Costs are objective values,
// negated when maximising, so that less is always better.
type shared struct {
	config  *Config
	stop    atomic.Bool    // see halt
	handles []workerHandle // by worker

	sheddings atomic.Int64 // how often memory has been asked for

	// version counts the improvements of best and bound, so that a worker can
	// see without the lock that there is no news.
	version atomic.Int64

	analyzed  sync.Once
	structure *structure

	mu        sync.Mutex
	best      *incumbent
	bound     int64 // no solution costs less
	exhausted bool  // no further solution, or no better one, exists
	unbounded []signed.Var
	stats     []Stats // by worker, as last published
}

// A workerHandle is what others can reach of one worker.
type workerHandle struct {
	mail   mailbox
	stop   atomic.Bool
	loaded atomic.Bool
}

func newShared(config *Config, workers int) *shared {
	return &shared{config: config, bound: -cdcl.Infinity, stats: make([]Stats, workers), handles: make([]workerHandle, workers)}
}

// halt ends the search. Nothing more is reported.
func (b *shared) halt() {
	b.stop.Store(true)
	for i := range b.handles {
		b.handles[i].stop.Store(true)
	}
}

// An incumbent is a solution. It is never modified.
type incumbent struct {
	values []int64 // of the engine variables that all workers have
	cost   int64
}

func (b *shared) parallel() bool { return len(b.handles) > 1 }

// submit offers a solution, and reports it if it is an improvement.
func (b *shared) submit(w *worker, s *incumbent, strategy string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.stop.Load() || w.optimizing && b.best != nil && s.cost >= b.best.cost {
		return
	}
	b.best = s
	b.version.Add(1)
	b.stats[w.index] = w.stats()
	more := b.config.Solution(w.Assignment(s.values), b.step(strategy), b.total())
	switch {
	case w.optimizing && s.cost <= b.bound:
		b.exhaust()
	case !more || !w.optimizing && !b.config.All:
		b.halt()
	}
}

// raise records that no solution better than the best costs less than bound.
func (b *shared) raise(bound int64, strategy string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.best != nil {
		bound = min(bound, b.best.cost)
	}
	if bound <= b.bound || b.stop.Load() {
		return
	}
	b.bound = bound
	b.version.Add(1)
	if more := b.config.Bound(b.step(strategy)); b.best != nil && bound == b.best.cost {
		b.exhaust()
	} else if !more {
		b.halt()
	}
}

// finish ends the search, because a worker has refuted all that remains. If
// that rests on the limits of unbounded variables it is no verdict.
func (b *shared) finish(unbounded []signed.Var) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.stop.Load() {
		return // a solution may have been turned away since
	}
	b.unbounded = unbounded
	if len(unbounded) == 0 {
		b.exhaust()
	}
	b.halt()
}

func (b *shared) exhaust() {
	b.exhausted = true
	if b.best != nil {
		b.bound = b.best.cost
	}
	b.halt()
}

func (b *shared) solved() bool {
	best, _ := b.news()
	return best != nil
}

// news returns the best solution, if any, and the bound.
func (b *shared) news() (*incumbent, int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.best, b.bound
}

func (b *shared) publish(w *worker) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stats[w.index] = w.stats()
}

func (b *shared) step(strategy string) Step {
	s := Step{Solved: b.best != nil, Bound: b.bound, Strategy: strategy}
	if s.Solved {
		s.Cost = b.best.cost
	}
	return s
}

// Stats are those of the engines, summed.
type Stats struct {
	cdcl.Stats
	Variables, Propagators, Nogoods int
	LoadTime                        time.Duration
}

func (b *shared) total() Stats {
	var sum Stats
	for _, s := range b.stats {
		sum.Decisions += s.Decisions
		sum.Conflicts += s.Conflicts
		sum.Restarts += s.Restarts
		sum.Propagations += s.Propagations
		sum.Invocations += s.Invocations
		sum.Learnt += s.Learnt
		sum.Backjumps += s.Backjumps
		sum.Work += s.Work
		sum.Nogoods += s.Nogoods
		sum.PeakDepth = max(sum.PeakDepth, s.PeakDepth)
		sum.LoadTime = max(sum.LoadTime, s.LoadTime)
		sum.Variables = max(sum.Variables, s.Variables)
		sum.Propagators = max(sum.Propagators, s.Propagators)
	}
	return sum
}
