package cdcl

import "math/big"

// A wideRow is a row whose sum may not fit 64 bits. It is rare, so it is summed
// afresh and exactly, in big integers that are reused.
type wideRow struct {
	cond  Lit
	terms []Term
	bound int64
	wideSum
}

// A wideSum is an exact sum, with the temporaries that it needs.
type wideSum struct{ sum, a, b big.Int }

func (e *Engine) addWideRow(cond Lit, terms []Term, bound int64) {
	id := e.AddPropagator(&wideRow{cond: cond, terms: terms, bound: bound}, Cheap)
	e.WatchLit(id, cond)
	for _, t := range terms {
		e.WatchMin(id, View{SVar: t.SVar})
	}
}

// take subtracts coef × value from the sum.
func (r *wideSum) take(coef, value int64) {
	r.sum.Sub(&r.sum, r.a.Mul(r.a.SetInt64(coef), r.b.SetInt64(value)))
}

// shift returns from + sign × ⌊sum / coef⌋, clamped.
func (r *wideSum) shift(from, sign, coef int64) int64 {
	r.a.Div(&r.sum, r.b.SetInt64(coef))
	r.a.Mul(&r.a, r.b.SetInt64(sign))
	return clamp(r.a.Add(&r.a, r.b.SetInt64(from)))
}

// clamp returns n if a variable can take it, and else the nearest value beyond them all.
func clamp(n *big.Int) int64 {
	if n.IsInt64() {
		return max(-MaxValue-1, min(MaxValue+1, n.Int64()))
	}
	return int64(n.Sign()) * (MaxValue + 1)
}

func (r *wideRow) Propagate(e *Engine) bool {
	if e.IsFalse(r.cond) {
		return true
	}
	r.sum.SetInt64(r.bound)
	for _, t := range r.terms {
		r.take(t.Coef, e.lb[t.SVar])
	}
	if r.sum.Sign() < 0 {
		return e.Set(r.cond.Not(), e.Lazily(conditionTerm))
	}
	if !e.IsTrue(r.cond) {
		return true
	}
	for i, t := range r.terms {
		if !e.Push(Lit{t.SVar ^ 1, -r.shift(e.lb[t.SVar], 1, t.Coef)}, e.Lazily(uint32(i))) {
			return false
		}
	}
	return true
}

// Explain weakens bounds as far as it can, in the order of the terms. It has
// numbers of its own, as it may be called in the middle of Propagate.
func (r *wideRow) Explain(e *Engine, l Lit, pushed uint32, at Pos, out []Lit) []Lit {
	w := &e.rows.wide
	w.sum.SetInt64(r.bound)
	for i, t := range r.terms {
		bound, _ := e.boundAt(t.SVar, at)
		if uint32(i) == pushed {
			out, bound = append(out, r.cond), 1-l.Bound
		}
		w.take(t.Coef, bound)
	}
	w.sum.Not(&w.sum) // the excess: -slack - 1
	for i, t := range r.terms {
		if uint32(i) != pushed {
			bound, _ := e.boundAt(t.SVar, at)
			weaker := max(w.shift(bound, -1, t.Coef), e.root[t.SVar], -MaxValue)
			w.take(t.Coef, bound)
			w.take(-t.Coef, weaker)
			out = append(out, Lit{t.SVar, weaker})
		}
	}
	return out
}

func (r *wideRow) Inequality(_ *Engine, _ uint32, _ Pos, out []Term) ([]Term, int64, Lit) {
	return append(out, r.terms...), r.bound, r.cond
}
