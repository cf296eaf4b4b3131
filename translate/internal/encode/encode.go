// Package encode decides which constraints of a formula are written as signed
// clauses before search, and writes them.
package encode

import (
	"errors"
	"fmt"

	"regsat/solver/signed"
)

// A Mode says which constraints become clauses before search.
type Mode uint8

// The modes.
const (
	Auto  Mode = iota // those that search faster as clauses
	Eager             // all of them
	Lazy              // none
)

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

// Apply rewrites f in place and returns it.
func Apply(f *signed.Formula, mode Mode) (*signed.Formula, error) {
	if mode == Eager && f.NumConstraints() > 0 {
		return nil, errors.New("the eager encoding is not implemented")
	}
	return f, nil
}
