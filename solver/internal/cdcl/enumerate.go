package cdcl

import (
	"cmp"
	"slices"
)

// A clause for each solution makes enumeration quadratic in time and linear in
// memory. So only the first solutions are blocked by clauses. After that the
// engine remembers a guiding path, as a depth-first search would: a list of
// literals on the shown variables, each either a first branch, whose complement
// is still to be searched, or a second branch. Every search starts by deciding
// the path's literals, so restarts and backjumps lose nothing, and learnt clauses
// never depend on which solutions have been seen.
//
// Projection follows Gebser, Kaufmann and Schaub (2009). If a solution was
// reached through a decision on a hidden variable, the path is extended by the
// values of the shown ones instead. That changes the order of the search, which
// a blocking clause does not, so a fixed search may spend more of those.

const (
	// firstBlocked is how many solutions are always blocked by clauses. That
	// leaves a hard search with few solutions free to restart.
	firstBlocked = 256

	// mostBlocked is how many may be in order to keep the order of the search.
	mostBlocked = 10_000

	// maxBlockingLiterals limits the length of all those clauses together.
	maxBlockingLiterals = 1 << 20
)

// longRun is the number of second branches in a row at which those that are
// implied by later ones are dropped, as x >= 2 is by x >= 3.
const longRun = 64

type enumeration struct {
	shown   []Var
	isShown []bool // by variable, for those that existed at the start

	keepOrder bool

	blocked  int // solutions
	literals int // of their clauses

	path          []branch
	held          int  // so many branches were true when last looked at
	hidden        bool // the collapsed level, if there is one, has a decision that is not on the path
	exhausted     bool
	unboundedVars []Var // whose artificial bounds have closed a part of the search
}

// A branch is one literal of the guiding path.
type branch struct {
	lit     Lit
	seconds int        // 0 for a first branch; else the second branches in a row that end with this one
	since   Checkpoint // the level on which it was found to hold
}

// Enumerate prepares the engine to find each assignment of the shown variables
// once. Its searches must then make no assumptions. With keepOrder it spends
// memory on finding them in the order of the brancher.
func (e *Engine) Enumerate(shown []Var, keepOrder bool) {
	e.enumeration = enumeration{shown: shown, isShown: make([]bool, e.NumVars()), keepOrder: keepOrder}
	for _, x := range shown {
		e.enumeration.isShown[x] = true
	}
}

// Exclude rules out, for good, the values that the shown variables have in the
// solution just found.
func (e *Engine) Exclude() {
	n := &e.enumeration
	e.Stats.Work += int64(len(n.shown))
	deepest := e.levelFixingShown()
	implied := assumptionLevel
	if n.blocked >= n.alwaysBlocked() {
		implied = e.extendPath(deepest)
	}
	if n.needsClause(implied < deepest) {
		n.blocked++
		n.literals += e.block()
		return
	}
	for _, x := range n.shown {
		for _, l := range [2]Lit{e.MinLit(x.View()), e.MaxLit(x.View())} {
			if e.levelOf(l) > implied {
				n.path = append(n.path, branch{lit: l})
			} else {
				e.noteArtificialBounds(l)
			}
		}
	}
	e.closeBranch()
}

// alwaysBlocked returns how many solutions are blocked by clauses in any case.
func (n *enumeration) alwaysBlocked() int {
	switch {
	case n.literals >= maxBlockingLiterals:
		return 0
	case checking:
		return 1 // so that small tests reach the path
	}
	return firstBlocked
}

// needsClause reports whether a solution is to be blocked by a clause, given
// whether a hidden decision has led to it.
func (n *enumeration) needsClause(throughHidden bool) bool {
	if n.blocked < n.alwaysBlocked() {
		return true
	}
	return n.keepOrder && throughHidden && n.blocked < mostBlocked && n.literals < maxBlockingLiterals
}

// levelFixingShown returns the level on which the last shown variable was fixed.
func (e *Engine) levelFixingShown() Level {
	latest := noPos
	for _, x := range e.enumeration.shown {
		latest = max(latest, e.svars[x.Signed()].last, e.svars[x.Signed().Neg()].last)
	}
	if latest == noPos {
		return rootLevel
	}
	return e.trail[latest].level
}

// shownThrough returns the last level of the run of decisions on shown
// variables, or on their equality literals, that follows the given level.
func (e *Engine) shownThrough(level Level) Level {
	isShown := func(x Var) bool { return int(x) < len(e.enumeration.isShown) && e.enumeration.isShown[x] }
	for ; level < e.Level(); level++ {
		b := e.decision(level + 1).SVar.Var()
		x, _, isEquality := e.EqualityOf(b)
		if !isShown(b) && !(isEquality && isShown(x)) {
			break
		}
	}
	return level
}

