package flatzinc

import (
	"math"
	"slices"
)

// FloatTolerance is how far [Model.Check] lets an equation or a non-strict
// inequality on floats be off: relative to its largest term, or absolutely if no
// term exceeds 1.
const FloatTolerance = 1e-6

// floatBuiltins are the constraints on floats. The rest of those in the
// specification are read as these: see floatSynonyms.
var floatBuiltins = register(20, []relation{
	{"float_eq", takes(varFloat, varFloat), reifiable, nil, comparing(gap.isZero)},
	{"float_ne", takes(varFloat, varFloat), reifiable, nil, comparing(gap.isNonzero)},
	{"float_le", takes(varFloat, varFloat), reifiable, nil, comparing(gap.isAtMostZero)},
	{"float_lt", takes(varFloat, varFloat), reifiable, nil, comparing(gap.isNegative)},
	{"float_set_in", takes(varFloat, floatSetType), reifiable, nil, floatMember},

	{"float_lin_eq", takes(parFloats, varFloats, floatType), reifiable, sameLength(0, 1), summing(gap.isZero)},
	{"float_lin_ne", takes(parFloats, varFloats, floatType), reifiable, sameLength(0, 1), summing(gap.isNonzero)},
	{"float_lin_le", takes(parFloats, varFloats, floatType), reifiable, sameLength(0, 1), summing(gap.isAtMostZero)},
	{"float_lin_lt", takes(parFloats, varFloats, floatType), reifiable, sameLength(0, 1), summing(gap.isNegative)},

	{"int2float", takes(varInt, varFloat), plain, nil, func(a arguments) bool { return near(float64(a.int(0)), a.float(1)) }},
	{"array_float_element", takes(varInt, parFloats, varFloat), plain, nil, floatElement},
	{"array_var_float_element", takes(varInt, varFloats, varFloat), plain, nil, floatElement},
	{"array_float_minimum", takes(varFloat, varFloats), plain, nil, floatExtreme(math.Min)},
	{"array_float_maximum", takes(varFloat, varFloats), plain, nil, floatExtreme(math.Max)},

	{"float_plus", takes(varFloat, varFloat, varFloat), plain, nil, floatPlus},
	binaryFunction("float_times", func(x, y float64) float64 { return x * y }),
	binaryFunction("float_div", func(x, y float64) float64 { return x / y }),
	binaryFunction("float_pow", math.Pow),
	binaryFunction("float_min", math.Min),
	binaryFunction("float_max", math.Max),

	unaryFunction("float_abs", math.Abs),
	unaryFunction("float_sqrt", math.Sqrt),
	unaryFunction("float_exp", math.Exp),
	unaryFunction("float_ln", math.Log),
	unaryFunction("float_log10", math.Log10),
	unaryFunction("float_log2", math.Log2),
	unaryFunction("float_sin", math.Sin),
	unaryFunction("float_cos", math.Cos),
	unaryFunction("float_tan", math.Tan),
	unaryFunction("float_asin", math.Asin),
	unaryFunction("float_acos", math.Acos),
	unaryFunction("float_atan", math.Atan),
	unaryFunction("float_sinh", math.Sinh),
	unaryFunction("float_cosh", math.Cosh),
	unaryFunction("float_tanh", math.Tanh),
	unaryFunction("float_asinh", math.Asinh),
	unaryFunction("float_acosh", math.Acosh),
	unaryFunction("float_atanh", math.Atanh),

	{"fzn_on_restart_sol_float", takes(varFloat, varFloat), plain, nil, anyValues},
	{"fzn_on_restart_last_val_float", takes(varFloat, varFloat), plain, nil, anyValues},
	{"fzn_on_restart_uniform_float", takes(floatType, floatType, varFloat), plain, nil, func(a arguments) bool {
		return FloatInterval{a.float(0), a.float(1)}.nearlyContains(a.float(2))
	}},
})

// floatOpposites has the test that a relation is false. It is not the negation of
// the test that it is true: x <= y may be either if x exceeds y by a hair.
var floatOpposites = map[string]func(arguments) bool{
	"float_eq":     comparing(gap.isNonzero),
	"float_ne":     comparing(gap.isZero),
	"float_le":     comparing(gap.isPositive),
	"float_lt":     comparing(gap.isAtLeastZero),
	"float_lin_eq": summing(gap.isNonzero),
	"float_lin_ne": summing(gap.isZero),
	"float_lin_le": summing(gap.isPositive),
	"float_lin_lt": summing(gap.isAtLeastZero),
	"float_set_in": floatOutside,
}

