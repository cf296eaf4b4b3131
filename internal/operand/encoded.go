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

	// Its clauses have the numbers from FirstClause up to, and not including, EndClause.
	FirstClause, EndClause int
}

var noteOf = bridge.Note.(func(*signed.Formula) *any)

// SetEncoded records the constraints that f has encoded, in the order of their
// clauses. The formula forgets them if any of its constraints is replaced later.
func SetEncoded(f *signed.Formula, encoded []Encoded) { *noteOf(f) = encoded }

// EncodedIn returns what SetEncoded has recorded.
func EncodedIn(f *signed.Formula) []Encoded {
	encoded, _ := (*noteOf(f)).([]Encoded)
	return encoded
}
