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
	s.retire(f)
	s.postOnTwins(f)
}

func (s *scaler) postOnTwins(f *fact) {
	args := make([]flatzinc.Expr, len(f.args))
	for i, arg := range f.args {
		args[i] = s.withTwins(arg)
	}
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
	switch source := s.sources[x]; {
	case q.unit == nil && source != nil && isBetterRestated(source, len(q.table)):
		s.postOnTwins(source)
	case q.unit == nil:
		s.tieToTable(twin, q, name)
	case q.unit.Cmp(one) == 0:
		s.post("int2float", q.count, twin)
	default:
		s.tieToUnit(twin, q, name)
	}
	return twin
}

// isBetterRestated reports whether a twin should have the definition of its variable
// in the place of the table, each entry of which is a column of the linear program.
func isBetterRestated(definition *fact, entries int) bool {
	const maxColumns = 64
	_, isRecall := recalls[definition.relation]
	return definition.relation == "array_float_element" || entries > maxColumns && !isRecall
}

// isShort reports whether r is the shortest decimal of a float.
func isShort(r *big.Rat) bool {
	x := nearest(r)
	return !math.IsInf(x, 0) && decimal(x, 0).Cmp(r) == 0
}

// tieToUnit states that twin * denominator = count * numerator. A constant has only so
// many digits, so either factor may take several terms.
func (s *scaler) tieToUnit(twin flatzinc.Expr, q *quantity, name string) {
	count := s.NewFloat(name)
	s.post("int2float", q.count, count)
	shift := power(whole(10), 1-int64(len(q.unit.Denom().String())))
	numerator, denominator := product(new(big.Rat).SetInt(q.unit.Num()), shift), product(new(big.Rat).SetInt(q.unit.Denom()), shift)
	var weights, terms []flatzinc.Expr
	add := func(weight *big.Rat, x flatzinc.Expr) {
		for rest := weight; rest.Sign() != 0; {
			part := decimal(nearest(rest), interval.WrittenDigits)
			weights = append(weights, s.Float(nearest(part)))
			terms = append(terms, x)
			rest = sum(rest, negation(part))
		}
	}
	add(numerator, count)
	add(negation(denominator), twin)
	s.post("float_lin_eq", s.Array(weights...), s.Array(terms...), s.Float(0))
}

// tieToTable keeps twin within the enclosure of its entry, so that no solution over the reals is lost.
func (s *scaler) tieToTable(twin flatzinc.Expr, q *quantity, name string) {
	var lows, highs []flatzinc.Expr
	for _, y := range q.table {
		// The ends will be read as decimals, which are a little off.
		ends := interval.Around(y.enclosure.Lo).Hull(interval.Around(y.enclosure.Hi))
		if y.exact != nil && isShort(y.exact) {
			ends = interval.Point(y.approximate)
		}
		const negligible = 1e-30
		if ends.Magnitude() > 0 && ends.Abs().Lo < negligible {
			ends = ends.Hull(interval.Interval{Lo: -negligible, Hi: negligible})
		}
		lows = append(lows, s.Float(ends.Lo))
		highs = append(highs, s.Float(ends.Hi))
	}
	low, high := s.NewFloat(name), s.NewFloat(name)
	s.post("array_float_element", q.count, s.Array(lows...), low)
	s.post("array_float_element", q.count, s.Array(highs...), high)
	s.post("float_le", low, twin)
	s.post("float_le", twin, high)
}
