package local

import (
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// initialize computes the state of every row from the values.
func (s *Search) initialize() {
	for _, g := range s.globals {
		if g.incremental != nil {
			g.incremental.Start(s)
		}
	}
	for i := range s.rows {
		r := &s.rows[i]
		switch r.form {
		case clauseRow, atMostOneRow, xorRow:
			for _, l := range s.literals(r) {
				r.tally += bit(s.Holds(l))
			}
		case linearRow:
			l := &s.linears[r.index]
			l.excess = arith.WideProduct(-1, l.bound)
			for _, t := range l.terms {
				l.excess = l.excess.Add(arith.WideProduct(t.Coef, s.values[t.Var]))
			}
			r.tally = l.excess.Saturated()
		}
		s.Refresh(RowID(i))
	}
	s.chain = chain{}
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Holds reports whether l is true now.
func (s *Search) Holds(l signed.Lit) bool { return holds(s.values[l.Var], l.Op, l.Value) }

// assign makes a move and brings the rows up to date.
func (s *Search) assign(m move) {
	old := s.values[m.x]
	uses := s.uses(m.x)
	s.values[m.x] = m.value
	s.credit -= 3 * int64(len(uses))
	for i, o := range uses {
		r := &s.rows[o.row]
		switch o.role {
		case inLiteral:
			r.tally += bit(holds(m.value, o.op, o.arg)) - bit(holds(old, o.op, o.arg))
			if r.form == clauseRow && r.tally > 0 && r.violation == 0 {
				continue
			}
		case inTerm:
			l := &s.linears[r.index]
			l.excess = l.excess.Add(arith.WideProduct(o.arg, m.value)).Sub(arith.WideProduct(o.arg, old))
			r.tally = l.excess.Saturated()
			s.credit -= 3
		case inIncremental:
			s.globals[r.index].incremental.Update(s, int(o.arg))
			continue
		}
		if i+1 == len(uses) || uses[i+1].row != o.row {
			s.Refresh(o.row)
		}
	}
}

// Refresh measures a row anew, and records any change in the list of violated rows
// and in the chain.
func (s *Search) Refresh(id RowID) {
	after := float32(s.measure(id))
	if after != s.rows[id].violation {
		s.record(id, after)
	}
}

// record gives a row another violation.
func (s *Search) record(id RowID, after float32) {
	r, c := &s.rows[id], &s.chain
	before := r.violation
	s.credit -= 3
	r.violation = after
	c.delta += r.weight * (float64(after) - float64(before))
	if after > before && !c.failing {
		if r.stamp != c.stamp {
			r.stamp = c.stamp
			r.baseline = before
		}
		c.agenda = append(c.agenda, id)
	}
	switch {
	case before == 0:
		r.place = int32(len(s.violated))
		s.violated = append(s.violated, id)
	case after == 0:
		last := s.violated[len(s.violated)-1]
		s.violated[r.place] = last
		s.rows[last].place = r.place
		s.violated = s.violated[:len(s.violated)-1]
	}
}

// measure returns the violation of a row. Whether it is zero is decided in
// exact arithmetic.
func (s *Search) measure(id RowID) float64 {
	r := &s.rows[id]
	switch r.form {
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
		if !s.Holds(l.condition) {
			return 0
		}
		return Penalty(distance(r.tally, l.op, 0), l.slope)
	}
	return s.globals[r.index].Measure(s, id)
}

// Penalty returns the violation of a comparison that is off by a distance: 1 for
// the first unit, and slope for each further one.
func Penalty(distance int64, slope float64) float64 {
	if distance == 0 {
		return 0
	}
	return 1 + float64(distance-1)*slope
}

// falsity returns the violation of a false clause: a little more than 1 if no
// literal is one step from true.
func (s *Search) falsity(lits []signed.Lit) float64 {
	least := int64(arith.Infinity)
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
