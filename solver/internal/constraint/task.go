package constraint

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A Task runs from Start up to, and not including, Start + Duration, if Present
// holds. Its duration has no negative value.
//
// The scheduling propagators reason on a task's least duration, and use the
// customary names est, lst, ect and lct for its earliest and latest start and
// completion times.
type Task struct {
	Start, Duration cdcl.View
	Present         cdcl.Lit
}

// loadTasks returns the engine's form of tasks.
func loadTasks(p *load.Problem, tasks []signed.Task) []Task {
	out := make([]Task, len(tasks))
	for i, t := range tasks {
		out[i] = Task{Start: p.View(t.Start), Duration: p.View(t.Duration), Present: p.Lit(t.Present)}
	}
	return out
}

// watch wakes a propagator when the task has less room or needs more.
func (t Task) watch(e *cdcl.Engine, id cdcl.PropagatorID) {
	e.WatchBounds(id, t.Start)
	e.WatchMin(id, t.Duration)
	e.WatchLit(id, t.Present)
}

// horizon is a time beyond the values of all views, that can still be the bound of a literal.
const horizon = cdcl.MaxValue + 2*cdcl.MaxOffset

// after returns time + length, or horizon if that is less. The length is not negative.
func after(time, length int64) int64 {
	sum := time + length
	if time <= sum && sum < horizon {
		return sum
	}
	return horizon
}

// before returns time - length, or -horizon if that is more.
func before(time, length int64) int64 { return -after(-time, length) }

// A period is the times from one up to, and not including, another.
type period struct{ from, to int64 }

// never is the empty period that any other replaces in a union.
var never = period{cdcl.Infinity, -cdcl.Infinity}

func instant(time int64) period { return period{time, time + 1} }

func (p period) empty() bool           { return p.from >= p.to }
func (p period) meets(q period) bool   { return p.from < q.to && q.from < p.to }
func (p period) union(q period) period { return period{min(p.from, q.from), max(p.to, q.to)} }

// middle returns the instant in the middle of p.
func (p period) middle() period { return instant(cdcl.Midpoint(p.from, p.to-1)) }
