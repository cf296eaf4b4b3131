package relax

import (
	"math"

	"regsat/internal/arith"
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A deriver sums rows exactly. The result is that the sum of coefs[c] × c is at most bound.
type deriver struct {
	proposal []proposed
	addends  []addend

	coefs   []int64 // by column
	touched []cuts.Col
	listed  []bool // by column: whether it is in touched
	bound   arith.Wide
}

// A proposed multiplier is positive if it applies to the upper side of its row.
type proposed struct {
	row        *row
	multiplier float64
}

// An addend is a row with an integer multiplier, signed in the same way.
type addend struct {
	row        *row
	multiplier int64
}

// infer sets the bounds that follow from a solve, and returns false on a conflict.
func (r *Relaxation) infer(status simplex.Status) bool {
	d := &r.deriver
	d.proposal = d.proposal[:0]
	switch status {
	case simplex.Infeasible:
		for _, m := range r.lp.Ray() {
			r.propose(m.Row, m.Value)
		}
	case simplex.Optimal, simplex.CutOff, simplex.Interrupted:
		if !r.objective.exists {
			r.keepBindingRows()
			return true
		}
		for i := range simplex.Row(len(r.pool.loaded)) {
			r.propose(i, r.lp.Dual(i))
		}
		r.spend(&r.work.solving, int64(len(r.pool.loaded))/4)
		if r.objective.defined {
			d.proposal = append(d.proposal, proposed{&r.objective.row, 1})
		}
	default:
		return true
	}
	r.spend(&r.work.solving, d.sum())
	return r.propagate()
}

// keepBindingRows counts as used the rows that hold the solution in place, where
// there is no objective to give them multipliers.
func (r *Relaxation) keepBindingRows() {
	for i, row := range r.pool.loaded {
		if !r.lp.RowIsBasic(simplex.Row(i)) {
			row.lastUsed = r.Stats.Solves
		}
	}
}

// propose takes a dual value of the simplex, unless it is for a side that the row lacks.
func (r *Relaxation) propose(i simplex.Row, dual float64) {
	row := r.pool.loaded[i]
	if dual > 0 && row.Lo != -cuts.Infinity || dual < 0 && row.Hi != cuts.Infinity {
		row.lastUsed = r.Stats.Solves
		r.deriver.proposal = append(r.deriver.proposal, proposed{row, -dual})
	}
}

// sum scales the proposal by the largest power of two at which no coefficient can
// overflow, rounds it, and sums the rows. It returns the work done.
func (d *deriver) sum() (work int64) {
	for _, col := range d.touched {
		d.coefs[col] = 0
		d.listed[col] = false
	}
	d.touched = d.touched[:0]
	d.addends = d.addends[:0]
	d.bound = arith.Wide{}

	var reach float64
	for _, p := range d.proposal {
		reach += float64(math.Abs(p.multiplier) * p.row.largest)
	}
	if !(reach > 1e-200 && reach < 1e200) {
		return 0
	}
	// Rounding at most doubles a multiplier, which leaves the coefficients below 2^62.
	_, exponent := math.Frexp(reach)
	scale := math.Ldexp(1, 60-exponent)
	for _, p := range d.proposal {
		multiplier := int64(math.Round(p.multiplier * scale))
		if multiplier == 0 {
			continue
		}
		d.add(p.row, multiplier)
		work += 2 + int64(len(p.row.Terms))/3
	}
	return work
}

func (d *deriver) add(row *row, multiplier int64) {
	d.addends = append(d.addends, addend{row, multiplier})
	side := row.Hi
	if multiplier < 0 {
		side = row.Lo
	}
	d.bound = d.bound.Add(arith.WideProduct(multiplier, side))
	for _, t := range row.Terms {
		if !d.listed[t.Col] {
			d.listed[t.Col] = true
			d.touched = append(d.touched, t.Col)
		}
		d.coefs[t.Col] += multiplier * t.Coef
	}
}

// propagate propagates the sum as any linear inequality would be.
func (r *Relaxation) propagate() bool {
	d, m := &r.deriver, &r.mirror
	r.spend(&r.work.solving, int64(len(d.touched)))
	slack := d.bound
	unbounded := cuts.NoCol // its term has no least value
	for _, col := range d.touched {
		coef, least := d.coefs[col], m.lo[col]
		if coef < 0 {
			least = m.hi[col]
		}
		switch {
		case coef == 0:
		case arith.InRange(least):
			slack = slack.Sub(arith.WideProduct(coef, least))
		case unbounded == cuts.NoCol:
			unbounded = col
		default:
			return true
		}
	}
	if unbounded != cuts.NoCol {
		return r.push(unbounded, 0, slack, r.record(slack))
	}
	if slack.Negative() {
		return r.e.Fail(r.reasons.conflict(r.record(slack)))
	}
	return r.pushAll(slack)
}

// pushAll limits each term to its least value plus the slack.
func (r *Relaxation) pushAll(slack arith.Wide) bool {
	d, m := &r.deriver, &r.mirror
	recorded := noDerivation
	room := slack.Float64()
	for _, col := range d.touched {
		coef := d.coefs[col]
		if math.Abs(float64(coef))*(float64(m.hi[col])-float64(m.lo[col])) < room*(1-1e-9) {
			continue
		}
		least, most := m.lo[col], m.hi[col]
		if coef < 0 {
			least, most = -most, -least
		}
		if coef == 0 || least == most || !worthPushing(least, most, slack, arith.Abs(coef)) && col != r.objective.col {
			continue
		}
		if recorded == noDerivation {
			if r.reasons.full() {
				return true
			}
			recorded = r.record(slack)
		}
		if !r.push(col, least, slack, recorded) {
			return false
		}
	}
	return true
}

// worthPushing reports whether the slack takes a good part off a domain. Small
// steps on wide domains would only fill the trail.
func worthPushing(least, most int64, slack arith.Wide, coef int64) bool {
	const narrow = 64
	kept := slack.FloorDiv(coef).Saturated()
	span := arith.Sub(most, least)
	return kept < span-span/narrow
}

// push sets the bound on a column that the slack allows. The column, signed like
// its coefficient, has contributed base to the slack.
func (r *Relaxation) push(col cuts.Col, base int64, slack arith.Wide, from derivationID) bool {
	coef := r.deriver.coefs[col]
	limit := slack.FloorDiv(arith.Abs(coef)).Add(arith.Widen(base)).Saturated()
	if !arith.InRange(limit) {
		return true
	}
	c := &r.columns[col]
	l := c.atMost(limit)
	if coef < 0 {
		l = c.atLeast(-limit)
	}
	if r.e.IsTrue(l) {
		return true
	}
	if col != r.objective.col || !r.objective.exists {
		r.Stats.Fixings++
	}
	// One step beyond the limit, the sum would exceed its bound by more than this.
	excess := arith.WideProduct(arith.Abs(coef), limit+1).Sub(arith.WideProduct(arith.Abs(coef), base)).Sub(slack).Sub(arith.Widen(1))
	inference := inference{from: from, col: col, lit: l, excess: excess}
	if !c.isLiteral {
		inference.coef = arith.Abs(coef)
	}
	return r.e.Set(l, r.reasons.add(inference))
}

// record keeps what the reasons of the sum need: the bounds of its terms that do not hold at the root.
func (r *Relaxation) record(slack arith.Wide) derivationID {
	d, m := &r.deriver, &r.mirror
	id := r.reasons.begin(r.e, slack)
	for _, col := range d.touched {
		coef, c := d.coefs[col], &r.columns[col]
		p := premise{col: col, coef: arith.Abs(coef)}
		var least, root int64
		if coef > 0 {
			least, root = m.lo[col], r.point.Lo[col]
			p.lit = c.atLeast(least)
		} else {
			least, root = -m.hi[col], -r.point.Hi[col]
			p.lit = c.atMost(-least)
		}
		if coef == 0 || least == root {
			continue
		}
		p.artificial = root == -cdcl.Infinity
		p.rise = uint64(least - max(root, -cdcl.MaxValue))
		r.reasons.premises = append(r.reasons.premises, p)
	}
	r.reasons.end(id, r.justification())
	r.spend(&r.work.solving, int64(len(d.touched))/2)
	return id
}
