// Package arith has the integer arithmetic that all parts of RegSAT share. It
// imports nothing of RegSAT, so any package may use it.
//
// A number lies within ±MaxValue, or is ±Infinity, which as the result of an
// operation stands for anything beyond that range.
package arith

import "math"

// The range of numbers. Package signed has the same constants.
const (
	MaxValue = 1 << 62
	Infinity = math.MaxInt64
)

// InRange reports whether k is within ±MaxValue. It can be trusted on
// the sum of two such numbers: the only one to overflow wraps to -2^63.
func InRange(k int64) bool { return -MaxValue <= k && k <= MaxValue }

// Abs returns the absolute value of k.
func Abs(k int64) int64 { return max(k, -k) }

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// FloorDiv returns a / b rounded down, for a positive b.
func FloorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// CeilDiv returns a / b rounded up, for a positive b.
func CeilDiv(a, b int64) int64 { return -FloorDiv(-a, b) }

// Divide returns a / b rounded down and rounded up, for a b of either sign.
func Divide(a, b int64) (floor, ceil int64) {
	q := a / b
	switch {
	case q*b == a:
		return q, q
	case (a < 0) != (b < 0):
		return q - 1, q
	}
	return q, q + 1
}

// OrInfinity returns k if it is in range, and otherwise the infinity of its sign.
func OrInfinity(k int64) int64 {
	switch {
	case k > MaxValue:
		return Infinity
	case k < -MaxValue:
		return -Infinity
	}
	return k
}

// Times returns a × b. Zero times an infinity is zero, as suits the corner of
// a product of intervals.
func Times(a, b int64) int64 { return OrInfinity(Mul(a, b)) }

// Power returns base^exponent, for an exponent that is not negative.
func Power(base, exponent int64) int64 { return OrInfinity(Pow(base, exponent)) }
