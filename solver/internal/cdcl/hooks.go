package cdcl

import "regsat/solver/internal/prooflog"

// These are all the places at which the search tells the proof what it does. Each
// is one test when there is no proof, and small enough to be inlined.

// onSeed is called when an analysis begins.
func (e *Engine) onSeed() {
	if t := e.trace; t != nil {
		t.steps = t.steps[:0]
		t.sorted = 0
	}
}

// onFailureSeeded is called when the analysis has taken in the latest conflict.
func (e *Engine) onFailureSeeded() {
	if e.trace != nil {
		e.noteFailure()
		e.trace.sorted = len(e.trace.steps)
	}
}

// onResolve is called when the analysis replaces l, which event p set, by its premises.
func (e *Engine) onResolve(l Lit, p Pos) {
	if e.trace != nil {
		e.noteResolved(l, p)
	}
}

// onRedundant is called when minimisation finds that the nogood implies l, which event p set.
func (e *Engine) onRedundant(l Lit, p Pos) {
	if e.trace != nil {
		e.noteEvent(l, p)
	}
}

// onLearnt is called with the result of the latest analysis, before it is added
// as a clause. That clause is then the cited source, until onLearntAdded.
func (e *Engine) onLearnt(lits []Lit) {
	if e.trace != nil {
		e.traceLearnt(lits)
	}
}

// onLearntAtRoot is onLearnt for a clause that the root's latest events may have shortened.
func (e *Engine) onLearntAtRoot(lits []Lit) {
	if e.trace != nil {
		e.traceRoot(false)
		e.traceLearnt(lits)
	}
}

func (e *Engine) onLearntAdded() { e.Cite(prooflog.NoSource) }

// onFact is called before l, which may be False, is made true for good.
func (e *Engine) onFact(l Lit) {
	if e.trace != nil {
		e.traceFact(l)
	}
}

// onRootPropagated is called before the root's events are forgotten.
func (e *Engine) onRootPropagated() {
	if e.trace != nil {
		e.traceRoot(e.unsat)
		e.trace.logged = 0
	}
}

// onRefuted is called at the root after the assumptions have failed. If the core
// is empty, the proof needs the empty clause.
func (e *Engine) onRefuted() {
	a := &e.analysis
	if e.trace != nil && !e.unsat && len(a.core) == 0 && len(a.unboundedVars) == 0 {
		e.AddLearnt(nil, 0)
	}
}

// onStandIn is called when the Boolean b is made to stand for a wide literal.
func (e *Engine) onStandIn(b Var, wide Lit) {
	if e.trace != nil {
		e.trace.standIns[b] = wide
	}
}

// onBinaryAdded is called for each new clause of two narrow literals.
func (e *Engine) onBinaryAdded(a, b word) {
	if e.trace != nil {
		e.trace.binaries[binaryKey(a, b)] = e.cited
	}
}

// onClauseAdded is called for each new clause in the arena.
func (e *Engine) onClauseAdded(ref clauseRef) {
	if e.trace != nil {
		e.trace.addClause(ref, e.cited)
	}
}

// onClauseMoved is called for each clause when the arena is compacted; see moveClause.
func (e *Engine) onClauseMoved(from, to clauseRef, lits []Lit, binary bool) {
	if e.trace != nil {
		e.trace.moveClause(from, to, lits, binary)
	}
}
