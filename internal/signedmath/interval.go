package signedmath

import (
	"slices"

	"regsat/solver/signed"
)

// Hull returns the least interval that holds both r and s.
func Hull(r, s signed.Interval) signed.Interval {
	return signed.Interval{Min: min(r.Min, s.Min), Max: max(r.Max, s.Max)}
}

// Span returns the least interval that holds all of values.
func Span(values ...int64) signed.Interval {
	r := Point(values[0])
	for _, k := range values[1:] {
		r = Hull(r, Point(k))
	}
	return r
}

// Within returns the numbers whose absolute value is at most k.
func Within(k int64) signed.Interval { return signed.Interval{Min: -k, Max: k} }

// Shift returns k + step, unless k is infinite. The sum must fit in 64 bits.
func Shift(k, step int64) int64 {
	if k == signed.Infinity || k == -signed.Infinity {
		return k
	}
	return k + step
}

// Image returns the values within ±MaxValue that v takes as its variable ranges
// over s. An infinite end stays infinite.
func Image(v signed.View, s signed.Set) signed.Set {
	if !v.Negated && v.Offset == 0 {
		return s
	}
	// Comparing before adding keeps the sums within 64 bits.
	least, greatest := -signed.MaxValue-min(0, v.Offset), signed.MaxValue-max(0, v.Offset)
	mapped := make(signed.Set, 0, len(s))
	for _, r := range s {
		if v.Negated {
			r = signed.Interval{Min: -r.Max, Max: -r.Min}
		}
		if r.Min > greatest || r.Max < least {
			continue
		}
		if r.Min != -signed.Infinity {
			r.Min = max(r.Min, least) + v.Offset
		}
		if r.Max != signed.Infinity {
			r.Max = min(r.Max, greatest) + v.Offset
		}
		mapped = append(mapped, r)
	}
	if v.Negated {
		slices.Reverse(mapped)
	}
	return mapped
}
