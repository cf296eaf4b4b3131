package cdcl

import "iter"

// A Tightener is reasoning that is too dear for every fixpoint, such as a linear
// program. It runs only in the searches whose plan names it, after all else is
// quiet. It gives reasons as a Reasoner.
type Tightener interface {
	// Tighten sets bounds, and returns false as soon as that fails.
	Tighten(e *Engine) bool
}

// A Judge has the last word on each full assignment, whatever the plan.
type Judge interface {
	// Accept reports whether the assignment is a solution. If not, it has called Fail or Set.
	Accept(e *Engine) bool
}

// maxTightenings is how often a tightener and propagation take turns at one node.
const maxTightenings = 4

// tighten alternates t with propagation, which must be complete, and reports
// whether there was no conflict.
func (e *Engine) tighten(t Tightener) bool {
	for range maxTightenings {
		before := e.Now()
		if !t.Tighten(e) {
			return false
		}
		if e.Now() == before {
			break
		}
		if !e.fixpoint() {
			return false
		}
	}
	return true
}

// Event returns the bound that the event at p has set.
func (e *Engine) Event(p Pos) Lit { return Lit{e.trail[p].svar, e.trail[p].bound} }

// IsGranted reports whether the root, or the nogood under construction, already
// has l. An explanation gains nothing by leaving such a literal out.
func (e *Engine) IsGranted(l Lit) bool { return e.analysis.needs[l.SVar].bound >= l.Bound }

// Consequences tries l at the root, and yields each variable whose bounds that
// moves, while they are moved. It yields none if l is not open or fails, or if
// some variable is unbounded. A literal that fails is made false.
func (e *Engine) Consequences(l Lit) iter.Seq[Var] {
	return func(yield func(Var) bool) {
		if len(e.artificialBounds) > 0 || !e.Propagate() || !e.IsOpen(l) {
			return
		}
		e.phases.frozen = true
		ok := e.Try(l)
		for p := Pos(0); ok && p < e.Now(); p++ {
			s := e.trail[p].svar
			if max(e.svars[s].last, e.svars[s.Neg()].last) == p && !yield(s.Var()) {
				break
			}
		}
		e.Reset()
		e.phases.frozen = false
		if !ok {
			e.AddClause(l.Not())
			e.Propagate()
		}
	}
}
