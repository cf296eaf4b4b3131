package truth

import (
	"iter"
	"math/bits"
)

// A Subset is a set of values. The zero Subset is empty, and == compares two.
type Subset [MaxValues / 64]uint64

// Add puts v into s.
func (s *Subset) Add(v Value) { s[v/64] |= 1 << (v % 64) }

// With returns s and v.
func (s Subset) With(v Value) Subset {
	s.Add(v)
	return s
}

// Has reports whether v is in s.
func (s *Subset) Has(v Value) bool { return s[v/64]&(1<<(v%64)) != 0 }

// Union returns the values that are in s or in t.
func (s Subset) Union(t Subset) Subset {
	for i := range s {
		s[i] |= t[i]
	}
	return s
}

// Intersect returns the values that are in both s and t.
func (s Subset) Intersect(t Subset) Subset {
	for i := range s {
		s[i] &= t[i]
	}
	return s
}

// Minus returns the values of s that are not in t.
func (s Subset) Minus(t Subset) Subset {
	for i := range s {
		s[i] &^= t[i]
	}
	return s
}

// Within reports whether t has all the values of s.
func (s Subset) Within(t Subset) bool { return s.Minus(t) == Subset{} }

// First returns the value of s with the lowest number, or None.
func (s Subset) First() Value {
	for i, word := range s {
		if word != 0 {
			return Value(64*i + bits.TrailingZeros64(word))
		}
	}
	return None
}

// Last returns the value of s with the highest number, or None.
func (s Subset) Last() Value {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] != 0 {
			return Value(64*i + bits.Len64(s[i]) - 1)
		}
	}
	return None
}

// All yields the values of s by ascending number.
func (s Subset) All() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Value(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
