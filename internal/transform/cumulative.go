package transform

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

type cumulative struct{ *signed.Cumulative }

func init() { operand.Bind(&faces, func(c *signed.Cumulative) Face { return cumulative{c} }) }

// Encode bounds the load at each time when a task can start, as only then
// does it rise. That is the time decomposition of Schutt, Feydy, Stuckey and
// Wallace; the one by pairs of tasks takes more clauses on any horizon.
func (c cumulative) Encode(e *Encoder) bool {
	if !e.Eager {
		return false
	}
	starts := make([]signed.View, len(c.Tasks))
	for i, t := range c.Tasks {
		e.NeedBounds(t.Start)
		e.NeedBounds(c.Demands[i])
		starts[i] = t.Start
	}
	moments := e.Union(starts)
	e.Spend(arith.Times(moments.Size(), int64(len(c.Tasks))))

	var candidates []int
	var loads []Summand
	for now := range moments.All() {
		var peak arith.Wide
		candidates = candidates[:0]
		for i, t := range c.Tasks {
			demand := e.Formula.Bounds(c.Demands[i]).Max
			if demand > 0 && e.Formula.Bounds(t.Start).Min <= now && e.mayEndAfter(t, now) {
				candidates = append(candidates, i)
				peak = peak.Add(arith.Widen(demand))
			}
		}
		if !arith.Widen(e.Formula.Bounds(c.Capacity).Min).Less(peak) {
			continue
		}
		loads = append(loads[:0], Minus(c.Capacity))
		for _, i := range candidates {
			loads = append(loads, e.load(e.running(c.Tasks[i], now), c.Demands[i]))
		}
		e.PostLinear(signed.True(), signed.AtMost, 0, loads...)
	}
	return true
}

// running returns a new Boolean that is true if t runs at the given time.
func (e *Encoder) running(t signed.Task, now int64) signed.Lit {
	var over signed.Lit
	if duration, ok := e.Fixed(t.Duration); ok {
		over = t.Start.AtLeast(now - duration + 1).Not()
	} else {
		over = e.Formula.NewBool()
		e.PostLinear(over, signed.AtMost, now, Plus(t.Start), Plus(t.Duration))
	}
	runs := e.Formula.NewBool()
	started := t.Start.AtMost(now)
	e.Clause(runs, t.Present.Not(), started.Not(), over)
	for _, l := range []signed.Lit{t.Present, started, over.Not()} {
		e.Clause(runs.Not(), l)
	}
	return runs
}

// load returns a summand that is at least demand if the Boolean runs is true,
// and may otherwise be 0.
func (e *Encoder) load(runs signed.Lit, demand signed.View) Summand {
	if k, ok := e.Fixed(demand); ok {
		return Summand{k, runs.Var.View()}
	}
	load := e.Formula.NewVar(e.Union([]signed.View{signed.Constant(0), demand})).View()
	e.PostLinear(runs, signed.AtMost, 0, Plus(demand), Minus(load))
	e.Clause(runs, load.AtMost(0))
	return Plus(load)
}
