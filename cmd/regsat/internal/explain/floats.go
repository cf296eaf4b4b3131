package explain

import (
	"math"
	"strings"

	"regsat/flatzinc"
	"regsat/internal/interval"
)

// float is isTotal for a result that is a float.
func (f function) float() bool {
	values := f.floatValues()
	// MiniZinc's bounds on a result are computed with rounding errors.
	slack := 1e-9 * max(1, min(values.Magnitude(), math.MaxFloat64))
	for _, r := range f.result.FloatDomain {
		if !values.IsEmpty() && r.Min <= values.Lo+slack && values.Hi-slack <= r.Max {
			return true
		}
	}
	return false
}

// floatValues returns what the operands can make the result. That is empty if they
// can leave it undefined, or if the constraint is no function that is known here.
func (f function) floatValues() interval.Interval {
	operand := func(i int) interval.Interval { return f.rangeOf(f.Arg(i)) }
	relation := f.Predicate().Relation()
	if unary := interval.Named[strings.TrimPrefix(relation, "float_")]; unary != nil && operand(0).Meet(unary.Domain) == operand(0) {
		return unary.Image(operand(0))
	}
	switch relation {
	case "int2float":
		return operand(0)
	case "float_abs":
		return operand(0).Abs()
	case "float_plus":
		return operand(0).Add(operand(1))
	case "float_times":
		if f.Arg(0) == f.Arg(1) {
			return operand(0).Square()
		}
		return operand(0).Mul(operand(1))
	case "float_div":
		if !operand(1).Contains(0) {
			return operand(0).Div(operand(1))
		}
	case "float_pow":
		return interval.Pow(operand(0), operand(1))
	case "float_max", "float_min":
		return f.floatExtreme(relation == "float_max", f.Arg(0), f.Arg(1))
	case "array_float_maximum", "array_float_minimum":
		var operands []flatzinc.Expr
		for _, e := range f.Arg(1).Array().All() {
			operands = append(operands, e)
		}
		return f.floatExtreme(relation == "array_float_maximum", operands...)
	case "array_float_element", "array_var_float_element":
		return f.floatElement()
	case "float_lin_eq":
		return f.floatLinear()
	}
	return interval.Empty
}

func (f function) floatExtreme(greatest bool, operands ...flatzinc.Expr) interval.Interval {
	pick := math.Min
	if greatest {
		pick = math.Max
	}
	values := interval.Empty
	for i, e := range operands {
		r := f.rangeOf(e)
		if i == 0 {
			values = r
		}
		values = interval.Interval{Lo: pick(values.Lo, r.Lo), Hi: pick(values.Hi, r.Hi)}
	}
	return values
}

func (f function) floatElement() interval.Interval {
	index, array := f.operand(0), f.Arg(1).Array()
	values := interval.Empty
	if index.lo < 1 || index.hi > float64(array.Len()) {
		return values
	}
	for i := int(index.lo); i <= int(index.hi); i++ {
		values = values.Hull(f.rangeOf(array.At(i - 1)))
	}
	return values
}

func (f function) floatLinear() interval.Interval {
	rest := f.rangeOf(f.Arg(2))
	var own interval.Interval // the coefficient of the result
	for i, term := range f.Arg(1).Array().All() {
		coef := f.rangeOf(f.Arg(0).Array().At(i))
		if f.isResult(term) {
			own = own.Add(coef)
		} else {
			rest = rest.Sub(coef.Mul(f.rangeOf(term)))
		}
	}
	return rest.Div(own)
}

// rangeOf returns the declared bounds of an integer or a float.
func (f function) rangeOf(e flatzinc.Expr) interval.Interval {
	switch e.Kind() {
	case flatzinc.KindFloat:
		return interval.Point(e.Float())
	case flatzinc.KindFloatVar:
		bounds := interval.Empty
		for _, r := range f.model.Variable(e.Var()).FloatDomain {
			bounds = bounds.Hull(interval.Interval{Lo: r.Min, Hi: r.Max})
		}
		return bounds
	}
	s := f.spanOf(e)
	return interval.Interval{Lo: s.lo, Hi: s.hi}
}
