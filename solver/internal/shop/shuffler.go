package shop

import (
	"math/rand/v2"
	"slices"
)

// A shuffler solves any problem by simulated annealing on the list from which a
// serial schedule is made. A move shifts operations in the list, or changes their modes.
type shuffler struct {
	*serial
	rng       *rand.Rand
	justifies bool

	current, trial, best rated
	changed              bool // best has, since Advance last returned
	order, trialOrder    []Op // the operations of current by their starts, and the list of trial

	annealing

	// Scratch space.
	dragged   []Op
	justified rated
}

// A rated schedule knows its cost, and by how much its operations start too late in all.
type rated struct {
	Schedule
	lateness int64
	cost     float64
}

func (r *rated) isBetter(than *rated) bool {
	return r.lateness < than.lateness || r.lateness == than.lateness && r.cost < than.cost
}

func (r *rated) copyFrom(from *rated) {
	r.Schedule.copyFrom(from.Schedule)
	r.lateness = from.lateness
	r.cost = from.cost
}

// firstRoundMoves is the length of the first round, for each operation.
const firstRoundMoves = 10

// heats are the temperatures at which the rounds start in turn, as parts of the usual loss.
var heats = [...]float64{0.03, 0.1, 0.01, 0.3}

func newShuffler(s *serial, first Schedule, rng *rand.Rand) *shuffler {
	h := &shuffler{serial: s, rng: rng, justifies: len(s.Goals) == 1 && !s.hasOverlaps(), changed: true}
	h.length = firstRoundMoves * len(s.Operations)
	h.best.Schedule = first
	h.rate(&h.best)
	return h
}

func (h *shuffler) rate(r *rated) {
	r.cost = h.cost(r.Schedule)
	r.lateness = 0
	for o, start := range r.Starts {
		r.lateness += max(0, start-h.Operations[o].Latest)
	}
	h.work += 2 * int64(len(r.Starts))
}

// Best implements Search.
func (h *shuffler) Best() Schedule { return h.best.Schedule }

// Adopt implements Search.
func (h *shuffler) Adopt(s Schedule) {
	h.trial.Schedule.copyFrom(s)
	h.rate(&h.trial)
	if h.trial.isBetter(&h.best) {
		h.best.copyFrom(&h.trial)
		h.accept()
	}
}

// Advance implements Search.
func (h *shuffler) Advance(work int64) bool {
	for h.work -= work; h.work < 0; {
		if h.tick() {
			h.trial.copyFrom(&h.best)
			h.accept()
		}
		h.step()
	}
	changed := h.changed
	h.changed = false
	return changed
}

func (h *shuffler) step() {
	h.trial.copyFrom(&h.current)
	h.trialOrder = append(h.trialOrder[:0], h.order...)
	if h.rng.IntN(2) == 0 {
		h.drag()
	} else {
		h.mutate()
	}
	for h.rng.IntN(2) == 0 {
		h.mutate()
	}
	h.decode(h.trialOrder, h.trial.Schedule)
	if slices.Equal(h.trial.Starts, h.current.Starts) && slices.Equal(h.trial.Modes, h.current.Modes) {
		return
	}
	h.rate(&h.trial)
	if h.justifies && h.trial.lateness == 0 {
		h.justified.copyFrom(&h.trial)
		h.justify(h.justified.Schedule)
		h.rate(&h.justified)
		if !h.trial.isBetter(&h.justified) {
			h.trial, h.justified = h.justified, h.trial
		}
	}
	if h.trial.isBetter(&h.best) {
		h.best.copyFrom(&h.trial)
		h.changed = true
	}
	tolerable := h.tolerates(h.trial.cost-h.current.cost, heats[h.rounds%len(heats)], h.rng)
	if h.trial.lateness < h.current.lateness || h.trial.lateness == h.current.lateness && tolerable {
		h.accept()
	}
}

func (h *shuffler) accept() {
	h.current, h.trial = h.trial, h.current
	h.order = sortBy(h.order, h.current.Starts)
	h.work += 10 * int64(len(h.order))
}

// drag moves a random operation later together with all that must follow it, or
// sooner with all that must precede it. That is how one job overtakes another.
func (h *shuffler) drag() {
	starts := h.current.Starts
	o := Op(h.rng.IntN(len(starts)))
	shift := 1 + h.rng.Int64N((h.end(h.current.Schedule, o)-starts[o])<<h.rng.IntN(4))
	if h.rng.IntN(2) == 0 {
		shift = -shift
	}
	copy(h.keys, starts)
	h.keys[o] += shift
	for h.dragged = append(h.dragged[:0], o); len(h.dragged) > 0; {
		last := len(h.dragged) - 1
		arcs := h.Operations[h.dragged[last]].Successors
		if shift < 0 {
			arcs = h.predecessors[h.dragged[last]]
		}
		h.dragged = h.dragged[:last]
		for _, a := range arcs {
			if h.keys[a.Op] == starts[a.Op] {
				h.keys[a.Op] += shift
				h.dragged = append(h.dragged, a.Op)
			}
		}
	}
	h.trialOrder = sortBy(h.trialOrder, h.keys)
	h.work += 15 * int64(len(starts))
}

// mutate moves a random operation to a random place between its predecessors and its successors.
func (h *shuffler) mutate() {
	list := h.trialOrder
	at := h.rng.IntN(len(list))
	o := list[at]
	operation := &h.Operations[o]
	if len(operation.Modes) > 1 && h.rng.IntN(2) == 0 {
		h.trial.Modes[o] = h.rng.IntN(len(operation.Modes))
	}
	first, last := at, at
	for first > 0 && !leadsTo(h.predecessors[o], list[first-1]) {
		first--
	}
	for last+1 < len(list) && !leadsTo(operation.Successors, list[last+1]) {
		last++
	}
	h.work += int64(last - first)
	list = slices.Delete(list, at, at+1)
	h.trialOrder = slices.Insert(list, first+h.rng.IntN(last-first+1), o)
}

func leadsTo(arcs []Arc, o Op) bool {
	return slices.ContainsFunc(arcs, func(a Arc) bool { return a.Op == o })
}
