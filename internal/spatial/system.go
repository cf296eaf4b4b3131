// Package spatial solves the continuous part of a formula that has nonlinear
// functions, by spatial branch and bound.
//
// A node is a box of intervals. It is narrowed by propagation (propagate.go) and by a
// linear program of the rows and the functions' envelopes (envelope.go, relax.go), and
// then split on an operand (search.go). Points come from a local search (local.go).
//
// The simplex method only proposes. Its multipliers sum the rows in interval
// arithmetic, and that sum is propagated like any row. So a box is only ever discarded
// if it has no solution over the reals, whereas a point holds within a tolerance.
//
// The method is that of McCormick, as Smith and Pantelides apply it to a model with one
// variable for each operation, and the safe bounds are Neumaier and Shcherbina's.
package spatial

import (
	"math"

	"regsat/internal/interval"
	"regsat/internal/reals"
)

var inf = math.Inf(1)

// A Box has an interval for each variable of a program.
type Box []interval.Interval

type term struct {
	coef interval.Interval
	x    reals.Var
}

// A row keeps a sum within bounds, and below the upper one if it is strict.
type row struct {
	terms  []term
	bounds interval.Interval
	strict bool
	side   float64 // in a row of the program: the bound as it is written
}

// A system is the constraints of a program in interval arithmetic. They are numbered
// together, the rows first.
type system struct {
	rows      []row
	functions []reals.Function
	uses      [][]int // by variable
	isOperand []bool  // likewise

	active []bool // by row
	queue  []int
	queued []bool
	tails  []interval.Interval // scratch space
	work   int64
}

func newSystem(p *reals.Program) *system {
	s := &system{functions: p.Functions, uses: make([][]int, len(p.Vars)), isOperand: make([]bool, len(p.Vars))}
	for i, r := range p.Rows[:len(p.Rows)-p.Envelopes] {
		converted := row{bounds: enclose(r.Bound), strict: r.Relation == reals.Below, side: r.Bound.Float()}
		if r.Relation != reals.Equal {
			converted.bounds.Lo = -inf
		}
		for _, t := range r.Terms {
			converted.terms = append(converted.terms, term{enclose(t.Coef), t.Var})
			s.uses[t.Var] = append(s.uses[t.Var], i)
		}
		s.rows = append(s.rows, converted)
	}
	for i, f := range p.Functions {
		s.uses[f.Result] = append(s.uses[f.Result], len(s.rows)+i)
		for _, x := range f.Operands() {
			s.uses[x] = append(s.uses[x], len(s.rows)+i)
			s.isOperand[x] = true
		}
	}
	s.queued = make([]bool, len(s.rows)+len(s.functions))
	return s
}

func enclose(n reals.Number) interval.Interval {
	if n.IsInteger() {
		return interval.Point(n.Float())
	}
	return interval.Constant(n.Float())
}

// Declared returns the box that the declarations of p allow.
func Declared(p *reals.Program) Box {
	box := make(Box, len(p.Vars))
	for x, v := range p.Vars {
		box[x] = interval.All
		if v.Min > -inf {
			box[x].Lo = enclose(reals.Decimal(v.Min)).Lo
		}
		if v.Max < inf {
			box[x].Hi = enclose(reals.Decimal(v.Max)).Hi
		}
	}
	return box
}

// evaluate returns the result of f at a point. It is NaN or infinite if that is undefined.
func evaluate(f *reals.Function, point []float64) float64 {
	switch x := point[f.X]; f.Operator {
	case reals.Product:
		return x * point[f.Y]
	case reals.Quotient:
		return x / point[f.Y]
	case reals.Power:
		return math.Pow(x, point[f.Y])
	default:
		return f.Unary.At(x)
	}
}

// deviation returns how far a point is from satisfying f.
func deviation(f *reals.Function, point []float64) float64 {
	off := math.Abs(evaluate(f, point) - point[f.Result])
	if math.IsNaN(off) {
		return inf
	}
	return off
}

// at returns the sum of r at a point, and the size of its largest term.
func (r *row) at(point []float64) (sum, largest float64) {
	for _, t := range r.terms {
		product := float64(t.coef.Mid() * point[t.x])
		sum += product
		largest = max(largest, math.Abs(product))
	}
	return sum, largest
}

func isFinite(x float64) bool { return math.Abs(x) < inf }
