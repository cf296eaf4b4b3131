package bounds

import (
	"math/big"
	"math/bits"

	"regsat/solver/signed"
)

// The numbers here lie within ±signed.MaxValue, or are ±signed.Infinity, which
// as the result of an operation stands for anything beyond that range.

var everything = signed.Interval{Min: -signed.Infinity, Max: signed.Infinity}

func isFinite(r signed.Interval) bool { return r.Min != -signed.Infinity && r.Max != signed.Infinity }

// floor returns the best lower bound that a domain can hold, given the bound k.
func floor(k int64) int64 {
	if k < -signed.MaxValue {
		return -signed.Infinity
	}
	return min(k, signed.MaxValue)
}

// ceiling returns the best upper bound that a domain can hold, given the bound k.
func ceiling(k int64) int64 { return -floor(-k) }

func hull(r, s signed.Interval) signed.Interval {
	return signed.Interval{Min: min(r.Min, s.Min), Max: max(r.Max, s.Max)}
}

// within returns the numbers whose absolute value is at most k.
func within(k int64) signed.Interval { return signed.Interval{Min: -k, Max: k} }

// magnitude returns the greatest absolute value in r.
func magnitude(r signed.Interval) int64 { return max(r.Max, -r.Min) }

func excludesZero(r signed.Interval) bool { return r.Min > 0 || r.Max < 0 }

// plus returns k + step, unless k is infinite. The sum must fit in 64 bits.
func plus(k, step int64) int64 {
	if k == signed.Infinity || k == -signed.Infinity {
		return k
	}
	return k + step
}

// times returns a × b. Zero times an infinity is zero, as suits the corner of
// a product of intervals.
func times(a, b int64) int64 {
	hi, lo := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	switch {
	case hi == 0 && lo <= signed.MaxValue:
		return a * b
	case (a < 0) == (b < 0):
		return signed.Infinity
	}
	return -signed.Infinity
}

func product(r, s signed.Interval) signed.Interval {
	a, b, c, d := times(r.Min, s.Min), times(r.Min, s.Max), times(r.Max, s.Min), times(r.Max, s.Max)
	return signed.Interval{Min: min(a, b, c, d), Max: max(a, b, c, d)}
}

// power returns base^exponent for a positive base, and 1 for a negative exponent.
func power(base, exponent int64) int64 {
	result := int64(1)
	for ; base > 1 && exponent > 0 && result != signed.Infinity; exponent-- {
		result = times(result, base)
	}
	return result
}

// squareRoot returns the root of k, rounded down.
func squareRoot(k int64) int64 {
	if k == signed.Infinity {
		return k
	}
	return new(big.Int).Sqrt(big.NewInt(max(k, 0))).Int64()
}

// saturate returns k, or the infinity of its sign if it is out of range.
func saturate(k *big.Int) int64 {
	if k.IsInt64() && -signed.MaxValue <= k.Int64() && k.Int64() <= signed.MaxValue {
		return k.Int64()
	}
	return int64(k.Sign()) * signed.Infinity
}
