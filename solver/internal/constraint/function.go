package constraint

import (
	"regsat/internal/arith"
	"regsat/solver/internal/local"
	"regsat/solver/signed"
)

// A function is what the violations of Element, Max and Arithmetic have in common:
// a result that should equal a value computed from the other operands.
type function struct {
	views []signed.View // the result, and then the other operands
	slope float64       // the violation for each unit by which the result is off
}

// resultOperand is the position of the result among the views of a function.
const resultOperand = 0

// evaluationWork is the work of computing the value that a result should have.
const evaluationWork = 4

func newFunction(m *local.Compiler, views []signed.View) function {
	f := function{views: views, slope: 1 / m.Stride(views[resultOperand])}
	m.KeepInRange(views...)
	return f
}

func (f *function) result(s *local.Search) int64 { return s.Value(f.views[resultOperand]) }

// violation returns the violation, given the value that the result should have, if any.
func (f *function) violation(s *local.Search, want int64, defined bool) float64 {
	if !defined {
		return 2
	}
	return local.Penalty(arith.Abs(arith.Sub(f.result(s), want)), f.slope)
}

// offerResult proposes to give the result the value that it should have.
func (f *function) offerResult(s *local.Search, want int64) {
	s.OfferToward(f.views[resultOperand], want, want)
}

// estimate adds to the profile that the row holds just if "operand op k".
func (f *function) estimate(s *local.Search, row local.RowID, operand int, op signed.Op, k int64) {
	s.EstimateComparison(row, f.views[operand], op, k, f.slope)
}
