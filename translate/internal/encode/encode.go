// Package encode decides which constraints of a formula are written as signed
// clauses before search, and writes them.
//
// The encoding of each constraint type is in package transform. This package
// drives those, keeps the result within its limits, and has the encodings of
// linear constraints. The sizes by which Auto chooses those are in thresholds.go.
package encode

import (
	"fmt"

	"regsat/internal/operand"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

// A Mode says which constraints become clauses before search.
type Mode uint8

// The modes.
const (
	Auto  Mode = iota // those that search faster as clauses
	Eager             // all of them, but for signed.AnyOf
	Lazy              // none
)

// Options say which constraints to write as clauses, and how.
type Options struct {
	Mode  Mode
	Cover Cover

	// Keep, if not nil, is true of the linear constraints that Eager leaves as they are.
	Keep func(*signed.Linear) bool
}

// A TooLargeError reports a constraint that Eager cannot write as clauses.
type TooLargeError struct {
	Origin signed.Origin
	Limit  int64 // on the literals written for the whole formula

	// Unbounded is a variable of the constraint whose domain is infinite, or
	// signed.Zero if that is not the cause.
	Unbounded signed.Var
}

func (err *TooLargeError) Error() string {
	if err.Unbounded != signed.Zero {
		return "a constraint on an unbounded variable cannot be written as clauses"
	}
	return fmt.Sprintf("writing the constraint as clauses would exceed the limit of %d literals", err.Limit)
}

// Apply rewrites f in place and returns it. The variables keep their numbers
// and their solutions, though domains may lose values that are in no solution.
// What replaces a constraint has its origin. Variables may be added, whose
// values the others need not determine; so f is then projected on its original
// variables, unless it was projected already.
//
// Only Eager can fail, with a [*TooLargeError], and it then leaves f as it was.
func Apply(f *signed.Formula, opts Options) (*signed.Formula, error) {
	switch opts.Mode {
	case Auto:
		e := newEncoder(f, Options{Cover: opts.Cover})
		e.Allowance = autoLiterals
		e.rewrite()
	case Eager:
		if err := rehearse(f, opts, eagerLiterals); err != nil {
			return nil, err
		}
		newEncoder(f, opts).rewrite()
	}
	return f, nil
}

// An encoder adds to a transform.Encoder what linear constraints need.
type encoder struct {
	transform.Encoder
	cover Cover
	keep  func(*signed.Linear) bool // see Options

	// Buffers, so that a constraint that is kept costs no allocation.
	terms  []term
	termOf []int32 // by variable: a guess at its place in terms
	walk   walk
}

func newEncoder(f *signed.Formula, opts Options) *encoder {
	e := &encoder{cover: opts.Cover, keep: opts.Keep}
	e.Encoder = transform.Encoder{Formula: f, Linear: e.linear, Eager: opts.Mode == Eager, KeepsLinear: opts.Keep != nil}
	return e
}

// maxEncoded is how many of the replaced constraints are kept for the linear relaxation and local search.
const maxEncoded = 1 << 17

func (e *encoder) rewrite() {
	f := e.Formula
	original := f.NumVars()
	record := operand.Encoding{Complete: true, Clauses: f.NumClauses()}
	f.Replace(func(c signed.Constraint, origin signed.Origin) bool {
		first := f.NumClauses()
		replaced := e.Replace(c)
		switch {
		case !replaced:
			record.Constraints++
		case e.Eager || len(record.Encoded) == maxEncoded:
			record.Complete = false
		default:
			record.Encoded = append(record.Encoded, operand.Encoded{Constraint: c, Origin: origin, FirstClause: first, EndClause: f.NumClauses()})
		}
		return replaced
	})
	operand.SetEncoding(f, record)
	if f.NumVars() > original && !f.Projected {
		f.Projected = true
		f.Shown = make([]signed.Var, original-1)
		for i := range f.Shown {
			f.Shown[i] = signed.Var(i + 1)
		}
	}
}

// rehearse goes through the eager encoding of f, counting the literals and
// storing none. That finds the size without a formula for it beside each
// decomposition, and before the memory is spent.
func rehearse(f *signed.Formula, opts Options, limit int64) (err error) {
	opts.Mode = Eager
	e := newEncoder(f.Unconstrained(), opts)
	e.Rehearsal = true
	e.Allowance = limit
	var origin signed.Origin
	defer func() {
		switch r := recover().(type) {
		case nil:
		case transform.Refusal:
			err = &TooLargeError{Origin: origin, Limit: limit, Unbounded: r.Unbounded}
		default:
			panic(r)
		}
	}()
	var c signed.Constraint
	for c, origin = range f.Constraints() {
		e.Replace(c)
	}
	return nil
}
