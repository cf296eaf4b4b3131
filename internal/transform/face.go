// Package transform holds what translation knows about each constraint type: the
// bounds that it implies, how presolve simplifies it, and how it is written as
// clauses. Each type has one file here, and binds itself in that file.
//
// Three drivers call these faces and know no type but their own normal forms:
// packages bounds, presolve and encode. The package lies below the stages
// because the solver, too, runs the bounds rules, to write them in a proof.
package transform

import (
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// A Face is a constraint together with the translation's code for its type.
//
// Only the encoding is required. A face takes further roles by implementing
// [Bounder], or the interfaces in presolver.go. Without them the constraint implies
// no bounds, and presolve only substitutes in its operands.
type Face interface {
	// Encode reports whether it has replaced the constraint, which it must if
	// e.Eager is set. It may do so with clauses and with simpler constraints, which
	// it posts to be encoded in turn. It may also add redundant clauses to a
	// constraint that it keeps.
	Encode(e *Encoder) bool
}

var faces operand.Registry[Face]

// Of returns the face of c.
func Of(c signed.Constraint) Face { return faces.Of(c) }

// A Bounder gives unbounded variables the bounds that the constraint implies.
type Bounder interface {
	// Bound aims at finite bounds, not at the tightest. The proof checker must be
	// able to derive each of its steps from the constraint.
	Bound(n Network)
}

// A Network is what a Bounder sees of package bounds. Its numbers are those of
// package arith, infinities included.
type Network interface {
	Bounds(v signed.View) signed.Interval

	// Refutes reports whether the bounds make l false.
	Refutes(l signed.Lit) bool

	// Raise keeps v at k or above.
	Raise(v signed.View, k int64)

	// Narrow keeps x within r.
	Narrow(x signed.Var, r signed.Interval)

	// Imply propagates the clause "if a, then b".
	Imply(a, b signed.Lit)

	// BoundTerms propagates "sign × the sum of c <= sign × its bound".
	BoundTerms(c *signed.Linear, sign int64)

	// Fail records that there is no solution.
	Fail()
	Failed() bool
}

// confine keeps v within r.
func confine(n Network, v signed.View, r signed.Interval) {
	n.Raise(v, r.Min)
	n.Raise(v.Neg(), -r.Max)
}

func upTo(k int64) signed.Interval { return signed.Interval{Min: -signed.Infinity, Max: k} }

func from(k int64) signed.Interval { return signed.Interval{Min: k, Max: signed.Infinity} }

// valueAt returns the value of v when its variable is k.
func valueAt(v signed.View, k int64) int64 {
	if v.Negated {
		return v.Offset - k
	}
	return v.Offset + k
}

// inverse returns the view that maps the values of v back to those of its variable.
func inverse(v signed.View) signed.View {
	if !v.Negated {
		v.Offset = -v.Offset
	}
	return v
}
