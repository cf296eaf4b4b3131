package simplex

// This file directs a solve: the dual simplex until the values are feasible, then the primal simplex
// if some true reduced cost has the wrong sign, and so on in turns.

import (
	"math"
	"sync/atomic"
)

// A Status tells how a solve ended.
type Status uint8

const (
	// Optimal means that the values and the duals are optimal within the tolerances.
	Optimal Status = iota
	// Infeasible means that no values fit the bounds and the rows. Ray tells why.
	Infeasible
	// Unbounded means that the values are feasible, and that the objective can fall without end.
	Unbounded
	// CutOff means that the duals prove a bound above Limits.Cutoff.
	CutOff
	// Interrupted means that another limit was reached. The next solve goes on from there.
	Interrupted
	// Failed means numerical trouble. The next solve starts from a basis of slacks.
	Failed

	// undecided is what a step returns when the solve goes on.
	undecided
)

func (s Status) String() string {
	return [...]string{"optimal", "infeasible", "unbounded", "cut off", "interrupted", "failed", "undecided"}[s]
}

// Limits bound one call of Solve. Unless Stop is set, a call that has pivots to make makes at least
// one, so repeated calls reach the end under any limit.
type Limits struct {
	Work   int64        // the work that this call may add; 0 for no limit
	Pivots int          // the pivots that this call may make; 0 for no limit
	Cutoff float64      // stop once the dual bound exceeds it; +Inf for none
	Stop   *atomic.Bool // stop once it is true; may be nil
}

// NoLimits returns limits that never stop a solve. The zero Limits have a cutoff of 0.
func NoLimits() Limits {
	return Limits{Cutoff: math.Inf(1)}
}

const (
	// maxTroubles is the number of repairs and rejected pivots after which a run fails.
	maxTroubles = 100

	// maxTurns is the number of turns of the primal simplex after which a run fails.
	maxTurns = 50
)

// A run is the progress on one problem. It lasts through interrupted solves.
type run struct {
	isOpen      bool
	revision    int64
	startPivots int64
	inPrimal    bool
	hasRay      bool // the primal simplex has found a direction of endless descent
	turns       int
	troubles    int
}

// A budget is Limits in terms of the LP's counters.
type budget struct {
	startPivots int64
	pivots      int64
	ticks       int64
	cutoff      float64
	stop        *atomic.Bool
}

// Solve minimises the objective, starting from the last basis.
func (lp *LP) Solve(limits Limits) Status {
	lp.ray = lp.ray[:0]
	lp.ticks += 40
	if lp.crossed > 0 {
		return Infeasible
	}
	b := budget{lp.pivots, math.MaxInt64, math.MaxInt64, limits.Cutoff, limits.Stop}
	if limits.Pivots > 0 {
		b.pivots = lp.pivots + min(int64(limits.Pivots), 1<<56)
	}
	if limits.Work > 0 {
		b.ticks = lp.elapsed() + min(limits.Work, 1<<56)*ticksPerWork
	}
	if !lp.run.isOpen || lp.run.revision != lp.revision || len(lp.changed) > 0 {
		lp.narrowBounds()
		lp.run = run{isOpen: true, startPivots: lp.pivots}
	}
	lp.prepare()
	lp.run.revision = lp.revision

	status := undecided
	for status == undecided {
		switch {
		case lp.isHopeless():
			status = Failed
		case lp.run.inPrimal:
			status = lp.primalStep(&b)
		default:
			status = lp.dualStep(&b)
		}
	}
	if status == Failed || !isFinite(lp.objective) {
		status = Failed
		lp.needsNewBasis = true
	}
	lp.run.isOpen = status == Interrupted
	return status
}

func (lp *LP) isHopeless() bool {
	mostPivots := 10_000 + 100*int64(len(lp.vars))
	return lp.run.troubles > maxTroubles || lp.run.turns > maxTurns || lp.pivots-lp.run.startPivots > mostPivots
}

// noteTrouble counts a numerical mishap, and makes later factorisations more careful if it is not the first.
func (lp *LP) noteTrouble() {
	lp.run.troubles++
	if lp.run.troubles > 2 {
		lp.elimination.kernel.threshold = strictThreshold
	}
}

func (lp *LP) isSpent(b *budget) bool {
	if b.stop != nil && b.stop.Load() {
		return true
	}
	return lp.pivots > b.startPivots && (lp.pivots >= b.pivots || lp.elapsed() >= b.ticks)
}

// concludeFeasible is called when all values are within their bounds.
func (lp *LP) concludeFeasible() Status {
	if lp.upkeep.hasDiverged {
		return Failed
	}
	if lp.run.hasRay {
		return Unbounded
	}
	lp.pruneSuspects()
	if len(lp.suspects) == 0 {
		lp.renewPerturbation()
		return Optimal
	}
	lp.run.inPrimal = true
	lp.run.turns++
	return undecided
}
