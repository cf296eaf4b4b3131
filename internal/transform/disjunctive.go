package transform

import (
	"regsat/internal/operand"
	"regsat/solver/signed"
)

type disjunctive struct{ *signed.Disjunctive }

func init() { operand.Bind(&faces, func(c *signed.Disjunctive) Face { return disjunctive{c} }) }

const (
	// orderedTasks is the most tasks for which a Disjunctive gets a Boolean for
	// the order of each pair. Orders make far better decisions and nogoods than
	// start times do, but their number is quadratic.
	orderedTasks = 64

	// edgeFindingTasks is the fewest tasks for which the Disjunctive is kept
	// beside its orders. With fewer, reasoning on sets adds little to pairs.
	edgeFindingTasks = 5
)

// A taskID stands for a task wherever it occurs in the formula.
type taskID int32

// taskOrders lets two tasks that meet in several constraints share one order.
type taskOrders struct {
	ids     map[signed.Task]taskID
	ordered map[[2]taskID]bool // the pairs that are already kept apart
}

// Encode chooses an order for each pair of tasks.
func (c disjunctive) Encode(e *Encoder) bool {
	// Two conditional differences take the memory of about this many literals.
	const literalsPerPair = 12
	n := int64(len(c.Tasks))
	if !e.Eager && n > orderedTasks || !e.Affords(literalsPerPair*n*(n-1)/2) {
		return false
	}
	done := stateOf[taskOrders](e)
	if done.ids == nil {
		done.ids = map[signed.Task]taskID{}
		done.ordered = map[[2]taskID]bool{}
	}
	ids := make([]taskID, n)
	for i, t := range c.Tasks {
		if _, known := done.ids[t]; !known {
			done.ids[t] = taskID(len(done.ids))
		}
		ids[i] = done.ids[t]
		for j, u := range c.Tasks[:i] {
			pair := [2]taskID{min(ids[i], ids[j]), max(ids[i], ids[j])}
			if e.mayClash(u, t) && !done.ordered[pair] {
				done.ordered[pair] = true
				e.separate(u, t)
			}
		}
	}
	return e.Eager || n < edgeFindingTasks
}

// mayClash reports whether the domains let t and u be present and overlap.
func (e *Encoder) mayClash(t, u signed.Task) bool {
	return e.Simplify(t.Present) != signed.False() && e.Simplify(u.Present) != signed.False() &&
		e.mayEndAfter(t, e.Formula.Bounds(u.Start).Min) && e.mayEndAfter(u, e.Formula.Bounds(t.Start).Min)
}

func (e *Encoder) mayEndAfter(t signed.Task, time int64) bool {
	start, duration := e.Formula.Bounds(t.Start).Max, e.Formula.Bounds(t.Duration).Max
	return start == signed.Infinity || duration == signed.Infinity || time == -signed.Infinity || start > time-duration
}

// separate makes one of t and u end before the other starts, if both are present.
func (e *Encoder) separate(t, u signed.Task) {
	first, second := e.Either(t.Present, u.Present)
	e.PostLinear(first, signed.AtMost, 0, Plus(t.Start), Plus(t.Duration), Minus(u.Start))
	e.PostLinear(second, signed.AtMost, 0, Plus(u.Start), Plus(u.Duration), Minus(t.Start))
}
