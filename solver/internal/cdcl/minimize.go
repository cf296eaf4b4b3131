package cdcl

import "slices"

// Minimisation removes the literals of a nogood that its other literals imply,
// by MiniSat's recursive method (Sörensson and Biere, 2009), with two changes
// for bounds. A premise x >= 3 is met by a literal x >= 5 of the nogood. But
// that literal may have come later than the event being explained, and may
// itself depend on it; so it counts only if it is earlier, or certain to stay.
// Going from the latest literal to the earliest makes most of them certain.

const (
	// maxDepth limits the recursion.
	maxDepth = 64

	// maxMinimizeTerms is the longest row that is worth explaining just to
	// remove a literal: a long explanation is dear, and is seldom all implied.
	maxMinimizeTerms = 16
)

func (e *Engine) minimize() {
	a := &e.analysis
	stamp := e.newStamp()
	for _, p := range a.nogood[1:] {
		e.trail[p].mark = needed
		a.stamps[e.trail[p].level] = stamp
	}
	a.buffer, a.judged = a.buffer[:0], a.judged[:0]
	n := 1
	for _, p := range a.nogood[1:] {
		s := e.trail[p].svar
		if e.follows(Lit{s, a.needs[s].bound}, p, 0) {
			e.onRedundant(e.release(s), p)
			continue
		}
		e.trail[p].mark |= kept
		a.nogood[n] = p
		n++
	}
	a.nogood = a.nogood[:n]
	for _, p := range a.judged {
		e.trail[p].mark &^= redundant | essential
	}
	e.mergeBounds()
}

// follows reports whether the nogood implies the premises of l, which event p set.
func (e *Engine) follows(l Lit, p Pos, depth int) bool {
	a := &e.analysis
	why := e.trail[p].reason
	e.Stats.Work += 2
	switch why.kind() {
	case byDecision, byLazy:
		return false
	case byReasoner:
		if e.reasoners.all[why.index()].cost != Cheap {
			return false
		}
	case byRow:
		if r := &e.rows.all[why.index()]; r.end-r.start > maxMinimizeTerms {
			return false
		}
	case byClause:
		if c := e.clauses.at(clauseRef(why.data)); !c.wide() {
			for _, w := range c.words()[1:] {
				if !e.granted(w.lit().Not(), p, depth) {
					return false
				}
			}
			return true
		}
	}
	start := len(a.buffer)
	a.buffer = e.explain(l, why, p, a.buffer)
	all := true
	for i, end := start, len(a.buffer); all && i < end; i++ {
		all = e.granted(a.buffer[i], p, depth)
	}
	a.buffer = a.buffer[:start]
	return all
}

// granted reports whether the nogood implies a premise of the event at user.
func (e *Engine) granted(l Lit, user Pos, depth int) bool {
	a := &e.analysis
	n := &a.needs[l.SVar]
	if l.Bound <= n.bound && (n.at < user || e.trail[n.at].mark&kept != 0 || l.Bound <= e.root[l.SVar]) {
		return true
	}
	p := e.Cause(l)
	ev := &e.trail[p]
	if ev.mark&(redundant|essential) != 0 {
		return ev.mark&redundant != 0
	}
	if a.stamps[ev.level] != a.stamp || depth == maxDepth {
		return false
	}
	// The verdict is cached, so it has to be on the event's whole bound.
	verdict := essential
	if e.follows(Lit{l.SVar, ev.bound}, p, depth+1) {
		verdict = redundant
		e.onRedundant(Lit{l.SVar, ev.bound}, p)
	}
	ev.mark |= verdict
	a.judged = append(a.judged, p)
	return verdict == redundant
}

// mergeBounds replaces x >= v and x <= v by the equality literal x = v, where that exists.
func (e *Engine) mergeBounds() {
	a := &e.analysis
	merged := false
	for _, p := range a.nogood[1:] {
		s := e.trail[p].svar
		lo, hi := &a.needs[s], &a.needs[s^1]
		if e.svars[s].link <= 0 || lo.at == noPos || hi.at == noPos || lo.bound != -hi.bound || hi.at == a.nogood[0] {
			continue
		}
		equal, ok := e.FindEqual(View{SVar: s}, lo.bound)
		if !ok || equal.SVar.Var() == s.Var() || !e.IsTrue(equal) || e.levelOf(equal) >= a.top {
			continue
		}
		e.release(s)
		e.release(s ^ 1)
		if equal.Bound > a.needs[equal.SVar].bound {
			e.require(equal)
			a.nogood = append(a.nogood, a.needs[equal.SVar].at)
		}
		merged = true
	}
	if merged {
		a.nogood = slices.DeleteFunc(a.nogood, func(p Pos) bool { return e.trail[p].mark == unmarked })
		slices.Sort(a.nogood)
		slices.Reverse(a.nogood)
	}
}
