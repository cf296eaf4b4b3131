// Package interval encloses the results of real arithmetic between two floats.
//
// Every operation returns an interval that contains the exact result for all real
// operands at which it is defined. Go has no directed rounding, so the basic
// operations find the sign of their rounding error by error-free transformations,
// and the functions of package math are padded by a margin: see padded.
package interval

import "math"

// An Interval is the real numbers from Lo to Hi, both included. An end without a
// bound is infinite. It is empty if Lo > Hi.
type Interval struct{ Lo, Hi float64 }

var inf = math.Inf(1)

// Some intervals.
var (
	Empty       = Interval{inf, -inf}
	All         = Interval{-inf, inf}
	NonNegative = Interval{0, inf}

	one = Point(1)
)

// Point returns the interval that has only x.
func Point(x float64) Interval { return Interval{x, x} }

// Around returns an interval with every real number that rounds to x.
func Around(x float64) Interval { return Interval{below(x), above(x)} }

func below(x float64) float64 { return math.Nextafter(x, -inf) }
func above(x float64) float64 { return math.Nextafter(x, inf) }

// IsEmpty reports whether a has no number.
func (a Interval) IsEmpty() bool { return a.Lo > a.Hi }

// IsBounded reports whether both ends of a are finite.
func (a Interval) IsBounded() bool { return a.Lo > -inf && a.Hi < inf }

// Contains reports whether x is in a.
func (a Interval) Contains(x float64) bool { return a.Lo <= x && x <= a.Hi }

// Magnitude returns the greatest absolute value in a.
func (a Interval) Magnitude() float64 { return max(-a.Lo, a.Hi) }

// Mid returns a number near the middle of a, which must be bounded.
func (a Interval) Mid() float64 { return a.Clamp(a.Lo/2 + a.Hi/2) }

// Clamp returns the number of a that is nearest to x.
func (a Interval) Clamp(x float64) float64 { return min(max(x, a.Lo), a.Hi) }

// Meet returns the intersection of a and b.
func (a Interval) Meet(b Interval) Interval {
	both := Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi)}
	if both.IsEmpty() {
		return Empty
	}
	return both
}

// Hull returns the least interval that contains a and b.
func (a Interval) Hull(b Interval) Interval { return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)} }

// Neg returns -a.
func (a Interval) Neg() Interval { return Interval{-a.Hi, -a.Lo} }

// Abs returns the absolute values of a.
func (a Interval) Abs() Interval { return a.Meet(NonNegative).Hull(a.Neg().Meet(NonNegative)) }

// Add returns a + b.
func (a Interval) Add(b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty
	}
	return Interval{sumBelow(a.Lo, b.Lo), -sumBelow(-a.Hi, -b.Hi)}
}

// Sub returns a - b.
func (a Interval) Sub(b Interval) Interval { return a.Add(b.Neg()) }

// Mul returns a * b.
func (a Interval) Mul(b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty
	}
	least := func(a Interval) float64 {
		switch {
		case a.Lo >= 0 && b.Lo >= 0:
			return productBelow(a.Lo, b.Lo)
		case b.Lo >= 0:
			return productBelow(a.Lo, b.Hi)
		case a.Lo >= 0:
			return productBelow(a.Hi, b.Lo)
		}
		return min(productBelow(a.Lo, b.Lo), productBelow(a.Lo, b.Hi), productBelow(a.Hi, b.Lo), productBelow(a.Hi, b.Hi))
	}
	return Interval{least(a), -least(a.Neg())}
}

// Square returns the squares of a, which a.Mul(a) overestimates.
func (a Interval) Square() Interval { return a.Abs().Mul(a.Abs()).Meet(NonNegative) }

// Div returns a / b, for the numbers of b other than zero.
func (a Interval) Div(b Interval) Interval {
	return a.overPositive(b).Hull(a.Neg().overPositive(b.Neg()))
}

// Factor returns those x for which x * y is in a, for some number in y.
func (a Interval) Factor(x, y Interval) Interval {
	if a.Contains(0) && y.Contains(0) {
		return x
	}
	return x.Meet(a.overPositive(y)).Hull(x.Meet(a.Neg().overPositive(y.Neg())))
}

// overPositive returns a / b for the positive numbers of b.
func (a Interval) overPositive(b Interval) Interval {
	if a.IsEmpty() || b.Hi <= 0 {
		return Empty
	}
	least := func(x float64) float64 {
		if x >= 0 {
			return max(quotientBelow(x, b.Hi), 0)
		}
		return quotientBelow(x, max(b.Lo, 0))
	}
	return Interval{least(a.Lo), -least(-a.Hi)}
}

// tiny is the size below which a rounding error may itself underflow.
const tiny = 0x1p-900

// sumBelow returns x + y rounded down. Neither may be +Inf.
func sumBelow(x, y float64) float64 {
	sum := x + y
	if math.Abs(x) < math.Abs(y) {
		x, y = y, x
	}
	// This is Dekker's exact error of a sum.
	if sum == inf || y-(sum-x) < 0 {
		return below(sum)
	}
	return sum
}

// productBelow returns x * y rounded down. Zero absorbs an infinity, which is no number.
func productBelow(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	product := float64(x * y)
	if product == 0 && x < 0 == (y < 0) {
		return 0
	}
	if product == inf || math.Abs(product) < tiny || math.FMA(x, y, -product) < 0 {
		return below(product)
	}
	return product
}

// quotientBelow returns x / y rounded down, for a y that is positive or stands for
// the numbers just above zero.
func quotientBelow(x, y float64) float64 {
	if x == 0 || y == inf {
		return 0
	}
	quotient := x / y
	if quotient == inf || math.Abs(x) < tiny || math.Abs(quotient) < tiny || math.FMA(quotient, y, -x) > 0 {
		return below(quotient)
	}
	return quotient
}
