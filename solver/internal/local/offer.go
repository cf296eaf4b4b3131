package local

import (
	"math"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// Breadth is the number of variables that compete to repair a row.
const Breadth = 8

// maxScan is the number of literals or terms of one row that are looked at.
const maxScan = 256

// An offer is a range of values of one variable that would, or might, help a row.
type offer struct {
	x      signed.Var
	within signed.Interval
}

// bestMove returns the most promising move among a random sample of the offers.
func (s *Search) bestMove(sample int) (best move, ok bool) {
	least := math.Inf(1)
	for i := range min(sample, len(s.offers)) {
		j := i + s.rng.IntN(len(s.offers)-i)
		o := s.offers[j]
		s.offers[j] = s.offers[i]
		value, delta := s.jump(o)
		if delta < least {
			best = move{o.x, value}
			least = delta
			ok = true
		}
	}
	return best, ok
}

// randomMove returns a random change to a variable that could help a violated row.
func (s *Search) randomMove(id RowID) (move, bool) {
	s.collect(id)
	if len(s.offers) == 0 {
		return move{}, false
	}
	o := s.offers[s.rng.IntN(len(s.offers))]
	if s.rng.IntN(2) == 0 { // the way out may lie through worse values
		o.within = s.randomInterval(o.x)
	}
	return s.scatter(o), true
}

func (s *Search) randomInterval(x signed.Var) signed.Interval {
	d := s.domain(x)
	return d[s.rng.IntN(len(d))]
}

// scatter picks a random value on offer. Staying near the current one keeps the
// values of infinite domains small.
func (s *Search) scatter(o offer) move {
	const reach = 1 << 10
	centre := max(o.within.Min, min(o.within.Max, s.values[o.x]))
	lo, hi := max(o.within.Min, centre-reach), min(o.within.Max, centre+reach)
	return move{o.x, nearest(s.domain(o.x), lo+s.rng.Int64N(hi-lo+1))}
}

// offer proposes to move x into a range, if the chain and the domain allow.
func (s *Search) offer(x signed.Var, within signed.Interval) bool {
	s.credit -= 4
	if s.vars[x].stamp == s.chain.stamp {
		return false
	}
	within = clip(s.domain(x), within)
	if within.Min > within.Max || within == signedmath.Point(s.values[x]) {
		return false
	}
	s.offers = append(s.offers, offer{x, within})
	return true
}

// OfferLit proposes to make l true.
func (s *Search) OfferLit(l signed.Lit) { s.offer(l.Var, hull(l.Op, l.Value)) }

// OfferRange proposes to move v into lo..hi, and reports whether that is allowed.
func (s *Search) OfferRange(v signed.View, lo, hi int64) bool {
	return s.offer(v.Var, preimage(v, between(lo, hi)))
}

// OfferValue proposes to give v a value, and reports whether that is allowed.
func (s *Search) OfferValue(v signed.View, value int64) bool { return s.OfferRange(v, value, value) }

// OfferAny proposes to give v any other value.
func (s *Search) OfferAny(v signed.View) { s.offer(v.Var, everything) }

// OfferToward proposes to move v into lo..hi or, failing that, close to it.
func (s *Search) OfferToward(v signed.View, lo, hi int64) {
	s.offerToward(v.Var, preimage(v, between(lo, hi)))
}

// HasEnoughOffers reports whether a Global with many operands should stop making offers.
func (s *Search) HasEnoughOffers() bool { return len(s.offers) >= maxScan }

// offerToward proposes to move x into a range or, failing that, close to it.
func (s *Search) offerToward(x signed.Var, within signed.Interval) {
	if !s.offer(x, within) {
		s.offer(x, signedmath.Point(nearest(s.domain(x), max(within.Min, min(within.Max, s.values[x])))))
	}
}

// window returns all of a short list, or a random stretch of a long one.
func window[T any](s *Search, list []T) []T {
	if len(list) <= maxScan {
		return list
	}
	from := s.rng.IntN(len(list)+maxScan-1) - maxScan + 1
	return list[max(0, from):min(len(list), from+maxScan)]
}

// collect fills s.offers for a violated row.
func (s *Search) collect(id RowID) {
	s.offers = s.offers[:0]
	r := &s.rows[id]
	switch r.form {
	case clauseRow, xorRow:
		for _, l := range window(s, s.literals(r)) {
			if s.Holds(l) {
				l = l.Not()
			}
			s.OfferLit(l)
		}
	case atMostOneRow:
		s.credit -= int64(r.size)
		for _, l := range s.literals(r) {
			if s.Holds(l) {
				s.OfferLit(l.Not())
			}
		}
	case linearRow:
		s.collectLinear(&s.linears[r.index], r.tally)
	case globalRow:
		s.globals[r.index].Offer(s, id)
	}
}

func (s *Search) collectLinear(l *linear, excess int64) {
	s.OfferLit(l.condition.Not())
	for _, t := range window(s, l.terms) {
		s.credit -= 4
		floor, ceil := arith.Divide(-excess, t.Coef)
		within := between(arith.Add(s.values[t.Var], floor), arith.Add(s.values[t.Var], ceil))
		switch {
		case l.op == signed.NotEqual:
			within = everything
		case l.op == signed.Equal:
		case (l.op == signed.AtLeast) == (t.Coef > 0):
			within = between(within.Max, arith.Infinity)
		default:
			within = between(-arith.Infinity, within.Min)
		}
		s.offerToward(t.Var, within)
	}
}
