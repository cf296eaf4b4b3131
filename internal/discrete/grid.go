package discrete

import (
	"math"

	"regsat/flatzinc"
	"regsat/internal/interval"
)

// The search ranks and remembers only integers. So where it must do that for a
// continuous variable, it gets the number of a cell in a decimal grid.

// gridFor returns a new quantity with a point of the grid on either side of each value of x.
func (s *scaler) gridFor(x flatzinc.Expr) *quantity {
	const decimals, maxDigits = 6, 15
	bounds := interval.Empty
	switch {
	case x.Kind() != flatzinc.KindFloatVar:
		bounds = interval.Point(x.Float())
	default:
		for _, r := range s.Original.Variable(x.Var()).FloatDomain {
			bounds = bounds.Hull(interval.Interval{Lo: r.Min, Hi: r.Max})
		}
	}
	exponent := int64(-decimals)
	if bounds.IsBounded() {
		exponent = max(exponent, int64(math.Ceil(math.Log10(max(bounds.Magnitude(), 1))))-maxDigits)
	}
	unit := power(whole(10), exponent)
	return s.fresh(measure{unit: unit}, bounds.Div(exactly(unit).enclosure).Add(interval.Interval{Lo: -1, Hi: 1}))
}

// excess returns the weights and the terms of sign * (x - the point of the grid).
func (s *scaler) excess(x flatzinc.Expr, point *quantity) func(sign float64) (weights, terms flatzinc.Expr) {
	count := s.NewFloat(x.String())
	s.post("int2float", point.count, count)
	terms := s.Array(s.withTwins(x), count)
	return func(sign float64) (_, _ flatzinc.Expr) {
		return s.Array(s.Float(sign), s.Float(-sign*nearest(point.unit))), terms
	}
}

// goalOnGrid returns a point of the grid that x is as good as, and at most a cell better than.
func (s *scaler) goalOnGrid(x flatzinc.Expr, maximize bool) flatzinc.Expr {
	s.AtVariable(x.Var())
	point := s.gridFor(x)
	excess, gain := s.excess(x, point), -1.0
	if maximize {
		gain = 1
	}
	weights, terms := excess(-gain)
	s.post("float_lin_le", weights, terms, s.Float(0))
	weights, terms = excess(gain)
	s.post("float_lin_le", weights, terms, s.Float(nearest(point.unit)))
	return s.goal(point)
}

// cellOf returns two integers that place x: a point of the grid, and 0 if x is that
// point or 1 if it is inside the cell that follows.
func (s *scaler) cellOf(x flatzinc.Expr, point *quantity) [2]flatzinc.Expr {
	inside := s.fresh(measure{}, interval.Interval{Lo: 0, Hi: 1}).count
	isPoint := s.NewBool()
	s.post("int_eq_reif", inside, s.Int(0), isPoint)
	excess := s.excess(x, point)
	weights, terms := excess(-1)
	s.post("float_lin_le", weights, terms, s.Float(0))
	weights, terms = excess(1)
	s.post("float_lin_le_reif", weights, terms, s.Float(0), isPoint)
	s.post("float_lin_lt", weights, terms, s.Float(nearest(point.unit)))
	return [2]flatzinc.Expr{point.count, inside}
}

// recallOnGrid remembers a continuous variable by its cell, and reports whether f asks for that.
func (s *scaler) recallOnGrid(f *fact) bool {
	predicate, ok := recalls[f.relation]
	if !ok {
		return false
	}
	point := s.gridFor(f.args[0])
	source := s.cellOf(f.args[0], point)
	target := s.cellOf(f.args[1], s.fresh(point.measure, point.bounds))
	for i := range source {
		s.post(predicate, source[i], target[i])
	}
	return true
}
