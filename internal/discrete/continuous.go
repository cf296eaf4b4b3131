package discrete

import (
	"math"
	"math/big"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/interval"
)

// This file ties integers to the floats that stay continuous.

// keepContinuous leaves f a constraint on floats, in which each discrete variable is
// replaced by its twin.
func (s *scaler) keepContinuous(f *fact) {
	if !slices.ContainsFunc(f.floats, s.isDiscrete) {
		return
	}
	args := make([]flatzinc.Expr, len(f.args))
	for i, arg := range f.args {
		args[i] = s.withTwins(arg)
	}
	s.retire(f)
	s.post(f.predicate, args...)
}

func (s *scaler) withTwins(e flatzinc.Expr) flatzinc.Expr {
	switch {
	case e.Kind() == flatzinc.KindFloatVar && s.quantities[e.Var()] != nil:
		return s.twin(e.Var())
	case e.Kind() != flatzinc.KindArray:
		return e
	}
	elements := list(e.Array())
	for i, element := range elements {
		elements[i] = s.withTwins(element)
	}
	return s.Array(elements...)
}

// twin returns a float that equals the discrete variable x.
func (s *scaler) twin(x flatzinc.Var) flatzinc.Expr {
	twin, known := s.twins[x]
	if known {
		return twin
	}
	q, name := s.quantities[x], s.Original.Variable(x).Name
	if value := q.fixed(); value != nil && isShort(value) {
		return s.Float(nearest(value))
	}
	twin = s.NewFloat(name)
	s.twins[x] = twin
	switch lookup := s.lookups[x]; {
	case q.unit == nil && lookup != nil:
		s.post("array_float_element", lookup.args[0], lookup.args[1], twin)
	case q.unit == nil:
		s.tieToTable(twin, q, name)
	case q.unit.Cmp(one) == 0:
		s.post("int2float", q.count, twin)
	default:
		s.tieToUnit(twin, q, name)
	}
	return twin
}

// isShort reports whether r is the shortest decimal of a float.
func isShort(r *big.Rat) bool {
	x := nearest(r)
	return !math.IsInf(x, 0) && decimal(x, 0).Cmp(r) == 0
}

// tieToUnit is exact, unless the unit has too many digits for floats.
func (s *scaler) tieToUnit(twin flatzinc.Expr, q *quantity, name string) {
	count := s.NewFloat(name)
	s.post("int2float", q.count, count)
	numerator, denominator := new(big.Rat).SetInt(q.unit.Num()), new(big.Rat).SetInt(q.unit.Denom())
	switch {
	case isShort(q.unit):
		s.postRow("float_lin_eq", nearest(q.unit), count, -1, twin, 0)
	case isShort(numerator) && isShort(denominator):
		s.postRow("float_lin_eq", nearest(numerator), count, -nearest(denominator), twin, 0)
	default:
		size := q.bounds.Magnitude()
		if !q.bounds.IsBounded() {
			size = flatzinc.MaxValue
		}
		s.postNear(nearest(q.unit), count, twin, 0x1p-50*nearest(q.unit)*size)
	}
}

// tieToTable allows for the error of the entries, so that no solution over the reals is lost.
func (s *scaler) tieToTable(twin flatzinc.Expr, q *quantity, name string) {
	var entries []flatzinc.Expr
	var deviation float64
	for _, y := range q.table {
		entries = append(entries, s.Float(y.approximate))
		deviation = max(deviation, y.enclosure.Sub(interval.Around(y.approximate)).Magnitude())
	}
	entry := s.NewFloat(name)
	s.post("array_float_element", q.count, s.Array(entries...), entry)
	s.postNear(1, entry, twin, 2*deviation)
}

// postNear keeps y within a distance of a * x.
func (s *scaler) postNear(a float64, x, y flatzinc.Expr, distance float64) {
	s.postRow("float_lin_le", a, x, -1, y, distance)
	s.postRow("float_lin_le", -a, x, 1, y, distance)
}

// postRow compares a * x + b * y with a bound.
func (s *scaler) postRow(predicate string, a float64, x flatzinc.Expr, b float64, y flatzinc.Expr, bound float64) {
	s.post(predicate, s.Array(s.Float(a), s.Float(b)), s.Array(x, y), s.Float(bound))
}

// gridDigits is how many digits of a continuous variable an integer keeps for the search.
const gridDigits = 7

// gridFor returns a new quantity that can come within half a unit of any value of x.
func (s *scaler) gridFor(x flatzinc.Expr) *quantity {
	bounds := interval.Empty
	switch {
	case x.Kind() != flatzinc.KindFloatVar:
		bounds = interval.Point(x.Float())
	default:
		for _, r := range s.Original.Variable(x.Var()).FloatDomain {
			bounds = bounds.Hull(interval.Interval{Lo: r.Min, Hi: r.Max})
		}
	}
	exponent := int64(1)
	if bounds.IsBounded() {
		exponent = int64(math.Ceil(math.Log10(max(bounds.Magnitude(), 1))))
	}
	unit := power(whole(10), exponent-gridDigits)
	return s.fresh(measure{unit: unit}, bounds.Div(exactly(unit).enclosure).Add(interval.Interval{Lo: -1, Hi: 1}))
}

// roundTo keeps x within half a unit of the grid's value.
func (s *scaler) roundTo(grid *quantity, x flatzinc.Expr) {
	count := s.NewFloat(x.String())
	s.post("int2float", grid.count, count)
	s.postNear(nearest(grid.unit), count, s.withTwins(x), nearest(grid.unit)/2)
}