// extendPath adds the decisions that follow the path to it, up to the given
// level and as long as they are on shown variables. It returns the level up to
// which the path then implies the trail.
func (e *Engine) extendPath(limit Level) Level {
	n := &e.enumeration
	level := e.pathLevel()
	if e.isCollapsed(firstDecisionLevel) {
		if n.hidden {
			return assumptionLevel
		}
		level = max(level, firstDecisionLevel)
	}
	for last := min(limit, e.shownThrough(level)); level < last; {
		level++
		n.path = append(n.path, branch{lit: e.decision(level), since: e.checkpointAt(level)})
		n.held++
	}
	return level
}

// keepDecisionsOnPath saves the decisions before a collapse forgets them. A proof
// cannot follow a path, so none is begun here for a search that writes one.
func (e *Engine) keepDecisionsOnPath() {
	n := &e.enumeration
	switch {
	case e.proving && len(n.path) == 0:
		n.hidden = true
	case n.held < len(n.path):
		n.hidden = false // all decisions so far have followed the path
	default:
		n.hidden = e.extendPath(e.Level()) < e.Level()
	}
}

// pathLevel returns the level on which the last branch that holds was found to.
func (e *Engine) pathLevel() Level {
	n := &e.enumeration
	if n.held == 0 {
		return assumptionLevel
	}
	return n.path[n.held-1].since.level
}

// followPath returns the first branch of the path that is open, or else True.
// If it finds one false instead, it closes that and returns False.
func (e *Engine) followPath() Lit {
	n := &e.enumeration
	for n.held > 0 && !e.IsCurrent(n.path[n.held-1].since) {
		n.held--
	}
	for ; n.held < len(n.path); n.held++ {
		b := &n.path[n.held]
		if e.IsFalse(b.lit) {
			e.noteArtificialBounds(b.lit.Not())
			n.path = n.path[:n.held+1]
			e.closeBranch()
			return False
		}
		if !e.IsTrue(b.lit) {
			return b.lit
		}
		b.since = e.Checkpoint()
	}
	return True
}

// closeBranch moves on from a path below which nothing is left to find. It
// turns the last first branch into its complement, and backtracks to before it.
func (e *Engine) closeBranch() {
	n := &e.enumeration
	last := len(n.path) - 1
	for last >= 0 && n.path[last].seconds > 0 {
		last--
	}
	n.path = n.path[:last+1]
	n.held = min(n.held, max(last, 0))
	if last < 0 {
		n.exhausted = true
		return
	}
	n.path[last] = branch{lit: n.path[last].lit.Not(), seconds: 1}
	if last > 0 {
		n.path[last].seconds += n.path[last-1].seconds
	}
	if n.path[last].seconds%longRun == 0 {
		n.shortenRun()
	}
	if e.pathLevel() <= firstDecisionLevel && e.isCollapsed(firstDecisionLevel) {
		e.undoCollapse()
		return
	}
	e.backtrack(e.pathLevel())
}

// shortenRun keeps, of the second branches at the end of the path, the strongest on each signed variable.
func (n *enumeration) shortenRun() {
	start := len(n.path) - n.path[len(n.path)-1].seconds
	run := slices.Clone(n.path[start:])
	slices.SortFunc(run, func(a, b branch) int {
		return cmp.Or(cmp.Compare(a.lit.SVar, b.lit.SVar), cmp.Compare(b.lit.Bound, a.lit.Bound))
	})
	run = slices.CompactFunc(run, func(a, b branch) bool { return a.lit.SVar == b.lit.SVar })
	if 2*len(run) > len(n.path)-start {
		return // too little is gained to decide them all again
	}
	n.path = n.path[:start]
	n.held = min(n.held, start)
	for i, b := range run {
		n.path = append(n.path, branch{lit: b.lit, seconds: i + 1})
	}
}

// noteArtificialBounds remembers the artificial bounds that a true literal rests on, since a part
// of the search is about to be closed on the strength of it.
func (e *Engine) noteArtificialBounds(l Lit) {
	if len(e.artificialBounds) == 0 {
		return
	}
	n := &e.enumeration
	e.extractCore(e.seedLiteral(l))
	for _, x := range e.analysis.unboundedVars {
		if !slices.Contains(n.unboundedVars, x) {
			n.unboundedVars = append(n.unboundedVars, x)
		}
	}
}

// finishEnumeration ends a search whose path has no branch left.
func (e *Engine) finishEnumeration() Outcome {
	e.Reset()
	e.analysis.core = e.analysis.core[:0]
	e.enumeration.unboundedVars = slices.DeleteFunc(e.enumeration.unboundedVars, e.isConfined)
	e.analysis.unboundedVars = append(e.analysis.unboundedVars[:0], e.enumeration.unboundedVars...)
	return Refuted
}
