package translate

// This file has the rules for the nonlinear functions of continuous variables.

import (
	"math"

	"regsat/flatzinc"
	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/internal/spatial"
	"regsat/solver/signed"
)

func init() {
	table := []rule{
		{relation: "float_times", post: postFloatProduct},
		{relation: "float_div", post: postFloatQuotient},
		{relation: "float_pow", post: postFloatPower},
	}
	for name, f := range interval.Named {
		table = append(table, rule{relation: "float_" + name, post: func(t *translator, args flatzinc.Array, _ control) {
			t.postUnary(f, args.At(0), args.At(1))
		}})
	}
	register(table)
}

func isFloatConstant(e flatzinc.Expr) bool { return e.Kind() != flatzinc.KindFloatVar }

// realVarOf returns the variable of the program for a float variable or a constant.
func (t *translator) realVarOf(e flatzinc.Expr) reals.Var {
	if isFloatConstant(e) {
		return t.reals.NewVar(e.Float(), e.Float())
	}
	return t.reals.varOf[e.Var()]
}

func (t *translator) postUnary(f *interval.Function, x, result flatzinc.Expr) {
	t.addUnary(f, t.realVarOf(x), t.realVarOf(result))
}

func (t *translator) addUnary(f *interval.Function, x, result reals.Var) {
	t.reals.Functions = append(t.reals.Functions, reals.Function{Operator: reals.Unary, Unary: f, X: x, Y: reals.NoVar, Result: result, Origin: t.origin})
}

// valueOf returns a new variable that is f(x).
func (t *translator) valueOf(f *interval.Function, x reals.Var) reals.Var {
	result := t.reals.NewVar(math.Inf(-1), math.Inf(1))
	t.addUnary(f, x, result)
	return result
}

func (t *translator) postBinary(operator reals.Operator, args flatzinc.Array) {
	t.reals.Functions = append(t.reals.Functions, reals.Function{
		Operator: operator, X: t.realVarOf(args.At(0)), Y: t.realVarOf(args.At(1)), Result: t.realVarOf(args.At(2)), Origin: t.origin,
	})
}

// postMultiple posts that factor * x = result.
func (t *translator) postMultiple(factor float64, x, result flatzinc.Expr) {
	sum := t.realOf(result).neg()
	t.addReal(&sum, factor, x)
	t.postRow(signed.True(), sum, reals.Equal)
}

func postFloatProduct(t *translator, args flatzinc.Array, _ control) {
	x, y, result := args.At(0), args.At(1), args.At(2)
	switch {
	case isFloatConstant(x):
		t.postMultiple(x.Float(), y, result)
	case isFloatConstant(y):
		t.postMultiple(y.Float(), x, result)
	case x == y:
		t.postUnary(interval.Power(2), x, result)
	default:
		t.postBinary(reals.Product, args)
	}
}

func postFloatQuotient(t *translator, args flatzinc.Array, _ control) {
	switch divisor := args.At(1); {
	case !isFloatConstant(divisor):
		t.postBinary(reals.Quotient, args)
	case divisor.Float() == 0:
		t.f.AddClause()
	default:
		t.postMultiple(divisor.Float(), args.At(2), args.At(0))
	}
}

// isBinaryExact reports whether a constant is surely the same number as a decimal and in binary.
func isBinaryExact(e flatzinc.Expr) bool {
	return isFloatConstant(e) && math.Abs(e.Float()) < 1<<20 && math.Mod(e.Float(), 0x1p-8) == 0
}

func postFloatPower(t *translator, args flatzinc.Array, _ control) {
	switch base, exponent := args.At(0), args.At(1); {
	case isBinaryExact(exponent):
		t.postUnary(interval.Power(exponent.Float()), base, args.At(2))
	case isBinaryExact(base) && base.Float() > 0:
		t.postUnary(interval.Exponential(base.Float()), exponent, args.At(2))
	default:
		t.postBinary(reals.Power, args)
	}
}

