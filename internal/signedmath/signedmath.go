// Package signedmath applies package arith to the operators, intervals and sets
// of package signed.
package signedmath

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// Evaluate returns "x op y", and whether that is defined. A result that is out
// of range is an infinity.
func Evaluate(op signed.Operator, x, y int64) (_ int64, defined bool) {
	z, defined := Saturated(op, x, y)
	return arith.OrInfinity(z), defined
}

// Saturated is like Evaluate, but the result is exact as far as an int64 can hold it.
func Saturated(op signed.Operator, x, y int64) (_ int64, defined bool) {
	switch {
	case op == signed.Times:
		return arith.Mul(x, y), true
	case op == signed.Pow && y >= 0:
		return arith.Pow(x, y), true
	case op == signed.Pow:
		return Saturated(signed.Div, 1, arith.Pow(x, -y))
	case y == 0:
		return 0, false
	case op == signed.Div:
		return x / y, true
	}
	return x % y, true
}

// IsFinite reports whether r has both its bounds.
func IsFinite(r signed.Interval) bool { return r.Min != -signed.Infinity && r.Max != signed.Infinity }

// Magnitude returns the greatest absolute value in r.
func Magnitude(r signed.Interval) int64 { return max(r.Max, -r.Min) }

// Point returns the interval that holds k alone.
func Point(k int64) signed.Interval { return signed.Interval{Min: k, Max: k} }

// Product returns the bounds of x × y, for x in r and y in s. If every product
// is out of range, both are the same infinity.
func Product(r, s signed.Interval) signed.Interval {
	a, b := arith.Times(r.Min, s.Min), arith.Times(r.Min, s.Max)
	c, d := arith.Times(r.Max, s.Min), arith.Times(r.Max, s.Max)
	return signed.Interval{Min: min(a, b, c, d), Max: max(a, b, c, d)}
}

// Extend adds r to a set under construction, in which no interval starts later.
func Extend(s signed.Set, r signed.Interval) signed.Set {
	if n := len(s); n > 0 && r.Min-1 <= s[n-1].Max {
		s[n-1].Max = max(s[n-1].Max, r.Max)
		return s
	}
	return append(s, r)
}

// Unite returns the union of some intervals, which it overwrites.
func Unite(intervals []signed.Interval) signed.Set {
	slices.SortFunc(intervals, func(a, b signed.Interval) int { return cmp.Compare(a.Min, b.Min) })
	union := signed.Set(intervals[:0])
	for _, r := range intervals {
		union = Extend(union, r)
	}
	return union
}
