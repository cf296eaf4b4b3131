// Package clausal is signed CNF as the papers have it: the truth values of a
// variable are 0..N-1, and a literal is a set of them. It is the input of the
// engines and the mappings that know nothing but clauses.
package clausal

import (
	"context"
	"slices"

	"regsat/internal/truth"
)

// A Var is a variable, with the number that it has in the signed formula.
type Var int32

// A Value is a truth value: the rank of an integer in its variable's domain.
type Value int32

// A Span is the values from Lo to Hi, both included.
type Span struct{ Lo, Hi Value }

// A Lit holds if its variable has a value in its sign. The spans of a sign
// ascend and do not touch, and they cover some of the values but not all.
type Lit struct {
	Var  Var
	Sign []Span
}

// Admits reports whether v is in the sign of l.
func (l Lit) Admits(v Value) bool {
	return slices.ContainsFunc(l.Sign, func(s Span) bool { return s.Lo <= v && v <= s.Hi })
}

// A Clause is a disjunction of literals, in ascending order of their variables,
// which are distinct. It is never modified.
type Clause []Lit

// A Formula is a conjunction of clauses, of which some may be empty.
type Formula struct {
	Sizes   []Value // by variable: how many values it has, at least 1
	Clauses []Clause

	// Orders is nil if the values of every variable form a chain. See [Formula.Order].
	Orders []*truth.Order
}

// A Model gives each variable a value.
type Model []Value

// Satisfies reports whether some literal of c holds.
func (m Model) Satisfies(c Clause) bool {
	return slices.ContainsFunc(c, func(l Lit) bool { return l.Admits(m[l.Var]) })
}

// A Verdict is the answer of an engine.
type Verdict uint8

// The verdicts. An incomplete engine never says Unsatisfiable.
const (
	Unknown Verdict = iota
	Satisfiable
	Unsatisfiable
)

// Stats count the work of an engine. A flip counts as a decision.
type Stats struct{ Decisions, Conflicts, Propagations, Restarts int64 }

// An Engine decides one formula. Optimisation and enumeration add a clause to it
// after each model, and ask again.
type Engine interface {
	// Solve returns a model of the formula and all clauses added to it, if it
	// finds one. It returns Unknown soon after ctx is done.
	Solve(ctx context.Context) (Verdict, Model, error)

	// Add conjoins a clause, which may be empty.
	Add(Clause)

	// Stats returns the totals so far.
	Stats() Stats
}

// An Assumer is an Engine that can assume a literal. Optimisation uses that to
// skip values of the objective.
type Assumer interface {
	Engine

	// SolveAssuming is Solve with a literal that holds for this call only.
	SolveAssuming(ctx context.Context, l Lit) (Verdict, Model, error)
}
