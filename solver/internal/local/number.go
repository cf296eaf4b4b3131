package local

import (
	"math"
	"math/bits"

	"regsat/solver/signed"
)

// far stands for no bound. It is also where arithmetic saturates.
const far = signed.Infinity

var everything = signed.Interval{Min: -far, Max: far}

func between(lo, hi int64) signed.Interval { return signed.Interval{Min: lo, Max: hi} }
func point(v int64) signed.Interval        { return between(v, v) }

// add returns a + b, saturated at ±far.
func add(a, b int64) int64 {
	sum := a + b
	if (sum > a) == (b > 0) {
		return max(sum, -far)
	}
	if b > 0 {
		return far
	}
	return -far
}

// sub returns a - b, saturated at ±far.
func sub(a, b int64) int64 { return add(a, -b) }

func abs(a int64) int64 { return max(a, -a) }

// multiply returns a × b, saturated at ±far.
func multiply(a, b int64) int64 {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	if hi != 0 || lo > far {
		lo = far
	}
	if (a < 0) != (b < 0) {
		return -int64(lo)
	}
	return int64(lo)
}

// divide returns a / b rounded down and rounded up.
func divide(a, b int64) (floor, ceil int64) {
	q := a / b
	switch {
	case q*b == a:
		return q, q
	case (a < 0) != (b < 0):
		return q - 1, q
	}
	return q, q + 1
}

// operate returns "x op y", saturated at ±far, and whether it is defined.
func operate(op signed.Operator, x, y int64) (int64, bool) {
	switch {
	case op == signed.Times:
		return multiply(x, y), true
	case op != signed.Pow && y == 0:
		return 0, false
	case op == signed.Div:
		return x / y, true
	case op == signed.Mod:
		return x % y, true
	case y < 0 && abs(x) != 1:
		return 0, x != 0
	}
	power := int64(1)
	for y = abs(y); y > 0; y, x = y/2, multiply(x, x) {
		if y%2 == 1 {
			power = multiply(power, x)
		}
	}
	return power, true
}

// A wide is a 192-bit integer in two's complement, low word first. It holds any
// sum of products exactly.
type wide [3]uint64

func (w *wide) addProduct(a, b int64) {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	var carry uint64
	if (a < 0) != (b < 0) {
		w[0], carry = bits.Sub64(w[0], lo, 0)
		w[1], carry = bits.Sub64(w[1], hi, carry)
		w[2] -= carry
	} else {
		w[0], carry = bits.Add64(w[0], lo, 0)
		w[1], carry = bits.Add64(w[1], hi, carry)
		w[2] += carry
	}
}

// saturated returns w, saturated at ±far.
func (w *wide) saturated() int64 {
	switch sign := uint64(int64(w[0]) >> 63); {
	case w[1] == sign && w[2] == sign:
		return max(int64(w[0]), -far)
	case w[2] > math.MaxInt64:
		return -far
	}
	return far
}

// distance returns how far v is from satisfying "v op k".
func distance(v int64, op signed.Op, k int64) int64 {
	switch {
	case holds(v, op, k):
		return 0
	case op == signed.NotEqual:
		return 1
	}
	return abs(sub(v, k))
}

// holds reports whether "v op k".
func holds(v int64, op signed.Op, k int64) bool {
	switch op {
	case signed.AtLeast:
		return v >= k
	case signed.AtMost:
		return v <= k
	}
	return (v == k) == (op == signed.Equal)
}

// hull returns the least interval that has every v with "v op k".
func hull(op signed.Op, k int64) signed.Interval {
	switch op {
	case signed.AtLeast:
		return between(k, far)
	case signed.AtMost:
		return between(-far, k)
	case signed.Equal:
		return point(k)
	}
	return everything
}

// preimage returns the values of v.Var that put v within r.
func preimage(v signed.View, r signed.Interval) signed.Interval {
	lo, hi := sub(r.Min, v.Offset), sub(r.Max, v.Offset)
	if v.Negated {
		return between(-hi, -lo)
	}
	return between(lo, hi)
}

// locate returns the position of the first interval of d that reaches v, or
// else of the last.
func locate(d signed.Set, v int64) int {
	lo, hi := 0, len(d)-1
	for lo < hi {
		if mid := (lo + hi) / 2; d[mid].Max < v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// nearest returns the value of d that is nearest to v.
func nearest(d signed.Set, v int64) int64 {
	i := locate(d, v)
	if i > 0 && v < d[i].Min && sub(v, d[i-1].Max) < sub(d[i].Min, v) {
		return d[i-1].Max
	}
	return max(d[i].Min, min(d[i].Max, v))
}

// clip returns the least interval that has all of d within r. It may be empty.
func clip(d signed.Set, r signed.Interval) signed.Interval {
	i, j := locate(d, r.Min), locate(d, r.Max)
	if j > 0 && d[j].Min > r.Max {
		j--
	}
	return between(max(r.Min, d[i].Min), min(r.Max, d[j].Max))
}
