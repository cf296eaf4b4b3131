// Package sat solves Boolean formulas, by RegSAT's own core or by another program.
package sat

import (
	"context"
	"strconv"

	"regsat/solver/internal/classic/clausal"
)

// A Lit is a literal as DIMACS has it: the number of a variable, counted from
// 1, and negated for its complement.
type Lit int32

// Var returns the number of the variable of l.
func (l Lit) Var() int { return int(max(l, -l)) }

// A Model holds the values of the variables, by number. Those beyond its end are false.
type Model []bool

// Holds reports whether l is true.
func (m Model) Holds(l Lit) bool { return (l.Var() < len(m) && m[l.Var()]) == (l > 0) }

// A Solver decides a Boolean formula to which clauses may be added at any time.
// It is all that the mappings ask of a SAT solver.
type Solver interface {
	// Add conjoins a clause, which may be empty. It does not keep the slice.
	// A variable exists from its first mention.
	Add(clause []Lit)

	// Solve decides the formula together with some literals, which hold for this
	// call only and whose variables exist. It returns Unknown soon after ctx is done.
	Solve(ctx context.Context, assume ...Lit) (clausal.Verdict, Model, error)

	// Stats returns the totals so far, as far as the solver tells them.
	Stats() clausal.Stats
}

// AppendHeader appends the problem line of a DIMACS file.
func AppendHeader(out []byte, vars, clauses int64) []byte {
	out = strconv.AppendInt(append(out, "p cnf "...), vars, 10)
	return append(strconv.AppendInt(append(out, ' '), clauses, 10), '\n')
}

// AppendClause appends a line of a DIMACS file.
func AppendClause(out []byte, clause []Lit) []byte {
	for _, l := range clause {
		out = append(strconv.AppendInt(out, int64(l), 10), ' ')
	}
	return append(out, "0\n"...)
}
