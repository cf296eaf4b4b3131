package cuts

// Complemented mixed-integer rounding, after Marchand and Wolsey, "Aggregation and
// mixed integer rounding to solve MIPs" (2001). A column far from its bounds weakens
// a rounding, so tight rows are added to cancel such columns one by one. A column
// that rests on a variable bound, such as a flow x ≤ M·z, is replaced by that bound
// less a slack. The rounding then acts on M·z, and gives the flow cover inequalities.

import (
	"math"
	"slices"

	"regsat/internal/arith"
)

const (
	maxAggregated = 6

	// maxOccurrences limits the rows that are compared for cancelling one column.
	maxOccurrences = 30
)

// An aggregation is a sum of rows that grows by one row at a time.
type aggregation struct {
	equation sum
	rows     []int32
}

// MIR looks for mixed-integer rounding cuts, until it has spent about the given work.
func (s *Separator) MIR(work int64) {
	deadline := s.deadline(work)
	s.indexRows()

	// Single rows are cheap and give the sparsest cuts, so all get their turn first.
	for _, row := range s.index.order {
		if s.Work >= deadline {
			return
		}
		if s.looseness(row) <= maxLooseness {
			s.startAggregation(row)
			s.roundAggregation()
		}
	}
	for _, row := range s.index.order {
		if s.Work >= deadline {
			return
		}
		if s.looseness(row) > maxLooseness {
			continue
		}
		s.startAggregation(row)
		for len(s.aggregation.rows) < maxAggregated && s.extendAggregation() {
			s.roundAggregation()
		}
	}
}

func (s *Separator) startAggregation(row int32) {
	a := &s.aggregation
	a.equation.clear()
	a.rows = append(a.rows[:0], row)
	s.addRow(&a.equation, row, s.upperSign(row))
}

// extendAggregation cancels the column that is farthest from its bounds, among
// those that another row can cancel. It reports whether it did.
func (s *Separator) extendAggregation() bool {
	a := &s.aggregation
	s.charge(2 * len(a.equation.cols))
	var col Col
	partner := occurrence{row: noRow}
	farthest := tolerance
	for _, c := range a.equation.cols {
		if a.equation.coef[c] == 0 || s.isActivity(c) || len(s.index.occurrences[c]) < 2 {
			continue
		}
		distance := s.index.columns[c].distance
		if link := s.index.links[c]; link.row != noRow {
			distance = min(distance, s.slack(link.row))
		}
		distance *= 0.5 + s.random.Float64()
		if distance <= farthest {
			continue
		}
		if o := s.partnerFor(c); o.row != noRow {
			col = c
			partner = o
			farthest = distance
		}
	}
	if partner.row == noRow || !arith.InRange(partner.coef) {
		return false
	}
	coef := a.equation.coef[col]
	if partner.coef < 0 {
		coef = -coef
	}
	common := arith.GCD(arith.Abs(coef), arith.Abs(partner.coef))
	a.equation.multiply(arith.Abs(partner.coef) / common)
	s.addRow(&a.equation, partner.row, -coef/common)
	a.rows = append(a.rows, partner.row)
	return !a.equation.overflowed
}

// partnerFor returns a tight and short row that has the column and is not yet in the aggregation.
func (s *Separator) partnerFor(c Col) occurrence {
	list := s.index.occurrences[c]
	start := s.random.IntN(len(list))
	best := occurrence{row: noRow}
	bestCost := math.Inf(1)
	for i := range min(len(list), maxOccurrences) {
		o := list[(start+i)%len(list)]
		s.charge(4)
		cost := (s.looseness(o.row) + 1e-3) * float64(len(s.rows[o.row].Terms)) * (0.5 + s.random.Float64())
		if cost < bestCost && !slices.Contains(s.aggregation.rows, o.row) {
			best = o
			bestCost = cost
		}
	}
	return best
}

// roundAggregation offers the best rounding of the aggregation. An equation and its
// negation round to the same cut, so the negation is tried only if it would choose
// other bounds.
func (s *Separator) roundAggregation() {
	if s.aggregation.equation.overflowed {
		return
	}
	for _, sign := range [...]int64{1, -1} {
		hadTie := s.substituteLinks(sign)
		if s.shiftBase() {
			if r, ok := s.bestRounding(); ok {
				s.offerRounding(r)
			}
		}
		if !hadTie {
			return
		}
	}
}

// substituteLinks copies sign × the aggregation to the base's equation, and there
// cancels each column that is nearer to its variable bound than to a constant one.
// In a tie it prefers the bound that leaves a positive slack, which the rounding
// drops. It reports whether there was a tie.
func (s *Separator) substituteLinks(sign int64) (hadTie bool) {
	from, to := &s.aggregation.equation, &s.base.equation
	s.charge(2 * len(from.cols))
	for _, c := range from.cols {
		coef := sign * from.coef[c]
		to.add(c, coef)
		if coef == 0 || s.isActivity(c) {
			continue
		}
		link := s.index.links[c]
		if link.row == noRow || slices.Contains(s.aggregation.rows, link.row) {
			continue
		}
		k := -coef * link.coef
		gain := s.index.columns[c].distance - s.slack(link.row)
		isTie := math.Abs(gain) <= tolerance
		hadTie = hadTie || isTie
		if gain > tolerance || isTie && k*s.upperSign(link.row) > 0 {
			s.addRow(to, link.row, k)
		}
	}
	return hadTie
}
