package cdcl

import (
	"slices"
	"sort"

	"regsat/solver/signed"
)

// NewVarIn adds, at the root, a variable over a set that is not empty. Each
// hole is a binary clause: x lies below it or above it.
func (e *Engine) NewVarIn(domain signed.Set) Var {
	x := e.NewVar(domain[0].Min, domain[len(domain)-1].Max)
	for i := 1; i < len(domain); i++ {
		e.AddClause(x.View().AtMost(domain[i-1].Max), x.View().AtLeast(domain[i].Min))
	}
	if len(domain) > 1 {
		e.sparse[x], e.holed[x] = domain, true
	}
	return x
}

func (e *Engine) inHole(x Var, value int64) bool { return e.holed[x] && !e.sparse[x].Contains(value) }

// AppendDomain appends the values that v has left, as ascending intervals. It
// is for branching and for posting; a propagator should keep the literals it needs.
func (e *Engine) AppendDomain(out signed.Set, v View) signed.Set {
	x, start := v.SVar.Var(), len(out)
	lo, hi := e.Min(x.View()), e.Max(x.View())
	pieces := signed.Set{{Min: lo, Max: hi}}
	if e.holed[x] {
		pieces = e.sparse[x]
	}
	equalities := e.equalitiesOf(x)
	equalities = equalities[searchEqualities(equalities, lo):]
	for _, piece := range pieces {
		from, to := max(piece.Min, lo), min(piece.Max, hi)
		for ; len(equalities) > 0 && equalities[0].value <= to; equalities = equalities[1:] {
			if c := equalities[0]; c.value >= from && e.IsFalse(c.lit()) {
				if from < c.value {
					out = append(out, signed.Interval{Min: from, Max: c.value - 1})
				}
				from = c.value + 1
			}
		}
		if from <= to {
			out = append(out, signed.Interval{Min: from, Max: to})
		}
	}
	for i, r := range out[start:] {
		if v.SVar.Negated() {
			r = signed.Interval{Min: -r.Max, Max: -r.Min}
		}
		out[start+i] = signed.Interval{Min: r.Min + v.Offset, Max: r.Max + v.Offset}
	}
	if v.SVar.Negated() {
		slices.Reverse(out[start:])
	}
	return out
}

// CountValues returns the number of values that x has left, or Infinity if that is more.
func (e *Engine) CountValues(x Var) int64 {
	if e.holed[x] {
		e.equalities.scratch = e.AppendDomain(e.equalities.scratch[:0], x.View())
		return e.equalities.scratch.Size()
	}
	lo, hi := e.Min(x.View()), e.Max(x.View())
	n := int64(min(uint64(hi-lo), Infinity-1)) + 1
	equalities := e.equalitiesOf(x)
	for i := searchEqualities(equalities, lo); i < len(equalities) && equalities[i].value < hi; i++ {
		n -= e.lb[equalities[i].b.Signed()^1] + 1 // 1 if the equality literal is false
	}
	return n
}

// RoundUp returns the least value from k on that the first domain of x has. If
// there is none it returns k.
func (e *Engine) RoundUp(x Var, k int64) int64 {
	if !e.holed[x] {
		return k
	}
	domain := e.sparse[x]
	i := sort.Search(len(domain), func(i int) bool { return domain[i].Max >= k })
	if i == len(domain) {
		return k
	}
	return max(k, domain[i].Min)
}
