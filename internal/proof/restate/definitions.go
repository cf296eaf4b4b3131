// Package restate says what a FlatZinc model means, as a signed formula. Prover
// and checker both start from it, so it is trusted, and is written to be read:
// each constraint is restated on its own, by its definition, and nothing is
// simplified. Each family of constraints has a file. The arguments of the globals
// are described in package flatzinc.
//
// Proofs name variables and constraints by the numbers that they get here. So
// any change to what a definition adds, or to the order, needs a new version of
// the proof format, and the old one must be kept.
package restate

// A definition restates the reader's current constraint. If its relation has
// only the plain form, it can ignore the control.
type definition func(r *reader)

// definitions has an entry for each relation of package flatzinc.
var definitions = map[string]definition{}

// define registers the definitions of a family, by the names of their relations.
// Each file calls it from an init function.
func define(family map[string]definition) {
	for relation, d := range family {
		if definitions[relation] != nil {
			panic("restate: " + relation + " is defined twice")
		}
		definitions[relation] = d
	}
}
