package constraint

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type arithmeticFace struct{ *signed.Arithmetic }

func init() { operand.Bind(&faces, func(c *signed.Arithmetic) face { return arithmeticFace{c} }) }

// post adds one of the propagators of product.go and power.go.
func (c arithmeticFace) post(p *load.Problem) {
	x, y, z := p.View(c.X), p.View(c.Y), p.View(c.Result)
	switch c.Operator {
	case signed.Times:
		postTimes(p.Engine, x, y, z)
	case signed.Div:
		postDiv(p.Engine, x, y, z)
	case signed.Mod:
		postMod(p.Engine, x, y, z)
		deferRemainder(p, x, y, z)
	case signed.Pow:
		postPow(p.Engine, x, y, z)
	}
}

func (c arithmeticFace) addViolation(m *local.Compiler) {
	views := []signed.View{c.Result, c.X, c.Y}
	m.AddGlobal(&arithmeticViolation{newFunction(m, views), c.Operator}, views)
}

func (arithmeticFace) describe(*load.Problem, *Schedule) {}

func (c arithmeticFace) relax(b *relax.Builder) tightness {
	x, y := b.Bounds(c.X), b.Bounds(c.Y)
	switch {
	case !isModerate(x) || !isModerate(y):
	case c.Operator == signed.Times && c.X == c.Y, c.Operator == signed.Pow && y.Min == 2 && y.Max == 2:
		relaxSquare(b, c.X, c.Result)
	case c.Operator == signed.Times:
		relaxProduct(b, c.X, c.Y, c.Result)
	case c.Operator == signed.Div && x.Min >= 0 && y.Min > 0:
		// The remainder x - y × result lies in 0..y-1.
		b.Sum().Add(1, c.X).Add(-y.Min, c.Result).AtLeast(0)
		b.Sum().Add(1, c.X).Add(-y.Max, c.Result).AtMost(y.Max - 1)
	case c.Operator == signed.Mod && x.Min >= 0 && y.Min > 0:
		b.Sum().Add(1, c.Result).Add(-1, c.X).AtMost(0)
		b.Sum().Add(1, c.Result).Add(-1, c.Y).AtMost(-1)
	}
	return approximate
}

// relaxProduct adds McCormick's (1976) envelope: (x - p)(y - q) has a known sign
// for each corner (p, q) of the bounds.
func relaxProduct(b *relax.Builder, x, y, product signed.View) {
	corner := func(p, q int64) *relax.Sum { return b.Sum().Add(1, product).Add(-q, x).Add(-p, y).AddProduct(p, q) }
	xs, ys := b.Bounds(x), b.Bounds(y)
	corner(xs.Min, ys.Min).AtLeast(0)
	corner(xs.Max, ys.Max).AtLeast(0)
	corner(xs.Min, ys.Max).AtMost(0)
	corner(xs.Max, ys.Min).AtMost(0)
}

// relaxSquare adds the chord from above. From below, (x - k)(x - k - 1) is not
// negative for any integer k, and some such k are taken evenly from the domain.
func relaxSquare(b *relax.Builder, x, square signed.View) {
	const (
		tangents = 64
		largest  = 1 << 30
	)
	xs := b.Bounds(x)
	if xs.Min < -largest || xs.Max > largest {
		return
	}
	addChord(b, x, square, func(k int64) int64 { return k * k })
	for k := xs.Min; k < xs.Max; k += 1 + (xs.Max-xs.Min)/tangents {
		b.Sum().Add(1, square).Add(-2*k-1, x).AddProduct(k, k+1).AtLeast(0)
	}
}

// An arithmeticViolation is the distance of the result from "x operator y". Its
// views are the result, x and y.
type arithmeticViolation struct {
	function
	operator signed.Operator
}

const (
	xOperand = 1
	yOperand = 2
)

func (f *arithmeticViolation) Evaluate(s *local.Search) (want int64, defined bool) {
	s.Spend(evaluationWork)
	return signedmath.Saturated(f.operator, s.Value(f.views[xOperand]), s.Value(f.views[yOperand]))
}

func (f *arithmeticViolation) Measure(s *local.Search, _ local.RowID) float64 {
	want, defined := f.Evaluate(s)
	return f.violation(s, want, defined)
}

func (f *arithmeticViolation) Offer(s *local.Search, _ local.RowID) {
	want, defined := f.Evaluate(s)
	if defined {
		f.offerResult(s, want)
	}
	for operand := xOperand; operand <= yOperand; operand++ {
		value, ok := f.invert(s, operand)
		offered := ok && s.OfferValue(f.views[operand], value)
		if !offered {
			s.OfferAny(f.views[operand])
		}
	}
}

func (f *arithmeticViolation) Estimate(s *local.Search, row local.RowID, operand int) {
	p := s.Profile()
	switch {
	case operand == resultOperand:
		want, defined := f.Evaluate(s)
		if defined {
			f.estimate(s, row, operand, signed.Equal, want)
		}
	case arith.Sub(p.Within.Max, p.Within.Min) < local.MaxTrials:
		s.EstimateByTrial(row, f.views[operand].Var)
	default:
		// Guess a violation of 1 at every other value, but for the one that invert finds.
		p.AddIf(signed.Equal, p.Current, s.Weight(row)*(s.Measured(row)-1))
		value, ok := f.invert(s, operand)
		if ok && s.Measured(row) > 0 {
			p.AddRange(f.views[operand], value, value, -s.Weight(row), 0)
		}
	}
}

// invert looks for a value of x or of y that satisfies the constraint.
func (f *arithmeticViolation) invert(s *local.Search, operand int) (int64, bool) {
	result := f.result(s)
	other := s.Value(f.views[xOperand+yOperand-operand])
	switch {
	case f.operator == signed.Times && other != 0:
		return result / other, result%other == 0
	case f.operator == signed.Div && operand == xOperand:
		return arith.Mul(result, other), other != 0
	case f.operator == signed.Mod && operand == xOperand && other != 0:
		x := s.Value(f.views[xOperand])
		return arith.Add(x-x%other, result), arith.Abs(result) < arith.Abs(other)
	}
	return 0, false
}
