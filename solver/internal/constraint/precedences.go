package constraint

import "regsat/solver/internal/cdcl"

// precedences enforces that tasks do not overlap, by the rule of detectable
// precedences (Vilím, 2004): a task that cannot end before others have started
// comes after them all. On fixed tasks that is the constraint itself.
type precedences struct {
	tasks []Task
	sides [2]precedenceSide
	tree  thetaTree
}

type precedenceSide struct {
	*timeline
	byEct, byLst ordering
	latest       criticalSet
}

// A criticalSet is tasks that start no sooner than earliest, and so cannot all
// end before bound. Many tasks in a row are delayed by the same set, and to find
// it afresh for each would take quadratic time.
type criticalSet struct {
	tasks           []int32
	earliest, bound int64
	reusable        bool // no task has joined the predecessors since, and none was left out
}

func (p *precedences) Propagate(e *cdcl.Engine) bool {
	for side := range p.sides {
		s := &p.sides[side]
		if !s.read(e) {
			return p.propagatePairs(e)
		}
		if len(s.contested) == 0 {
			return true
		}
		if !p.detect(e, s) {
			return false
		}
	}
	return true
}

// detect takes the tasks by earliest end, so that the set of those that must
// come before only grows.
func (p *precedences) detect(e *cdcl.Engine, s *precedenceSide) bool {
	e.Stats.Work += 3 * int64(len(s.contested))
	s.byEct.sortBy(s.ect)
	s.byLst.sortBy(s.lst)
	p.tree.reset(len(s.contested))
	s.latest.reusable = false
	tree := p.tree
	waiting := s.byLst
	for _, r := range s.byEct {
		i := r.index
		if s.rank[i] == uncontested {
			continue
		}
		for ; len(waiting) > 0 && waiting[0].key < r.key; waiting = waiting[1:] {
			j := waiting[0].index
			if s.present[j] && s.rank[j] != uncontested {
				tree.insert(s.rank[j], s.batch(j))
				s.latest.reusable = false
			}
		}
		if !s.delays(i, tree.end()) {
			continue
		}
		end := tree.endWithout(s.rank[i])
		if s.delays(i, end) && !s.follow(e, i, min(end, s.lst[i]+1)) {
			return false
		}
	}
	return true
}

// follow delays task i to bound, citing as few of its predecessors as reach that.
func (s *precedenceSide) follow(e *cdcl.Engine, i int32, bound int64) bool {
	amongPredecessors := s.lst[i] < s.ect[i]
	if !s.latest.reusable || s.latest.bound != bound || amongPredecessors {
		s.findCriticalSet(i, bound)
		s.latest.reusable = !amongPredecessors
	}
	for _, j := range s.latest.tasks {
		s.citeTask(j, s.latest.earliest, s.ect[i]-1)
	}
	return s.delay(e, i, s.est[i], bound)
}

func (s *precedenceSide) findCriticalSet(i int32, bound int64) {
	precedes := func(j int32) bool { return j != i && s.present[j] && s.lst[j] < s.ect[i] }
	first, earliest := s.critical(precedes, cdcl.Infinity, bound)
	s.latest = criticalSet{tasks: s.latest.tasks[:0], earliest: earliest, bound: bound}
	for _, j := range s.contested[first:] {
		if precedes(j) {
			s.latest.tasks = append(s.latest.tasks, j)
		}
	}
}

// propagatePairs applies the rule to two tasks at a time, which it can do at any magnitude.
func (p *precedences) propagatePairs(e *cdcl.Engine) bool {
	e.Stats.Work += int64(len(p.tasks) * len(p.tasks))
	for i, late := range p.tasks {
		if !e.IsTrue(late.Present) {
			continue
		}
		for j, early := range p.tasks {
			if i != j && e.IsTrue(early.Present) && !separate(e, early, late) {
				return false
			}
		}
	}
	return true
}

// separate puts one present task ahead of another, if it cannot come after it.
func separate(e *cdcl.Engine, early, late Task) bool {
	lst := e.Max(early.Start)
	if after(e.Min(late.Start), e.Min(late.Duration)) <= lst {
		return true
	}
	duration := e.Min(early.Duration)
	why := [...]cdcl.Lit{
		e.MinLit(early.Start), // for the first conclusion only
		early.Present, late.Present, e.MinLit(early.Duration), e.MinLit(late.Duration),
		e.MaxLit(early.Start), late.Start.AtLeast(before(lst+1, e.Min(late.Duration))),
		e.MaxLit(late.Start), // for the second only
	}
	delayed := late.Start.AtLeast(after(e.Min(early.Start), duration))
	hastened := early.Start.AtMost(before(e.Max(late.Start), duration))
	return imply(e, delayed, why[:len(why)-1]...) && imply(e, hastened, why[1:]...)
}
