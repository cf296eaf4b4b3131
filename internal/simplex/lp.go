package simplex

// This file holds the state of an LP.

import (
	"math"
	"math/rand/v2"
)

// A Col is a column of an LP, numbered from 0.
type Col int32

// A Row is a row of an LP, numbered from 0.
type Row int32

// An Entry is a term of a row.
type Entry struct {
	Col  Col
	Coef float64
}

// A RowMultiplier is a term of a linear combination of rows.
type RowMultiplier struct {
	Row   Row
	Value float64
}

// A variable is a column or the slack of a row, in scaled terms. It fills one cache line.
type variable struct {
	lower, upper float64 // the working bounds
	value        float64
	cost         float64

	// reduced is the true reduced cost, and perturbed the one that the dual ratio test sees. Both
	// are out of date while a column is fixed. The reduced cost of a slack is minus its row's dual.
	reduced, perturbed float64

	// weight is the dual steepest-edge weight of a basic variable, and the devex weight of another.
	weight float64

	tolerance float32 // how far the value may lie outside the bounds

	// move is the way that a nonbasic variable can go: 1 from its lower bound, -1 from its upper
	// one, and 0 if it is fixed, free or basic.
	move    int8
	isFree  bool // nonbasic at zero, between bounds that are infinite or far away
	isBasic bool
	suspect bool // in LP.suspects
}

// canEnter reports whether the variable is nonbasic and not fixed.
func (v *variable) canEnter() bool {
	return v.move != 0 || v.isFree
}

// dualViolation is positive if moving the variable off its place would lower the true objective.
func (v *variable) dualViolation() float64 {
	if v.isFree {
		return math.Abs(v.reduced)
	}
	return -float64(v.move) * v.reduced
}

// A spec is what the caller said about a variable, with what else is seldom needed.
type spec struct {
	lower, upper float64
	cost         float64
	scale        float64 // the caller's value is scale times the working value; a power of two
	position     int32   // in the basis, if the variable is basic
	changed      bool    // in LP.changed
}

// An LP is a linear program to minimise, with the basis that its last solve ended at.
// It is not safe for concurrent use.
type LP struct {
	// The variables are the columns, then spare columns that are empty and fixed at zero, then the
	// slacks. The slack of a row is minus its activity.
	matrix    matrix
	vars      []variable
	specs     []spec
	numCols   int
	rowIDs    []int64 // increasing, and never used twice, so that a saved basis can find its rows
	nextRowID int64
	crossed   int // the number of variables whose lower bound exceeds the upper one

	costScale      float64 // a working cost is costScale times the cost of the scaled column
	scaledNonzeros int     // the size of the matrix when it was last scaled as a whole

	basis       []int32 // the variable at each position
	factor      factor
	elimination elimination
	objective   float64

	// What the next solve has to catch up with.
	changed       []int32 // variables whose working bounds may differ from their specs
	unweighted    int     // the number of rows, at the end, whose slacks have no weight yet
	needsFactor   bool
	needsRestart  bool // the duals, the places of nonbasic variables and the values are out of date
	needsNewBasis bool // the last solve failed
	revision      int64

	infeasible shortlist // the positions whose variables violate their bounds
	suspects   []int32   // has every variable whose true reduced cost is of the wrong sign
	widened    []int32   // variables whose working bounds or tolerances were widened in this run
	run        run
	upkeep     upkeep

	// The vectors of a pivot.
	inverseRow vector    // the leaving row of B⁻¹
	pivotRow   []element // the same row of the tableau, for nonbasic slacks and priced columns
	column     vector    // B⁻¹ times the entering column
	scratch    vector
	ratio      ratioTest
	residuals  []preciseSum
	elements   []element
	ray        []RowMultiplier

	random rand.PCG
	ticks  int64
	pivots int64
}

// ticksPerWork converts the effort that the loops count, in ticks of about a nanosecond, to work.
const ticksPerWork = 12

// New returns an empty LP. The same seed and the same calls give the same results.
func New(seed uint64) *LP {
	lp := &LP{costScale: 1, needsFactor: true, needsRestart: true}
	lp.random.Seed(seed, 0)
	lp.elimination.kernel.threshold = usualThreshold
	return lp
}

// NumRows returns the number of rows.
func (lp *LP) NumRows() int {
	return len(lp.matrix.rows)
}

// NumCols returns the number of columns.
func (lp *LP) NumCols() int {
	return lp.numCols
}

// Work returns the effort of all calls so far, in units of about 15 ns. It does not depend on the clock.
func (lp *LP) Work() int64 {
	return lp.elapsed() / ticksPerWork
}

// Pivots returns the number of simplex iterations of all solves so far.
func (lp *LP) Pivots() int64 {
	return lp.pivots
}

// elapsed returns the effort so far in ticks.
func (lp *LP) elapsed() int64 {
	return lp.ticks + lp.factor.ticks
}

func (lp *LP) firstSlack() int32 {
	return int32(len(lp.matrix.columns))
}

// columnVar returns the variable of a column, and panics if there is no such column.
func (lp *LP) columnVar(c Col) int32 {
	if uint(c) >= uint(lp.numCols) {
		panic("simplex: no such column")
	}
	return int32(c)
}

// slackVar returns the variable of a row, and panics if there is no such row.
func (lp *LP) slackVar(r Row) int32 {
	if uint(r) >= uint(len(lp.matrix.rows)) {
		panic("simplex: no such row")
	}
	return lp.firstSlack() + int32(r)
}

// jitter returns a random number from 1 to 2.
func (lp *LP) jitter() float64 {
	return math.Float64frombits(math.Float64bits(1) | lp.random.Uint64()>>12)
}
