package constraint

import (
	"slices"

	"regsat/solver/internal/cdcl"
)

// edgeFinder strengthens a disjunctive constraint (Vilím, 2004). If a set of tasks
// cannot be done by its deadline, that is a conflict. If it could not be done by
// then together with one more task, that task comes after the whole set.
type edgeFinder struct {
	budget budget
	sides  [2]edgeSide
	tree   thetaLambdaTree
}

type edgeSide struct {
	*timeline
	byLct ordering
}

func postEdgeFinder(e *cdcl.Engine, tasks []Task) {
	n := len(tasks)
	p := &edgeFinder{budget: newBudget(n), tree: make(thetaLambdaTree, treeSize(n))}
	for side, t := range newTimelines(tasks) {
		p.sides[side] = edgeSide{t, newOrdering(n)}
	}
	id := e.AddPropagator(p, cdcl.Dear)
	for _, t := range tasks {
		t.watch(e, id)
	}
}

func (p *edgeFinder) Propagate(e *cdcl.Engine) bool { return p.budget.run(e, p.prune) }

func (p *edgeFinder) prune(e *cdcl.Engine) bool {
	for side := range p.sides {
		s := &p.sides[side]
		if !s.read(e) || len(s.contested) < minStrongSize {
			return true
		}
		if !p.findEdges(e, s) {
			return false
		}
	}
	return true
}

// findEdges takes the deadlines from the last to the first. Θ is the present
// tasks that are due by then, and Λ the others that have not yet been placed.
func (p *edgeFinder) findEdges(e *cdcl.Engine, s *edgeSide) bool {
	e.Stats.Work += 5 * int64(len(s.contested))
	leaves := p.tree.reset(len(s.contested))
	for k, i := range s.contested {
		leaves[k] = inLambda(s.batch(i))
		if s.present[i] {
			leaves[k] = inTheta(s.batch(i))
		}
	}
	tree := p.tree
	tree.sumUp()
	s.byLct.sortBy(s.lct)
	for _, r := range slices.Backward(s.byLct) {
		j, deadline := r.index, r.key
		if s.rank[j] == uncontested || !s.present[j] {
			continue
		}
		if tree.end() > deadline {
			return s.overload(e, deadline)
		}
		for tree.endWithOne() > deadline {
			i := s.contested[tree.culprit()]
			tree.set(s.rank[i], inNeither())
			// A task that cannot meet the deadline even alone is a detectable precedence.
			if s.ect[i] <= deadline && s.delays(i, tree.end()) &&
				!s.putLast(e, i, deadline, min(tree.end(), s.lst[i]+1)) {
				return false
			}
		}
		tree.set(s.rank[j], inLambda(s.batch(j)))
	}
	return true
}

// overload fails, citing as few tasks as overrun a deadline.
func (s *edgeSide) overload(e *cdcl.Engine, deadline int64) bool {
	due := func(j int32) bool { return s.present[j] && s.lct[j] <= deadline }
	first, earliest := s.critical(due, cdcl.Infinity, deadline+1)
	for _, j := range s.contested[first:] {
		if due(j) {
			s.citeTask(j, earliest, deadline-s.duration[j])
		}
	}
	return s.conclude(e, cdcl.False)
}

// putLast delays task i to bound. It cites the tasks that force it past the
// deadline, and those that then hold it up until bound.
func (s *edgeSide) putLast(e *cdcl.Engine, i int32, deadline, bound int64) bool {
	due := func(j int32) bool { return j != i && s.present[j] && s.lct[j] <= deadline }
	forcing, forceFrom := s.critical(due, s.est[i], deadline+1-s.duration[i])
	holding, holdFrom := s.critical(due, cdcl.Infinity, bound)
	for k := min(forcing, holding); k < len(s.contested); k++ {
		j := s.contested[k]
		earliest := max(forceFrom, holdFrom)
		switch {
		case !due(j):
			continue
		case k < forcing:
			earliest = holdFrom
		case k < holding:
			earliest = forceFrom
		}
		s.citeTask(j, earliest, deadline-s.duration[j])
	}
	return s.delay(e, i, forceFrom, bound)
}
