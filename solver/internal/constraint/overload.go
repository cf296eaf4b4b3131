package constraint

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/local"
	"regsat/solver/signed"
)

// overload is the violation of a Cumulative or a Disjunctive. It sweeps over the
// starts and ends of the tasks, which it keeps in order of time.
type overload struct {
	tasks    []signed.Task
	demands  []signed.View
	capacity signed.View
	strict   bool    // a task of no duration needs room too
	slope    float64 // violation for each unit of overloaded area
	events   []event // in order, as of the last call of Measure
}

// addOverload completes r, whose slope and events are not yet set, and adds its
// row. The first operands are the starts of the tasks.
func addOverload(m *local.Compiler, r *overload) {
	m.KeepInRange(r.capacity)
	var starts, others []signed.View
	area := 0.0
	for i, t := range r.tasks {
		m.KeepInRange(t.Start, t.Duration, r.demands[i])
		area += float64(max(1, m.Bounds(t.Duration).Min)) * float64(max(1, m.Bounds(r.demands[i]).Min))
		r.events = append(r.events, event{task: int32(i), kind: ending}, event{task: int32(i), kind: starting})
		starts = append(starts, t.Start)
		others = append(others, t.Duration, t.Present.Var.View(), r.demands[i])
	}
	r.slope = float64(len(r.tasks)) / max(1, area)
	m.AddGlobal(r, slices.Concat(starts, others, []signed.View{r.capacity}))
}

// An eventKind orders the events of one time.
type eventKind uint8

const (
	ending eventKind = iota
	starting
)

// An event is the start or the end of a task.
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
func (r *overload) schedule(s *local.Search) {
	events := r.events
	for i := range events {
		e := &events[i]
		t := &r.tasks[e.task]
		duration := s.Value(t.Duration)
		present := s.Holds(t.Present)
		e.time = s.Value(t.Start)
		e.demand = 0
		e.bare = r.strict && present && duration == 0
		if e.kind == ending {
			e.time = arith.Add(e.time, duration)
		}
		if present && duration > 0 {
			e.demand = s.Value(r.demands[e.task])
		}
	}
	// After one move the events are nearly in order, which suits insertion sort.
	s.Spend(4 * len(events))
	swaps := 4 * len(events)
	for i := range events {
		for j := i; j > 0 && compareEvents(events[j-1], events[j]) > 0; j-- {
			events[j-1], events[j] = events[j], events[j-1]
			swaps--
		}
		if swaps < 0 {
			slices.SortFunc(events, compareEvents)
			s.Spend(16 * len(events))
			return
		}
	}
}

// Measure returns the number of tasks that start without room, plus the overloaded area.
func (r *overload) Measure(s *local.Search, _ local.RowID) float64 {
	r.schedule(s)
	// free cannot wrap before it has been negative, so a violation is never missed.
	free := s.Value(r.capacity)
	crowded := 0
	area := 0.0
	inside := false // the tasks that started earlier leave nothing free at this time
	for i := range r.events {
		e := &r.events[i]
		if i > 0 && free < 0 {
			area -= float64(free) * float64(arith.Sub(e.time, r.events[i-1].time))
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

// Offer makes offers for the tasks at a random overloaded time.
func (r *overload) Offer(s *local.Search, _ local.RowID) {
	s.Spend(3 * len(r.events))
	free := s.Value(r.capacity)
	now := int64(0)
	seen := 0
	for i := range r.events {
		e := &r.events[i]
		free += e.release()
		if e.kind == starting && (e.demand > 0 && free < 0 || e.bare && free <= 0) {
			seen++
			if s.Random(seen) == 0 {
				now = e.time
			}
		}
	}
	s.OfferRange(r.capacity, s.Value(r.capacity)+1, arith.Infinity)
	for i, t := range r.tasks {
		start, duration := s.Value(t.Start), s.Value(t.Duration)
		if start <= now && (now < arith.Add(start, duration) || now == start && r.strict) && s.Holds(t.Present) {
			s.OfferAny(t.Start)
			s.OfferRange(t.Duration, 0, duration-1)
			s.OfferRange(r.demands[i], 0, s.Value(r.demands[i])-1)
			s.OfferLit(t.Present.Not())
		}
	}
}

// Estimate charges the start of a task for the periods in which the others leave
// it no room. It adds nothing for the other operands.
func (r *overload) Estimate(s *local.Search, row local.RowID, operand int) {
	if operand >= len(r.tasks) {
		return
	}
	t := r.tasks[operand]
	demand := s.Value(r.demands[operand])
	if !s.Holds(t.Present) || demand == 0 || s.Value(t.Duration) == 0 && !r.strict {
		return
	}
	s.Spend(2 * len(r.events))
	weight := s.Weight(row)
	free := s.Value(r.capacity)
	since := int64(-arith.Infinity)
	for i := range r.events {
		e := &r.events[i]
		if int(e.task) == operand || e.demand == 0 {
			continue
		}
		lack := demand - max(0, free)
		if lack > 0 && since < e.time && since != -arith.Infinity {
			chargeOverlap(s, t, period{since, e.time}, weight, weight*r.slope*float64(lack))
		}
		free += e.release()
		since = e.time
	}
}

// chargeOverlap adds to the profile of a task's start a toll for meeting a busy
// period at all, and a rate for each unit of overlap. As the start grows from
// first to last, the overlap rises from nothing, stays level and falls again.
func chargeOverlap(s *local.Search, t signed.Task, busy period, toll, rate float64) {
	s.Spend(12)
	start, duration := s.Value(t.Start), s.Value(t.Duration)
	first, last := arith.Sub(busy.from, duration), busy.to
	most := min(duration, arith.Sub(busy.to, busy.from))
	rise, fall := arith.Add(first, most), arith.Sub(last, most)
	slope := rate * float64(local.Direction(t.Start))
	p := s.Profile()
	p.AddRange(t.Start, first+1, last-1, toll, 0)
	p.AddRange(t.Start, first+1, rise-1, rate*float64(arith.Sub(start, first)), slope)
	p.AddRange(t.Start, rise, fall, rate*float64(most), 0)
	p.AddRange(t.Start, arith.Add(fall, 1), last-1, rate*float64(arith.Sub(last, start)), -slope)
}
