package spatial

import (
	"math"
	"math/big"
	"slices"

	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/solver/signed"
)

// An envelope is rows that every point of a box satisfies if it satisfies a function.
// In each of them the first term is the result, with the coefficient 1.
type envelope []row

// add adds that z - a*x - b*y lies within offsets, unless that says nothing.
func (e *envelope) add(z reals.Var, offsets interval.Interval, slopes ...slope) {
	r := row{terms: []term{{interval.Point(1), z}}, bounds: offsets}
	for _, s := range slopes {
		if s.value != 0 {
			r.terms = append(r.terms, term{interval.Point(-s.value), s.x})
		}
	}
	if len(r.terms) > 1 && offsets != interval.All && !offsets.IsEmpty() {
		*e = append(*e, r)
	}
}

type slope struct {
	value float64
	x     reals.Var
}

// maxSlope keeps the linear programs solvable.
const maxSlope = 1e12

// surround adds the rows that depend only on the box, with so many tangents and one more.
func (e *envelope) surround(f *reals.Function, box Box, tangents int) {
	x := box[f.X]
	unary := curve(f, box)
	switch {
	case f.Operator == reals.Product:
		e.product(f.Result, f.X, f.Y, box)
	case f.Operator == reals.Quotient:
		e.product(f.X, f.Result, f.Y, box)
	case unary == nil:
		e.power(f, box)
	case x.IsBounded():
		e.line(f, unary, x, (unary.At(x.Hi)-unary.At(x.Lo))/(x.Hi-x.Lo), x.Mid())
		for i := range tangents + 1 {
			e.tangent(f, box, x.Lo+float64((x.Hi-x.Lo)*float64(i))/float64(tangents))
		}
	default:
		start := x.Clamp(0)
		e.tangent(f, box, start)
		e.tangent(f, box, start-1-math.Abs(start))
		e.tangent(f, box, start+1+math.Abs(start))
	}
}

// curve returns f as a function of its first operand, or nil if it depends on two.
func curve(f *reals.Function, box Box) *interval.Function {
	if f.Operator == reals.Power && box[f.Y].Lo == box[f.Y].Hi {
		return interval.Power(box[f.Y].Lo)
	}
	return f.Unary
}

// tangent adds the rows with the slope that a function of one operand has at an anchor.
func (e *envelope) tangent(f *reals.Function, box Box, anchor float64) {
	unary := curve(f, box)
	anchor = box[f.X].Clamp(anchor)
	if unary == nil || !isFinite(anchor) {
		return
	}
	slopes := unary.Slope(interval.Point(anchor))
	if slopes.IsEmpty() || !slopes.IsBounded() {
		return
	}
	// Over an unbounded operand, only a slope that errs to the safe side leaves a finite offset.
	switch x := box[f.X]; {
	case x.IsBounded() || x.Lo == -inf && x.Hi == inf:
		e.line(f, unary, x, slopes.Mid(), anchor)
	default:
		e.line(f, unary, x, slopes.Lo, anchor)
		e.line(f, unary, x, slopes.Hi, anchor)
	}
}

func (e *envelope) line(f *reals.Function, unary *interval.Function, x interval.Interval, steepness, anchor float64) {
	if math.Abs(steepness) <= maxSlope {
		e.add(f.Result, unary.Offsets(x, steepness, anchor), slope{steepness, f.X})
	}
}

// product adds McCormick's rows for z = x*y. At a corner (a, b) of the box,
// z - b*x - a*y is (x-a)*(y-b) - a*b, and that product has one sign.
func (e *envelope) product(z, x, y reals.Var, box Box) {
	for _, a := range slices.Compact([]float64{box[x].Lo, box[x].Hi}) {
		for _, b := range slices.Compact([]float64{box[y].Lo, box[y].Hi}) {
			if max(math.Abs(a), math.Abs(b)) > maxSlope {
				continue
			}
			cornerX, cornerY := interval.Point(a), interval.Point(b)
			offsets := box[x].Sub(cornerX).Mul(box[y].Sub(cornerY)).Sub(cornerX.Mul(cornerY))
			e.add(z, offsets, slope{b, x}, slope{a, y})
		}
	}
}

