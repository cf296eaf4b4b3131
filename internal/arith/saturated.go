package arith

import "math/bits"

// The operations of this file saturate: a result is exact if it lies between
// -Infinity and Infinity, and is otherwise the nearer of those two.

// Add returns a + b, saturated.
func Add(a, b int64) int64 {
	sum := a + b
	if (sum > a) == (b > 0) {
		return max(sum, -Infinity)
	}
	if b > 0 {
		return Infinity
	}
	return -Infinity
}

// Sub returns a - b, saturated.
func Sub(a, b int64) int64 { return Add(a, -b) }

// Mul returns a × b, saturated.
func Mul(a, b int64) int64 {
	hi, lo := bits.Mul64(uint64(Abs(a)), uint64(Abs(b)))
	if hi != 0 || lo > Infinity {
		lo = Infinity
	}
	if a^b < 0 {
		return -int64(lo)
	}
	return int64(lo)
}

// Pow returns base^exponent, saturated, for an exponent that is not negative.
func Pow(base, exponent int64) int64 {
	result := int64(1)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = Mul(result, base)
		}
		base = Mul(base, base)
	}
	return result
}
