package shop

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A population solves disjunctive problems by runs of tabu search. Each run starts
// between two good schedules, as in path relinking (Nowicki and Smutnicki, 2005; Peng,
// Lü and Cheng, 2015). The members must differ by a distance that shrinks to nothing
// over an era (Constantino and Segura, 2022). Each era is longer than the last.
type population struct {
	*tabu
	members []member
	best    member
	changed bool // best has, since Advance last returned

	run     member // the best schedule of this run
	stalled int    // the steps since that was found

	size       int     // the number of members in this era
	runs, left int     // of this era, after the first members are made
	spread     float64 // the mean distance between those
}

type member struct {
	Schedule
	makespan int64
}

const (
	firstSize, maxSize = 4, 32

	runsPerMember = 6  // in an era
	runPatience   = 25 // the steps without a gain that end a run, for each operation

	// spacing is the least distance between members at the start of an era, as a part of the mean.
	spacing = 0.3
)

func newPopulation(s *serial, first Schedule, rng *rand.Rand) *population {
	p := &population{tabu: newTabu(newGraph(s), rng), size: firstSize}
	p.run.Schedule = newSchedule(len(s.Operations))
	p.best.makespan = math.MaxInt64
	p.beginRun(first)
	return p
}

// Best implements Search.
func (p *population) Best() Schedule { return p.best.Schedule }

// Adopt implements Search. It gives up the current run for the new schedule.
func (p *population) Adopt(s Schedule) {
	if p.cost(s) < p.cost(p.best.Schedule) {
		p.beginRun(s)
	}
}

// Advance implements Search.
func (p *population) Advance(work int64) bool {
	for p.work -= work; p.work < 0; {
		p.stalled++
		if p.stalled > runPatience*len(p.order) || !p.step() {
			p.admit()
			p.beginRun(p.nextStart())
		} else if p.makespan < p.record {
			p.keep()
		}
	}
	changed := p.changed
	p.changed = false
	return changed
}

func (p *population) beginRun(s Schedule) {
	p.begin(s)
	p.keep()
}

// keep records the current schedule as the best of the run.
func (p *population) keep() {
	p.record = p.makespan
	p.stalled = 0
	p.save(p.run.Schedule)
	p.run.makespan = p.makespan
	if p.makespan < p.best.makespan {
		p.best.copyFrom(p.run.Schedule)
		p.best.makespan = p.makespan
		p.changed = true
	}
}

// admit adds the result of a run to the members, and drops one if they are too many.
func (p *population) admit() {
	newcomer := member{makespan: p.run.makespan}
	newcomer.copyFrom(p.run.Schedule)
	p.members = slices.Insert(p.members, 0, newcomer)
	if len(p.members) < p.size {
		return
	}
	slices.SortStableFunc(p.members, func(a, b member) int { return int(a.makespan - b.makespan) })
	closest, least, sum := 0, math.Inf(1), 0.0
	for i, a := range p.members {
		for _, b := range p.members[:i] {
			d := p.distance(a.Schedule, b.Schedule)
			sum += d
			if d < least {
				least = d
				closest = i
			}
		}
	}
	if len(p.members) == p.size {
		p.spread = sum / float64(p.size*(p.size-1)/2)
		p.runs = runsPerMember * p.size
		p.left = p.runs
		return
	}
	loser := p.size
	if least <= spacing*p.spread*float64(p.left)/float64(p.runs) {
		loser = closest
	}
	p.members = slices.Delete(p.members, loser, loser+1)
	p.left--
	if p.left == 0 {
		p.members = p.members[:1]
		p.size = min(2*p.size, maxSize)
	}
}

// distance returns how far the operations of two schedules lie apart in all. A change of mode counts as a long way.
func (p *population) distance(a, b Schedule) float64 {
	var sum int64
	for o, start := range a.Starts {
		sum += max(start-b.Starts[o], b.Starts[o]-start)
		if a.Modes[o] != b.Modes[o] {
			sum += 4 * p.nodes[o].duration
		}
	}
	p.work += int64(len(a.Starts))
	return float64(sum)
}

// nextStart returns a new schedule while members are lacking, and then a blend of
// two. A weighted mean of their starts keeps every order on which they agree.
func (p *population) nextStart() Schedule {
	if len(p.members) < p.size {
		return p.greedy(p.rng, 0.5)
	}
	const scale = 16
	i := p.rng.IntN(p.size)
	a, b := p.members[i], p.members[(i+1+p.rng.IntN(p.size-1))%p.size]
	weight := int64(scale/2 + p.rng.IntN(scale/4))
	blend := p.run.Schedule
	for o := range blend.Starts {
		blend.Starts[o] = weight*a.Starts[o] + (scale-weight)*b.Starts[o]
		blend.Modes[o] = b.Modes[o]
		if p.rng.Int64N(scale) < weight {
			blend.Modes[o] = a.Modes[o]
		}
	}
	return blend
}
