package shop

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A tabu search shortens a critical path of a graph. The path falls into blocks, each
// on one machine. A move takes an operation to either end of its block, or one from
// an end into the block (the neighbourhood N7 of Zhang, Li, Guan and Rao, 2007), or
// takes it to another machine (Mastrolilli and Gambardella, 2000). Moves are judged
// by the longest path through the operations that they shift (Balas and Vazacopoulos,
// 1998). For some steps after a move, the orders that it reversed may not come back.
type tabu struct {
	*graph
	rng    *rand.Rand
	clock  int64
	tenure int

	seats [][]int   // by operation and mode: a number among those that may use the machine
	bans  [][]int64 // by machine and pair of seats: when the first may again go before the second
	sizes []int     // by machine: the number of seats

	record int64 // the best makespan of this run: a move that promises less is never tabu
	path   []Op

	// The best move that is allowed, and a random one that is not.
	best, fallback choice
}

// A move gives an operation a mode, and a place after another.
type move struct {
	op, before Op
	mode       int
	passed     []Op // the part of the path that it passes on its own machine
	forward    bool
}

// A choice is a move that was drawn from count equals.
type choice struct {
	move
	estimate int64
	count    int
}

// minTenure is the least number of steps for which a ban lasts. It is longer with many operations on few machines.
const minTenure = 3

func newTabu(g *graph, rng *rand.Rand) *tabu {
	t := &tabu{graph: g, rng: rng, sizes: make([]int, len(g.Capacities))}
	for _, o := range g.Operations {
		var seats []int
		for _, m := range o.Modes {
			seats = append(seats, t.sizes[m.Uses[0].Resource])
			t.sizes[m.Uses[0].Resource]++
		}
		t.seats = append(t.seats, seats)
	}
	for _, size := range t.sizes {
		t.bans = append(t.bans, make([]int64, size*size))
	}
	t.tenure = minTenure + len(g.Operations)/(len(g.Capacities)*len(g.Capacities))
	return t
}

// begin starts a run at a schedule.
func (t *tabu) begin(s Schedule) {
	t.load(s)
	t.record = t.makespan
	t.clock += 2 * int64(t.tenure)
}

// ban returns the entry that keeps a from going before b on their machine.
func (t *tabu) ban(a, b Op) *int64 {
	machine := t.links[a].machine
	return &t.bans[machine][t.seats[a][t.links[a].mode]*t.sizes[machine]+t.seats[b][t.links[b].mode]]
}

// modeBan returns the entry that keeps an operation from a mode. It is that of the seat with itself.
func (t *tabu) modeBan(o Op, mode int) *int64 {
	machine := t.Operations[o].Modes[mode].Uses[0].Resource
	return &t.bans[machine][t.seats[o][mode]*(t.sizes[machine]+1)]
}

// step makes one move, and reports false if there is none.
func (t *tabu) step() bool {
	t.clock++
	t.best = choice{estimate: math.MaxInt64}
	t.fallback = choice{}
	t.findPath()
	for first := 0; first < len(t.path); {
		end := first + 1
		for end < len(t.path) && t.nodes[t.path[end]].before == t.path[end-1] {
			end++
		}
		t.scanBlock(t.path[first:end])
		first = end
	}
	for _, o := range t.path {
		for mode := range t.Operations[o].Modes {
			if mode != t.links[o].mode {
				t.scanMachine(o, mode)
			}
		}
	}
	m := t.best.move
	if t.best.count == 0 {
		m = t.fallback.move
	}
	if t.best.count+t.fallback.count == 0 {
		return false
	}
	until := t.clock + int64(t.tenure+t.rng.IntN(t.tenure))
	if m.mode != t.links[m.op].mode {
		*t.modeBan(m.op, t.links[m.op].mode) = until + int64(t.rng.IntN(len(t.path)))
	}
	for _, o := range m.passed {
		if m.forward {
			*t.ban(m.op, o) = until
		} else {
			*t.ban(o, m.op) = until
		}
	}
	t.move(m.op, m.mode, m.before)
	return true
}

// findPath picks a critical path at random.
func (t *tabu) findPath() {
	var last draw
	for _, o := range t.finals {
		if t.nodes[o].end+t.nodes[o].delivery == t.makespan {
			last.offer(o, t.rng)
		}
	}
	t.path = t.appendPath(t.path[:0], last.op, t.rng)
	slices.Reverse(t.path)
}

