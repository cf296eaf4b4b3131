package cdcl

// A search crawls when conflict after conflict moves a bound of a wide variable by
// a tiny part of its domain. Clauses over bounds cannot say "wherever x lies", so
// x + y < z + w, z <= x, w <= y would take a conflict for each value of x.
//
// The engine then interrupts the search to examine the variable. It supposes that
// the variable lies within some reach of its bound, and decides the cases of the
// constraints around it, such as the conditions of rows, but no value of a wide
// variable. What is left is linear, and is refuted by a sum if it has no solution;
// see outline.go. Conflicts are learnt from as usual. The reach is the whole domain
// at first, and shrinks each time that it cannot be refuted.
//
// An examination takes back all its decisions. It leaves only implied clauses, so a
// fixed search keeps its order.

const (
	// minWidth is the least distance between its bounds that makes a variable wide.
	minWidth = 1 << 10

	// A step is tiny if the domain has room for this many.
	tinySteps = 256

	// firstPatience is the number of tiny steps before the first examination. It doubles
	// after each that refutes nothing.
	firstPatience = 16

	// A step may itself take many conflicts. So many count as a further step, up to
	// slowFactor for each real one.
	conflictsPerStep = 16
	slowFactor       = 7

	// The reach is divided by reachDivisor, until it is less than minReach.
	reachDivisor = 8
	minReach     = 32

	// Examinations may take firstCredit work, and then as much as the rest of the search.
	// A variable of fewer than vastWidth values would soon end its crawl anyway, so
	// work on it is charged modestCharge times over.
	firstCredit  = 4 << 20
	vastWidth    = 1 << 19
	modestCharge = 32

	// examinedRises takes the place of maxRises during an examination, which has better
	// means than to follow a cycle.
	examinedRises = firstCycleCheck + 1

	// hardConflicts is when an examination stops hoping that the present cases will do.
	hardConflicts = 256
)

type crawl struct {
	minWidth uint64
	steps    int64 // tiny ones, since the last examination
	since    int64 // the number of conflicts when that was due
	patience int64
	charged  int64 // the work that examinations have been charged
	failures int   // examinations that have found some reach possible

	examination // that is due or under way, if its svar is not 0

	deferred map[Var][]*deferral
}

type examination struct {
	svar      SignedVar
	reach     uint64
	conflicts int64 // since it began, or last added cases
	fruitful  bool  // it has refuted some reach
	failed    bool  // it has found some reach possible
	examining bool  // it is making the decisions
	calledOff bool  // a propagation cycle, since the last sum was sought
}

func newCrawl() crawl {
	return crawl{minWidth: minWidth, patience: firstPatience, deferred: map[Var][]*deferral{}}
}

// ExamineSmall makes a new engine treat all but Booleans as wide, and examine them at any
// cost. That is for tests, whose domains are small enough for brute force.
func (e *Engine) ExamineSmall() {
	e.crawl.minWidth = 2
	e.crawl.charged = -Infinity / 4
	e.crawl.failures = modestFailures
}

// Examine makes the search examine s before it does anything else.
func (e *Engine) Examine(s SignedVar) {
	c := &e.crawl
	c.steps = 0
	c.since = e.Stats.Conflicts
	c.examination = examination{svar: s, reach: width(e.lb, s)}
}

// width returns the distance between the bounds of a variable, in the given table of bounds.
func width(lb []int64, s SignedVar) uint64 { return uint64(-lb[s^1] - lb[s]) }

func (e *Engine) isWide(s SignedVar) bool { return width(e.root, s) >= e.crawl.minWidth }

func (e *Engine) isVast(s SignedVar) bool { return width(e.root, s) >= vastWidth }

// noteStep is told of each literal that a learnt clause is about to assert.
func (e *Engine) noteStep(l Lit) {
	s := l.SVar
	step := uint64(l.Bound - e.lb[s])
	x, _, ok := e.EqualityOf(s.Var())
	if ok && s.Negated() {
		s = x.Signed()
	}
	w := width(e.lb, s)
	if w >= minWidth && step <= w/tinySteps {
		e.noteTinySteps(s, 1)
	}
}

