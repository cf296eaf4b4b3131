package shop

import (
	"math/rand/v2"
	"slices"
)

// A graph is a schedule of a disjunctive problem, kept as the sequence on each
// machine. It knows the longest paths to and from every operation.
type graph struct {
	*serial

	// Both have one more entry, for the operation none, which has no duration and lies on no path.
	nodes  []node
	links  []link
	none   Op
	origin int64 // the time at which paths start

	firsts   []Op // by machine
	order    []Op // topological
	finals   []Op // the operations that have no successor
	makespan int64

	marked []bool
	moved  []Op
}

// A node is what the longest paths need of an operation.
type node struct {
	end      int64 // the longest path to its end
	rest     int64 // the longest path from its start on
	head     int64 // the longest path to its start that does not come along its machine
	tail     int64 // the same, from its end on
	duration int64

	release, delivery int64 // the least head and tail
	before, after     Op    // on its machine
}

// A link places an operation.
type link struct {
	mode, machine int
	rank          int // its position in order
}

func newGraph(s *serial) *graph {
	n := len(s.Operations)
	g := &graph{
		serial: s, nodes: make([]node, n+1), links: make([]link, n+1), none: Op(n),
		firsts: make([]Op, len(s.Capacities)), marked: make([]bool, n+1),
	}
	// Times are shifted so that no path is shorter than that through none.
	var slack int64
	for _, o := range s.Operations {
		g.origin = min(g.origin, o.Earliest)
	}
	for _, a := range s.Goals[0].After {
		slack = min(slack, a.Gap)
	}
	for o, operation := range s.Operations {
		g.nodes[o].release = operation.Earliest - g.origin
		if len(operation.Successors) == 0 {
			g.finals = append(g.finals, Op(o))
		}
	}
	for _, a := range s.Goals[0].After {
		g.nodes[a.Op].delivery = a.Gap - slack
		if len(s.Operations[a.Op].Successors) > 0 {
			g.finals = append(g.finals, a.Op)
		}
	}
	return g
}

// load sequences the machines by some starts, which need only respect the arcs.
func (g *graph) load(s Schedule) {
	g.order = sortBy(g.order, s.Starts)
	for m := range g.firsts {
		g.firsts[m] = g.none
	}
	for rank, o := range slices.Backward(g.order) {
		g.links[o].rank = rank
		g.setMode(o, s.Modes[o])
		g.attach(o, g.none)
	}
	g.measure(0, len(g.order)-1)
	g.work += 20 * int64(len(g.order))
}

// save writes the earliest starts to s.
func (g *graph) save(s Schedule) {
	for o := range s.Starts {
		s.Starts[o] = g.origin + g.start(Op(o))
		s.Modes[o] = g.links[o].mode
	}
	g.work += int64(len(s.Starts))
}

func (g *graph) start(o Op) int64 { return g.nodes[o].end - g.nodes[o].duration }

func (g *graph) setMode(o Op, mode int) {
	m := &g.Operations[o].Modes[mode]
	g.links[o].mode = mode
	g.links[o].machine = m.Uses[0].Resource
	g.nodes[o].duration = m.Duration
}

// join makes b follow a on a machine. Either may be none.
func (g *graph) join(machine int, a, b Op) {
	if a == g.none {
		g.firsts[machine] = b
	} else {
		g.nodes[a].after = b
	}
	g.nodes[b].before = a
}

// attach puts o on its machine after another operation, or first if that is none.
func (g *graph) attach(o, before Op) {
	machine := g.links[o].machine
	after := g.firsts[machine]
	if before != g.none {
		after = g.nodes[before].after
	}
	g.join(machine, before, o)
	g.join(machine, o, after)
}

// move gives o a mode and a place after another operation. That must close no cycle.
func (g *graph) move(o Op, mode int, before Op) { g.measure(g.relink(o, mode, before)) }

