package flatzinc

import "math/bits"

// An exactSum is a sum of products, in 192 bits of two's complement. A product
// takes up to 128 bits, so no array is long enough to overflow it.
type exactSum struct{ high, middle, low uint64 }

// add adds x × y.
func (s *exactSum) add(x, y int64) {
	high, low := wideProduct(x, y)
	var carry uint64
	s.low, carry = bits.Add64(s.low, low, 0)
	s.middle, carry = bits.Add64(s.middle, uint64(high), carry)
	s.high, _ = bits.Add64(s.high, uint64(high>>63), carry)
}

func (s *exactSum) sign() int {
	switch {
	case int64(s.high) < 0:
		return -1
	case *s == exactSum{}:
		return 0
	}
	return 1
}

// wideProduct returns x × y in 128 bits. Read as unsigned, a negative factor is
// 2^64 too large, which puts the other factor into the high word once too often.
func wideProduct(x, y int64) (high int64, low uint64) {
	unsigned, low := bits.Mul64(uint64(x), uint64(y))
	return int64(unsigned) - x>>63&y - y>>63&x, low
}

// multiply returns x × y, and whether that fits in 64 bits.
func multiply(x, y int64) (product int64, fits bool) {
	high, low := wideProduct(x, y)
	return int64(low), high == int64(low)>>63
}
