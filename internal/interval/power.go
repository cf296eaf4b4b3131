package interval

import "math"

// Power returns the function that raises to a fixed exponent. A negative base needs
// a whole exponent, and the base 0 one that is not negative.
func Power(exponent float64) *Function {
	p := Point(exponent)
	f := &Function{
		Domain:   NonNegative,
		at:       func(x float64) float64 { return math.Pow(x, exponent) },
		image:    func(x Interval) Interval { return Pow(x, p) },
		slope:    func(x Interval) Interval { return p.Mul(orAll(Pow(x, p.Sub(one)))) },
		bend:     func(x Interval) Interval { return p.Mul(p.Sub(one)).Mul(orAll(Pow(x, p.Sub(Point(2))))) },
		preimage: func(y, x Interval) Interval { return Base(y, x, p) },
	}
	if isWhole(p) {
		f.Domain = All
		f.hasPole = func(x Interval) bool { return exponent < 0 && x.Contains(0) }
	}
	return f
}

// Exponential returns the function that raises a fixed base, which must be positive.
func Exponential(base float64) *Function {
	rate := ln(Point(base))
	return &Function{
		Domain: All, bend: convex,
		at:       func(x float64) float64 { return math.Pow(base, x) },
		image:    func(x Interval) Interval { return exp(x.Mul(rate)) },
		slope:    func(x Interval) Interval { return exp(x.Mul(rate)).Mul(rate) },
		preimage: func(y, x Interval) Interval { return ln(y).Factor(x, rate) },
	}
}

func isWhole(p Interval) bool { return p.Lo == p.Hi && p.Lo == math.Trunc(p.Lo) }
func isOdd(p Interval) bool   { return math.Mod(p.Lo, 2) != 0 }

// wholeIn returns the least interval with all the whole numbers of p.
func wholeIn(p Interval) Interval { return p.Meet(Interval{math.Ceil(p.Lo), math.Floor(p.Hi)}) }

// Pow returns x raised to p, where that is defined as for [Power].
func Pow(x, p Interval) Interval {
	whole := wholeIn(p)
	ofNegative := raise(x.Neg(), whole)
	switch {
	case !isWhole(whole):
		ofNegative = ofNegative.Hull(ofNegative.Neg())
	case isOdd(whole):
		ofNegative = ofNegative.Neg()
	}
	y := raise(x, p).Hull(ofNegative)
	if x.Contains(0) && p.Hi > 0 {
		y = y.Hull(Point(0))
	}
	if x.Contains(0) && p.Contains(0) {
		y = y.Hull(one)
	}
	return y
}

// raise is Pow for the positive numbers of x.
func raise(x, p Interval) Interval {
	const maxRepeated = 64 // Up to here, multiplying is the more exact way.
	if x.Hi <= 0 || !isWhole(p) || p.Magnitude() > maxRepeated {
		return exp(ln(x).Mul(p))
	}
	x = x.Meet(NonNegative)
	y := one
	for n := int(p.Magnitude()); n > 0; n /= 2 {
		if n%2 == 1 {
			y = y.Mul(x)
		}
		x = x.Square()
	}
	if p.Lo < 0 {
		return one.overPositive(y)
	}
	return y
}

// Base returns those of x that are in y when raised to some number of p.
func Base(y, x, p Interval) Interval {
	if p.Contains(0) && y.Contains(1) {
		return x
	}
	// root returns the positive solutions.
	root := func(y, p Interval) Interval { return exp(ln(y).Div(p)) }
	whole := wholeIn(p)
	ofNegative := y
	switch {
	case !isWhole(whole):
		ofNegative = y.Abs()
	case isOdd(whole):
		ofNegative = y.Neg()
	}
	bases := x.Meet(root(y, p)).Hull(x.Meet(root(ofNegative, whole).Neg()))
	if y.Contains(0) && p.Hi > 0 {
		bases = bases.Hull(x.Meet(Point(0)))
	}
	return bases
}

// Exponent returns those of p that raise some number of x into y.
func Exponent(y, x, p Interval) Interval {
	if x.Contains(0) {
		return p
	}
	if x.Hi < 0 {
		p = wholeIn(p)
	}
	return ln(y.Abs()).Factor(p, ln(x.Abs()))
}
