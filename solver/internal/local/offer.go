package local

import (
	"math"

	"regsat/solver/signed"
)

// breadth is the number of variables that compete to repair a row.
const breadth = 8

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
		if value, delta := s.jump(o); delta < least {
			best, least, ok = move{o.x, value}, delta, true
		}
	}
	return best, ok
}

// randomMove returns a random change to a variable that could help a violated row.
func (s *Search) randomMove(id rowID) (move, bool) {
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
	if within.Min > within.Max || within == point(s.values[x]) {
		return false
	}
	s.offers = append(s.offers, offer{x, within})
	return true
}

func (s *Search) offerLit(l signed.Lit) bool { return s.offer(l.Var, hull(l.Op, l.Value)) }

func (s *Search) offerView(v signed.View, within signed.Interval) bool {
	return s.offer(v.Var, preimage(v, within))
}

// offerToward proposes to move x into a range or, failing that, close to it.
func (s *Search) offerToward(x signed.Var, within signed.Interval) {
	if !s.offer(x, within) {
		s.offer(x, point(nearest(s.domain(x), max(within.Min, min(within.Max, s.values[x])))))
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
func (s *Search) collect(id rowID) {
	s.offers = s.offers[:0]
	switch r := &s.rows[id]; r.kind {
	case clauseRow, xorRow:
		for _, l := range window(s, s.literals(r)) {
			if s.holds(l) {
				l = l.Not()
			}
			s.offerLit(l)
		}
	case atMostOneRow:
		s.credit -= int64(r.size)
		for _, l := range s.literals(r) {
			if s.holds(l) {
				s.offerLit(l.Not())
			}
		}
	case linearRow:
		s.collectLinear(&s.linears[r.index], r.tally)
	case elementRow, maxRow, arithmeticRow:
		s.collectFunction(r.kind, &s.functions[r.index])
	case bucketRow:
		d := &s.distincts[r.index]
		for i := d.heads[id-d.first]; i != none && len(s.offers) < maxScan; i = d.members[i].next {
			if d.holder(d.members[i].value, i) != none {
				s.offer(d.args[i].Var, everything)
			}
		}
	case circuitRow:
		c := &s.circuits[r.index]
		for range 4 * breadth {
			if i, j := s.rng.IntN(len(c.next)), s.rng.IntN(len(c.next)); i == j || c.walk[i] != c.walk[j] {
				s.offerView(c.next[i], point(int64(j)))
			}
		}
	case resourceRow:
		s.collectResource(&s.resources[r.index])
	}
}

func (s *Search) collectLinear(l *linear, excess int64) {
	s.offerLit(l.condition.Not())
	for _, t := range window(s, l.terms) {
		s.credit -= 4
		floor, ceil := divide(-excess, t.Coef)
		within := between(add(s.values[t.Var], floor), add(s.values[t.Var], ceil))
		switch {
		case l.op == signed.NotEqual:
			within = everything
		case l.op == signed.Equal:
		case (l.op == signed.AtLeast) == (t.Coef > 0):
			within = between(within.Max, far)
		default:
			within = between(-far, within.Min)
		}
		s.offerToward(t.Var, within)
	}
}

func (s *Search) collectFunction(kind rowKind, f *function) {
	result := s.values.Value(f.views[0])
	want, defined := s.evaluate(kind, f)
	if defined {
		s.offerToward(f.views[0].Var, preimage(f.views[0], point(want)))
	}
	switch kind {
	case elementRow:
		if defined {
			s.offerView(f.views[2+s.values.Value(f.views[1])], point(result))
		}
		s.offerView(f.views[1], everything)
	case maxRow:
		for _, v := range f.views[1:] {
			if want < result {
				s.offerToward(v.Var, preimage(v, point(result)))
			} else if s.values.Value(v) > result {
				s.offerToward(v.Var, preimage(v, between(-far, result)))
			}
		}
	case arithmeticRow:
		for i := 1; i <= 2; i++ {
			if v, ok := s.invert(f, i); !ok || !s.offerView(f.views[i], point(v)) {
				s.offerView(f.views[i], everything)
			}
		}
	}
}

// invert looks for a value of operand i, 1 or 2, that satisfies an Arithmetic.
func (s *Search) invert(f *function, i int) (int64, bool) {
	result, other := s.values.Value(f.views[0]), s.values.Value(f.views[3-i])
	switch {
	case f.operator == signed.Times && other != 0:
		return result / other, result%other == 0
	case f.operator == signed.Div && i == 1:
		return multiply(result, other), other != 0
	case f.operator == signed.Mod && i == 1 && other != 0:
		x := s.values.Value(f.views[1])
		return add(x-x%other, result), abs(result) < abs(other)
	}
	return 0, false
}

// collectResource makes offers for the tasks at a random overloaded time.
func (s *Search) collectResource(r *resource) {
	s.credit -= 3 * int64(len(r.events))
	free, now, seen := s.values.Value(r.capacity), int64(0), 0
	for i := range r.events {
		e := &r.events[i]
		free += e.release()
		if e.kind == starting && (e.demand > 0 && free < 0 || e.bare && free <= 0) {
			seen++
			if s.rng.IntN(seen) == 0 {
				now = e.time
			}
		}
	}
	s.offerView(r.capacity, between(s.values.Value(r.capacity)+1, far))
	for i, t := range r.tasks {
		start, duration := s.values.Value(t.Start), s.values.Value(t.Duration)
		if start <= now && (now < add(start, duration) || now == start && r.strict) && s.holds(t.Present) {
			s.offerView(t.Start, everything)
			s.offerView(t.Duration, between(0, duration-1))
			s.offerView(r.demands[i], between(0, s.values.Value(r.demands[i])-1))
			s.offerLit(t.Present.Not())
		}
	}
}
