package flatzinc

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// This file has the values of floats: how an assignment carries them, their
// sets, and how they are written.

// FloatBits returns the entry of an assignment that gives a float variable the value x.
func FloatBits(x float64) int64 { return int64(math.Float64bits(x)) }

// FloatFromBits returns the value that an entry of an assignment gives a float variable.
func FloatFromBits(bits int64) float64 { return math.Float64frombits(uint64(bits)) }

// HasFloats reports whether m has a float variable, a constraint on floats or a
// float objective.
func (m *Model) HasFloats() bool { return m.hasFloats }

// A FloatInterval is the real numbers from Min to Max, both included. An end
// without a bound is infinite.
type FloatInterval struct{ Min, Max float64 }

// A FloatSet is a set of real numbers: disjoint, non-empty intervals in
// ascending order. It belongs to its model and must not be modified.
type FloatSet []FloatInterval

// FloatSet returns the value of a KindFloatSet.
func (e Expr) FloatSet() FloatSet {
	e.expect(KindFloatSet)
	return e.m.floatSet(e.c)
}

// EvalFloat returns the value of a KindFloat, KindInt or KindFloatVar in an assignment.
func (e Expr) EvalFloat(values []int64) float64 {
	if e.c.tag() == tagFloatVar {
		return FloatFromBits(values[e.c.index()])
	}
	return e.Float()
}

func (m *Model) floatSet(c cell) FloatSet {
	s := m.floatSets[c.index()]
	return m.floatIntervals[s.start:s.end:s.end]
}

// allFloats returns the set of all real numbers.
func (b *builder) allFloats() cell {
	return b.storeFloatSet([]FloatInterval{{math.Inf(-1), math.Inf(1)}}).cell
}

// storeFloatSet stores the union of any intervals, which it reorders. A set that
// repeats the one before is shared, as the elements of an array have one domain.
func (b *builder) storeFloatSet(intervals []FloatInterval) operand {
	slices.SortFunc(intervals, func(a, b FloatInterval) int { return cmp.Compare(a.Min, b.Min) })
	s := FloatSet(intervals[:0])
	for _, r := range intervals {
		switch last := len(s) - 1; {
		case r.Min > r.Max || math.IsInf(r.Min, 1) || math.IsInf(r.Max, -1):
		case last >= 0 && r.Min <= s[last].Max:
			s[last].Max = max(s[last].Max, r.Max)
		default:
			s = append(s, r)
		}
	}
	if n := len(b.m.floatSets); n > 0 && slices.Equal(b.m.floatSet(tagFloatSet.with(n-1)), s) {
		return scalar(tagFloatSet.with(n - 1))
	}
	return store(b, tagFloatSet, &b.m.floatSets, push(b, &b.m.floatIntervals, s...))
}

// asFloatSet takes a set of integers for the set of floats with the same ranges.
func (b *builder) asFloatSet(set operand) operand {
	if set.cell.tag() == tagFloatSet {
		return set
	}
	var intervals []FloatInterval
	for _, r := range b.m.set(set.cell) {
		intervals = append(intervals, FloatInterval{number{value: r.Min}.asFloat(), number{value: r.Max}.asFloat()})
	}
	return b.storeFloatSet(intervals)
}

func (n number) asFloat() float64 {
	switch {
	case n.isFloat:
		return n.float
	case n.isInfinite():
		return math.Inf(cmp.Compare(n.value, 0))
	}
	return float64(n.value)
}

// describe writes s in the syntax of MiniZinc.
func (s FloatSet) describe(text []byte) []byte {
	if len(s) == 0 {
		return append(text, "{}"...)
	}
	for i, r := range s {
		if i > 0 {
			text = append(text, " union "...)
		}
		text = append(appendFloat(text, r.Min), ".."...)
		text = appendFloat(text, r.Max)
	}
	return text
}

// appendFloat writes the shortest decimal that reads back as x, in such a way
// that MiniZinc does not take it for an integer.
func appendFloat(text []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case x == 0: // of either sign
		return append(text, "0.0"...)
	case math.IsInf(x, 1):
		return append(text, "infinity"...)
	case math.IsInf(x, -1):
		return append(text, "-infinity"...)
	case size < 1e-15 || size >= 1e21:
		return strconv.AppendFloat(text, x, 'e', -1, 64)
	}
	text = strconv.AppendFloat(text, x, 'f', -1, 64)
	if x == math.Trunc(x) {
		text = append(text, ".0"...)
	}
	return text
}
