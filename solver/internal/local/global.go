package local

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

// none ends a list of members.
const none = -1

// A distinct is an AllDifferent. Its arguments are hashed by value into
// buckets. Each bucket is a row, so a contested value gains a weight of its own.
type distinct struct {
	args    []signed.View
	except  signed.Set
	first   rowID
	factor  uint64
	shift   int
	heads   []int32  // by bucket
	members []member // by argument
}

// A member is an argument in the list of its bucket, unless its value is excepted.
type member struct {
	value      int64
	prev, next int32
}

func (d *distinct) bucket(value int64) rowID { return rowID(uint64(value) * d.factor >> d.shift) }

// holder returns the first listed argument other than skip that has the value, or none.
func (d *distinct) holder(value int64, skip int32) int32 {
	i := d.heads[d.bucket(value)]
	for i != none && (i == skip || d.members[i].value != value) {
		i = d.members[i].next
	}
	return i
}

// enter lists argument i under a value.
func (s *Search) enter(d *distinct, i int32, value int64) {
	b := d.bucket(value)
	d.members[i] = member{value, none, d.heads[b]}
	if d.except.Contains(value) {
		return
	}
	if d.heads[b] != none {
		d.members[d.heads[b]].prev = i
	}
	d.heads[b] = i
	if d.holder(value, i) != none {
		s.rows[d.first+b].tally++
		s.refresh(d.first + b)
	}
}

// leave undoes enter.
func (s *Search) leave(d *distinct, i int32) {
	m := d.members[i]
	if d.except.Contains(m.value) {
		return
	}
	b := d.bucket(m.value)
	if m.prev == none {
		d.heads[b] = m.next
	} else {
		d.members[m.prev].next = m.next
	}
	if m.next != none {
		d.members[m.next].prev = m.prev
	}
	if d.holder(m.value, i) != none {
		s.rows[d.first+b].tally--
		s.refresh(d.first + b)
	}
}

// A circuit allows one cycle beside self-loops. Other rows see to the rest of
// a Circuit.
type circuit struct {
	next []signed.View
	walk []int32 // for each position, the walk that reached it first, counted from 1
}

// cycles counts the cycles of c that are not self-loops.
func (s *Search) cycles(c *circuit) int {
	clear(c.walk)
	s.credit -= 2 * int64(len(c.next))
	count := 0
	for from := range c.next {
		walk := int32(from + 1)
		for i := int64(from); c.walk[i] == 0; {
			c.walk[i] = walk
			j := s.values.Value(c.next[i])
			if j == i || j < 0 || j >= int64(len(c.next)) {
				break
			}
			i = j
			if c.walk[i] == walk {
				count++
			}
		}
	}
	return count
}

// A resource is a Cumulative or a Disjunctive.
type resource struct {
	tasks    []signed.Task
	demands  []signed.View
	capacity signed.View
	strict   bool    // a task of no duration needs room too
	slope    float64 // violation for each unit of overloaded area
	events   []event // in order, as of the last call of overload
}

// An eventKind orders the events of one time.
type eventKind uint8

const (
	ending eventKind = iota
	starting
)

type event struct {
	time   int64
	demand int64 // 0 if the task is absent or has no duration
	task   int32
	kind   eventKind
	bare   bool // the task is present, has no duration and needs room
}

func compareEvents(a, b event) int {
	if a.time != b.time {
		return cmp.Compare(a.time, b.time)
	}
	return int(a.kind) - int(b.kind)
}

// release returns what e adds to the free capacity.
func (e *event) release() int64 {
	if e.kind == starting {
		return -e.demand
	}
	return e.demand
}

// schedule brings the events of r up to date.
func (s *Search) schedule(r *resource) {
	events := r.events
	for i := range events {
		e := &events[i]
		t := &r.tasks[e.task]
		duration, present := s.values.Value(t.Duration), s.holds(t.Present)
		e.time, e.demand, e.bare = s.values.Value(t.Start), 0, r.strict && present && duration == 0
		if e.kind == ending {
			e.time = add(e.time, duration)
		}
		if present && duration > 0 {
			e.demand = s.values.Value(r.demands[e.task])
		}
	}
	// After one move the events are nearly in order, which suits insertion sort.
	s.credit -= 4 * int64(len(events))
	swaps := 4 * len(events)
	for i := range events {
		for j := i; j > 0 && compareEvents(events[j-1], events[j]) > 0; j-- {
			events[j-1], events[j] = events[j], events[j-1]
			swaps--
		}
		if swaps < 0 {
			slices.SortFunc(events, compareEvents)
			s.credit -= 16 * int64(len(events))
			return
		}
	}
}

// overload returns the violation of r: the number of tasks that start without
// room, plus the overloaded area.
func (s *Search) overload(r *resource) float64 {
	s.schedule(r)
	// free cannot wrap before it has been negative, so a violation is never missed.
	free, crowded, area := s.values.Value(r.capacity), 0, 0.0
	inside := false // a task that started earlier goes on past this time
	for i := range r.events {
		e := &r.events[i]
		if i > 0 && free < 0 {
			area -= float64(free) * float64(sub(e.time, r.events[i-1].time))
		}
		if e.kind == starting && (i == 0 || compareEvents(r.events[i-1], *e) != 0) {
			inside = free <= 0
		}
		free += e.release()
		if e.kind == starting && (e.demand > 0 && free < 0 || e.bare && inside) {
			crowded++
		}
	}
	return float64(crowded) + min(area*r.slope, signed.MaxValue)
}