// relink is move without the paths. It returns the ranks between which the order has changed.
func (g *graph) relink(o Op, mode int, before Op) (first, last int) {
	n := &g.nodes[o]
	first = g.links[o].rank
	last = first
	g.join(g.links[o].machine, n.before, n.after)
	g.setMode(o, mode)
	g.attach(o, before)
	switch {
	case before != g.none && g.links[before].rank > first:
		last = g.links[before].rank
		g.postpone(first, last)
	case n.after != g.none && g.links[n.after].rank < last:
		first = g.links[n.after].rank
		g.hasten(first, last)
	}
	return first, last
}

// postpone mends the order: the operation at the rank first, and all that it leads to, go behind the one at last.
func (g *graph) postpone(first, last int) {
	g.moved = g.moved[:0]
	at := first
	for rank, o := range g.order[first : last+1] {
		if rank == 0 || g.marked[g.nodes[o].before] || g.anyMarked(g.predecessors[o]) {
			g.marked[o] = true
			g.moved = append(g.moved, o)
		} else {
			g.order[at] = o
			at++
		}
	}
	copy(g.order[at:], g.moved)
	g.rerank(first, last)
}

// hasten is the mirror image of postpone.
func (g *graph) hasten(first, last int) {
	g.moved = g.moved[:0]
	at := last
	for rank := last; rank >= first; rank-- {
		o := g.order[rank]
		if rank == last || g.marked[g.nodes[o].after] || g.anyMarked(g.Operations[o].Successors) {
			g.marked[o] = true
			g.moved = append(g.moved, o)
		} else {
			g.order[at] = o
			at--
		}
	}
	slices.Reverse(g.moved)
	copy(g.order[first:], g.moved)
	g.rerank(first, last)
}

func (g *graph) anyMarked(arcs []Arc) bool {
	return slices.ContainsFunc(arcs, func(a Arc) bool { return g.marked[a.Op] })
}

func (g *graph) rerank(first, last int) {
	for rank := first; rank <= last; rank++ {
		o := g.order[rank]
		g.links[o].rank = rank
		g.marked[o] = false
	}
	g.work += 2 * int64(last-first)
}

// measure renews the paths to the operations from the rank first on, and from those up to last.
func (g *graph) measure(first, last int) {
	g.measureHeads(first)
	nodes, operations := g.nodes, g.Operations
	for _, o := range slices.Backward(g.order[:last+1]) {
		n := &nodes[o]
		tail := n.delivery
		for _, a := range operations[o].Successors {
			tail = max(tail, nodes[a.Op].rest+a.Gap)
		}
		n.tail = tail
		n.rest = max(tail, nodes[n.after].rest) + n.duration
	}
	g.makespan = 0
	for _, o := range g.finals {
		g.makespan = max(g.makespan, nodes[o].end+nodes[o].delivery)
	}
	g.work += int64(last + len(g.finals))
}

func (g *graph) measureHeads(first int) {
	nodes, predecessors := g.nodes, g.predecessors
	for _, o := range g.order[first:] {
		n := &nodes[o]
		head := n.release
		for _, a := range predecessors[o] {
			head = max(head, nodes[a.Op].end+a.Gap)
		}
		n.head = head
		n.end = max(head, nodes[n.before].end) + n.duration
	}
	g.work += int64(len(g.order) - first)
}

// appendPath appends a longest path that ends with last, backwards. It breaks ties at random.
func (g *graph) appendPath(path []Op, last Op, rng *rand.Rand) []Op {
	for o := last; o != g.none; {
		path = append(path, o)
		start := g.start(o)
		next := draw{op: g.none}
		before := g.nodes[o].before
		if before != g.none && g.nodes[before].end == start {
			next.offer(before, rng)
		}
		for _, a := range g.predecessors[o] {
			if g.nodes[a.Op].end+a.Gap == start {
				next.offer(a.Op, rng)
			}
		}
		o = next.op
	}
	g.work += 6 * int64(len(path))
	return path
}

// A draw picks one of the operations that it is offered, each with the same chance.
type draw struct {
	op    Op
	count int
}

func (d *draw) offer(o Op, rng *rand.Rand) {
	d.count++
	if d.count == 1 || rng.IntN(d.count) == 0 {
		d.op = o
	}
}
