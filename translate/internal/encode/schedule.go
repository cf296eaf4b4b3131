package encode

import (
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A taskID stands for a task wherever it occurs in the formula.
type taskID int32

// disjunctive chooses an order for each pair of tasks.
func (e *encoder) disjunctive(c *signed.Disjunctive) bool {
	// Two conditional differences take the memory of about this many literals.
	const literalsPerPair = 12
	n := int64(len(c.Tasks))
	if !e.eager && n > orderedTasks || !e.affords(literalsPerPair*n*(n-1)/2) {
		return false
	}
	if e.tasks == nil {
		e.tasks, e.ordered = map[signed.Task]taskID{}, map[[2]taskID]bool{}
	}
	ids := make([]taskID, n)
	for i, t := range c.Tasks {
		if _, known := e.tasks[t]; !known {
			e.tasks[t] = taskID(len(e.tasks))
		}
		ids[i] = e.tasks[t]
		for j, u := range c.Tasks[:i] {
			pair := [2]taskID{min(ids[i], ids[j]), max(ids[i], ids[j])}
			if e.mayClash(u, t) && !e.ordered[pair] {
				e.ordered[pair] = true
				e.separate(u, t)
			}
		}
	}
	return e.eager || n < edgeFindingTasks
}

// mayClash reports whether the domains let t and u be present and overlap.
func (e *encoder) mayClash(t, u signed.Task) bool {
	return e.simplify(t.Present) != signed.False() && e.simplify(u.Present) != signed.False() &&
		e.mayEndAfter(t, e.f.Bounds(u.Start).Min) && e.mayEndAfter(u, e.f.Bounds(t.Start).Min)
}

func (e *encoder) mayEndAfter(t signed.Task, time int64) bool {
	start, duration := e.f.Bounds(t.Start).Max, e.f.Bounds(t.Duration).Max
	return start == signed.Infinity || duration == signed.Infinity || time == -signed.Infinity || start > time-duration
}

// separate makes one of t and u end before the other starts, if both are present.
func (e *encoder) separate(t, u signed.Task) {
	first, second := e.either(t.Present, u.Present)
	e.postLinear(first, signed.AtMost, 0, plus(t.Start), plus(t.Duration), minus(u.Start))
	e.postLinear(second, signed.AtMost, 0, plus(u.Start), plus(u.Duration), minus(t.Start))
}

// cumulative bounds the load at each time when a task can start, as only then
// does it rise. That is the time decomposition of Schutt, Feydy, Stuckey and
// Wallace; the one by pairs of tasks takes more clauses on any horizon.
func (e *encoder) cumulative(c *signed.Cumulative) bool {
	if !e.eager {
		return false
	}
	starts := make([]signed.View, len(c.Tasks))
	for i, t := range c.Tasks {
		e.needBounds(t.Start)
		e.needBounds(c.Demands[i])
		starts[i] = t.Start
	}
	moments := e.union(starts)
	e.spend(arith.Times(moments.Size(), int64(len(c.Tasks))))

	var candidates []int
	var loads []summand
	for now := range moments.All() {
		var peak arith.Wide
		candidates = candidates[:0]
		for i, t := range c.Tasks {
			demand := e.f.Bounds(c.Demands[i]).Max
			if demand > 0 && e.f.Bounds(t.Start).Min <= now && e.mayEndAfter(t, now) {
				candidates, peak = append(candidates, i), peak.Add(arith.Widen(demand))
			}
		}
		if !arith.Widen(e.f.Bounds(c.Capacity).Min).Less(peak) {
			continue
		}
		loads = append(loads[:0], minus(c.Capacity))
		for _, i := range candidates {
			loads = append(loads, e.load(e.running(c.Tasks[i], now), c.Demands[i]))
		}
		e.postLinear(signed.True(), signed.AtMost, 0, loads...)
	}
	return true
}

// running returns a new Boolean that is true if t runs at the given time.
func (e *encoder) running(t signed.Task, now int64) signed.Lit {
	var over signed.Lit
	if duration, ok := e.fixed(t.Duration); ok {
		over = t.Start.AtLeast(now - duration + 1).Not()
	} else {
		over = e.f.NewBool()
		e.postLinear(over, signed.AtMost, now, plus(t.Start), plus(t.Duration))
	}
	runs, started := e.f.NewBool(), t.Start.AtMost(now)
	e.clause(runs, t.Present.Not(), started.Not(), over)
	for _, l := range []signed.Lit{t.Present, started, over.Not()} {
		e.clause(runs.Not(), l)
	}
	return runs
}

// load returns a summand that is at least demand if the Boolean runs is true,
// and may otherwise be 0.
func (e *encoder) load(runs signed.Lit, demand signed.View) summand {
	if k, ok := e.fixed(demand); ok {
		return summand{k, runs.Var.View()}
	}
	load := e.f.NewVar(e.union([]signed.View{signed.Constant(0), demand})).View()
	e.postLinear(runs, signed.AtMost, 0, plus(demand), minus(load))
	e.clause(runs, load.AtMost(0))
	return plus(load)
}
