package shop

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A serial turns a list of operations into a schedule: each in turn starts as soon
// as its predecessors and the resources allow (Kelley, 1963).
type serial struct {
	*Problem
	predecessors [][]Arc
	tails        []int64 // by operation: the least time from its start to a goal
	profiles     []profile
	work         int64

	// Scratch space.
	keys   []int64
	list   []Op
	mirror Schedule
}

// A profile is what is left of a resource, as a step function of time.
type profile []step

// A step lasts until the next one begins.
type step struct{ from, left int64 }

func newSerial(p *Problem) *serial {
	n := len(p.Operations)
	s := &serial{
		Problem: p, predecessors: make([][]Arc, n), tails: make([]int64, n), profiles: make([]profile, len(p.Capacities)),
		keys: make([]int64, n), mirror: newSchedule(n),
	}
	for _, g := range p.Goals {
		for _, a := range g.After {
			s.tails[a.Op] = max(s.tails[a.Op], a.Gap)
		}
	}
	for o, operation := range slices.Backward(p.Operations) {
		for _, a := range operation.Successors {
			s.predecessors[a.Op] = append(s.predecessors[a.Op], Arc{Op(o), a.Gap})
			s.tails[o] = max(s.tails[o], a.Gap+s.tails[a.Op])
		}
		s.tails[o] += operation.shortest()
	}
	return s
}

func (o *Operation) shortest() int64 {
	least := o.Modes[0].Duration
	for _, m := range o.Modes {
		least = min(least, m.Duration)
	}
	return least
}

// greedy returns a schedule that begins with the most urgent operations, each in
// the mode that ends first. The noise, from 0 to 1, blurs the urgencies.
func (s *serial) greedy(rng *rand.Rand, noise float64) Schedule {
	horizon := slices.Max(s.tails)
	for o := range s.keys {
		s.keys[o] = int64(noise*rng.Float64()*float64(horizon)) - s.tails[o]
		for _, a := range s.predecessors[o] {
			s.keys[o] = max(s.keys[o], s.keys[a.Op])
		}
	}
	s.list = sortBy(s.list, s.keys)
	schedule := newSchedule(len(s.keys))
	s.clear()
	for _, o := range s.list {
		ready := s.ready(schedule, s.predecessors[o], s.Operations[o].Earliest)
		soonest := int64(math.MaxInt64)
		for m, mode := range s.Operations[o].Modes {
			// Counting the duration twice spares the resources.
			end := s.fit(mode, ready) + 2*mode.Duration
			if end < soonest {
				soonest = end
				schedule.Modes[o] = m
			}
		}
		s.place(schedule, o, ready)
	}
	return schedule
}

// hasLooseDeadlines reports whether a schedule that is no longer than the given
// one is sure to start every operation in time, or nearly so.
func (s *serial) hasLooseDeadlines(schedule Schedule) bool {
	var length int64
	tightest, loosest := int64(math.MaxInt64), int64(math.MinInt64)
	for o, operation := range s.Operations {
		length = max(length, schedule.Starts[o]+s.tails[o])
		tightest = min(tightest, operation.Latest+s.tails[o])
		loosest = max(loosest, operation.Latest+s.tails[o])
	}
	return tightest >= min(length, loosest-loosest/8)
}

// decode sets the starts of a schedule, whose modes are given, from a list that respects the arcs.
func (s *serial) decode(list []Op, schedule Schedule) {
	s.clear()
	for _, o := range list {
		s.place(schedule, o, s.ready(schedule, s.predecessors[o], s.Operations[o].Earliest))
	}
}

// justify pushes all operations as late as they can go, and then as early, which
// tends to close gaps (Valls, Ballestín and Quintanilla, 2005). It needs a makespan.
func (s *serial) justify(schedule Schedule) {
	for o := range s.keys {
		s.keys[o] = -s.end(schedule, Op(o))
	}
	s.list = sortBy(s.list, s.keys)
	s.mirror.Modes = schedule.Modes
	s.clear()
	for _, o := range s.list {
		s.place(s.mirror, o, s.ready(s.mirror, s.Operations[o].Successors, 0))
		s.keys[o] = -s.end(s.mirror, o)
	}
	slices.Reverse(s.list)
	s.list = sortBy(s.list, s.keys)
	s.decode(s.list, schedule)
	slices.Reverse(s.list)
	s.work += 20 * int64(len(s.list))
}

func (s *serial) clear() {
	for r, capacity := range s.Capacities {
		s.profiles[r] = append(s.profiles[r][:0], step{math.MinInt64, capacity}, step{math.MaxInt64, capacity})
	}
}

// ready returns the first time from floor on that the arcs allow.
func (s *serial) ready(schedule Schedule, arcs []Arc, floor int64) int64 {
	for _, a := range arcs {
		floor = max(floor, s.end(schedule, a.Op)+a.Gap)
	}
	s.work += 2 * int64(len(arcs))
	return floor
}

// place starts an operation as soon as it fits.
func (s *serial) place(schedule Schedule, o Op, ready int64) {
	mode := s.Operations[o].Modes[schedule.Modes[o]]
	start := s.fit(mode, ready)
	schedule.Starts[o] = start
	for _, u := range mode.Uses {
		s.profiles[u.Resource].take(start, start+mode.Duration, u.Demand)
	}
	s.work += 4 + 12*int64(len(mode.Uses))
}

// fit returns the first time from start on at which all resources have room for a mode.
func (s *serial) fit(mode Mode, start int64) int64 {
	for k, agreed := 0, 0; agreed < len(mode.Uses); k++ {
		if k == len(mode.Uses) {
			k = 0
		}
		u := mode.Uses[k]
		p := s.profiles[u.Resource]
		for at := p.locate(start); p[at].from < start+mode.Duration; at++ {
			s.work++
			if p[at].left < u.Demand {
				start = p[at+1].from
				agreed = 0
			}
		}
		agreed++
		s.work += 4
	}
	return start
}

// locate returns the position of the step that covers a time. It is mostly near the end.
func (p profile) locate(time int64) int {
	at := len(p) - 2
	for at >= 8 && p[at-8].from > time {
		at -= 8
	}
	for p[at].from > time {
		at--
	}
	return at
}

// split makes a step begin at a time that the step at a position covers, and returns its position.
func (p *profile) split(at int, time int64) int {
	if (*p)[at].from == time {
		return at
	}
	steps := append(*p, step{})
	copy(steps[at+1:], steps[at:])
	steps[at+1].from = time
	*p = steps
	return at + 1
}

func (p *profile) take(start, end, demand int64) {
	for at := p.split(p.locate(start), start); (*p)[at].from < end; at++ {
		if (*p)[at+1].from > end {
			p.split(at, end)
		}
		(*p)[at].left -= demand
	}
}
