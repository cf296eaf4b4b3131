package cdcl

import (
	"math"
	"math/bits"
)

// A watch asks for a visit to a clause when one of its literals becomes false,
// which is when the opposite signed variable reaches threshold.
type watch struct {
	blocker   word // a narrow literal of the clause, or false; in a binary clause, the other one
	ref       clauseRef
	threshold key
}

// A watchList is a stretch of the pool. Binary clauses come first, up to mid:
// they are visited without a look at the arena, and never move.
type watchList struct{ start, mid, end, limit uint32 }

// A ladder spreads the watches of an integer's bound over several lists, its
// rungs, by threshold. A change of the bound then visits only the rungs that it
// passes, whatever the size of the domain.
type ladder struct {
	first, last uint32 // in watchTable.rungs
	base        key    // the least threshold of the first rung
	shift       uint8  // a rung spans 2^shift thresholds
}

// A ladderID of 0 means no ladder.
type ladderID uint32

// watchesPerRung sizes ladders. More rungs filter better, but a bound that
// jumps far pays for each.
const watchesPerRung = 2

func (l *ladder) rung(k key) uint32 {
	return min(l.first+uint32(max(int64(k)-int64(l.base), 0)>>l.shift), l.last)
}

// A watchTable keeps all lists in one pointer-free pool, as Kissat does. A list
// that outgrows its place moves to the end; rebuilding closes the gaps.
type watchTable struct {
	pool    []watch
	ladders []ladder
	rungs   []watchList
	built   bool // false while clauses are loaded, so that lists are sized once
	census  []watchCensus
}

func (t *watchTable) init() { t.ladders = make([]ladder, 1) }

func (e *Engine) listFor(s SignedVar, threshold key) *watchList {
	info := &e.svars[s]
	if info.ladder == 0 {
		return &info.watches
	}
	return &e.watches.rungs[e.watches.ladders[info.ladder].rung(threshold)]
}

// grow moves a full list to the end of the pool, with room to spare.
func (t *watchTable) grow(list *watchList) {
	start, size := uint32(len(t.pool)), list.end-list.start
	t.pool = append(t.pool, t.pool[list.start:list.end]...)
	t.pool = append(t.pool, make([]watch, size/2+2)...)
	*list = watchList{start, start + list.mid - list.start, start + size, uint32(len(t.pool))}
}

// addWatch watches the literal whose complement is trigger.
func (e *Engine) addWatch(trigger, blocker word, ref clauseRef) *watchList {
	list := e.listFor(trigger.svar(), trigger.key())
	if list.end == list.limit {
		e.watches.grow(list)
	}
	e.watches.pool[list.end] = watch{blocker, ref, trigger.key()}
	list.end++
	return list
}

func (e *Engine) watchBinary(a, b word) {
	for range 2 {
		list := e.addWatch(a.not(), b, 0)
		pool := e.watches.pool
		pool[list.mid], pool[list.end-1] = pool[list.end-1], pool[list.mid]
		list.mid++
		a, b = b, a
	}
}

func (e *Engine) watchClause(ref clauseRef) {
	c := e.clauses.at(ref)
	a, b := c.lit(0), c.lit(1)
	e.addWatch(pack(a.Not()), asBlocker(b), ref)
	e.addWatch(pack(b.Not()), asBlocker(a), ref)
}

func asBlocker(l Lit) word {
	if isNarrow(l.Bound) {
		return pack(l)
	}
	return pack(False)
}

// A watchCensus describes the watches of one signed variable.
type watchCensus struct {
	count  uint32
	lo, hi key
}

// triggers yields the complement of each watched literal.
func (cs *clauseStore) triggers(yield func(word) bool) {
	for _, b := range cs.binaries {
		if !yield(b[0].not()) || !yield(b[1].not()) {
			return
		}
	}
	for _, c := range cs.all {
		if !yield(pack(c.lit(0).Not())) || !yield(pack(c.lit(1).Not())) {
			return
		}
	}
}

// rebuildWatches lays out all lists afresh, by a counting sort. Each ladder is
// fitted to the thresholds now watched, so that it follows the search into the
// part of a wide domain that matters.
func (e *Engine) rebuildWatches() {
	t := &e.watches
	t.census = t.census[:0]
	for range e.svars {
		t.census = append(t.census, watchCensus{lo: math.MaxInt32, hi: math.MinInt32})
	}
	for w := range e.clauses.triggers {
		c := &t.census[w.svar()]
		*c = watchCensus{c.count + 1, min(c.lo, w.key()), max(c.hi, w.key())}
	}

	t.ladders, t.rungs = t.ladders[:1], t.rungs[:0]
	for s, c := range t.census {
		e.svars[s].watches, e.svars[s].ladder = watchList{limit: c.count}, 0
		if c.count >= 2*watchesPerRung && c.lo < c.hi {
			e.svars[s].watches, e.svars[s].ladder = watchList{}, t.addLadder(c)
		}
	}
	if len(t.rungs) > 0 {
		for w := range e.clauses.triggers {
			if e.svars[w.svar()].ladder != 0 {
				e.listFor(w.svar(), w.key()).limit++
			}
		}
	}

	// So far each limit is a count.
	var size uint32
	place := func(list *watchList) {
		room := list.limit + list.limit/4
		*list = watchList{size, size, size, size + room}
		size += room
	}
	for s := range e.svars {
		place(&e.svars[s].watches)
	}
	for r := range t.rungs {
		place(&t.rungs[r])
	}
	if uint32(cap(t.pool)) < size {
		t.pool = make([]watch, size, 2*int(size))
	}
	t.pool = t.pool[:size]

	for _, b := range e.clauses.binaries {
		e.watchBinary(b[0], b[1])
	}
	for ref := range e.clauses.all {
		e.watchClause(ref)
	}
	t.built = true
	e.Stats.Work += int64(size) + int64(len(e.svars))
}

func (t *watchTable) addLadder(c watchCensus) ladderID {
	span := uint32(c.hi) - uint32(c.lo)
	shift := bits.Len32(span / (c.count / watchesPerRung))
	first := uint32(len(t.rungs))
	t.rungs = append(t.rungs, make([]watchList, span>>shift+1)...)
	t.ladders = append(t.ladders, ladder{first, uint32(len(t.rungs) - 1), c.lo, uint8(shift)})
	return ladderID(len(t.ladders) - 1)
}
