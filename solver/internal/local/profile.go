package local

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"regsat/solver/signed"
)

// A profile is the weighted violation as a piecewise linear function of one
// variable, up to a constant. It is a sum of pieces, and costs their number
// rather than the size of the domain.
type profile struct {
	within  signed.Interval // the values of interest
	current int64           // the value of the variable, and the origin of the pieces
	now     float64         // the function at current
	dense   bool            // there is one bend for each value, so none need sorting
	bends   []bend
}

// A bend adds level + slope × (v - current) to a profile for every v from at on.
type bend struct {
	at           int64
	level, slope float64
}

func (p *profile) reset(within signed.Interval, current int64, dense bool) {
	*p = profile{within: within, current: current, dense: dense, bends: append(p.bends[:0], bend{at: within.Min})}
	for v := within.Min; dense && v < within.Max; v++ {
		p.bends = append(p.bends, bend{at: v + 1})
	}
}

// add adds level + slope × (v - current) for each v in r.
func (p *profile) add(r signed.Interval, level, slope float64) {
	if r.Min <= p.current && p.current <= r.Max {
		p.now += level
	}
	lo, hi := max(r.Min, p.within.Min), min(r.Max, p.within.Max)
	if lo > hi {
		return
	}
	p.bend(lo, level, slope)
	if hi < p.within.Max {
		p.bend(hi+1, -level, -slope)
	}
}

func (p *profile) bend(at int64, level, slope float64) {
	if p.dense || at == p.within.Min {
		b := &p.bends[at-p.within.Min]
		b.level += level
		b.slope += slope
	} else {
		p.bends = append(p.bends, bend{at, level, slope})
	}
}

// addIf adds a cost where "v op k".
func (p *profile) addIf(op signed.Op, k int64, cost float64) {
	if op == signed.NotEqual {
		op, cost = signed.Equal, -cost
	}
	p.add(hull(op, k), cost, 0)
}

// addComparison adds weight times the penalty of "excess + coef × (v - current) op 0".
func (p *profile) addComparison(excess, coef int64, op signed.Op, weight, slope float64) {
	floor, ceil := divide(-excess, coef)
	floor, ceil = add(p.current, floor), add(p.current, ceil)
	if op == signed.NotEqual {
		p.add(between(ceil, floor), weight, 0)
		return
	}
	negative, positive := between(-far, sub(ceil, 1)), between(add(floor, 1), far)
	if coef < 0 {
		negative, positive = positive, negative
	}
	if op != signed.AtLeast {
		p.add(positive, weight*(1+(float64(excess)-1)*slope), weight*slope*float64(coef))
	}
	if op != signed.AtMost {
		p.add(negative, weight*(1-(float64(excess)+1)*slope), -weight*slope*float64(coef))
	}
}

// addOverlap adds, for a task whose start is a view of the variable and is now
// at the given time, a toll for meeting busy, and a rate for each unit of overlap.
func (p *profile) addOverlap(start signed.View, time, duration int64, busy signed.Interval, toll, rate float64) {
	first, last := sub(busy.Min, duration), busy.Max // the overlap is nil at both
	most := min(duration, sub(busy.Max, busy.Min))
	rise, fall, slope := add(first, most), sub(last, most), rate*float64(direction(start))
	p.add(preimage(start, between(first+1, last-1)), toll, 0)
	p.add(preimage(start, between(first+1, rise-1)), rate*float64(sub(time, first)), slope)
	p.add(preimage(start, between(rise, fall)), rate*float64(most), 0)
	p.add(preimage(start, between(add(fall, 1), last-1)), rate*float64(sub(last, time)), -slope)
}

func direction(v signed.View) int64 { return 1 - 2*bit(v.Negated) }

// minimum returns the value of a domain, other than the current one, at which
// the profile is least, and by how much it is higher there than now.
func (s *Search) minimum(domain signed.Set) (best int64, delta float64) {
	p := &s.profile
	s.credit -= 3 * int64(len(p.bends))
	if !p.dense {
		slices.SortFunc(p.bends, func(a, b bend) int { return cmp.Compare(a.at, b.at) })
		s.credit -= int64(2 * len(p.bends) * bits.Len(uint(len(p.bends))))
	}
	least, ties := math.Inf(1), 0
	var level, slope float64
	consider := func(lo, hi int64) {
		r := clip(domain, between(lo, hi))
		if r.Min > r.Max {
			return
		}
		v := max(r.Min, min(r.Max, p.current))
		if tiny := 1e-12 * math.Abs(level) / max(1, math.Abs(float64(sub(v, p.current)))); slope > tiny {
			v = r.Min
		} else if slope < -tiny {
			v = r.Max
		}
		if abs(v) == signed.MaxValue && r.Min < r.Max { // every true slope leads up at the ends of the range
			v = max(r.Min, min(r.Max, p.current))
		}
		switch cost := level + slope*float64(sub(v, p.current)); {
		case cost < least-tolerance*s.increment:
			best, least, ties = v, cost, 1
		case cost <= least+tolerance*s.increment:
			ties++
			if s.rng.IntN(ties) == 0 {
				best = v
			}
		}
	}
	for i, b := range p.bends {
		level, slope = level+b.level, slope+b.slope
		lo, hi := b.at, p.within.Max
		if i+1 < len(p.bends) {
			hi = p.bends[i+1].at - 1
		}
		if lo < p.current {
			consider(lo, min(hi, p.current-1))
		}
		if hi > p.current {
			consider(max(lo, p.current+1), hi)
		}
	}
	return best, least - p.now
}
