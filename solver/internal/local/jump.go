package local

import "regsat/solver/signed"

// maxProbes is the number of values at which an Arithmetic is tried one by one.
const maxProbes = 32

// jump returns the best value on offer, and an estimate of what it adds to the
// weighted violation. The estimate only guides the choice: it leaves out
// subtours and the shapes of tasks, and takes most repeated variables apart.
func (s *Search) jump(o offer) (value int64, delta float64) {
	p, uses := &s.profile, s.uses(o.x)
	pieces := int64(len(uses))
	for _, u := range uses {
		if u.role == inBucket {
			pieces += int64(len(s.distincts[s.rows[u.row].index].args))
		}
	}
	p.reset(o.within, s.values[o.x], sub(o.within.Max, o.within.Min) < 8+2*pieces)
	s.credit -= 8 + 3*int64(len(uses))
	for len(uses) > 0 {
		u, n := uses[0], 1
		switch r := &s.rows[u.row]; {
		case u.role == inLiteral:
			for n < len(uses) && uses[n].row == u.row {
				n++
			}
			p.addLiterals(r, uses[:n])
		case u.role == inTerm:
			if l := &s.linears[r.index]; s.holds(l.condition) {
				p.addComparison(r.tally, u.arg, l.op, r.weight, l.slope)
				s.credit -= 6
			}
		case u.role == inCondition:
			l := &s.linears[r.index]
			p.addIf(u.op, u.arg, r.weight*penalty(distance(r.tally, l.op, 0), l.slope))
		case u.role == inBucket:
			s.profileDistinct(&s.distincts[r.index], int32(u.arg))
		case u.role == inShape || r.kind == circuitRow:
		case r.kind == resourceRow:
			s.profileStart(r, int32(u.arg))
		default:
			s.profileFunction(r, int(u.arg))
		}
		uses = uses[n:]
	}
	return s.minimum(s.domain(o.x))
}

// addLiterals adds a counting row, given all the literals of the variable in it.
func (p *profile) addLiterals(r *row, uses []occurrence) {
	others := r.tally
	for _, u := range uses {
		others -= bit(holds(p.current, u.op, u.arg))
	}
	cost := r.weight // of a true literal
	switch {
	case r.kind == clauseRow && others > 0, r.kind == atMostOneRow && others == 0:
		return
	case r.kind == clauseRow:
		cost *= -float64(max(1, r.violation))
	case r.kind == xorRow && others%2 == 0:
		cost = -cost
	}
	for _, u := range uses {
		p.addIf(u.op, u.arg, cost)
	}
}

// profileDistinct charges argument i for the values that others hold.
func (s *Search) profileDistinct(d *distinct, i int32) {
	p, v := &s.profile, d.args[i]
	charge := func(value int64) {
		p.add(preimage(v, point(value)), s.rows[d.first+d.bucket(value)].weight, 0)
	}
	if width := sub(p.within.Max, p.within.Min); width < int64(len(d.args)) {
		s.credit -= 3 * (width + 2)
		for x := p.within.Min; x <= p.within.Max; x++ {
			if value := v.Offset + direction(v)*x; x != p.current && d.holder(value, i) != none {
				charge(value)
			}
		}
		if value := d.members[i].value; d.holder(value, i) != none {
			charge(value)
		}
		return
	}
	s.credit -= 4 * int64(len(d.args))
	for j, m := range d.members {
		if d.holder(m.value, i) == int32(j) {
			charge(m.value)
		}
	}
}

// profileFunction adds a function as it depends on view number i.
func (s *Search) profileFunction(r *row, i int) {
	p, f := &s.profile, &s.functions[r.index]
	v, result := f.views[i], s.values.Value(f.views[0])
	compare := func(op signed.Op, k int64) {
		p.addComparison(sub(s.values.Value(v), k), direction(v), op, r.weight, f.slope)
		s.credit -= 6
	}
	switch {
	case i == 0:
		if want, defined := s.evaluate(r.kind, f); defined {
			compare(signed.Equal, want)
		}
	case r.kind == maxRow:
		if others := s.greatest(f, i); others < result {
			compare(signed.Equal, result)
		} else {
			compare(signed.AtMost, others)
		}
	case r.kind == elementRow && i > 1:
		if s.values.Value(f.views[1]) == int64(i-2) {
			compare(signed.Equal, result)
		}
	case r.kind == elementRow || sub(p.within.Max, p.within.Min) < maxProbes:
		s.probe(r, v.Var)
	default:
		p.addIf(signed.Equal, p.current, r.weight*(float64(r.violation)-1))
		if k, ok := s.invert(f, i); ok && r.violation > 0 {
			p.add(preimage(v, point(k)), -r.weight, 0)
		}
	}
}

// probe adds a function by measuring it at every value of interest of x.
func (s *Search) probe(r *row, x signed.Var) {
	p := &s.profile
	for v := p.within.Min; v <= p.within.Max; v++ {
		s.values[x] = v
		p.add(point(v), r.weight*(s.measure(r)-float64(r.violation)), 0)
	}
	s.values[x] = p.current
}

// profileStart charges a task for the stretches in which the others leave it no room.
func (s *Search) profileStart(r *row, task int32) {
	k := &s.resources[r.index]
	t := k.tasks[task]
	start, duration, demand := s.values.Value(t.Start), s.values.Value(t.Duration), s.values.Value(k.demands[task])
	if !s.holds(t.Present) || demand == 0 || duration == 0 && !k.strict {
		return
	}
	s.credit -= 2 * int64(len(k.events))
	free, since := s.values.Value(k.capacity), int64(-far)
	for i := range k.events {
		e := &k.events[i]
		if e.task == task || e.demand == 0 {
			continue
		}
		if lack := demand - max(0, free); lack > 0 && since < e.time && since != -far {
			s.profile.addOverlap(t.Start, start, duration, between(since, e.time), r.weight, r.weight*k.slope*float64(lack))
			s.credit -= 12
		}
		free, since = free+e.release(), e.time
	}
}
