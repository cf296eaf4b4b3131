// Package translate turns a FlatZinc model into a signed formula.
package translate

import (
	"errors"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A Translation is a formula together with the way back to its model.
type Translation struct {
	// Formula has the model's solutions, objective and search advice. The
	// origin of a clause or constraint is the number of a model's constraint.
	// The methods of a Translation do not use this field, so clearing it frees
	// the formula.
	Formula *signed.Formula
}

// Translate returns the formula for m. What cannot be translated is reported
// as a [*flatzinc.Error].
func Translate(m *flatzinc.Model, opts Options) (*Translation, error) {
	return nil, errors.New("translate: not written yet")
}

// Values returns the model's assignment, indexed by [flatzinc.Var], for an
// assignment of the formula. It is safe for concurrent use.
func (t *Translation) Values(a signed.Assignment) []int64 { return nil }

// Source returns the first variable of the model that x stands for, or
// [flatzinc.NoVar] if x is auxiliary. It takes time linear in the model's
// variables, being meant for messages.
func (t *Translation) Source(x signed.Var) flatzinc.Var { return flatzinc.NoVar }
