package cdcl

import (
	"errors"
	"math/rand/v2"
	"sync/atomic"

	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// An Engine holds one problem and the state of one search for its solutions.
// Variables may be added at any time; constraints only at the root.
type Engine struct {
	Stats Stats
	Rand  *rand.Rand

	// Stop ends the search soon after it is set, from any goroutine.
	Stop *atomic.Bool

	Judge Judge // may be nil

	// The assignment.
	lb               []int64    // by signed variable: the current lower bound
	root             []int64    // by signed variable: the lower bound that holds for good
	svars            []svarInfo // by signed variable
	trail            []event
	shortcuts        []Pos              // by event; see link
	levels           []levelStart       // by level, up to the current one
	opened           int64              // levels, ever
	stored           []Lit              // the reasons that propagators gave eagerly
	failure          failure            // the latest conflict
	unsat            bool               // there is a conflict at the root
	sparse           map[Var]signed.Set // the first domains of the variables that had holes
	holed            []bool             // by variable: whether it is in sparse
	artificialBounds []Lit              // the bounds that have to be assumed of unbounded variables

	undoneCollapses int // each doubles the length that the trail may have

	// The constraints and their propagation.
	head        Pos // the events before it have been through the clauses
	clauses     clauseStore
	watches     watchTable
	equalities  equalityTable
	listen      listenerTable
	rows        rowTable
	props       propagatorTable
	reasoners   reasonerTable
	amos        *atMostOnes
	cycles      *cycleSums
	propagating bool      // see rootBound
	creeping    SignedVar // its propagation cycle was called off; or 0

	// Learning and branching.
	analysis analysis
	order    order
	phases   phases
	crawl    crawl
	box      box

	enumeration enumeration

	known knownSolution // for tests; see Expect

	// Proofs; see Prove.
	proving bool
	cited   prooflog.Source // for what is added now
	trace   *tracer         // or nil
}

// svarInfo is what a change of one signed variable has to reach, in half a cache line.
type svarInfo struct {
	watches  watchList // unless it has a ladder
	ladder   ladderID
	link     equalityLink
	listener listenerID
	last     Pos // its latest event
}

// Stats count what an engine has done.
type Stats struct {
	Decisions    int64
	Conflicts    int64
	Restarts     int64
	Propagations int64 // changes of a bound
	Invocations  int64 // runs of the constraints that NumPropagators counts
	Learnt       int64 // clauses, whether kept or not
	Backjumps    int64
	RootChanges  int64 // of bounds
	PeakDepth    int

	// Work is roughly the number of memory visits made. It measures effort in
	// place of the clock, which would make searches unrepeatable.
	Work int64
}

// New returns an engine that has only the constant variable. It reserves room
// for about the given number of variables.
func New(seed uint64, vars int) *Engine {
	e := &Engine{
		Rand:   rand.New(rand.NewPCG(seed, 0)),
		Stop:   new(atomic.Bool),
		lb:     make([]int64, 0, 2*vars),
		svars:  make([]svarInfo, 0, 2*vars),
		root:   make([]int64, 0, 2*vars),
		sparse: map[Var]signed.Set{},
		levels: make([]levelStart, 1),
		crawl:  newCrawl(),
		box:    box{radius: firstRadius},
	}
	e.analysis.init(vars)
	e.clauses.init()
	e.watches.init()
	e.listen.init()
	e.order.init(vars, seed != 0)
	e.amos = new(atMostOnes)
	e.amos.id = e.Join(e.amos, Cheap)
	e.cycles = &cycleSums{sums: map[uint32][]prooflog.Addend{}}
	e.cycles.id = e.Join(e.cycles, Cheap)
	e.NewVar(0, 0)
	return e
}

// maxVars keeps a signed variable within the index of a Reason.
const maxVars = 1 << (31 - kindBits)

// ErrTooLarge is the panic of an engine that has outgrown its 32-bit indices.
var ErrTooLarge = errors.New("the problem is too large: the engine holds at most 2^28 variables and 32 GiB of clauses")

// NewVar adds a variable over lo..hi, which may be infinite but not empty.
func (e *Engine) NewVar(lo, hi int64) Var {
	x := Var(e.NumVars())
	if x == maxVars {
		panic(ErrTooLarge)
	}
	for i, bound := range [2]int64{lo, -hi} {
		e.lb = append(e.lb, bound)
		e.root = append(e.root, bound)
		e.svars = append(e.svars, svarInfo{last: noPos})
		e.analysis.needs = append(e.analysis.needs, need{bound: bound, at: noPos})
		if bound < -MaxValue {
			e.artificialBounds = append(e.artificialBounds, Lit{x.Signed() + SignedVar(i), -MaxValue})
		}
	}
	e.holed = append(e.holed, false)
	e.phases.add(lo, hi)
	e.addToOrder(x, lo, hi)
	return x
}

// NewBool adds a Boolean and returns the literal that it is true.
func (e *Engine) NewBool() Lit { return Lit{e.NewVar(0, 1).Signed(), 1} }

// narrow returns a word that is equivalent to l, through a new Boolean if need be.
func (e *Engine) narrow(l Lit) word {
	if isNarrow(l.Bound) {
		return pack(l)
	}
	b := e.NewBool()
	e.onStandIn(b.SVar.Var(), l)
	e.AddClause(b.Not(), l)
	e.AddClause(b, l.Not())
	return pack(b)
}

// NumVars returns the number of variables, equality literals included.
func (e *Engine) NumVars() int { return len(e.lb) / 2 }

// NumPropagators returns the number of constraints that are not clauses.
func (e *Engine) NumPropagators() int { return len(e.rows.all) + len(e.amos.all) + len(e.props.all) }

// NumLearnts returns the number of learnt clauses held, binary ones aside.
func (e *Engine) NumLearnts() int { return e.clauses.learnts }

// Unsat reports whether the problem is known to have no solution.
func (e *Engine) Unsat() bool { return e.unsat }

// IsTrue reports whether l holds under the current bounds.
func (e *Engine) IsTrue(l Lit) bool { return e.lb[l.SVar] >= l.Bound }

// IsFalse reports whether the current bounds exclude l.
func (e *Engine) IsFalse(l Lit) bool { return -e.lb[l.SVar^1] < l.Bound }

// IsOpen reports whether l is neither true nor false.
func (e *Engine) IsOpen(l Lit) bool { return !e.IsTrue(l) && !e.IsFalse(l) }

// Min returns the lower bound of v. At the root it has no meaning if v is
// unbounded and has an offset; propagators never run in that state.
func (e *Engine) Min(v View) int64 { return e.lb[v.SVar] + v.Offset }

// Max returns the upper bound of v; see Min.
func (e *Engine) Max(v View) int64 { return v.Offset - e.lb[v.SVar^1] }

// IsFixed reports whether v has one value left.
func (e *Engine) IsFixed(v View) bool { return e.lb[v.SVar] == -e.lb[v.SVar^1] }

// MinLit returns the literal that states the current lower bound of v.
func (e *Engine) MinLit(v View) Lit { return Lit{v.SVar, e.lb[v.SVar]} }

// MaxLit returns the literal that states the current upper bound of v.
func (e *Engine) MaxLit(v View) Lit { return e.MinLit(v.Neg()) }

// RootMin returns the lower bound of v that holds in every solution still
// sought, or -Infinity if it has none.
func (e *Engine) RootMin(v View) int64 {
	if bound := e.rootBound(v.SVar); bound >= -MaxValue {
		return bound + v.Offset
	}
	return -Infinity
}

// rootBound returns the lower bound of s at the root. While the root is being
// propagated, that is the bound from before: otherwise an explanation could take
// its own conclusion for granted.
func (e *Engine) rootBound(s SignedVar) int64 {
	if e.Level() == rootLevel && !e.propagating {
		return e.lb[s]
	}
	return e.root[s]
}

// RootMax is the counterpart of RootMin.
func (e *Engine) RootMax(v View) int64 { return -e.RootMin(v.Neg()) }
