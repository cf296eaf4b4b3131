package cdcl

import "slices"

// A refutation that rests on the limits of unbounded variables gives no verdict. Yet
// the inequalities often bound such a variable, though none does so alone: |x| + |y| <= 5
// as four rows has no bound to propagate. So before a search ends that way, the engine
// looks for a sum that makes each of those limits a fact.

// confiningWork is the most that one such attempt may spend, which is about half a second.
const confiningWork = 3e7

// confine tries, at the root, to prove the artificial bounds of some variables. It
// reports whether it has proved any.
func (e *Engine) confine(vars []Var) (proved bool) {
	limit := e.Stats.Work + confiningWork
	isFact := func(l Lit) bool { return e.unsat || e.IsTrue(l) }
	open := slices.DeleteFunc(slices.Clone(e.artificialBounds), isFact)
	for _, l := range open {
		if e.Stats.Work >= limit || e.Stop.Load() {
			break
		}
		if slices.Contains(vars, l.SVar.Var()) {
			e.PropagateWith(confinement{l, limit})
			proved = proved || isFact(l)
		}
	}
	return proved
}

// A confinement is the tightener that proves one artificial bound, until the work reaches a limit.
type confinement struct {
	bound Lit
	limit int64
}

// Tighten supposes that the variable lies beyond the bound. A sum that refutes that
// limits the variable, mostly far more than was asked.
func (c confinement) Tighten(e *Engine) bool {
	if e.IsTrue(c.bound) {
		return true
	}
	o := e.outline(c.bound.SVar)
	system := o.system()
	for _, x := range o.vars {
		for _, s := range [...]SignedVar{x.Signed(), x.Signed().Neg()} {
			if e.lb[s] >= -MaxValue {
				o.give(system, Lit{s, e.lb[s]})
			}
		}
	}
	if !e.IsFalse(c.bound) {
		o.give(system, c.bound.Not())
	}
	multiples := system.Refute(c.limit - e.Stats.Work)
	e.Stats.Work += system.Work
	return multiples == nil || e.addMultiples(o, multiples).tighten(e, c.bound.SVar)
}

// isConfined reports whether the root keeps x within ±MaxValue.
func (e *Engine) isConfined(x Var) bool {
	return min(e.root[x.Signed()], e.root[x.Signed().Neg()]) >= -MaxValue
}
