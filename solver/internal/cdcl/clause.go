package cdcl

import (
	"cmp"
	"math"
	"slices"
)

// A clauseRef is the position of a clause in the arena.
type clauseRef uint32

// A clauseStore holds all clauses, in memory that the garbage collector need not scan.
type clauseStore struct {
	arena    []word
	binaries [][2]word // the clauses of two narrow literals, which need no place in the arena
	learnts  int       // in the arena
	bump     float32   // what a use adds to a clause's activity
	scratch  []Lit

	reduce reduceSchedule
	vivify vivifySchedule
}

func (cs *clauseStore) init() {
	cs.bump = 1
	cs.reduce.conflicts = firstReduce
}

// A clause is a window on the arena that starts at one clause:
//
//	word 0   size (32 bits), where the last search for a watch ended (31), wide (1)
//	word 1   activity (32), glue (16), recent use (8), flags (8)
//	then     the literals, on distinct signed variables; the first two are watched, and the
//	         first is the one that the clause propagated, if any
//	then     in a wide clause only, their exact bounds
//
// A clause is wide if any of its bounds is not narrow. Wide clauses take a
// slower path, so that all others can be 8 bytes a literal.
type clause []word

const headerWords = 2

type clauseFlag word

const (
	learnt clauseFlag = 1 << (56 + iota)
	garbage
	vivified
	transient // learnt under assumptions that will not come again
)

const wideBit word = 1 << 63

func (cs *clauseStore) at(ref clauseRef) clause { return clause(cs.arena[ref:]) }

func (c clause) size() int             { return int(uint32(c[0])) }
func (c clause) wide() bool            { return c[0]&wideBit != 0 }
func (c clause) words() []word         { return c[headerWords : headerWords+c.size()] }
func (c clause) activity() float32     { return math.Float32frombits(uint32(c[1])) }
func (c clause) glue() int             { return int(uint16(c[1] >> 32)) }
func (c clause) used() uint8           { return uint8(c[1] >> 48) }
func (c clause) is(f clauseFlag) bool  { return c[1]&word(f) != 0 }
func (c clause) flag(f clauseFlag)     { c[1] |= word(f) }
func (c clause) setActivity(a float32) { c[1] = c[1]&^math.MaxUint32 | word(math.Float32bits(a)) }
func (c clause) setGlue(g int)         { c[1] = c[1]&^(0xffff<<32) | word(min(g, 0xffff))<<32 }
func (c clause) setUsed(n uint8)       { c[1] = c[1]&^(0xff<<48) | word(n)<<48 }

// span returns the number of words that c takes.
func (c clause) span() int {
	if c.wide() {
		return headerWords + 2*c.size()
	}
	return headerWords + c.size()
}

func (c clause) lit(i int) Lit {
	w := c[headerWords+i]
	if c.wide() {
		return Lit{w.svar(), int64(c[headerWords+c.size()+i])}
	}
	return w.lit()
}

func (c clause) appendLits(out []Lit) []Lit {
	for i := range c.size() {
		out = append(out, c.lit(i))
	}
	return out
}

// all yields every clause of the arena.
func (cs *clauseStore) all(yield func(clauseRef, clause) bool) {
	for ref := clauseRef(0); int(ref) < len(cs.arena); {
		c := cs.at(ref)
		next := ref + clauseRef(c.span())
		if !yield(ref, c) {
			return
		}
		ref = next
	}
}

// appendClause appends a clause of two or more literals to an arena.
func appendClause(arena []word, lits []Lit, meta word) []word {
	start := len(arena)
	arena = append(arena, word(len(lits))|2<<32, meta)
	for _, l := range lits {
		arena = append(arena, pack(l))
		if !isNarrow(l.Bound) {
			arena[start] |= wideBit
		}
	}
	if arena[start]&wideBit != 0 {
		for _, l := range lits {
			arena = append(arena, word(l.Bound))
		}
	}
	return arena
}

func isBinary(lits []Lit) bool {
	return len(lits) == 2 && isNarrow(lits[0].Bound) && isNarrow(lits[1].Bound)
}

// Reserve makes room for clauses that are about to be added: so many binary
// ones, and so many longer ones with so many literals in all.
func (e *Engine) Reserve(binaries, clauses, lits int) {
	cs := &e.clauses
	cs.binaries = slices.Grow(cs.binaries, binaries)
	cs.arena = slices.Grow(cs.arena, headerWords*clauses+lits)
}

// AddClause adds the disjunction of lits, at the root.
func (e *Engine) AddClause(lits ...Lit) { e.addClause(lits, 0) }

// AddLearnt adds, at the root, a clause that follows from the problem and may be
// forgotten. While proving, it must be the complement of the latest core.
func (e *Engine) AddLearnt(lits []Lit, glue int) { e.addClause(lits, max(glue, 1)) }

func (e *Engine) addClause(lits []Lit, glue int) {
	if checking {
		e.checkKept("clause", lits)
	}
	lits, needed := e.normalize(lits)
	if !needed {
		return
	}
	if glue > 0 {
		e.onLearntAtRoot(lits)
		defer e.onLearntAdded()
	}
	if len(lits) > 1 {
		e.attach(lits, glue)
		return
	}
	fact := False
	if len(lits) == 1 {
		fact = lits[0]
	}
	e.onFact(fact)
	if fact == False {
		e.unsat = true
	} else {
		e.assign(fact, Reason{})
	}
}

// normalize returns the literals of a clause that are open at the root, one for
// each signed variable, and whether the clause says anything.
func (e *Engine) normalize(lits []Lit) (open []Lit, needed bool) {
	open = e.clauses.scratch[:0]
	for _, l := range lits {
		if e.rootBound(l.SVar) >= l.Bound {
			return nil, false
		}
		if -e.rootBound(l.SVar^1) >= l.Bound {
			open = append(open, l)
		}
	}
	e.clauses.scratch = open
	slices.SortFunc(open, func(a, b Lit) int { return cmp.Or(cmp.Compare(a.SVar, b.SVar), cmp.Compare(a.Bound, b.Bound)) })
	open = slices.CompactFunc(open, func(a, b Lit) bool { return a.SVar == b.SVar })
	for i := 1; i < len(open); i++ {
		if not := open[i-1].Not(); not.SVar == open[i].SVar && not.Bound >= open[i].Bound {
			return nil, false
		}
	}
	return open, true
}

// attach stores a clause and watches its first two literals. The clause is
// learnt if glue is positive. The result is the reason for its first literal.
func (e *Engine) attach(lits []Lit, glue int) Reason {
	cs := &e.clauses
	if isBinary(lits) {
		a, b := pack(lits[0]), pack(lits[1])
		cs.binaries = append(cs.binaries, [2]word{a, b})
		e.onBinaryAdded(a, b)
		if e.watches.built {
			e.watchBinary(a, b)
		}
		return impliedBy(b.not())
	}
	if uint64(len(cs.arena)+headerWords+2*len(lits)) > math.MaxUint32 {
		panic(ErrTooLarge)
	}
	ref := clauseRef(len(cs.arena))
	cs.arena = appendClause(cs.arena, lits, 0)
	e.onClauseAdded(ref)
	if glue > 0 {
		c := cs.at(ref)
		c.flag(learnt)
		c.setGlue(glue)
		c.setActivity(cs.bump)
		c.setUsed(1)
		cs.learnts++
	}
	if e.watches.built {
		e.watchClause(ref)
	}
	return makeReason(byClause, 0, uint32(ref))
}
