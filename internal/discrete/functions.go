package discrete

import (
	"math/big"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/interval"
)

// A function is a relation in which one argument follows from the others.
type function struct {
	result int // the position of that argument

	// apply returns the result, or nil if it is not discrete.
	apply func(s *scaler, args []flatzinc.Expr) *quantity
}

var functions = map[string]function{
	"int2float": {1, func(s *scaler, args []flatzinc.Expr) *quantity { return s.integer(args[0]) }},

	"array_float_element":     {2, (*scaler).constantElement},
	"array_var_float_element": {2, (*scaler).element},

	"float_abs":           ofOperands(1, (*scaler).abs),
	"float_times":         ofOperands(2, (*scaler).times),
	"float_div":           ofOperands(2, (*scaler).divide),
	"float_pow":           ofOperands(2, (*scaler).raise),
	"float_max":           ofOperands(2, (*scaler).maximum),
	"float_min":           ofOperands(2, (*scaler).minimum),
	"array_float_maximum": ofArray((*scaler).maximum),
	"array_float_minimum": ofArray((*scaler).minimum),

	"fzn_on_restart_uniform_float":  {2, (*scaler).draw},
	"fzn_on_restart_sol_float":      recall("fzn_on_restart_sol_float"),
	"fzn_on_restart_last_val_float": recall("fzn_on_restart_last_val_float"),
}

func init() {
	for name, f := range interval.Named {
		functions["float_"+name] = ofOperands(1, func(s *scaler, x []*quantity) *quantity {
			return s.tabulate(x, func(x []number) number { return x[0].under(f) })
		})
	}
}

// An operation returns a function of quantities, or nil.
type operation func(s *scaler, operands []*quantity) *quantity

func (op operation) on(s *scaler, exprs []flatzinc.Expr) *quantity {
	operands := make([]*quantity, len(exprs))
	for i, e := range exprs {
		operands[i] = s.quantityOf(e)
	}
	if len(operands) == 0 || slices.Contains(operands, nil) {
		return nil
	}
	return op(s, operands)
}

// ofOperands returns the function whose result follows n operands.
func ofOperands(n int, op operation) function {
	return function{n, func(s *scaler, args []flatzinc.Expr) *quantity { return op.on(s, args[:n]) }}
}

// ofArray returns the function whose result precedes an array of operands.
func ofArray(op operation) function {
	return function{0, func(s *scaler, args []flatzinc.Expr) *quantity { return op.on(s, list(args[1].Array())) }}
}

func (s *scaler) abs(x []*quantity) *quantity {
	if x[0].unit == nil {
		return s.tabulate(x, func(x []number) number { return x[0].greater(x[0].negated()) })
	}
	q := s.fresh(x[0].measure, x[0].bounds.Abs())
	s.post("int_abs", x[0].count, q.count)
	return q
}

func (s *scaler) times(x []*quantity) *quantity {
	bounds := x[0].bounds.Mul(x[1].bounds)
	if x[0].count == x[1].count {
		bounds = x[0].bounds.Square()
	}
	if x[0].unit == nil || x[1].unit == nil || !fits(bounds, maxCount) {
		return s.tabulate(x, func(x []number) number { return x[0].times(x[1]) })
	}
	q := s.fresh(measure{unit: product(x[0].unit, x[1].unit)}, bounds)
	s.post("int_times", x[0].count, x[1].count, q.count)
	return q
}

// divide multiplies by the reciprocal if the divisor has so few values that those have a unit.
func (s *scaler) divide(x []*quantity) *quantity {
	reciprocal := s.tabulate(x[1:], func(y []number) number { return exactly(one).over(y[0]) })
	if reciprocal == nil {
		return nil
	}
	if q := s.times([]*quantity{x[0], reciprocal}); q != nil {
		return q
	}
	return s.tabulate(x, func(x []number) number { return x[0].over(x[1]) })
}

func (s *scaler) raise(x []*quantity) *quantity {
	if exponent := x[1].fixed(); exponent != nil && x[0].unit != nil {
		n, ok := smallWhole(exponent)
		bounds := interval.Pow(x[0].bounds, interval.Point(float64(n)))
		if ok && n > 0 && fits(bounds, maxCount) {
			q := s.fresh(measure{unit: power(x[0].unit, n)}, bounds)
			s.post("int_pow", x[0].count, s.Int(n), q.count)
			return q
		}
	}
	return s.tabulate(x, func(x []number) number { return x[0].raised(x[1]) })
}

func (s *scaler) maximum(x []*quantity) *quantity {
	return s.extreme(x, "array_int_maximum", number.greater)
}

func (s *scaler) minimum(x []*quantity) *quantity {
	return s.extreme(x, "array_int_minimum", func(x, y number) number { return x.negated().greater(y.negated()).negated() })
}

func (s *scaler) extreme(x []*quantity, predicate string, pick func(x, y number) number) *quantity {
	result, counts := s.align(x)
	if result != nil {
		s.post(predicate, result.count, counts)
		return result
	}
	return s.tabulate(x, func(x []number) number {
		best := x[0]
		for _, next := range x[1:] {
			best = pick(best, next)
		}
		return best
	})
}

func (s *scaler) constantElement(args []flatzinc.Expr) *quantity {
	var entries []number
	for _, e := range args[1].Array().All() {
		entries = append(entries, exactly(s.literal(e)))
	}
	return s.lookUp(args[0], entries)
}

func (s *scaler) element(args []flatzinc.Expr) *quantity {
	return operation(func(s *scaler, x []*quantity) *quantity {
		result, counts := s.align(x)
		if result != nil {
			s.post("array_var_int_element", args[0], counts, result.count)
			return result
		}
		return s.tabulate(append(x, s.integer(args[0])), func(values []number) number {
			i := values[len(x)].approximate
			if i < 1 || i > float64(len(x)) {
				return undefined
			}
			return values[int(i)-1]
		})
	}).on(s, list(args[1].Array()))
}

// align returns the counts of xs in a common unit, and a new quantity that can equal
// any of them. That is nil if there is no unit that fits.
func (s *scaler) align(xs []*quantity) (result *quantity, counts flatzinc.Expr) {
	var units []*big.Rat
	for _, x := range xs {
		if x.unit == nil {
			return nil, counts
		}
		units = append(units, x.unit)
	}
	unit := commonUnit(units)
	if unit == nil {
		return nil, counts
	}
	factors := make([]float64, len(xs))
	bounds := interval.Empty
	for i, x := range xs {
		factors[i] = nearest(quotient(x.unit, unit))
		bounds = bounds.Hull(x.bounds.Mul(interval.Point(factors[i])))
		if factors[i] > maxCount || !x.bounds.IsBounded() && factors[i] > maxUnboundedWeight || !fits(bounds, maxCount) {
			return nil, counts
		}
	}
	aligned := make([]flatzinc.Expr, len(xs))
	for i, x := range xs {
		switch {
		case x.bounds.Lo == x.bounds.Hi:
			aligned[i] = s.Int(int64(factors[i] * x.bounds.Lo))
		case factors[i] == 1:
			aligned[i] = x.count
		default:
			aligned[i] = s.fresh(measure{}, x.bounds.Mul(interval.Point(factors[i]))).count
			s.post("int_lin_eq", s.Array(s.Int(int64(factors[i])), s.Int(-1)), s.Array(x.count, aligned[i]), s.Int(0))
		}
	}
	return s.fresh(measure{unit: unit}, bounds), s.Array(aligned...)
}
