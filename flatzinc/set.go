package flatzinc

import (
	"math"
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
	i := sort.Search(len(s), func(i int) bool { return s[i].Max >= v })
	return i < len(s) && s[i].Min <= v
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
