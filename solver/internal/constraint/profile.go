package constraint

import "regsat/solver/internal/cdcl"

// A part is the compulsory part of a task: what it takes of a resource wherever
// it starts. The zero part stands for none.
type part struct {
	period
	height int64
}

func compulsoryPart(lst, ect, demand int64) part {
	if lst >= ect || demand == 0 {
		return part{}
	}
	return part{period{lst, ect}, demand}
}

// A profile tells how much of a resource the compulsory parts leave free. It
// counts down from the capacity, since a sum of demands might overflow.
type profile struct {
	parts    []part // by task
	capacity int64

	// Segment k lasts from times[k] to times[k+1], and no part starts or ends
	// inside it. The first and the last reach to infinity.
	times    []int64
	free     []int64
	tightest int // the segment with the least free

	outdated bool   // the segments do not match the parts
	risen    period // covers wherever less is free than before; its user resets it

	starts, ends ordering // of the tasks that are listed
	listed       []bool
}

func newProfile(tasks int) profile {
	return profile{
		parts: make([]part, tasks), listed: make([]bool, tasks), risen: never,
		times: []int64{-cdcl.Infinity, cdcl.Infinity}, free: []int64{0},
	}
}

func (p *profile) setCapacity(capacity int64) {
	if capacity < p.capacity {
		p.risen = period{-cdcl.Infinity, cdcl.Infinity}
	}
	p.outdated = p.outdated || capacity != p.capacity
	p.capacity = capacity
}

// place replaces the part of task i.
func (p *profile) place(i int32, now part) {
	if now != p.parts[i] {
		p.replace(i, now)
	}
}

func (p *profile) replace(i int32, now part) {
	old := p.parts[i]
	p.parts[i] = now
	p.outdated = true
	if now.height > old.height || now.height > 0 && (now.from < old.from || now.to > old.to) {
		p.risen = p.risen.union(now.period)
	}
	if !p.listed[i] {
		p.listed[i] = true
		p.starts = append(p.starts, ranked{index: i})
		p.ends = append(p.ends, ranked{index: i})
	}
}

// sortEvents orders the starts and the ends of the parts, and drops the tasks that have none.
func (p *profile) sortEvents() {
	starts, ends := p.starts[:0], p.ends[:0]
	for _, r := range p.starts {
		part := &p.parts[r.index]
		p.listed[r.index] = part.height > 0
		if part.height > 0 {
			starts = append(starts, ranked{part.from, r.index})
		}
	}
	for _, r := range p.ends {
		part := &p.parts[r.index]
		if part.height > 0 {
			ends = append(ends, ranked{part.to, r.index})
		}
	}
	starts.sort()
	ends.sort()
	p.starts, p.ends = starts, ends
}

// build brings the segments up to date. If the parts exceed the capacity, it
// instead returns a period throughout which some of them do, and false.
func (p *profile) build() (overload period, ok bool) {
	if !p.outdated {
		return period{}, true
	}
	p.sortEvents()
	starts, ends := p.starts, p.ends
	times := p.times[:1]
	frees := append(p.free[:0], p.capacity)
	free := p.capacity
	least := p.capacity
	tightest := 0
	for len(ends) > 0 {
		now := ends[0].key
		if len(starts) > 0 {
			now = min(now, starts[0].key)
		}
		for ; len(ends) > 0 && ends[0].key == now; ends = ends[1:] {
			free += p.parts[ends[0].index].height
		}
		for ; len(starts) > 0 && starts[0].key == now; starts = starts[1:] {
			free -= p.parts[starts[0].index].height
			if free < 0 {
				p.times = append(times, cdcl.Infinity)
				p.free = frees
				p.tightest = tightest
				return period{now, ends[0].key}, false
			}
		}
		if free < least {
			least = free
			tightest = len(frees)
		}
		times = append(times, now)
		frees = append(frees, free)
	}
	p.times = append(times, cdcl.Infinity)
	p.free = frees
	p.tightest = tightest
	p.outdated = false
	return period{}, true
}

func (p *profile) segment(k int) period { return period{p.times[k], p.times[k+1]} }

func (p *profile) leastFree() int64 { return p.free[p.tightest] }

// locate returns the segment that holds a time. Which half comes next cannot be
// predicted, so it is worked out without a branch.
func (p *profile) locate(time int64) int {
	k := 0
	times := p.times
	for n := len(p.free); n > 1; n -= n / 2 {
		later := 0
		if times[k+n/2] <= time {
			later = 1
		}
		k += n / 2 & -later
	}
	return k
}

// noSegment is the result of a search for a segment that finds none.
const noSegment = -1

// firstShort returns the first segment that meets a period and has less than demand free.
func (p *profile) firstShort(during period, demand int64) int {
	if during.empty() {
		return noSegment
	}
	for k := p.locate(during.from); p.times[k] < during.to; k++ {
		if p.free[k] < demand {
			return k
		}
	}
	return noSegment
}

// lastShort returns the last such segment.
func (p *profile) lastShort(during period, demand int64) int {
	if during.empty() {
		return noSegment
	}
	for k := p.locate(during.to - 1); k >= 0 && p.times[k+1] > during.from; k-- {
		if p.free[k] < demand {
			return k
		}
	}
	return noSegment
}
