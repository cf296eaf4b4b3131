package cdcl

import (
	"cmp"
	"slices"
)

// A need is what the nogood under construction asks of one signed variable. A nogood has
// one bound for each signed variable, since x >= 5 implies x >= 3.
type need struct {
	bound int64 // the root bound while nothing is asked, so that one comparison dismisses both cases
	at    Pos   // the first event that meets it, or noPos
}

// A mark is the state of an event during analysis.
type mark uint8

const (
	unmarked  mark = 0
	needed    mark = 1 << iota // it meets the need of its signed variable
	kept                       // and is certain to stay in the nogood
	redundant                  // its whole bound follows from the nogood
	essential                  // it does not
)

type analysis struct {
	needs   []need      // by signed variable
	touched []SignedVar // those that were ever asked for, some more than once
	top     Level       // the level being resolved
	open    int         // needs that are met on it

	nogood   []Pos // the result, latest first
	learnt   []Lit // its clause
	glue     int
	involved []Lit // all that was resolved or kept
	buffer   []Lit // a stack of explanations
	judged   []Pos // events marked by minimisation

	stamps []uint32 // by level, for counting distinct ones
	stamp  uint32

	core          []Lit
	unboundedVars []Var // whose artificial bounds are in the core
	artificialEnd Pos   // the events before it are artificial bounds
	failures      []int32
}

func (a *analysis) init(vars int) { a.needs = make([]need, 0, 2*vars) }

// require adds a true literal to the nogood.
func (e *Engine) require(l Lit) {
	if l.Bound > e.analysis.needs[l.SVar].bound {
		e.raiseNeed(l)
	}
}

func (e *Engine) raiseNeed(l Lit) {
	a := &e.analysis
	n := &a.needs[l.SVar]
	n.bound = l.Bound
	p := e.Cause(l)
	if p == n.at {
		return
	}
	if n.at == noPos {
		a.touched = append(a.touched, l.SVar)
	} else {
		e.trail[n.at].mark = unmarked
		if e.trail[n.at].level == a.top {
			a.open--
		}
	}
	n.at = p
	e.trail[p].mark = needed
	if e.trail[p].level == a.top {
		a.open++
	}
}

// release removes from the nogood what it asks of a signed variable, and returns that.
func (e *Engine) release(s SignedVar) Lit {
	n := &e.analysis.needs[s]
	l := Lit{s, n.bound}
	if n.at != noPos {
		e.trail[n.at].mark = unmarked
	}
	*n = need{bound: e.root[s], at: noPos}
	return l
}

// dropNogood abandons the nogood under construction.
func (e *Engine) dropNogood() {
	for _, s := range e.analysis.touched {
		e.release(s)
	}
}

// resolve replaces the need that event p meets by its explanation.
func (e *Engine) resolve(p Pos) {
	a := &e.analysis
	ev := &e.trail[p]
	l := e.release(ev.svar)
	a.open--
	a.involved = append(a.involved, l)
	e.onResolve(l, p)
	if ev.reason.kind() == byClause {
		c := e.clauses.at(clauseRef(ev.reason.data))
		e.noteUse(c)
		if !c.wide() {
			e.Stats.Work += 2 + int64(c.size())/2
			for _, w := range c.words()[1:] {
				e.require(w.lit().Not())
			}
			return
		}
	}
	a.buffer = e.explain(l, ev.reason, p, a.buffer[:0])
	e.Stats.Work += 2 + int64(len(a.buffer))
	for _, premise := range a.buffer {
		e.require(premise)
	}
}

// seed starts a nogood from true literals that cannot all hold, and returns
// the latest event among them. Weakened explanations can put that below the
// current level.
func (e *Engine) seed(lits []Lit) Pos {
	a := &e.analysis
	a.touched = a.touched[:0]
	a.involved = a.involved[:0]
	a.top = rootLevel
	a.open = 0
	e.onSeed()
	for _, l := range lits {
		e.require(l)
	}
	latest := noPos
	for _, s := range a.touched {
		p := a.needs[s].at
		latest = max(latest, p)
		if level := e.trail[p].level; level > a.top {
			a.top, a.open = level, 1
		} else if level == a.top {
			a.open++
		}
	}
	return latest
}

// seedFailure starts a nogood from the latest conflict.
func (e *Engine) seedFailure() Pos {
	a := &e.analysis
	if why := e.failure.reason; why.kind() == byClause {
		e.noteUse(e.clauses.at(clauseRef(why.data)))
	}
	a.buffer = e.explainFailure(a.buffer[:0])
	latest := e.seed(a.buffer)
	e.onFailureSeeded()
	return latest
}

// seedLiteral starts from a true literal, so that resolution finds what it rests on.
func (e *Engine) seedLiteral(l Lit) Pos {
	e.analysis.buffer = append(e.analysis.buffer[:0], l)
	return e.seed(e.analysis.buffer)
}

// analyze resolves a seeded nogood up to its first unique implication point,
// minimises it and leaves its clause in learnt, the latest literal first. It
// returns the clause's glue and the level on which it asserts.
func (e *Engine) analyze(p Pos) (glue int, level Level) {
	a := &e.analysis
	for ; ; p-- {
		if e.trail[p].mark == needed {
			if a.open == 1 {
				break
			}
			e.resolve(p)
		}
	}

	a.nogood = a.nogood[:0]
	for _, s := range a.touched {
		if n := a.needs[s]; n.at != noPos && e.trail[n.at].mark == needed {
			e.trail[n.at].mark |= kept // only so as to list it once
			a.nogood = append(a.nogood, n.at)
			a.involved = append(a.involved, Lit{s, n.bound})
		}
	}
	slices.SortFunc(a.nogood, func(p, q Pos) int { return cmp.Compare(q, p) })
	e.minimize()

	a.learnt = a.learnt[:0]
	previous := rootLevel
	for i, p := range a.nogood {
		ev := &e.trail[p]
		a.learnt = append(a.learnt, e.release(ev.svar).Not())
		if i == 1 {
			level = ev.level
		}
		if ev.level != previous {
			glue, previous = glue+1, ev.level
		}
	}
	return glue, level
}

// newStamp returns a stamp that no level has yet.
func (e *Engine) newStamp() uint32 {
	a := &e.analysis
	for len(a.stamps) < len(e.levels) {
		a.stamps = append(a.stamps, 0)
	}
	a.stamp++
	if a.stamp == 0 {
		clear(a.stamps)
		a.stamp = 1
	}
	return a.stamp
}

// countFailure charges the seeded nogood to its variables, once Failures has asked for that.
func (e *Engine) countFailure() {
	a := &e.analysis
	if a.failures == nil {
		return
	}
	for _, s := range a.touched {
		x := s.Var()
		if owner, _, ok := e.EqualityOf(x); ok {
			x = owner
		}
		if int(x) < len(a.failures) {
			a.failures[x]++
		}
	}
}

// Failures returns the number of conflicts that x has caused since the first call.
func (e *Engine) Failures(x Var) int {
	if e.analysis.failures == nil {
		e.analysis.failures = make([]int32, e.NumVars())
	}
	return int(e.analysis.failures[x])
}
