package signed

import (
	"cmp"
	"fmt"
)

// A Var is a variable of a Formula. Booleans are variables over 0..1.
type Var int32

// Zero is the variable that every formula has, fixed to 0. Constants and the
// literals True and False are expressed over it.
const Zero Var = 0

// An Op is a comparison with a constant.
type Op uint8

// AtLeast and AtMost give regular literals, Equal and NotEqual monosigned ones.
const (
	AtLeast Op = iota
	AtMost
	Equal
	NotEqual
)

func (op Op) String() string { return [...]string{">=", "<=", "=", "!="}[op] }

// admits reports whether a comparison holds, given the sign of its left side
// minus its right side.
func (op Op) admits(sign int) bool {
	switch op {
	case AtLeast:
		return sign >= 0
	case AtMost:
		return sign <= 0
	case Equal:
		return sign == 0
	}
	return sign != 0
}

// A Lit is the signed literal "Var Op Value". The zero Lit is true.
type Lit struct {
	Var   Var
	Op    Op
	Value int64
}

// True returns the literal that always holds.
func True() Lit { return Lit{} }

// False returns the literal that never holds.
func False() Lit { return True().Not() }

// AtLeast returns the literal x >= k.
func (x Var) AtLeast(k int64) Lit { return Lit{x, AtLeast, k} }

// AtMost returns the literal x <= k.
func (x Var) AtMost(k int64) Lit { return Lit{x, AtMost, k} }

// Equal returns the literal x = k.
func (x Var) Equal(k int64) Lit { return Lit{x, Equal, k} }

// NotEqual returns the literal x != k.
func (x Var) NotEqual(k int64) Lit { return Lit{x, NotEqual, k} }

// Not returns the complement of l.
func (l Lit) Not() Lit {
	switch l.Op {
	case AtLeast:
		return l.Var.AtMost(l.Value - 1)
	case AtMost:
		return l.Var.AtLeast(l.Value + 1)
	case Equal:
		return l.Var.NotEqual(l.Value)
	}
	return l.Var.Equal(l.Value)
}

func (l Lit) String() string { return fmt.Sprintf("x%d %v %d", l.Var, l.Op, l.Value) }

// A View is Var + Offset, or -Var + Offset if Negated. It lets a constraint
// take a constant, a shifted variable or a negated Boolean without a variable
// of its own. Its values must lie within ±MaxValue, and so must Offset.
type View struct {
	Var     Var
	Negated bool
	Offset  int64
}

// Constant returns the view whose value is always k.
func Constant(k int64) View { return View{Offset: k} }

// View returns x as a view.
func (x Var) View() View { return View{Var: x} }

// Plus returns v + k.
func (v View) Plus(k int64) View { return View{v.Var, v.Negated, v.Offset + k} }

// Neg returns -v.
func (v View) Neg() View { return View{v.Var, !v.Negated, -v.Offset} }

// AtLeast returns the literal v >= k.
func (v View) AtLeast(k int64) Lit {
	if v.Negated {
		return v.Var.AtMost(v.preimage(k))
	}
	return v.Var.AtLeast(v.preimage(k))
}

// AtMost returns the literal v <= k.
func (v View) AtMost(k int64) Lit { return v.Neg().AtLeast(-k) }

// Equal returns the literal v = k.
func (v View) Equal(k int64) Lit { return v.Var.Equal(v.preimage(k)) }

// NotEqual returns the literal v != k.
func (v View) NotEqual(k int64) Lit { return v.Equal(k).Not() }

// preimage returns the value of v.Var at which v is k, or, if that is out of
// range, the nearest value that no variable takes.
func (v View) preimage(k int64) int64 {
	const beyond = MaxValue + 1
	x := k - v.Offset
	if overflow := (x < k) != (v.Offset > 0); overflow {
		x = beyond
		if v.Offset > 0 {
			x = -beyond
		}
	}
	x = max(-beyond, min(beyond, x))
	if v.Negated {
		return -x
	}
	return x
}

// An Assignment gives every variable of a formula a value, indexed by Var.
type Assignment []int64

// Value returns the value of v.
func (a Assignment) Value(v View) int64 {
	if v.Negated {
		return v.Offset - a[v.Var]
	}
	return v.Offset + a[v.Var]
}

// Holds reports whether l is true.
func (a Assignment) Holds(l Lit) bool { return l.Op.admits(cmp.Compare(a[l.Var], l.Value)) }
