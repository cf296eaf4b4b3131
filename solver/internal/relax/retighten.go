package relax

import (
	"regsat/internal/arith"
	"regsat/solver/internal/cuts"
)

// A conditional row is only as strong as the bounds from which its large
// coefficient was worked out. Those bounds shrink as the cost falls, often by
// orders of magnitude, so the coefficients are lowered again from time to time.

// retighten lowers the coefficients of all rows to what the root now allows.
func (r *Relaxation) retighten() {
	if r.e.Proving() {
		return
	}
	p := &r.pool
	var stale []*row
	for _, row := range p.rows {
		if !tighten(&row.Row, r.rootBounds) {
			continue
		}
		checkKept(r.e, r.columns, "tightened row", row.Row)
		row.measure()
		if row.loaded {
			row.loaded = false
			stale = append(stale, row)
		}
	}
	r.spend(&r.work.cutting, int64(p.size))
	r.dropUnloaded()
	for _, row := range stale {
		r.load(row)
	}
}

func (r *Relaxation) rootBounds(col cuts.Col) (lo, hi int64) { return r.point.Lo[col], r.point.Hi[col] }

// A box gives the bounds of each column at the root. Either may be infinite.
type box func(cuts.Col) (lo, hi int64)

// worst returns the bound of the column of t at which sign × t is greatest.
func (b box) worst(t cuts.Term, sign int64) int64 {
	lo, hi := b(t.Col)
	if (t.Coef < 0) != (sign < 0) {
		return lo
	}
	return hi
}

// greatest returns the greatest value of sign × the sum of terms, if it has one.
func (b box) greatest(terms []cuts.Term, sign int64) (most arith.Wide, finite bool) {
	for _, t := range terms {
		bound := b.worst(t, sign)
		if !arith.InRange(bound) {
			return most, false
		}
		most = most.Add(arith.WideProduct(sign*t.Coef, bound))
	}
	return most, true
}

// tighten lowers the coefficients of an inequality that are larger than the most
// by which it can be violated, and reports whether there were any. The integer
// solutions stay the same.
func tighten(r *cuts.Row, bounds box) (changed bool) {
	sign, bound := int64(1), &r.Hi
	if r.Hi == cuts.Infinity {
		sign, bound = -1, &r.Lo
	} else if r.Lo != -cuts.Infinity {
		return false
	}
	most, finite := bounds.greatest(r.Terms, sign)
	violation, fits := most.Sub(arith.Widen(sign * *bound)).Narrow()
	if !finite || !fits || violation <= 0 {
		return false
	}
	for i, t := range r.Terms {
		lo, hi := bounds(t.Col)
		if arith.Abs(t.Coef) <= violation || lo == hi {
			continue
		}
		coef := violation
		if t.Coef < 0 {
			coef = -violation
		}
		// The row can be violated only while the column is at its worst.
		moved, fits := arith.Widen(*bound).Sub(arith.WideProduct(t.Coef-coef, bounds.worst(t, sign))).Narrow()
		if fits {
			r.Terms[i].Coef = coef
			*bound = moved
			changed = true
		}
	}
	return changed
}
