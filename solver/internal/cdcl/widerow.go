package cdcl

import "regsat/internal/arith"

// A wideRow is a row whose sum may not fit 64 bits. It is rare, so it is summed
// afresh each time, in 192 bits.
type wideRow struct {
	cond  Lit
	terms []Term
	bound int64
}

func (e *Engine) addWideRow(cond Lit, terms []Term, bound int64) {
	id := e.AddPropagator(&wideRow{cond: cond, terms: terms, bound: bound}, Cheap)
	e.WatchLit(id, cond)
	for _, t := range terms {
		e.WatchMin(id, View{SVar: t.SVar})
	}
}

// clampWide returns n if a variable can take it, and else the nearest value beyond them all.
func clampWide(n arith.Wide) int64 { return max(-MaxValue-1, min(MaxValue+1, n.Saturated())) }

func (r *wideRow) Propagate(e *Engine) bool {
	if e.IsFalse(r.cond) {
		return true
	}
	slack := arith.Widen(r.bound)
	for _, t := range r.terms {
		slack = slack.Sub(arith.WideProduct(t.Coef, e.lb[t.SVar]))
	}
	if slack.Negative() {
		return e.Set(r.cond.Not(), e.Lazily(conditionTerm))
	}
	if !e.IsTrue(r.cond) {
		return true
	}
	for i, t := range r.terms {
		if !slack.Less(arith.WideScaled(width(e.lb, t.SVar), t.Coef)) {
			continue
		}
		room, _ := slack.DivMod(t.Coef) // less than the width
		if !e.Push(Lit{t.SVar ^ 1, -e.lb[t.SVar] - int64(room)}, e.Lazily(uint32(i))) {
			return false
		}
	}
	return true
}

// Explain weakens bounds as far as it can, in the order of the terms.
func (r *wideRow) Explain(e *Engine, l Lit, pushed uint32, at Pos, out []Lit) []Lit {
	excess := arith.Widen(-r.bound - 1)
	for i, t := range r.terms {
		bound, _ := e.boundAt(t.SVar, at)
		if uint32(i) == pushed {
			out = append(out, r.cond)
			bound = 1 - l.Bound
		}
		excess = excess.Add(arith.WideProduct(t.Coef, bound))
	}
	for i, t := range r.terms {
		if uint32(i) != pushed {
			bound, _ := e.boundAt(t.SVar, at)
			weakest := clampWide(arith.Widen(bound).Sub(excess.FloorDiv(t.Coef)))
			weaker := max(weakest, e.root[t.SVar], -MaxValue)
			excess = excess.Sub(arith.WideProduct(t.Coef, bound)).Add(arith.WideProduct(t.Coef, weaker))
			out = append(out, Lit{t.SVar, weaker})
		}
	}
	return out
}

func (r *wideRow) Inequality(_ *Engine, _ uint32, _ Pos, out []Term) ([]Term, int64, Lit) {
	return append(out, r.terms...), r.bound, r.cond
}