// noteTinySteps makes an examination of s due, if patience has run out.
func (e *Engine) noteTinySteps(s SignedVar, n int64) {
	c := &e.crawl
	if c.svar != 0 || e.Stats.Conflicts == 0 {
		return
	}
	c.steps += n
	slow := min((e.Stats.Conflicts-c.since)/conflictsPerStep, slowFactor*c.steps)
	if c.steps+slow >= c.patience && e.crawlCredit() > 0 {
		e.Examine(s)
	}
}

func (e *Engine) crawlCredit() int64 { return firstCredit + e.Stats.Work - 2*e.crawl.charged }

// A finding is how the attempt to refute one reach has ended.
type finding uint8

const (
	reachRefuted  finding = iota
	reachPossible         // the cases have been decided without a conflict
	outOfCredit
	interrupted // by a limit of the plan; the next search goes on with it
	casesAdded  // the engine is at the root, and has new constraints
	planRefuted
)

// examine tries to refute the present reach. Propagation must be complete, and is
// not afterwards. It returns false if no solution meets the assumptions.
func (e *Engine) examine(plan *Plan) bool {
	c := &e.crawl
	charge := int64(modestCharge)
	if e.isVast(c.svar) {
		charge = 1
	}
	c.reach = min(c.reach, width(e.lb, c.svar))
	before := e.Stats

	frozen := e.phases.frozen
	e.phases.frozen = true
	c.examining = true
	found := e.refuteReach(plan, before.Work+e.crawlCredit()/charge)
	c.examining = false
	e.phases.frozen = frozen
	c.charged += charge * (e.Stats.Work - before.Work)
	e.box.since += e.Stats.Conflicts - before.Conflicts

	switch found {
	case reachRefuted:
		c.fruitful = true
	case reachPossible:
		c.failed = true
		c.reach /= reachDivisor
	}
	if found == outOfCredit || found == planRefuted || found == reachPossible && c.reach < minReach {
		c.end()
	}
	return found != planRefuted
}

func (c *crawl) end() {
	if c.fruitful {
		c.patience = max(1, c.patience/4)
	} else {
		c.patience = min(2*c.patience, MaxValue/2)
	}
	if c.failed {
		c.failures++
	}
	c.examination = examination{}
}

// refuteReach searches through the cases, until the work reaches a limit.
func (e *Engine) refuteReach(plan *Plan, limit int64) finding {
	c := &e.crawl
	base := e.Level()
	within := View{SVar: c.svar}.AtMost(e.lb[c.svar] + int64(c.reach))

	// A sum that needs no case is the most general, so that is tried first.
	o := e.outline(c.svar)
	ok := e.checkOutline(o, limit)
	for !ok || e.Stats.Work < limit && !e.mustPause(plan) {
		if !ok {
			c.conflicts++
			c.calledOff = false
			if !e.learn(plan) {
				return planRefuted
			}
			if e.Level() < base || e.IsFalse(within) {
				return reachRefuted
			}
			ok = e.Propagate()
			continue
		}
		if e.IsFalse(within) {
			return reachRefuted
		}
		if c.conflicts >= hardConflicts && e.isVast(c.svar) && e.addDeferred(o) {
			return casesAdded
		}
		l := within
		if e.IsTrue(l) {
			l = e.pickCase(o)
		}
		if l == True || c.calledOff {
			c.calledOff = false
			o = e.outline(c.svar)
			ok = e.checkOutline(o, limit)
			if !ok || l != True || e.pickCase(o) != True {
				continue
			}
			if e.wantsCases() && e.addDeferred(o) {
				return casesAdded
			}
			e.backtrack(base)
			return reachPossible
		}
		e.Stats.Decisions++
		e.decide(l)
		ok = e.Propagate()
	}
	e.backtrack(base)
	if e.Stats.Work < limit {
		return interrupted
	}
	return outOfCredit
}

// pickCase returns the most active case that is open, or True.
func (e *Engine) pickCase(o *Outline) Lit {
	e.Stats.Work += int64(len(o.cases)) / 2
	best := True
	most := -1.0
	for _, l := range o.cases {
		if e.IsOpen(l) && e.activityOf(l) > most {
			best = l
			most = e.activityOf(l)
		}
	}
	return best
}
