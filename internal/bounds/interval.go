package bounds

import (
	"math/big"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// The numbers here are those of package arith, infinities included.

var everything = signed.Interval{Min: -signed.Infinity, Max: signed.Infinity}

// floor returns the best lower bound that a domain can hold, given the bound k.
func floor(k int64) int64 {
	if k < -signed.MaxValue {
		return -signed.Infinity
	}
	return min(k, signed.MaxValue)
}

// ceiling returns the best upper bound that a domain can hold, given the bound k.
func ceiling(k int64) int64 { return -floor(-k) }

// saturate returns k, or the infinity of its sign if it is out of range.
func saturate(k *big.Int) int64 {
	if k.IsInt64() && arith.InRange(k.Int64()) {
		return k.Int64()
	}
	return int64(k.Sign()) * signed.Infinity
}
