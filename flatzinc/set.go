package flatzinc

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"
)

const (
	// MaxValue bounds the integers of a model: all lie within ±MaxValue.
	MaxValue = 1 << 62

	// Infinity, or its negation, is the end of a set that has no bound on that side.
	Infinity = math.MaxInt64
)

// An Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// A Set is a set of integers: non-empty intervals in ascending order, no two
// of which touch. It belongs to its model and must not be modified.
type Set []Interval

// Contains reports whether v is in s.
func (s Set) Contains(v int64) bool {
	if len(s) == 1 {
		return s[0].Min <= v && v <= s[0].Max
	}
	i := sort.Search(len(s), func(i int) bool { return s[i].Max >= v })
	return i < len(s) && s[i].Min <= v
}

// normalize turns any intervals into the set that they cover, in place.
func normalize(intervals []Interval) Set {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Min, b.Min) })
	s := intervals[:0]
	for _, r := range intervals {
		switch last := len(s) - 1; {
		case r.Min > r.Max || r.Min == Infinity || r.Max == -Infinity:
		case last >= 0 && r.Min-1 <= s[last].Max:
			s[last].Max = max(s[last].Max, r.Max)
		default:
			s = append(s, r)
		}
	}
	return s
}

// describe writes s in the syntax of MiniZinc.
func (s Set) describe(text []byte) []byte {
	if len(s) == 0 {
		return append(text, "{}"...)
	}
	for i, r := range s {
		if i > 0 {
			text = append(text, " union "...)
		}
		text = r.describe(text)
	}
	return text
}

func (r Interval) describe(text []byte) []byte {
	return appendBound(append(appendBound(text, r.Min), ".."...), r.Max)
}

func appendBound(text []byte, v int64) []byte {
	switch v {
	case Infinity:
		return append(text, "infinity"...)
	case -Infinity:
		return append(text, "-infinity"...)
	}
	return strconv.AppendInt(text, v, 10)
}

func (s Set) isFinite() bool {
	return len(s) == 0 || s[0].Min != -Infinity && s[len(s)-1].Max != Infinity
}

// size returns the number of elements. An infinite set has the greatest uint64.
func (s Set) size() uint64 {
	if !s.isFinite() {
		return math.MaxUint64
	}
	var n uint64
	for _, r := range s {
		n += uint64(r.Max-r.Min) + 1
	}
	return n
}

func (s Set) complement() Set {
	var gaps Set
	from := int64(-Infinity)
	for _, r := range s {
		if r.Min != -Infinity {
			gaps = append(gaps, Interval{from, r.Min - 1})
		}
		if r.Max == Infinity {
			return gaps
		}
		from = r.Max + 1
	}
	return append(gaps, Interval{from, Infinity})
}

func (s Set) union(t Set) Set               { return normalize(slices.Concat(s, t)) }
func (s Set) minus(t Set) Set               { return s.complement().union(t).complement() }
func (s Set) intersect(t Set) Set           { return s.minus(t.complement()) }
func (s Set) symmetricDifference(t Set) Set { return s.minus(t).union(t.minus(s)) }

// appendLiteral writes a finite set as FlatZinc has it: a range, or a list.
func (s Set) appendLiteral(text []byte) []byte {
	if len(s) == 1 {
		return s[0].describe(text)
	}
	text = append(text, '{')
	for _, r := range s {
		for v := r.Min; v <= r.Max; v++ {
			if v != s[0].Min {
				text = append(text, ',')
			}
			text = strconv.AppendInt(text, v, 10)
		}
	}
	return append(text, '}')
}
