package operand

import (
	"regsat/internal/operand/bridge"
	"regsat/solver/signed"
)

// An Encoded is a constraint that a formula has as clauses, or as simpler
// constraints, and so no longer lists. It still holds in every solution, and its
// linear relaxation is mostly stronger than that of its clauses.
type Encoded struct {
	signed.Constraint
	Origin signed.Origin

	// Its clauses have the numbers from FirstClause up to, and not including, EndClause.
	FirstClause, EndClause int
}

// An Encoding records what writing constraints as clauses has done to a formula.
type Encoding struct {
	Encoded []Encoded // in the order of their clauses

	// If Complete, Encoded lists all that was replaced. With the first so many clauses
	// and constraints of the formula it is then the formula as it was before.
	Complete             bool
	Clauses, Constraints int
}

var noteOf = bridge.Note.(func(*signed.Formula) *any)

// SetEncoding records an encoding of f. The formula forgets it if any of its
// constraints is replaced later.
func SetEncoding(f *signed.Formula, e Encoding) { *noteOf(f) = e }

// EncodingOf returns what SetEncoding has recorded.
func EncodingOf(f *signed.Formula) Encoding {
	e, _ := (*noteOf(f)).(Encoding)
	return e
}

// EncodedIn returns the constraints that f has encoded.
func EncodedIn(f *signed.Formula) []Encoded { return EncodingOf(f).Encoded }
