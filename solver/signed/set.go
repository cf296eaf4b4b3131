package signed

import (
	"iter"
	"math"
	"slices"
	"sort"
)

const (
	// MaxValue bounds every value, coefficient and constant: all lie within ±MaxValue.
	MaxValue = 1 << 62

	// Infinity, or its negation, stands in a domain for a bound that the
	// formula does not give. A solver searches such a domain up to MaxValue,
	// and gives no verdict that rests on that limit.
	Infinity = math.MaxInt64
)

// An Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// A Set is a set of integers: non-empty intervals in ascending order, no two
// of which touch. Sets are never modified in place.
type Set []Interval

// Range returns the set lo..hi, which is empty if lo > hi.
func Range(lo, hi int64) Set {
	if lo > hi {
		return nil
	}
	return Set{{lo, hi}}
}

// Values returns the set of the given values, which may come in any order.
func Values(values ...int64) Set {
	var s Set
	for _, v := range slices.Sorted(slices.Values(values)) {
		if n := len(s); n > 0 && v-1 <= s[n-1].Max {
			s[n-1].Max = v
		} else {
			s = append(s, Interval{v, v})
		}
	}
	return s
}

// Contains reports whether v is in s.
func (s Set) Contains(v int64) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Max >= v })
	return i < len(s) && s[i].Min <= v
}

// Size returns the number of values in s, or Infinity if that is more or s has
// an infinite end.
func (s Set) Size() int64 {
	var n uint64
	for _, r := range s {
		if r.Min == -Infinity || r.Max == Infinity {
			return Infinity
		}
		n += uint64(r.Max-r.Min) + 1
	}
	return int64(min(n, Infinity))
}

// All yields the values of s in ascending order.
func (s Set) All() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, r := range s {
			for v := r.Min; v <= r.Max; v++ {
				if !yield(v) {
					return
				}
			}
		}
	}
}

// Intersect returns the values that are in both s and t.
func (s Set) Intersect(t Set) Set {
	var both Set
	for len(s) > 0 && len(t) > 0 {
		if lo, hi := max(s[0].Min, t[0].Min), min(s[0].Max, t[0].Max); lo <= hi {
			both = append(both, Interval{lo, hi})
		}
		if s[0].Max < t[0].Max {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return both
}

// Complement returns the integers that are not in s.
func (s Set) Complement() Set {
	var rest Set
	next := int64(-Infinity)
	for _, r := range s {
		if next < r.Min {
			rest = append(rest, Interval{next, r.Min - 1})
		}
		if r.Max == Infinity {
			return rest
		}
		next = r.Max + 1
	}
	return append(rest, Interval{next, Infinity})
}
