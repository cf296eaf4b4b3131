package cdcl

import (
	"fmt"
	"math/bits"

	"regsat/solver/signed"
)

const (
	// MaxValue bounds the values of all variables during search.
	MaxValue = signed.MaxValue

	// Infinity, or its negation, is the root bound of an unbounded variable.
	Infinity = signed.Infinity

	// MaxOffset bounds the offset of a View, so that applying it cannot overflow.
	MaxOffset = 1 << 60
)

// A Var is a variable. Variable 0 is the constant 0.
type Var uint32

// A Slot is a variable or its negation.
type Slot uint32

// Slot returns the slot of x itself.
func (x Var) Slot() Slot { return Slot(x) << 1 }

// Var returns the variable of s.
func (s Slot) Var() Var { return Var(s >> 1) }

// Neg returns the slot whose value is the negation of that of s.
func (s Slot) Neg() Slot { return s ^ 1 }

// Negated reports whether s is the negation of its variable.
func (s Slot) Negated() bool { return s&1 != 0 }

// A Lit is the regular literal Slot >= Bound.
type Lit struct {
	Slot  Slot
	Bound int64
}

// The constant literals.
var (
	True  = Lit{}
	False = True.Not()
)

// Not returns the complement of l.
func (l Lit) Not() Lit { return Lit{l.Slot ^ 1, 1 - l.Bound} }

func (l Lit) String() string {
	if l.Slot.Negated() {
		return fmt.Sprintf("x%d<=%d", l.Slot.Var(), -l.Bound)
	}
	return fmt.Sprintf("x%d>=%d", l.Slot.Var(), l.Bound)
}

// A View is Slot + Offset.
type View struct {
	Slot   Slot
	Offset int64
}

// View returns x as a view.
func (x Var) View() View { return View{Slot: x.Slot()} }

// Neg returns -v.
func (v View) Neg() View { return View{v.Slot ^ 1, -v.Offset} }

// Plus returns v + k.
func (v View) Plus(k int64) View { return View{v.Slot, v.Offset + k} }

// AtLeast returns the literal v >= k.
func (v View) AtLeast(k int64) Lit { return Lit{v.Slot, k - v.Offset} }

// AtMost returns the literal v <= k.
func (v View) AtMost(k int64) Lit { return Lit{v.Slot ^ 1, v.Offset - k} }

// A key is a bound squeezed into 32 bits. It equals the bound while that is
// narrow, and beyond keeps only its leading bits, as a float would. Keys are
// ordered like bounds, so watches can be sorted and filtered by them at any width.
type key int32

const maxNarrow = 1 << 29

func isNarrow(bound int64) bool { return uint64(bound+maxNarrow-1) < 2*maxNarrow }

func keyOf(bound int64) key {
	if isNarrow(bound) {
		return key(bound)
	}
	return wideKey(bound)
}

func wideKey(bound int64) key {
	const mantissa = 23
	magnitude := uint64(max(bound, -bound))
	exponent := bits.Len64(magnitude)
	k := key(maxNarrow + (exponent-30)<<mantissa + int(magnitude>>(exponent-1-mantissa)))
	if bound < 0 {
		return -k
	}
	return k
}

// A word is a literal packed into 8 bytes, as clauses store it: its slot and the
// key of its bound. It stands for the literal exactly only if that is narrow.
type word uint64

func pack(l Lit) word { return makeWord(l.Slot, keyOf(l.Bound)) }

func makeWord(s Slot, k key) word { return word(s) | word(uint32(k))<<32 }

func (w word) slot() Slot   { return Slot(w) }
func (w word) key() key     { return key(w >> 32) }
func (w word) bound() int64 { return int64(w) >> 32 }
func (w word) lit() Lit     { return Lit{w.slot(), w.bound()} }
func (w word) not() word    { return makeWord(w.slot()^1, 1-w.key()) }

func (w word) isTrue(lb []int64) bool  { return lb[w.slot()] >= w.bound() }
func (w word) isFalse(lb []int64) bool { return lb[w.slot()^1] > -w.bound() }
