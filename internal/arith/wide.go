package arith

import "math/bits"

// A Wide is a 192-bit integer in two's complement. A product of two int64 needs
// 128 bits, so no sum of products that fits in memory overflows a Wide. The zero
// value is 0, and == compares two of them.
type Wide struct {
	hi      int64
	mid, lo uint64
}

// Widen returns k as a Wide.
func Widen(k int64) Wide { return Wide{k >> 63, uint64(k >> 63), uint64(k)} }

// WideProduct returns j × k exactly.
func WideProduct(j, k int64) Wide {
	// Read as unsigned, a negative factor is 2^64 too large, which adds the
	// other factor to the upper word.
	mid, lo := bits.Mul64(uint64(j), uint64(k))
	mid -= uint64(j>>63&k + k>>63&j)
	return Wide{int64(mid) >> 63, mid, lo}
}

// WideScaled returns n × k exactly.
func WideScaled(n uint64, k int64) Wide {
	mid, lo := bits.Mul64(n, uint64(k))
	mid -= uint64(k>>63) & n
	return Wide{int64(mid) >> 63, mid, lo}
}

// Add returns a + b.
func (a Wide) Add(b Wide) Wide {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	mid, carry := bits.Add64(a.mid, b.mid, carry)
	return Wide{a.hi + b.hi + int64(carry), mid, lo}
}

// Sub returns a - b.
func (a Wide) Sub(b Wide) Wide {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	mid, borrow := bits.Sub64(a.mid, b.mid, borrow)
	return Wide{a.hi - b.hi - int64(borrow), mid, lo}
}

// Negative reports whether a < 0.
func (a Wide) Negative() bool { return a.hi < 0 }

// Less reports whether a < b.
func (a Wide) Less(b Wide) bool { return a.Sub(b).hi < 0 }

// Min returns the lesser of a and b.
func (a Wide) Min(b Wide) Wide {
	if a.Less(b) {
		return a
	}
	return b
}

// Max returns the greater of a and b.
func (a Wide) Max(b Wide) Wide {
	if a.Less(b) {
		return b
	}
	return a
}

// FloorDiv returns a / k rounded down, for a positive k.
func (a Wide) FloorDiv(k int64) Wide {
	rest := a.hi % k
	borrow := rest >> 63 // -1 if the division of the top word was rounded up
	mid, carry := bits.Div64(uint64(rest+borrow&k), a.mid, uint64(k))
	lo, _ := bits.Div64(carry, a.lo, uint64(k))
	return Wide{a.hi/k + borrow, mid, lo}
}

// DivMod returns a / k rounded down, and the remainder, for a positive k. It is
// quicker than FloorDiv, but the quotient must lie in 0..2^64-1.
func (a Wide) DivMod(k int64) (quotient, remainder uint64) {
	if k == 1 {
		return a.lo, 0
	}
	return bits.Div64(a.mid, a.lo, uint64(k))
}

// Narrow returns a as an int64, and whether it lies within ±MaxValue.
func (a Wide) Narrow() (int64, bool) {
	k := int64(a.lo)
	return k, a == Widen(k) && InRange(k)
}

// Saturated returns a, saturated at ±Infinity.
func (a Wide) Saturated() int64 {
	switch k := int64(a.lo); {
	case a == Widen(k):
		return max(k, -Infinity)
	case a.hi < 0:
		return -Infinity
	}
	return Infinity
}

// Float64 returns a, rounded.
func (a Wide) Float64() float64 {
	if a.hi < 0 {
		return -Wide{}.Sub(a).Float64()
	}
	return float64(float64(a.hi)*0x1p128) + float64(float64(a.mid)*0x1p64) + float64(a.lo)
}