func (a arguments) float(i int) float64 { return Expr{a.m, a.cells[i]}.EvalFloat(a.values) }

// A gap is the left side of a comparison minus the right. It is added up by
// Neumaier's method, so that large terms which cancel do not swallow small ones.
// After an overflow its value is NaN, which passes none of the tests.
type gap struct {
	sum, lost float64
	largest   float64 // of the terms, in magnitude
}

func gapOf(terms ...float64) gap {
	var g gap
	for _, term := range terms {
		g.add(term)
	}
	return g
}

func (g *gap) add(term float64) {
	next := g.sum + term
	if math.Abs(g.sum) >= math.Abs(term) {
		g.lost += (g.sum - next) + term
	} else {
		g.lost += (term - next) + g.sum
	}
	g.sum = next
	g.largest = max(g.largest, math.Abs(term))
}

func (g gap) value() float64     { return g.sum + g.lost }
func (g gap) tolerance() float64 { return FloatTolerance * max(1, g.largest) }

func (g gap) isAtMostZero() bool  { return g.value() <= g.tolerance() }
func (g gap) isAtLeastZero() bool { return g.value() >= -g.tolerance() }
func (g gap) isZero() bool        { return g.isAtMostZero() && g.isAtLeastZero() }
func (g gap) isNegative() bool    { return g.value() < 0 }
func (g gap) isPositive() bool    { return g.value() > 0 }
func (g gap) isNonzero() bool     { return g.isNegative() || g.isPositive() }

// near reports whether x and y are finite, and equal within the tolerance.
func near(x, y float64) bool { return gapOf(x, -y).isZero() }

func comparing(test func(gap) bool) func(arguments) bool {
	// Halving keeps the difference of two huge numbers finite.
	return func(a arguments) bool {
		x, y := a.float(0), a.float(1)
		if math.IsInf(x-y, 0) {
			return test(gapOf(x/2, -y/2))
		}
		return test(gapOf(x, -y))
	}
}

func summing(test func(gap) bool) func(arguments) bool {
	return func(a arguments) bool {
		weights, terms := a.array(0), a.array(1)
		g := gapOf(-a.float(2))
		for i := range weights.len() {
			g.add(float64(weights.float(i) * terms.float(i)))
		}
		return test(g)
	}
}

func (r FloatInterval) nearlyContains(x float64) bool {
	return r.Min <= x && x <= r.Max || near(x, r.Min) || near(x, r.Max)
}

func (s FloatSet) nearlyContains(x float64) bool {
	return slices.ContainsFunc(s, func(r FloatInterval) bool { return r.nearlyContains(x) })
}

func floatMember(a arguments) bool { return a.m.floatSet(a.cells[1]).nearlyContains(a.float(0)) }

func floatOutside(a arguments) bool {
	x := a.float(0)
	return !slices.ContainsFunc(a.m.floatSet(a.cells[1]), func(r FloatInterval) bool { return r.Min <= x && x <= r.Max })
}

func floatPlus(a arguments) bool { return gapOf(a.float(0), a.float(1), -a.float(2)).isZero() }

func floatElement(a arguments) bool {
	i, xs := a.int(0), a.array(1)
	return 1 <= i && i <= int64(xs.len()) && near(xs.float(int(i-1)), a.float(2))
}

func floatExtreme(pick func(x, y float64) float64) func(arguments) bool {
	return func(a arguments) bool {
		xs := a.array(1)
		if xs.len() == 0 {
			return false
		}
		best := xs.float(0)
		for i := range xs.len() {
			best = pick(best, xs.float(i))
		}
		return near(best, a.float(0))
	}
}

// unaryFunction returns the relation y = f(x), which is false where f is undefined.
func unaryFunction(name string, f func(x float64) float64) relation {
	return relation{name, takes(varFloat, varFloat), plain, nil,
		func(a arguments) bool { return near(f(a.float(0)), a.float(1)) }}
}

// binaryFunction returns the relation z = f(x, y), which is false where f is undefined.
func binaryFunction(name string, f func(x, y float64) float64) relation {
	return relation{name, takes(varFloat, varFloat, varFloat), plain, nil,
		func(a arguments) bool { return near(f(a.float(0), a.float(1)), a.float(2)) }}
}
