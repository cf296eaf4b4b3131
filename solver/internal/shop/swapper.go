package shop

import (
	"math"
	"math/rand/v2"
)

// A swapper solves disjunctive problems with several goals by simulated annealing. A
// move swaps two operations that follow each other on a machine, and on a longest path
// to a goal (van Laarhoven, Aarts and Lenstra, 1992). Such a swap closes no cycle.
type swapper struct {
	*graph
	rng *rand.Rand

	current  float64 // the cost of the graph, of which only the paths to the operations are kept up to date
	costly   []Op    // for each goal above its floor, the operation that sets it
	path     []Op
	best     Schedule
	bestCost float64
	changed  bool // best has, since Advance last returned

	annealing
}

const (
	firstRoundSwaps = 100 // for each operation
	swapperHeat     = 0.7
)

func newSwapper(s *serial, first Schedule, rng *rand.Rand) *swapper {
	w := &swapper{graph: newGraph(s), rng: rng, best: newSchedule(len(s.Operations)), bestCost: math.Inf(1)}
	w.length = firstRoundSwaps * len(s.Operations)
	w.restart(first)
	return w
}

// Best implements Search.
func (w *swapper) Best() Schedule { return w.best }

// Adopt implements Search.
func (w *swapper) Adopt(s Schedule) {
	if w.cost(s) < w.bestCost {
		w.restart(s)
	}
}

// Advance implements Search.
func (w *swapper) Advance(work int64) bool {
	for w.work -= work; w.work < 0 && w.bestCost > 0; {
		if w.tick() {
			w.restart(w.best)
		}
		w.step()
	}
	changed := w.changed
	w.changed = false
	return changed
}

func (w *swapper) restart(s Schedule) {
	w.load(s)
	w.accept(w.price())
}

// price returns the cost of the graph, and lists the costly operations.
func (w *swapper) price() (sum float64) {
	w.costly = w.costly[:0]
	for _, g := range w.Goals {
		time, cause := g.Floor, w.none
		for _, a := range g.After {
			end := w.origin + w.nodes[a.Op].end + a.Gap
			if end > time {
				time = end
				cause = a.Op
			}
		}
		if cause != w.none {
			sum += float64(float64(g.Weight) * float64(time-g.Floor))
			w.costly = append(w.costly, cause)
		}
		w.work += 2 + int64(len(g.After))
	}
	return sum
}

func (w *swapper) accept(cost float64) {
	w.current = cost
	if cost < w.bestCost {
		w.save(w.best)
		w.bestCost = cost
		w.changed = true
	}
}

func (w *swapper) step() {
	w.path = w.appendPath(w.path[:0], w.costly[w.rng.IntN(len(w.costly))], w.rng)
	var later draw
	for k, o := range w.path[:len(w.path)-1] {
		if w.nodes[o].before == w.path[k+1] && !leadsTo(w.predecessors[o], w.path[k+1]) {
			later.offer(o, w.rng)
		}
	}
	if later.count == 0 {
		return
	}
	earlier := w.nodes[later.op].before
	w.swap(earlier, later.op)
	cost := w.price()
	if w.tolerates(cost-w.current, swapperHeat, w.rng) {
		w.accept(cost)
	} else {
		w.swap(later.op, earlier)
		w.price()
	}
}

func (w *swapper) swap(earlier, later Op) {
	first, _ := w.relink(earlier, w.links[earlier].mode, later)
	w.measureHeads(first)
}
