package solver

import (
	"fmt"
	"io"

	"regsat/solver/internal/classic"
	"regsat/solver/signed"
)

// WriteDIMACS writes the image of f under a mapping as DIMACS CNF. The formula
// must consist of clauses and [signed.AnyOf]; its objective is left out. If the
// image would be too large, the error is a [*TooLargeError] and nothing is written.
//
// Comments ahead of the problem line lead from a Boolean model back to f:
//
//	c regsat-map 1 HR
//	c value "x" 3..5,9 4 -5 0
//
// says that if the literals 4 and -5 hold, then x may take any of 3, 4, 5 and 9.
// In a model, exactly one line of each variable applies. A variable is called
// what name returns, quoted as in Go, and has no lines if that is empty. If name
// is nil, variable 1 is "x1", and so on.
func WriteDIMACS(w io.Writer, f *signed.Formula, m Mapping, name func(signed.Var) string) error {
	if err := mappingNames.check(m); err != nil {
		return err
	}
	if name == nil {
		name = func(x signed.Var) string { return fmt.Sprintf("x%d", x) }
	}
	return publicError(classic.WriteDIMACS(w, f, mappingKinds[m], name))
}
