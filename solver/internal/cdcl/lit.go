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

// A SignedVar is a variable or its negation.
type SignedVar uint32

// Signed returns the signed variable of x itself.
func (x Var) Signed() SignedVar { return SignedVar(x) << 1 }

// Var returns the variable of s.
func (s SignedVar) Var() Var { return Var(s >> 1) }

// Neg returns the signed variable whose value is the negation of that of s.
func (s SignedVar) Neg() SignedVar { return s ^ 1 }

// Negated reports whether s is the negation of its variable.
func (s SignedVar) Negated() bool { return s&1 != 0 }

// A Lit is the regular literal SignedVar >= Bound.
type Lit struct {
	SVar  SignedVar
	Bound int64
}

// The constant literals.
var (
	True  = Lit{}
	False = True.Not()
)

// Not returns the complement of l.
func (l Lit) Not() Lit { return Lit{l.SVar ^ 1, 1 - l.Bound} }

func (l Lit) String() string {
	if l.SVar.Negated() {
		return fmt.Sprintf("x%d<=%d", l.SVar.Var(), -l.Bound)
	}
	return fmt.Sprintf("x%d>=%d", l.SVar.Var(), l.Bound)
}

// A View is SignedVar + Offset.
type View struct {
	SVar   SignedVar
	Offset int64
}

// View returns x as a view.
func (x Var) View() View { return View{SVar: x.Signed()} }

// Neg returns -v.
func (v View) Neg() View { return View{v.SVar ^ 1, -v.Offset} }

// Plus returns v + k.
func (v View) Plus(k int64) View { return View{v.SVar, v.Offset + k} }

// AtLeast returns the literal v >= k.
func (v View) AtLeast(k int64) Lit { return Lit{v.SVar, k - v.Offset} }

// AtMost returns the literal v <= k.
func (v View) AtMost(k int64) Lit { return Lit{v.SVar ^ 1, v.Offset - k} }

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

// A word is a literal packed into 8 bytes, as clauses store it: its signed variable and the
// key of its bound. It stands for the literal exactly only if that is narrow.
type word uint64

func pack(l Lit) word { return makeWord(l.SVar, keyOf(l.Bound)) }

func makeWord(s SignedVar, k key) word { return word(s) | word(uint32(k))<<32 }

func (w word) svar() SignedVar { return SignedVar(w) }
func (w word) key() key        { return key(w >> 32) }
func (w word) bound() int64    { return int64(w) >> 32 }
func (w word) lit() Lit        { return Lit{w.svar(), w.bound()} }
func (w word) not() word       { return makeWord(w.svar()^1, 1-w.key()) }

func (w word) isTrue(lb []int64) bool  { return lb[w.svar()] >= w.bound() }
func (w word) isFalse(lb []int64) bool { return lb[w.svar()^1] > -w.bound() }
