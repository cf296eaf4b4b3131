// Package rules is what the proof checker knows about constraints. Each type has
// one file here, with a rule that refutes it in given domains, or else with its
// decomposition into types that have one. Those are the primitive constraints.
//
// Proofs name variables and constraints by the numbers that [Primitive] gives
// them. So any change to a decomposition needs a new version of the proof
// format, and the old one must be kept.
package rules

import (
	"slices"

	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

// A face is the checker's code for one constraint.
type face interface {
	// state adds the constraint to a formula, or primitive ones that mean the same.
	state(*plain.Builder)

	// refuted reports whether the constraint has no solution among the values that
	// are left. It may miss that, unless all variables are fixed. But what it sees it
	// also sees in smaller domains, so a proof may establish more than an inference needs.
	refuted(*Domains) bool

	// inequalities returns some that the constraint implies, given the domains.
	inequalities(*Domains) []Inequality
}

var faces operand.Registry[face]

// A decomposition is the face of a constraint that is not primitive. No proof can
// cite such a constraint, so nothing follows from it.
type decomposition func(*plain.Builder)

func (add decomposition) state(b *plain.Builder)         { add(b) }
func (decomposition) refuted(*Domains) bool              { return false }
func (decomposition) inequalities(*Domains) []Inequality { return nil }

// bindDecomposition registers a type that has no rule, with the function that decomposes it.
func bindDecomposition[C signed.Constraint](decompose func(*plain.Builder, C)) {
	operand.Bind(&faces, func(c C) face {
		return decomposition(func(b *plain.Builder) { decompose(b, c) })
	})
}

// Primitive returns a formula with the solutions of f, over the variables of f
// and new ones after them. It has only clauses and primitive constraints. It
// does not modify f.
func Primitive(f *signed.Formula) *signed.Formula {
	b := plain.NewBuilder(f.Unconstrained())
	for lits, origin := range f.Clauses() {
		b.SetOrigin(origin)
		b.AddClause(lits...)
	}
	for c, origin := range f.Constraints() {
		b.SetOrigin(origin)
		faces.Of(c).state(b)
	}
	return b.Formula
}

// Refutes reports whether c has no solution in the domains, by its rule or by one
// of its inequalities.
func (d *Domains) Refutes(c signed.Constraint) bool {
	rule := faces.Of(c)
	return rule.refuted(d) || slices.ContainsFunc(rule.inequalities(d), d.Violates)
}

// Inequalities returns some that c implies, given the domains.
func (d *Domains) Inequalities(c signed.Constraint) []Inequality { return faces.Of(c).inequalities(d) }
