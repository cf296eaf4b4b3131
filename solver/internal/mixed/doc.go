// Package mixed lets the engine search a formula that has continuous variables.
//
// Those variables live only in linear programs. The engine decides the integers
// and the conditions of rows. A program follows those bounds, and what it finds
// out is explained in their terms, so clause learning goes on through it as it
// does through a theory of an SMT solver.
//
// # Two programs
//
// The [Theory] has just the rows of the continuous part, each switched on while its
// condition holds. It takes part in every search, and has the last word on a full
// assignment (leaf.go): it finds the real values, or refutes the assignment.
//
// The [Relaxation] adds the rows of the integer constraints, big-M forms of the
// conditional rows, and cuts. It serves branch and cut, and only prunes.
//
// # What is certain
//
// The simplex method only proposes multipliers. The rows are summed with them under
// a running bound on the rounding errors, which makes the sum valid for the decimals
// as written (Neumaier and Shcherbina, 2004; sum.go). That fails where a variable
// should cancel, and has no bound to charge the residue to. Such a residue is waived,
// and the [Ledger] notes it. The inference is then exact for coefficients that differ
// from the model's in about the eleventh digit. That is enough for optimality, which
// is claimed within a tolerance. It is not enough to say that there is no solution, so
// that verdict takes a second, careful search, which waives nothing and mends its
// multipliers in rational arithmetic (exact.go).
//
// An assignment that can be neither completed nor refuted is excluded all the same,
// with a [Doubt] that withholds the verdict.
package mixed
