package local

import "regsat/solver/signed"

// initialize computes the state of every row from the values.
func (s *Search) initialize() {
	for i := range s.distincts {
		d := &s.distincts[i]
		for j, v := range d.args {
			s.enter(d, int32(j), s.values.Value(v))
		}
	}
	for i := range s.rows {
		r := &s.rows[i]
		switch r.kind {
		case clauseRow, atMostOneRow, xorRow:
			for _, l := range s.literals(r) {
				r.tally += bit(s.holds(l))
			}
		case linearRow:
			l := &s.linears[r.index]
			l.excess.addProduct(-1, l.bound)
			for _, t := range l.terms {
				l.excess.addProduct(t.Coef, s.values[t.Var])
			}
			r.tally = l.excess.saturated()
		}
		s.refresh(rowID(i))
	}
	s.chain = chain{}
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func (s *Search) holds(l signed.Lit) bool { return holds(s.values[l.Var], l.Op, l.Value) }

// assign makes a move and brings the rows up to date.
func (s *Search) assign(m move) {
	old, uses := s.values[m.x], s.uses(m.x)
	s.values[m.x] = m.value
	s.credit -= 3 * int64(len(uses))
	for i, o := range uses {
		r := &s.rows[o.row]
		switch o.role {
		case inLiteral:
			r.tally += bit(holds(m.value, o.op, o.arg)) - bit(holds(old, o.op, o.arg))
			if r.kind == clauseRow && r.tally > 0 && r.violation == 0 {
				continue
			}
		case inTerm:
			l := &s.linears[r.index]
			l.excess.addProduct(o.arg, m.value)
			l.excess.addProduct(-o.arg, old)
			r.tally = l.excess.saturated()
			s.credit -= 3
		case inBucket:
			d := &s.distincts[r.index]
			s.leave(d, int32(o.arg))
			s.enter(d, int32(o.arg), s.values.Value(d.args[o.arg]))
			s.credit -= 10
			continue
		}
		if i+1 == len(uses) || uses[i+1].row != o.row {
			s.refresh(o.row)
		}
	}
}

// refresh measures a row whose tally is up to date, and tells the chain.
func (s *Search) refresh(id rowID) {
	r, c := &s.rows[id], &s.chain
	before, after := r.violation, float32(s.measure(r))
	if before == after {
		return
	}
	s.credit -= 3
	r.violation = after
	c.delta += r.weight * (float64(after) - float64(before))
	if after > before && !c.failing {
		if r.stamp != c.stamp {
			r.stamp, r.baseline = c.stamp, before
		}
		c.agenda = append(c.agenda, id)
	}
	switch {
	case before == 0:
		r.place = int32(len(s.violated))
		s.violated = append(s.violated, id)
	case after == 0:
		last := s.violated[len(s.violated)-1]
		s.violated[r.place], s.rows[last].place = last, r.place
		s.violated = s.violated[:len(s.violated)-1]
	}
}

// measure returns the violation of a row. Whether it is zero is decided in
// exact arithmetic.
func (s *Search) measure(r *row) float64 {
	switch r.kind {
	case clauseRow:
		if r.tally > 0 {
			return 0
		}
		return s.falsity(s.literals(r))
	case atMostOneRow:
		return float64(max(0, r.tally-1))
	case xorRow:
		return float64(1 - r.tally&1)
	case linearRow:
		l := &s.linears[r.index]
		if !s.holds(l.condition) {
			return 0
		}
		return penalty(distance(r.tally, l.op, 0), l.slope)
	case bucketRow:
		return float64(r.tally)
	case circuitRow:
		return float64(max(0, s.cycles(&s.circuits[r.index])-1))
	case resourceRow:
		return s.overload(&s.resources[r.index])
	}
	f := &s.functions[r.index]
	want, defined := s.evaluate(r.kind, f)
	if !defined {
		return 2
	}
	return penalty(distance(s.values.Value(f.views[0]), signed.Equal, want), f.slope)
}

// penalty returns the violation of a comparison that is off by a distance.
func penalty(distance int64, slope float64) float64 {
	if distance == 0 {
		return 0
	}
	return 1 + float64(distance-1)*slope
}

// falsity returns the violation of a false clause: a little more than 1 if no
// literal is one step from true.
func (s *Search) falsity(lits []signed.Lit) float64 {
	least := int64(far)
	for _, l := range lits {
		s.credit--
		if l.Op == signed.Equal {
			return 1
		}
		least = min(least, distance(s.values[l.Var], l.Op, l.Value))
		if least == 1 {
			return 1
		}
	}
	return 1.25 - 0.25/float64(least)
}

// evaluate returns what the result of a function should be, if anything.
func (s *Search) evaluate(kind rowKind, f *function) (want int64, defined bool) {
	s.credit -= 4
	switch kind {
	case maxRow:
		return s.greatest(f, 0), len(f.views) > 1
	case arithmeticRow:
		return operate(f.operator, s.values.Value(f.views[1]), s.values.Value(f.views[2]))
	}
	array, i := f.views[2:], s.values.Value(f.views[1])
	if i < 0 || i >= int64(len(array)) {
		return 0, false
	}
	return s.values.Value(array[i]), true
}

// greatest returns the greatest operand of f other than view number skip.
func (s *Search) greatest(f *function, skip int) int64 {
	most := int64(-far)
	for i := 1; i < len(f.views); i++ {
		if i != skip {
			most = max(most, s.values.Value(f.views[i]))
		}
	}
	s.credit -= int64(len(f.views))
	return most
}
