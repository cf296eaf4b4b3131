package local

import (
	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

var everything = signed.Interval{Min: -arith.Infinity, Max: arith.Infinity}

func between(lo, hi int64) signed.Interval { return signed.Interval{Min: lo, Max: hi} }

// distance returns how far v is from satisfying "v op k".
func distance(v int64, op signed.Op, k int64) int64 {
	switch {
	case holds(v, op, k):
		return 0
	case op == signed.NotEqual:
		return 1
	}
	return arith.Abs(arith.Sub(v, k))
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
		return between(k, arith.Infinity)
	case signed.AtMost:
		return between(-arith.Infinity, k)
	case signed.Equal:
		return signedmath.Point(k)
	}
	return everything
}

// preimage returns the values of v.Var that put v within r.
func preimage(v signed.View, r signed.Interval) signed.Interval {
	lo, hi := arith.Sub(r.Min, v.Offset), arith.Sub(r.Max, v.Offset)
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
		mid := (lo + hi) / 2
		if d[mid].Max < v {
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
	if i > 0 && v < d[i].Min && arith.Sub(v, d[i-1].Max) < arith.Sub(d[i].Min, v) {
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