// power adds the mean value form of x^y around the middle of the box.
func (e *envelope) power(f *reals.Function, box Box) {
	x, y := box[f.X], box[f.Y]
	if x.Lo <= 0 || !x.IsBounded() || !y.IsBounded() {
		return
	}
	byX := y.Mul(interval.Pow(x, y.Sub(interval.Point(1))))
	byY := interval.Pow(x, y).Mul(interval.Ln.Image(x))
	if max(byX.Magnitude(), byY.Magnitude()) > maxSlope {
		return
	}
	offset := func(operand, slopes interval.Interval) interval.Interval {
		middle, steepness := interval.Point(operand.Mid()), interval.Point(slopes.Mid())
		return slopes.Sub(steepness).Mul(operand.Sub(middle)).Sub(steepness.Mul(middle))
	}
	centre := interval.Pow(interval.Point(x.Mid()), interval.Point(y.Mid()))
	e.add(f.Result, centre.Add(offset(x, byX)).Add(offset(y, byY)), slope{byX.Mid(), f.X}, slope{byY.Mid(), f.Y})
}

// Tighten gives p the bounds and the envelopes that hold in all its solutions, so that
// its linear part guides and prunes the search on the integers. It takes the bounds of
// their views, and reports false if there is no solution.
func Tighten(p *reals.Program, bounds func(signed.View) signed.Interval) bool {
	s := newSystem(p)
	for _, r := range p.Rows {
		s.active = append(s.active, r.If == signed.True())
	}
	box := Declared(p)
	for x, v := range p.Vars {
		if v.Tied {
			box[x] = box[x].Meet(integers(bounds(v.View)))
		}
	}
	if slices.ContainsFunc(box, interval.Interval.IsEmpty) || !s.propagate(box) {
		return false
	}
	var e envelope
	for i := range p.Functions {
		const tangents = 8
		f := &p.Functions[i]
		e.surround(f, box, tangents)
		for _, x := range append(f.Operands(), f.Result) {
			p.Vars[x].Min = max(p.Vars[x].Min, -looseBound(-box[x].Lo))
			p.Vars[x].Max = min(p.Vars[x].Max, looseBound(box[x].Hi))
		}
	}
	for _, r := range e {
		addEnvelope(p, r, 1, r.bounds.Hi)
		addEnvelope(p, r, -1, -r.bounds.Lo)
	}
	return true
}

// integers returns an interval that contains a range of integers.
func integers(r signed.Interval) interval.Interval {
	within := interval.All
	if r.Min > -signed.Infinity {
		within.Lo = enclose(reals.Integer(r.Min)).Lo
	}
	if r.Max < signed.Infinity {
		within.Hi = enclose(reals.Integer(r.Max)).Hi
	}
	return within
}

// looseBound returns an upper bound that is clear of rounding errors, or none in the place of a huge one.
func looseBound(bound float64) float64 {
	switch {
	case math.Abs(bound) > maxSlope:
		return inf
	case bound == math.Trunc(bound):
		return bound
	}
	return bound + float64(1e-9*max(1, math.Abs(bound)))
}

// addEnvelope adds one side of r to p, unless its numbers would trouble the simplex method.
func addEnvelope(p *reals.Program, r row, sign, bound float64) {
	const maxSpan = 1e5
	bound = looseBound(bound)
	if bound == inf {
		return
	}
	added := reals.Row{If: signed.True(), Relation: reals.AtMost, Bound: reals.Decimal(bound), Origin: signed.NoOrigin}
	for _, t := range r.terms {
		size := t.coef.Magnitude()
		repeated := slices.ContainsFunc(added.Terms, func(other reals.Term) bool { return other.Var == t.x })
		if size > maxSpan || size < 1/maxSpan || repeated {
			return
		}
		added.Terms = append(added.Terms, reals.Term{Coef: reals.Rational(new(big.Rat).SetFloat64(sign * t.coef.Lo)), Var: t.x})
	}
	p.Rows = append(p.Rows, added)
	p.Envelopes++
}