// relaxFunctions simplifies the products, and adds what the functions imply for the linear part.
func (t *translator) relaxFunctions() {
	if t.reals.Program == nil || len(t.reals.Functions) == 0 {
		return
	}
	functions, images := t.reals.Functions, t.reals.affineImages()
	logarithms := map[reals.Var]reals.Var{} // from the result to the operand
	for _, f := range functions {
		if f.Unary == interval.Ln {
			logarithms[f.Result] = f.X
		}
	}
	t.reals.Functions = nil
	for _, f := range functions {
		t.setOrigin(f.Origin)
		if f.Operator != reals.Product || !t.postSwitched(f) && !t.postQuadratic(f, images) && !t.postEntropy(f, images, logarithms) {
			t.reals.Functions = append(t.reals.Functions, f)
		}
	}
	t.setOrigin(signed.NoOrigin)
	if len(t.reals.Functions) > 0 && !spatial.Tighten(t.reals.Program, t.f.Bounds) {
		t.f.AddClause()
	}
}

// postSwitched posts a product as rows and reports true if a factor is an integer that
// is 0 or 1. Such a model is linear, and has all the verdicts of a linear one.
func (t *translator) postSwitched(f reals.Function) bool {
	for _, factors := range [][2]reals.Var{{f.X, f.Y}, {f.Y, f.X}} {
		v := t.reals.Vars[factors[0]]
		if !v.Tied || t.f.Bounds(v.View) != (signed.Interval{Min: 0, Max: 1}) {
			continue
		}
		result := realSum{}.plusVar(1, f.Result)
		t.postRow(v.View.AtMost(0), result, reals.Equal)
		t.postRow(v.View.AtLeast(1), result.plusVar(-1, factors[1]), reals.Equal)
		return true
	}
	return false
}

// An affineImage is factor * base + offset.
type affineImage struct {
	base           reals.Var
	factor, offset reals.Number
}

// affineImages returns each variable as the image of an earlier one, if an equation makes
// it that, and otherwise as the image of itself.
func (p *continuousPart) affineImages() []affineImage {
	images := make([]affineImage, len(p.Vars))
	for x := range images {
		images[x] = affineImage{base: reals.Var(x), factor: reals.Decimal(1)}
	}
	for _, r := range p.Rows {
		if r.If == signed.True() && r.Relation == reals.Equal && len(r.Terms) == 2 {
			earlier, later := r.Terms[0], r.Terms[1]
			inverse := later.Coef.Inverse()
			images[later.Var] = affineImage{earlier.Var, earlier.Coef.Neg().Mul(inverse), r.Bound.Mul(inverse)}
		}
	}
	for x, image := range images {
		inner := images[image.base]
		images[x] = affineImage{inner.base, image.factor.Mul(inner.factor), image.factor.Mul(inner.offset).Add(image.offset)}
	}
	return images
}

// postQuadratic posts a product by a square and reports true if its factors are images
// of one variable. MiniZinc reads 2*x*x so, and only as a square is it seen to be convex.
func (t *translator) postQuadratic(f reals.Function, images []affineImage) bool {
	x, y := images[f.X], images[f.Y]
	leading := x.factor.Mul(y.factor)
	if x.base != y.base || !isModerate(leading) {
		return false
	}
	square := t.valueOf(interval.Power(2), x.base)
	terms := []reals.Term{{Coef: leading, Var: square}, {Coef: x.factor.Mul(y.offset).Add(y.factor.Mul(x.offset)), Var: x.base}}
	t.postRow(signed.True(), realSum{terms, x.offset.Mul(y.offset)}.plusVar(-1, f.Result), reals.Equal)
	return true
}

// postEntropy posts a product by x ln x and reports true if its factors are a multiple
// of x and the logarithm of x. That too is convex only as a whole.
func (t *translator) postEntropy(f reals.Function, images []affineImage, logarithms map[reals.Var]reals.Var) bool {
	for _, factors := range [][2]reals.Var{{f.X, f.Y}, {f.Y, f.X}} {
		multiple := images[factors[0]]
		if x, ok := logarithms[factors[1]]; ok && multiple.base == x && multiple.offset.Float() == 0 && isModerate(multiple.factor) {
			sum := realSum{terms: []reals.Term{{Coef: multiple.factor, Var: t.valueOf(interval.XLnX, x)}}}
			t.postRow(signed.True(), sum.plusVar(-1, f.Result), reals.Equal)
			return true
		}
	}
	return false
}

// isModerate reports whether a coefficient can share a row with 1.
func isModerate(coef reals.Number) bool {
	size := math.Abs(coef.Float())
	return 1e-9 <= size && size <= 1e9
}