// scanBlock considers the moves within a block. One that leaves both ends of the
// block in place cannot shorten the path, and neither can a change of the first
// operation alone if the path starts with it at time 0, or the like at the other end.
func (t *tabu) scanBlock(block []Op) {
	last := len(block) - 1
	if t.start(block[0]) > 0 {
		for k := 1; k <= last; k++ {
			t.shiftForward(block[:k+1])
			if k > 1 {
				t.shiftBackward(block[:k+1])
			}
		}
		block = block[1:]
		last--
	}
	if last < 1 || t.nodes[block[last]].rest == t.nodes[block[last]].duration {
		return
	}
	for k := range last {
		t.shiftForward(block[k:])
		if k < last-1 {
			t.shiftBackward(block[k:])
		}
	}
}

// mayReach reports whether a path may lead from a to b, which may be equal.
func (t *tabu) mayReach(a, b Op) bool {
	from, to := &t.nodes[a], &t.nodes[b]
	return a == b || from.end <= to.end-to.duration && from.rest-from.duration >= to.rest && t.links[a].rank < t.links[b].rank
}

// mayFollow reports whether o can go after another operation without closing a cycle.
func (t *tabu) mayFollow(o, other Op) bool {
	return !slices.ContainsFunc(t.Operations[o].Successors, func(a Arc) bool { return t.mayReach(a.Op, other) })
}

// mayPrecede is the mirror image of mayFollow.
func (t *tabu) mayPrecede(o, other Op) bool {
	return !slices.ContainsFunc(t.predecessors[o], func(a Arc) bool { return t.mayReach(other, a.Op) })
}

// shiftForward considers moving the first operation of a run behind the others.
func (t *tabu) shiftForward(run []Op) {
	o, passed, last := run[0], run[1:], run[len(run)-1]
	if !t.mayFollow(o, last) {
		return
	}
	n := &t.nodes[o]
	time := t.nodes[n.before].end
	var longest int64
	for _, p := range passed {
		time = max(time, t.nodes[p].head) + t.nodes[p].duration
		longest = max(longest, time+t.nodes[p].tail)
	}
	time = max(time, n.head) + n.duration
	longest = max(longest, time+max(n.tail, t.nodes[t.nodes[last].after].rest))
	t.work += 6 + int64(len(run))
	if longest <= t.best.estimate {
		banned := slices.ContainsFunc(passed, func(p Op) bool { return *t.ban(p, o) > t.clock })
		t.consider(move{o, last, t.links[o].mode, passed, true}, longest, banned)
	}
}

// shiftBackward considers moving the last operation of a run ahead of the others.
func (t *tabu) shiftBackward(run []Op) {
	o, passed := run[len(run)-1], run[:len(run)-1]
	if !t.mayPrecede(o, run[0]) {
		return
	}
	n := &t.nodes[o]
	before := t.nodes[run[0]].before
	time := max(t.nodes[before].end, n.head) + n.duration
	longest := time + n.tail
	for _, p := range passed {
		time = max(time, t.nodes[p].head) + t.nodes[p].duration
		longest = max(longest, time+t.nodes[p].tail)
	}
	longest = max(longest, time+t.nodes[n.after].rest)
	t.work += 6 + int64(len(run))
	if longest <= t.best.estimate {
		banned := slices.ContainsFunc(passed, func(p Op) bool { return *t.ban(o, p) > t.clock })
		t.consider(move{o, before, t.links[o].mode, passed, false}, longest, banned)
	}
}

// scanMachine considers the places of an operation on the machine of another mode.
func (t *tabu) scanMachine(o Op, mode int) {
	m := &t.Operations[o].Modes[mode]
	machine := m.Uses[0].Resource
	n := &t.nodes[o]
	if machine == t.links[o].machine || n.head+m.Duration+n.tail > t.best.estimate {
		return
	}
	banned := *t.modeBan(o, mode) > t.clock
	before, after := t.none, t.firsts[machine]
	for {
		t.work++
		// A place is dominated by the next if the operation after it is over before o is ready.
		if after == t.none || t.nodes[after].end > n.head {
			longest := max(n.head, t.nodes[before].end) + m.Duration + max(n.tail, t.nodes[after].rest)
			fits := longest <= t.best.estimate && (before == t.none || t.mayFollow(o, before)) && (after == t.none || t.mayPrecede(o, after))
			if fits {
				t.consider(move{op: o, before: before, mode: mode}, longest, banned)
			}
			if t.nodes[after].rest <= n.tail {
				return
			}
		}
		before = after
		after = t.nodes[after].after
	}
}

// consider takes a move that is no worse than the best so far.
func (t *tabu) consider(m move, estimate int64, banned bool) {
	c := &t.best
	if banned && estimate >= t.record {
		c = &t.fallback
	} else if estimate < c.estimate {
		*c = choice{estimate: estimate}
	}
	c.count++
	if c.count == 1 || t.rng.IntN(c.count) == 0 {
		c.move = m
	}
	t.work += 4 + int64(len(m.passed))
}
