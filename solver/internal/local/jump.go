package local

import (
	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// jump returns the best value on offer, and an estimate of what it adds to the
// weighted violation. The estimate only guides the choice. A Global may leave
// itself out of it, and a variable that occurs twice in a row is mostly treated
// as two variables.
func (s *Search) jump(o offer) (value int64, delta float64) {
	p := &s.profile
	uses := s.uses(o.x)
	pieces := int64(len(uses))
	for _, u := range uses {
		if u.role == inIncremental {
			pieces += int64(len(s.globals[s.rows[u.row].index].operands))
		}
	}
	p.reset(o.within, s.values[o.x], arith.Sub(o.within.Max, o.within.Min) < 8+2*pieces)
	s.credit -= 8 + 3*int64(len(uses))
	for len(uses) > 0 {
		u := uses[0]
		n := 1
		r := &s.rows[u.row]
		switch {
		case u.role == inLiteral:
			for n < len(uses) && uses[n].row == u.row {
				n++
			}
			p.addLiterals(r, uses[:n])
		case u.role == inTerm:
			l := &s.linears[r.index]
			if s.Holds(l.condition) {
				p.addComparison(r.tally, u.arg, l.op, r.weight, l.slope)
				s.credit -= 6
			}
		case u.role == inCondition:
			l := &s.linears[r.index]
			p.AddIf(u.op, u.arg, r.weight*Penalty(distance(r.tally, l.op, 0), l.slope))
		default:
			s.globals[r.index].Estimate(s, u.row, int(u.arg))
		}
		uses = uses[n:]
	}
	return s.minimum(s.domain(o.x))
}

// addLiterals adds a counting row, given all the literals of the variable in it.
func (p *Profile) addLiterals(r *row, uses []occurrence) {
	others := r.tally
	for _, u := range uses {
		others -= bit(holds(p.Current, u.op, u.arg))
	}
	cost := r.weight // of a true literal
	switch {
	case r.form == clauseRow && others > 0, r.form == atMostOneRow && others == 0:
		return
	case r.form == clauseRow:
		cost *= -float64(max(1, r.violation))
	case r.form == xorRow && others%2 == 0:
		cost = -cost
	}
	for _, u := range uses {
		p.AddIf(u.op, u.arg, cost)
	}
}

// Profile returns the profile to which the Estimate method of a Global adds.
func (s *Search) Profile() *Profile { return &s.profile }

// EstimateComparison adds to the profile a row that amounts to "v op k", where v
// is a view of the profile's variable. The slope is that given to Penalty.
func (s *Search) EstimateComparison(id RowID, v signed.View, op signed.Op, k int64, slope float64) {
	s.profile.addComparison(arith.Sub(s.Value(v), k), Direction(v), op, s.rows[id].weight, slope)
	s.credit -= 6
}

// MaxTrials is the number of values up to which it is reasonable to call EstimateByTrial.
const MaxTrials = 32

// EstimateByTrial adds a row to the profile by measuring it at every value on
// offer of x, the profile's variable. The row's Measure must keep no state.
func (s *Search) EstimateByTrial(id RowID, x signed.Var) {
	for v := s.profile.Within.Min; v <= s.profile.Within.Max; v++ {
		s.estimateAt(id, x, v)
	}
}

// estimateAt adds to the profile the change of a row if x were to take a value.
func (s *Search) estimateAt(id RowID, x signed.Var, value int64) {
	r := &s.rows[id]
	s.values[x] = value
	s.profile.add(signedmath.Point(value), r.weight*(s.measure(id)-float64(r.violation)), 0)
	s.values[x] = s.profile.Current
}
