package search

import "regsat/solver/internal/cdcl"

// A path makes a search with clause learning walk the tree of a depth-first one.
//
// The engine goes back to the root after a solution, and may jump over decisions
// after a conflict. A choice that looks at the domains, such as first_fail or
// indomain_median, could then choose otherwise than it did, and so meet other
// solutions next. So the decisions that lead to the current node are kept, and
// are taken again as far as they are still possible.
type path struct {
	decisions []cdcl.Lit
	held      []cdcl.Checkpoint // for each of the first decisions, the moment since which it is known to hold
}

// resume returns the first decision of the path that has been undone, if any.
// One that has become false ends the path: the search is now on its other branch.
func (p *path) resume(e *cdcl.Engine) (cdcl.Lit, bool) {
	for len(p.held) > 0 && !e.IsCurrent(p.held[len(p.held)-1]) {
		p.held = p.held[:len(p.held)-1]
	}
	for len(p.held) < len(p.decisions) {
		l := p.decisions[len(p.held)]
		switch {
		case e.IsTrue(l):
			p.held = append(p.held, e.Checkpoint())
		case e.IsFalse(l):
			p.decisions = p.decisions[:len(p.held)]
		default:
			return l, true
		}
	}
	return cdcl.Lit{}, false
}

// A depthFirst is a brancher that follows the advice along a path.
type depthFirst struct {
	advice *advice
	path   path
	hinted bool // the path may go through a warm start
}

// Branch implements cdcl.Brancher.
func (d *depthFirst) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	if d.hinted != d.advice.hinted {
		// The warm start is over, and the search proper begins at the root.
		d.path = path{}
		d.hinted = d.advice.hinted
	}
	if l, ok := d.path.resume(e); ok {
		return l, true
	}
	l, ok := d.advice.Branch(e)
	if ok {
		d.path.decisions = append(d.path.decisions, l)
	}
	return l, ok
}
