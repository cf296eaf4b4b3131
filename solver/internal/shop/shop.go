// Package shop finds good schedules by local search. It knows nothing of formulas:
// package recognize states a [Problem], and the engine checks each schedule.
package shop

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// An Op is the number of an operation.
type Op int32

// MaxValue bounds times, demands and weights in absolute value, so that sums of them do not overflow.
const MaxValue = 1 << 36

// A Problem asks for the starts and the modes of operations that compete for resources.
type Problem struct {
	// Operations are in an order in which every arc leads forwards.
	Operations []Operation

	Capacities []int64 // by resource

	// The cost is the sum of the goals. A makespan is a single goal.
	Goals []Goal
}

// An Operation runs without a break, in one of its modes.
type Operation struct {
	Earliest, Latest int64 // start
	Modes            []Mode
	Successors       []Arc
}

// A Mode is a way to do an operation. Its duration is positive.
type Mode struct {
	Duration int64
	Uses     []Use
}

// A Use takes a part of a resource, and no more than its capacity.
type Use struct {
	Resource int
	Demand   int64
}

// An Arc asks for a gap between the end of an operation and a later event. Op is
// the operation at its other end. A gap may be negative, as long as the event does
// not come before the start.
type Arc struct {
	Op  Op
	Gap int64
}

// A Goal costs its weight times the time of an event, which comes after some
// operations and no sooner than Floor.
type Goal struct {
	Weight, Floor int64
	After         []Arc
}

// A Schedule gives each operation a start and a mode.
type Schedule struct {
	Starts []int64
	Modes  []int
}

func newSchedule(n int) Schedule { return Schedule{make([]int64, n), make([]int, n)} }

func (s *Schedule) copyFrom(t Schedule) {
	s.Starts = append(s.Starts[:0], t.Starts...)
	s.Modes = append(s.Modes[:0], t.Modes...)
}

// A Search improves a schedule. Its course depends on the problem and the seed alone.
type Search interface {
	// Advance searches for about the given work, counted in memory visits, and
	// reports whether Best has changed.
	Advance(work int64) bool

	// Best returns the best schedule, which is valid until the next call of another method.
	Best() Schedule

	// Adopt takes a schedule that was found elsewhere, if it is better than Best.
	Adopt(Schedule)
}

// New returns the search that suits p, which it keeps.
func New(p *Problem, seed uint64) Search {
	rng := rand.New(rand.NewPCG(seed, 0))
	s := newSerial(p)
	first := s.greedy(rng, 0)
	isFlexible := slices.ContainsFunc(p.Operations, func(o Operation) bool { return len(o.Modes) > 1 })
	switch {
	case !p.isDisjunctive() || !s.hasLooseDeadlines(first):
	case len(p.Goals) == 1 && p.rivalries() <= maxRivalries:
		return newPopulation(s, first, rng)
	case len(p.Goals) > 1 && !isFlexible:
		return newSwapper(s, first, rng)
	}
	return newShuffler(s, first, rng)
}

// isDisjunctive reports whether each operation takes one machine for itself, and ends before its successors start.
func (p *Problem) isDisjunctive() bool {
	for _, o := range p.Operations {
		for _, m := range o.Modes {
			if len(m.Uses) != 1 || 2*m.Uses[0].Demand <= p.Capacities[m.Uses[0].Resource] {
				return false
			}
		}
	}
	return !p.hasOverlaps()
}

// maxRivalries limits the memory of the tabu search, which has an entry for each.
const maxRivalries = 1 << 23

// rivalries returns the number of ordered pairs of modes that use one machine.
func (p *Problem) rivalries() (sum int64) {
	users := make([]int64, len(p.Capacities))
	for _, o := range p.Operations {
		for _, m := range o.Modes {
			sum += 2*users[m.Uses[0].Resource] + 1
			users[m.Uses[0].Resource]++
		}
	}
	return sum
}

// hasOverlaps reports whether some operation may overlap a successor.
func (p *Problem) hasOverlaps() bool {
	isNegative := func(a Arc) bool { return a.Gap < 0 }
	return slices.ContainsFunc(p.Operations, func(o Operation) bool { return slices.ContainsFunc(o.Successors, isNegative) })
}

func (p *Problem) end(s Schedule, o Op) int64 {
	return s.Starts[o] + p.Operations[o].Modes[s.Modes[o]].Duration
}

// cost returns the sum of the goals. It only ranks schedules, so it need not be exact.
func (p *Problem) cost(s Schedule) (sum float64) {
	for _, g := range p.Goals {
		time := g.Floor
		for _, a := range g.After {
			time = max(time, p.end(s, a.Op)+a.Gap)
		}
		sum += float64(float64(g.Weight) * float64(time-g.Floor))
	}
	return sum
}

// sortBy fills list with all operations, by rising key and then by number.
func sortBy(list []Op, key []int64) []Op {
	if len(list) != len(key) {
		list = list[:0]
		for o := range Op(len(key)) {
			list = append(list, o)
		}
	}
	slices.SortFunc(list, func(a, b Op) int {
		if key[a] != key[b] {
			return cmp.Compare(key[a], key[b])
		}
		return int(a - b)
	})
	return list
}
