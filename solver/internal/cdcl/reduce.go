package cdcl

import "slices"

// Learnt clauses are kept in three tiers by glue, the number of levels among
// their literals (Audemard and Simon, 2009; Oh, 2015): the best for good, the
// next while they are in use, and of the rest the more active half.
const (
	coreGlue = 2
	tierGlue = 6

	// tierLives is how many reductions a middle-tier clause survives unused.
	tierLives = 2

	firstReduce    = 2000 // conflicts before the first reduction
	reduceIncrease = 300  // more between each two

	// longestReduce ends that growth, so that a long search keeps its pace and its size.
	longestReduce = 20000

	// reduceOverhead is how many times its own cost the search must have worked
	// since the last reduction, which rewrites all clauses and watches.
	reduceOverhead = 20

	clauseDecay = 0.999
)

type reduceSchedule struct {
	count      int64
	conflicts  int64 // the next is due when both have been reached
	work       int64
	activities []float32
}

// noteUse records that analysis has resolved with c.
func (e *Engine) noteUse(c clause) {
	if !c.is(learnt) {
		return
	}
	c.setActivity(c.activity() + e.clauses.bump)
	glue := c.glue()
	if glue > coreGlue && c.used() <= tierLives && !c.is(transient) {
		// Once between reductions is enough to see whether the glue has fallen.
		c.setGlue(e.countLevels(c, glue))
	}
	c.setUsed(tierLives + 1)
}

// countLevels returns the number of levels among the false literals of a
// reason, or limit if that is less.
func (e *Engine) countLevels(c clause, limit int) int {
	stamp, stamps, n := e.newStamp(), e.analysis.stamps, 0
	for i := 1; i < c.size() && n < limit; i++ {
		if level := e.levelOf(c.lit(i).Not()); level > rootLevel && stamps[level] != stamp {
			stamps[level] = stamp
			n++
		}
	}
	return max(n, 1)
}

func (cs *clauseStore) age() {
	const limit = 1e20
	cs.bump /= clauseDecay
	if cs.bump < limit {
		return
	}
	cs.bump /= limit
	for _, c := range cs.all {
		c.setActivity(c.activity() / limit)
	}
}

func (e *Engine) reduceDue() bool {
	return e.Stats.Conflicts >= e.clauses.reduce.conflicts && e.Stats.Work >= e.clauses.reduce.work
}

// reduceDB forgets the least useful learnt clauses. Propagation must be complete.
func (e *Engine) reduceDB() {
	cs, schedule := &e.clauses, &e.clauses.reduce
	expendable := func(c clause) bool {
		return c.is(learnt) && (c.is(transient) || c.glue() > tierGlue || c.glue() > coreGlue && c.used() == 0)
	}
	activities := schedule.activities[:0]
	for _, c := range cs.all {
		if expendable(c) {
			activities = append(activities, c.activity())
		}
	}
	slices.Sort(activities)
	for _, c := range cs.all {
		if expendable(c) && c.activity() <= activities[len(activities)/2] {
			c.flag(garbage)
		} else if c.used() > 0 {
			c.setUsed(c.used() - 1)
		}
	}
	schedule.activities = activities

	before := e.Stats.Work
	e.collect()
	schedule.count++
	schedule.conflicts = e.Stats.Conflicts + min(firstReduce+schedule.count*reduceIncrease, longestReduce)
	schedule.work = e.Stats.Work + reduceOverhead*(e.Stats.Work-before)
}

// collect compacts the arena. It drops garbage and what the root has settled,
// except in clauses that are reasons now.
func (e *Engine) collect() {
	cs := &e.clauses
	settled := func(l Lit) bool { return e.root[l.SVar] >= l.Bound }
	cs.binaries = slices.DeleteFunc(cs.binaries, func(b [2]word) bool { return settled(b[0].lit()) || settled(b[1].lit()) })
	cs.learnts = 0
	dense := cs.arena[:0]
	for ref, c := range cs.all {
		user := e.eventImpliedBy(ref)
		var lits []Lit // none if the clause goes
		if user != noPos || !c.is(garbage) {
			cs.scratch = c.appendLits(cs.scratch[:0])
			lits = cs.scratch
			if user == noPos && slices.ContainsFunc(lits, settled) {
				lits = nil
			} else {
				lits = lits[:2+len(slices.DeleteFunc(lits[2:], func(l Lit) bool { return settled(l.Not()) }))]
			}
		}
		binary := user == noPos && isBinary(lits)
		e.onClauseMoved(ref, clauseRef(len(dense)), lits, binary)
		switch {
		case lits == nil:
			continue
		case binary:
			cs.binaries = append(cs.binaries, [2]word{pack(lits[0]), pack(lits[1])})
			continue
		case user != noPos:
			e.trail[user].reason.data = uint32(len(dense))
		}
		if c.is(learnt) {
			cs.learnts++
		}
		dense = appendClause(dense, lits, c[1])
	}
	e.Stats.Work += int64(len(cs.arena)) / 2
	cs.arena = dense
	e.rebuildWatches()
}

// eventImpliedBy returns the event whose reason is the clause, or noPos.
func (e *Engine) eventImpliedBy(ref clauseRef) Pos {
	if l := e.clauses.at(ref).lit(0); e.IsTrue(l) {
		if p := e.Cause(l); p >= 0 && e.trail[p].reason == makeReason(byClause, 0, uint32(ref)) {
			return p
		}
	}
	return noPos
}

// Shed forgets all learnt clauses but the binary ones, and gives back the memory
// that they took. It ends at the root.
func (e *Engine) Shed() {
	e.Reset()
	if !e.Propagate() {
		return
	}
	cs := &e.clauses
	for _, c := range cs.all {
		if c.is(learnt) {
			c.flag(garbage)
		}
	}
	e.collect()
	// A copy takes more memory at first, so it is made only for a large gain.
	if len(cs.arena) < cap(cs.arena)/2 {
		cs.arena = slices.Clone(cs.arena)
	}
	if pool := &e.watches.pool; len(*pool) < cap(*pool)/4 {
		*pool = slices.Clone(*pool)
	}
}
