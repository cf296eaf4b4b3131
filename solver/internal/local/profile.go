package local

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A Profile is the weighted violation as a piecewise linear function of one
// variable, up to a constant. It is a sum of pieces, so the work on it grows
// with their number and not with the size of the domain.
type Profile struct {
	Within  signed.Interval // the values on offer
	Current int64           // the value of the variable, and the origin of the pieces
	now     float64         // the function at Current
	dense   bool            // there is one bend for each value, so none need sorting
	bends   []bend
}

// A bend adds level + slope × (v - current) to a profile for every v from at on.
type bend struct {
	at           int64
	level, slope float64
}

func (p *Profile) reset(within signed.Interval, current int64, dense bool) {
	*p = Profile{Within: within, Current: current, dense: dense, bends: append(p.bends[:0], bend{at: within.Min})}
	for v := within.Min; dense && v < within.Max; v++ {
		p.bends = append(p.bends, bend{at: v + 1})
	}
}

// add adds level + slope × (v - current) for each v in r.
func (p *Profile) add(r signed.Interval, level, slope float64) {
	if r.Min <= p.Current && p.Current <= r.Max {
		p.now += level
	}
	lo, hi := max(r.Min, p.Within.Min), min(r.Max, p.Within.Max)
	if lo > hi {
		return
	}
	p.bend(lo, level, slope)
	if hi < p.Within.Max {
		p.bend(hi+1, -level, -slope)
	}
}

func (p *Profile) bend(at int64, level, slope float64) {
	if p.dense || at == p.Within.Min {
		b := &p.bends[at-p.Within.Min]
		b.level += level
		b.slope += slope
	} else {
		p.bends = append(p.bends, bend{at, level, slope})
	}
}

// AddRange adds level + slope × (x - Current) for each value x of the variable at
// which v, a view of it, lies in lo..hi.
func (p *Profile) AddRange(v signed.View, lo, hi int64, level, slope float64) {
	p.add(preimage(v, between(lo, hi)), level, slope)
}

// AddIf adds a cost for each value v with "v op k".
func (p *Profile) AddIf(op signed.Op, k int64, cost float64) {
	if op == signed.NotEqual {
		op = signed.Equal
		cost = -cost
	}
	p.add(hull(op, k), cost, 0)
}

// addComparison adds weight times the penalty of "excess + coef × (v - current) op 0".
func (p *Profile) addComparison(excess, coef int64, op signed.Op, weight, slope float64) {
	floor, ceil := arith.Divide(-excess, coef)
	floor, ceil = arith.Add(p.Current, floor), arith.Add(p.Current, ceil)
	if op == signed.NotEqual {
		p.add(between(ceil, floor), weight, 0)
		return
	}
	negative, positive := between(-arith.Infinity, arith.Sub(ceil, 1)), between(arith.Add(floor, 1), arith.Infinity)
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

// Direction returns how v changes as its variable rises by one: 1 or -1.
func Direction(v signed.View) int64 { return 1 - 2*bit(v.Negated) }

// minimum returns the value of a domain, other than the current one, at which
// the profile is least, and by how much it is higher there than now.
func (s *Search) minimum(domain signed.Set) (best int64, delta float64) {
	p := &s.profile
	s.credit -= 3 * int64(len(p.bends))
	if !p.dense {
		slices.SortFunc(p.bends, func(a, b bend) int { return cmp.Compare(a.at, b.at) })
		s.credit -= int64(2 * len(p.bends) * bits.Len(uint(len(p.bends))))
	}
	least := math.Inf(1)
	ties := 0
	var level, slope float64
	consider := func(lo, hi int64) {
		r := clip(domain, between(lo, hi))
		if r.Min > r.Max {
			return
		}
		v := max(r.Min, min(r.Max, p.Current))
		tiny := 1e-12 * math.Abs(level) / max(1, math.Abs(float64(arith.Sub(v, p.Current))))
		if slope > tiny {
			v = r.Min
		} else if slope < -tiny {
			v = r.Max
		}
		// No violation falls all the way to an end of the range of values, so a
		// slope that leads there is a rounding error.
		if arith.Abs(v) == signed.MaxValue && r.Min < r.Max {
			v = max(r.Min, min(r.Max, p.Current))
		}
		cost := level + slope*float64(arith.Sub(v, p.Current))
		switch {
		case cost < least-tolerance*s.increment:
			best = v
			least = cost
			ties = 1
		case cost <= least+tolerance*s.increment:
			ties++
			if s.rng.IntN(ties) == 0 {
				best = v
			}
		}
	}
	for i, b := range p.bends {
		level += b.level
		slope += b.slope
		lo, hi := b.at, p.Within.Max
		if i+1 < len(p.bends) {
			hi = p.bends[i+1].at - 1
		}
		if lo < p.Current {
			consider(lo, min(hi, p.Current-1))
		}
		if hi > p.Current {
			consider(max(lo, p.Current+1), hi)
		}
	}
	return best, least - p.now
}
