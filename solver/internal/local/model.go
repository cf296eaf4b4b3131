package local

import (
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A model is a formula laid out for local search.
type model struct {
	vars        []variable // one for each variable of the formula, and a sentinel
	intervals   []signed.Interval
	occurrences []occurrence
	rows        []row

	lits    []signed.Lit
	linears []linear
	globals []global

	// The arrays that moves may keep valid: of different values, and of successors.
	permutations, circuits [][]signed.View

	hopeless bool // there is an empty clause
}

// A variable holds its bounds, and the positions at which its intervals and occurrences begin.
// They end where those of the next variable begin.
type variable struct {
	bounds                 signed.Interval
	intervals, occurrences int32
	stamp                  uint32 // that of the last chain that moved it
	strayed                bool   // it is listed in Search.strayed
}

// A RowID is the number of a row.
type RowID int32

// A form tells how a row is evaluated. Rows that count literals and linear rows
// make up most of a model, so the search evaluates them itself. Every other
// constraint is a Global, and needs no form of its own.
type form uint8

const (
	clauseRow form = iota
	atMostOneRow
	xorRow
	linearRow
	globalRow
)

// A row is a constraint, or a part of one with a weight of its own.
type row struct {
	tally     int64 // the number of true literals, or a sum less its bound
	weight    float64
	violation float32    // 0 if the row holds, and otherwise at least 1
	baseline  float32    // the violation before the last chain that harmed it
	stamp     uint32     // that of the last chain that harmed it
	place     int32      // the position in Search.violated
	index     int32      // the position in lits, linears or globals
	size      int32      // the number of its literals
	defines   signed.Var // the variable that an Optimizer computes from it, or Zero
	form      form
}

// A role is what a variable is to a row.
type role uint8

const (
	inLiteral     role = iota // the literal is "op arg"
	inTerm                    // the coefficient is arg
	inCondition               // of a linear row; the literal is "op arg"
	inGlobal                  // operand number arg of a Global
	inIncremental             // operand number arg of an Incremental; the row is the first of its rows
)

// An occurrence is a use of a variable. Its uses in one row are adjacent.
type occurrence struct {
	arg  int64
	row  RowID
	role role
	op   signed.Op
}

type linear struct {
	condition signed.Lit
	terms     []signed.Term
	op        signed.Op
	bound     int64
	slope     float64    // violation for each unit of distance
	widest    int64      // the greatest range of a term
	excess    arith.Wide // the sum less the bound
}

// A global is a Global with its place in the model.
type global struct {
	Global
	incremental Incremental // the same Global, or nil if it is not incremental
	function    Function    // likewise
	operands    []signed.View
	first       RowID
}

func (m *model) domain(x signed.Var) signed.Set {
	return m.intervals[m.vars[x].intervals:m.vars[x+1].intervals]
}

func (m *model) bounds(x signed.Var) signed.Interval { return m.vars[x].bounds }

func (m *model) width(x signed.Var) int64 { return arith.Sub(m.bounds(x).Max, m.bounds(x).Min) }

func (m *model) uses(x signed.Var) []occurrence {
	return m.occurrences[m.vars[x].occurrences:m.vars[x+1].occurrences]
}

func (m *model) literals(r *row) []signed.Lit { return m.lits[r.index : r.index+r.size] }
