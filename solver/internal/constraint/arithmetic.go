package constraint

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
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
	case signed.Pow:
		postPow(p.Engine, x, y, z)
	}
}

func (c arithmeticFace) addViolation(m *local.Compiler) {
	views := []signed.View{c.Result, c.X, c.Y}
	m.AddGlobal(&arithmeticViolation{newFunction(m, views), c.Operator}, views)
}

func (arithmeticFace) describe(*load.Problem, *Schedule) {}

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

func (f *arithmeticViolation) evaluate(s *local.Search) (want int64, defined bool) {
	s.Spend(evaluationWork)
	return signedmath.Saturated(f.operator, s.Value(f.views[xOperand]), s.Value(f.views[yOperand]))
}

func (f *arithmeticViolation) Measure(s *local.Search, _ local.RowID) float64 {
	want, defined := f.evaluate(s)
	return f.violation(s, want, defined)
}

func (f *arithmeticViolation) Offer(s *local.Search, _ local.RowID) {
	want, defined := f.evaluate(s)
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
		want, defined := f.evaluate(s)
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
