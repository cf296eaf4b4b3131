package cdcl

import "slices"

// A Level is a decision level.
type Level int32

const (
	rootLevel       Level = 0
	assumptionLevel Level = 1
)

// A Pos is a position on the trail, and so a moment of the search: the one just
// before that event.
type Pos int32

const noPos Pos = -1

// An event is the rise of one signed variable's lower bound.
type event struct {
	bound  int64
	old    int64
	reason Reason
	svar   SignedVar
	prev   Pos // the signed variable's event before this one
	level  Level
	rises  uint16 // how many events of the signed variable precede it on its level
	mark   mark
	rank   uint8 // if positive, its shortcut skips 2^rank - 1 events of the signed variable
}

// levelStart tells where a level begins in each of the stacks that it unwinds.
type levelStart struct {
	trail   Pos
	stored  int32
	changes int32
	parked  atomID // see order.park
	serial  int64  // tells it from other levels of the same number

	collapsed bool // it stands for several levels; see collapse
}

// A failure is a conflict: lit is false, and yet reason implies it.
type failure struct {
	lit    Lit
	reason Reason
}

// Level returns the current decision level.
func (e *Engine) Level() Level { return Level(len(e.levels) - 1) }

// Now returns the position that the next event will take.
func (e *Engine) Now() Pos { return Pos(len(e.trail)) }

// VarAt returns the variable of the event at a position.
func (e *Engine) VarAt(p Pos) Var { return e.trail[p].svar.Var() }

// Set makes l true for the given reason. If l is false it records the conflict
// and returns false, which a propagator must pass on at once.
func (e *Engine) Set(l Lit, why Reason) bool {
	if e.IsTrue(l) {
		return true
	}
	if e.IsFalse(l) {
		// The weakest bound that still conflicts has the most general explanation.
		e.failure = failure{Lit{l.SVar, 1 - e.lb[l.SVar^1]}, why}
		if checking {
			e.checkInference(e.failure.lit, why, e.Now())
		}
		return false
	}
	e.assign(l, why)
	return true
}

// Fail records that the reason is contradictory, and returns false.
func (e *Engine) Fail(why Reason) bool { return e.Set(False, why) }

// assign makes an open literal true.
func (e *Engine) assign(l Lit, why Reason) {
	info := &e.svars[l.SVar]
	level := len(e.levels) - 1
	n := len(e.trail)
	if n == cap(e.trail) {
		e.trail = slices.Grow(e.trail, n+1)
	}
	e.trail = e.trail[:n+1]
	ev := &e.trail[n]
	// Field by field, since a composite literal would be built and then copied.
	ev.bound = l.Bound
	ev.old = e.lb[l.SVar]
	ev.reason = why
	ev.svar = l.SVar
	ev.prev = info.last
	ev.level = Level(level)
	ev.rises = 0
	ev.mark = unmarked
	ev.rank = 0
	e.lb[l.SVar] = l.Bound
	info.last = Pos(n)
	if ev.prev >= 0 {
		e.link(Pos(n))
	}
	if checking {
		e.checkReason(Pos(n))
		e.checkInference(l, why, Pos(n))
	}
}

// openLevel starts a new level. Propagation must be complete.
func (e *Engine) openLevel() {
	e.opened++
	e.levels = append(e.levels, levelStart{
		trail: e.Now(), stored: int32(len(e.stored)), changes: int32(len(e.listen.changes)), parked: noAtom, serial: e.opened,
	})
}

// A Checkpoint identifies one opening of a level. It stops being current when
// that level is undone, even if another level of the same number is opened later.
// What was true when it was taken stays true for as long as it is current. The
// zero Checkpoint is the root.
type Checkpoint struct {
	level  Level
	serial int64
}

// Checkpoint returns the checkpoint of the current level.
func (e *Engine) Checkpoint() Checkpoint { return e.checkpointAt(e.Level()) }

func (e *Engine) checkpointAt(level Level) Checkpoint {
	return Checkpoint{level, e.levels[level].serial}
}

// IsCurrent reports whether the level of c has not been undone.
func (e *Engine) IsCurrent(c Checkpoint) bool {
	return c.level <= e.Level() && e.levels[c.level].serial == c.serial
}

// decide makes an open literal true on a level of its own.
func (e *Engine) decide(l Lit) {
	e.openLevel()
	e.assign(l, Reason{})
}

// decision returns the literal that opened a level above the assumptions.
func (e *Engine) decision(level Level) Lit {
	ev := &e.trail[e.levels[level].trail]
	return Lit{ev.svar, ev.bound}
}

// levelEnd returns the position after the last event of a level.
func (e *Engine) levelEnd(level Level) Pos {
	if level < e.Level() {
		return e.levels[level+1].trail
	}
	return e.Now()
}

// Reset undoes all decisions and assumptions, so that constraints can be added.
func (e *Engine) Reset() { e.backtrack(rootLevel) }

// backtrack undoes the levels above the given one.
func (e *Engine) backtrack(level Level) {
	if level >= e.Level() {
		return
	}
	start := e.levels[level+1]
	lb, svars, saving := e.lb, e.svars, !e.phases.frozen
	for p := e.Now() - 1; p >= start.trail; p-- {
		ev := &e.trail[p]
		lb[ev.svar] = ev.old
		svars[ev.svar].last = ev.prev
		if saving {
			e.phases.save(ev.svar, ev.bound)
		}
	}
	e.Stats.Propagations += int64(e.Now() - start.trail)
	for _, undone := range e.levels[level+1:] {
		e.order.unpark(undone.parked)
	}
	e.undoChanges(int(start.changes))
	e.clearQueues()
	e.trail = e.trail[:start.trail]
	e.head = start.trail
	e.stored = e.stored[:start.stored]
	e.levels = e.levels[:level+1]
	for _, b := range e.reasoners.backtrackers {
		b.Backtrack(e)
	}
}

// settleRoot forgets how the root's bounds came about, so that the trail holds
// only what analysis can resolve. Propagation must be complete.
func (e *Engine) settleRoot() {
	for i := range e.trail {
		s := e.trail[i].svar
		e.svars[s].last = noPos
		e.root[s] = e.lb[s]
		e.analysis.needs[s] = need{bound: e.root[s], at: noPos}
	}
	e.Stats.Propagations += int64(len(e.trail))
	e.rows.stale += len(e.trail)
	e.Stats.RootChanges += int64(len(e.trail))
	e.trail, e.head = e.trail[:0], 0
	e.stored = e.stored[:0]
	e.listen.changes = e.listen.changes[:0]
}
