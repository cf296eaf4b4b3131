package transform

import "regsat/solver/signed"

// A Simplifier narrows domains and simplifies its constraint during presolve.
type Simplifier interface {
	// Cost estimates the work of Simplify, in operands.
	Cost() int

	// Simplify draws what follows from the constraint alone. It returns what is
	// left: the constraint itself, a simpler one, or nil. It must not modify the
	// constraint, which may be shared with the input.
	Simplify(p Presolver) signed.Constraint
}

// MaxShort is the cost beyond which a constraint waits for all cheaper ones, so
// that a long sum is not added up again for each of its variables.
const MaxShort = 16

// A Function is a constraint that computes one view from its other operands.
// Presolve merges two that have the same inputs, and drops one whose output is unused.
type Function interface {
	Output() signed.View

	// AppendKey appends a list that tells the function and its inputs from all
	// others of its type: a constant for the kind of function, then the inputs. If
	// those are commutative, presolve sorts them. Of a table it takes only a
	// sample; see [Lookup].
	AppendKey(key []signed.View, isTable bool) (_ []signed.View, commutative bool)

	// IsTotal reports whether the function is defined for all values of its inputs, and
	// fits accepts the bounds of its results.
	IsTotal(p Presolver, fits func(signed.Interval) bool) bool

	// Evaluate returns the value that the output must have.
	Evaluate(a signed.Assignment) int64

	// Clone returns the constraint with arrays of its own. Postsolve keeps that, as
	// the original's arrays may be parts of larger ones.
	Clone() signed.Constraint
}

// A Lookup has just one array of views. If that is long and all constants, presolve
// treats it as a table, which many constraints may share and which it never visits.
type Lookup interface{ Entries() []signed.View }

// An Exclusion is never broken by one of its literals turning false.
type Exclusion interface{ isExclusion() }

// A Parity constraint changes its truth whenever one of its literals does.
type Parity interface {
	isParity()

	// Clone is that of [Function].
	Clone() signed.Constraint
}

// A Presolver is what a face sees of package presolve. All bounds and offsets are
// within about ±2^60, so a few of them can be added without overflow.
//
// Presolve fixes some variables and replaces others. Those that remain are the
// roots. Bounds, Clip, Narrow and Restrict take a view as View returns it.
type Presolver interface {
	// View returns v as a view of a root, or as a constant.
	View(v signed.View) signed.View

	// OpenLits returns the normal forms of the literals that are not decided, sorted,
	// and the number that are true. The slice is valid until the next call.
	OpenLits(lits []signed.Lit) (open []signed.Lit, holding int)

	Bounds(v signed.View) signed.Interval

	// Domain returns the values of a root. They are valid until the next call.
	Domain(x signed.Var) signed.Set

	// Clip returns the bounds of the values of v within r, or false if it has none.
	Clip(v signed.View, r signed.Interval) (signed.Interval, bool)

	// Refutes reports whether the domain of its variable makes l false.
	Refutes(l signed.Lit) bool

	// Narrow keeps v within r, and Restrict within allowed.
	Narrow(v signed.View, r signed.Interval)
	Restrict(v signed.View, allowed signed.Set)

	// Assert removes the values that falsify l, unless the domain has too many
	// holes. Require then adds a unit clause instead.
	Assert(l signed.Lit)
	Require(l signed.Lit)

	// Equate states that v = w, or reports false if neither may be replaced.
	Equate(v, w signed.View) bool

	// AddEquation adds v = factor × w + offset, or reports false if its numbers are too large.
	AddEquation(v signed.View, factor int64, w signed.View, offset int64) bool

	AddClause(lits ...signed.Lit)

	// Spend takes n steps from the work budget, or reports false if it has fewer.
	Spend(n int) bool

	// Fail records that there is no solution.
	Fail()
	Failed() bool
}
