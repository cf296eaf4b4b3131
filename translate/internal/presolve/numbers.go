package presolve

import (
	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

const (
	// moderate limits, in a constraint that enters the store, every bound, every
	// offset, and the weight of a row: the sum of its terms at their largest.
	//
	// A link never replaces a variable by one of greater magnitude, except that
	// scaling may do so once, by a factor of maxStretch. So all of these stay
	// within 10 × moderate, and a sum of six such numbers within signed.MaxValue.
	moderate   = 1 << 56
	maxStretch = 8
)

func isModerate(k int64) bool { return -moderate <= k && k <= moderate }

// times returns a × b, or ±signed.MaxValue if the product is beyond that. Unlike
// an infinity, that leaves room to add moderate numbers.
func times(a, b int64) int64 { return max(-signed.MaxValue, min(arith.Times(a, b), signed.MaxValue)) }

// An affine is the expression scale × x + offset.
type affine struct {
	x             signed.Var
	scale, offset int64
}

func affineOf(v signed.View) affine {
	if v.Negated {
		return affine{v.Var, -1, v.Offset}
	}
	return affine{v.Var, 1, v.Offset}
}

// view returns a as a view. Its scale must be ±1.
func (a affine) view() signed.View {
	return signed.View{Var: a.x, Negated: a.scale < 0, Offset: a.offset}
}

// of returns a with inner in the place of its variable.
func (a affine) of(inner affine) affine {
	return affine{inner.x, a.scale * inner.scale, a.at(inner.offset)}
}

func (a affine) at(value int64) int64 { return a.scale*value + a.offset }

// image returns the bounds of a when its variable has the bounds r.
func (a affine) image(r signed.Interval) signed.Interval {
	return signedmath.Span(a.at(r.Min), a.at(r.Max))
}

// preimage returns the values of the variable that put a within r. The result
// is inverted if there are none.
func (a affine) preimage(r signed.Interval) signed.Interval {
	lo, hi := r.Min-a.offset, r.Max-a.offset
	if a.scale < 0 {
		lo, hi = -hi, -lo
	}
	return signed.Interval{Min: arith.CeilDiv(lo, arith.Abs(a.scale)), Max: arith.FloorDiv(hi, arith.Abs(a.scale))}
}

// compare returns the literal "a, op, k".
func (a affine) compare(op signed.Op, k int64) signed.Lit {
	r := a.preimage(signedmath.Point(k))
	switch {
	case op == signed.NotEqual:
		return a.compare(signed.Equal, k).Not()
	case op == signed.Equal && r.Min > r.Max:
		return signed.False()
	case op == signed.Equal:
		return a.x.Equal(r.Min)
	case (op == signed.AtLeast) == (a.scale > 0):
		return a.x.AtLeast(r.Min)
	}
	return a.x.AtMost(r.Max)
}

// implies reports whether l implies m, whatever the domain of their variable.
func implies(l, m signed.Lit) bool {
	switch {
	case l.Var != m.Var:
		return false
	case l.Op == signed.NotEqual || m.Op == signed.Equal:
		return l == m
	case m.Op == signed.AtLeast:
		return l.Op != signed.AtMost && l.Value >= m.Value
	case m.Op == signed.AtMost:
		return l.Op != signed.AtLeast && l.Value <= m.Value
	}
	return l.Op != signed.AtMost && l.Value > m.Value || l.Op != signed.AtLeast && l.Value < m.Value
}
