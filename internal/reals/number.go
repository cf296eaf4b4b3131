package reals

import (
	"math"
	"math/big"
	"strconv"
)

// A Number is a rational, with the float64 nearest to it. The zero value is 0.
type Number struct {
	nearest float64
	exact   *big.Rat // nil if it is the shortest decimal that reads as nearest
}

// Decimal returns the shortest decimal that reads as x, which must be finite.
// That is the number as its author wrote it: 0.1 is one tenth.
func Decimal(x float64) Number { return Number{nearest: x} }

// Integer returns n.
func Integer(n int64) Number {
	if x := float64(n); IsSmallInteger(x) {
		return Decimal(x)
	}
	return Rational(new(big.Rat).SetInt64(n))
}

// Rational returns r, which must not be modified afterwards.
func Rational(r *big.Rat) Number {
	nearest, _ := r.Float64()
	return Number{nearest, r}
}

// IsSmallInteger reports whether x is an integer in the range where float64 has them all.
func IsSmallInteger(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < 1<<53 }

// Float returns the float64 nearest to n.
func (n Number) Float() float64 { return n.nearest }

// IsInteger reports whether n is an integer that Float returns exactly.
func (n Number) IsInteger() bool {
	return IsSmallInteger(n.nearest) && (n.exact == nil || n.exact.IsInt())
}

// Rat returns n. The result must not be modified.
func (n Number) Rat() *big.Rat {
	switch {
	case n.exact != nil:
		return n.exact
	case n.IsInteger():
		return new(big.Rat).SetInt64(int64(n.nearest))
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(n.nearest, 'e', -1, 64))
	return r
}

// Neg returns -n.
func (n Number) Neg() Number {
	if n.exact == nil {
		return Decimal(-n.nearest)
	}
	return Number{-n.nearest, new(big.Rat).Neg(n.exact)}
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	switch sum := n.nearest + m.nearest; {
	case m == Number{}:
		return n
	case n == Number{}:
		return m
	case n.IsInteger() && m.IsInteger() && IsSmallInteger(sum):
		return Decimal(sum)
	}
	return Rational(new(big.Rat).Add(n.Rat(), m.Rat()))
}

// Mul returns n × m.
func (n Number) Mul(m Number) Number {
	switch product := n.nearest * m.nearest; {
	case n == Decimal(1):
		return m
	case n == Decimal(-1):
		return m.Neg()
	case n.IsInteger() && m.IsInteger() && IsSmallInteger(product):
		return Decimal(product)
	}
	return Rational(new(big.Rat).Mul(n.Rat(), m.Rat()))
}

// Inverse returns 1 / n, where n is not 0.
func (n Number) Inverse() Number {
	if n == Decimal(1) || n == Decimal(-1) {
		return n
	}
	return Rational(new(big.Rat).Inv(n.Rat()))
}
