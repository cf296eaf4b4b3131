// Package presolve rewrites a signed formula as a smaller one, and maps the
// solutions of that one back.
//
// Each technique has a file, and the rules for single constraints other than
// clauses, rows and indicators are in package transform. The techniques share a
// store of constraints in normal form, and each is followed by propagation, which
// restores that form: constraints mention only roots, the variables that are not
// fixed and that no link has replaced. A step that loses a variable's value leaves a
// note in the [Postsolve], which replays the notes backwards.
//
// No technique guards against overflow. Instead, a constraint with an unbounded
// variable or a number beyond ±2^56 is set aside untouched, and the rest are
// kept within that range; see moderate.
//
// All work is counted against budgets that are linear in the formula. Running
// out of one leaves the result larger, and just as correct.
//
// The choice of techniques follows Achterberg et al., "Presolve Reductions in
// Mixed Integer Programming", and the preprocessors of SAT solvers.
package presolve

import (
	"regsat/solver/signed"
	"regsat/translate/internal/alias"
)

// Apply returns a formula that is satisfiable if f is and has the same optimum,
// and the way back from its solutions to those of f. If f is projected, the
// solutions of the two also correspond one to one, as far as Shown tells them
// apart. The search advice keeps its meaning, less the variables now fixed.
//
// What replaces a constraint has its origin, and what replaces several has the
// origin of one. Apply does not modify f, and lets go of it early.
func Apply(f *signed.Formula) (*signed.Formula, Postsolve) {
	p := load(f)
	p.run()
	return p.emit()
}

// A presolver holds a formula while it is rewritten.
type presolver struct {
	store
	goal  goal
	aside aside

	domains  *alias.Classes // serves for domains alone: its classes are never merged
	vars     []variable
	links    []affine     // see variable.link
	meanings []signed.Lit // see variable.meaning
	steps    []step       // of the postsolve

	agenda
	origin signed.Origin // of the constraint at hand
	failed bool          // there is no solution, and origin shows why

	size     int // of the formula as loaded, in occurrences of variables
	baseWork int // the part of each budget that does not depend on size
	work     int // left in the present budget
	settled  int // variables fixed, replaced or eliminated so far
	counts   [numEvents]int

	// Scratch space.
	disjuncts []signed.Lit
	set       signed.Set
}

// An event is something that a technique achieves.
type event uint8

const (
	narrowedDomain event = iota
	decidedRow
	linearisedFunction
	mergedVariable
	scaledVariable
	scaledBoolean
	equivalentBoolean
	equivalentLiteral
	duplicateClause
	subsumedClause
	duplicateRow
	dominatedRow
	opposedRows
	pairedRows
	duplicateFunction
	tightenedRow
	sumAsClauses
	sumAsAtMostOne
	oneSidedVariable
	unusedDefinition
	halvedRow
	halvedGate
	inlinedSum
	foundAllDifferent
	foundAtMostOne
	numEvents
)

const (
	// baseWork lets small formulas have every technique in full, for about a
	// millisecond each.
	baseWork = 200_000

	// Another round follows one that settled a variable in this many.
	worthRound = 100
	maxRounds  = 4

	// largeSize is the size from which the tables of the techniques miss the
	// cache and add to the peak of memory. Such a formula gets one round, and no
	// search among its clauses for subsumption or cliques.
	largeSize = 1 << 23
)

func (p *presolver) run() {
	p.apply(p.simplifyAll)
	for range maxRounds {
		before := p.settled
		p.apply(p.compareRows, p.mergeFunctions)
		p.apply(p.mergeEquivalents, p.scaleVariables)
		p.apply(p.dropRedundantClauses, p.dropUnused)
		if p.isLarge() || (p.settled-before)*worthRound < len(p.vars) {
			break
		}
	}
	p.apply(p.inlineSums, p.tightenRows)
	p.apply(p.gatherDisequalities, p.gatherExclusions)
}

// apply runs some techniques, and then propagates what they have changed.
func (p *presolver) apply(techniques ...func()) {
	for _, technique := range append(techniques, p.propagate) {
		if !p.failed {
			technique()
		}
	}
}

func (p *presolver) isLarge() bool { return p.size >= largeSize }

// budget starts a budget of so many steps for each occurrence of a variable.
func (p *presolver) budget(steps int) { p.work = p.baseWork + steps*p.size }

// spend takes n steps from the budget, or reports false if it has fewer.
func (p *presolver) spend(n int) bool {
	if n > p.work {
		return false
	}
	p.work -= n
	return true
}

// blame makes the constraint with header h the one at hand. What is added next gets
// its origin, and so does a failure.
func (p *presolver) blame(h *header) {
	if !p.failed {
		p.origin = h.origin
	}
}
