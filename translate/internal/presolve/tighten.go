package presolve

import (
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// tightenRows shrinks the coefficients of inequalities as far as their solutions
// stay the same. That exposes common divisors and Boolean shapes. It comes late,
// as it makes rows differ that had the same terms.
func (p *presolver) tightenRows() {
	for i := range p.rows {
		r := &p.rows[i]
		if r.removed || r.op != signed.AtMost {
			continue
		}
		changed := false
		for range 2 {
			if r.holds != signed.False() && p.tighten(r) {
				changed = true
			}
			r.negate()
		}
		if changed {
			r.normalize()
			p.enqueue(makeRef(rowKind, i))
			p.counts[tightenedRow]++
		}
	}
}

// tighten caps each coefficient at the excess of the greatest sum over the bound:
// lowering such a term by one step satisfies the row, however large the coefficient
// is.
func (p *presolver) tighten(r *row) (changed bool) {
	sum := p.activity(r.terms)
	if r.bound < sum.Min || r.bound >= sum.Max {
		return false
	}
	excess := sum.Max - r.bound
	for i, t := range r.terms {
		if arith.Abs(t.Coef) > excess {
			r.terms[i].Coef = max(-excess, min(excess, t.Coef))
			r.bound -= p.reach(t).Max - p.reach(r.terms[i]).Max
			changed = true
		}
	}
	return changed
}
