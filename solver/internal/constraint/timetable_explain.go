package constraint

import "regsat/solver/internal/cdcl"

// A timetableNote tells where on the profile an inference was made. Which tasks
// were running there is worked out only if an explanation is asked for.
type timetableNote struct {
	rule    timetableRule
	task    int32
	segment period
	pivot   int64 // the time at which the task would have run into the segment
}

type timetableRule uint8

const (
	capacityRaised timetableRule = iota
	demandCapped
	durationCapped
	startRaised
	startLowered
)

// noTask is the index of no task.
const noTask = -1

func (p *timetable) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	note := p.journal.note(data)
	i, segment := note.task, note.segment
	t := &p.tasks[i]
	switch note.rule {
	case capacityRaised:
		out, _ = p.appendLoad(e, out, at, segment.middle(), noTask, l.Bound+p.capacity.Offset)
		return out
	case demandCapped:
		out = p.appendRunning(e, out, at, segment.middle(), i)
		return p.appendNoRoom(e, out, at, segment.middle(), i, p.demands[i].Offset-l.Bound+1)
	}

	// The obstacle is as short, and as near to the task, as the bound asked for allows.
	var obstacle period
	duration, demand := e.MinAt(t.Duration, at), e.MinAt(p.demands[i], at)
	switch note.rule {
	case durationCapped:
		obstacle = instant(note.pivot)
		out = append(out, t.Start.AtLeast(before(note.pivot, t.Duration.Offset-l.Bound)), t.Start.AtMost(note.pivot))
	case startRaised:
		obstacle.to = max(l.Bound+t.Start.Offset, segment.from+1)
		obstacle.from = min(note.pivot, obstacle.to-1)
		out = append(out, t.Start.AtLeast(before(obstacle.from+1, duration)), t.Duration.AtLeast(duration))
	case startLowered:
		obstacle.from = min(after(t.Start.Offset-l.Bound, duration), segment.to-1)
		obstacle.to = max(note.pivot, obstacle.from) + 1
		out = append(out, t.Start.AtMost(obstacle.to-1), t.Duration.AtLeast(duration))
	}
	return p.appendNoRoom(e, append(out, t.Present, p.demands[i].AtLeast(demand)), at, obstacle, i, demand)
}

// appendNoRoom appends why, at a past moment, the tasks other than i left less
// than demand free throughout a period.
func (p *timetable) appendNoRoom(
	e *cdcl.Engine, out []cdcl.Lit, at cdcl.Pos, during period, i int32, demand int64,
) []cdcl.Lit {
	capacity := e.MaxAt(p.capacity, at)
	out, surplus := p.appendLoad(e, out, at, during, i, capacity-demand+1)
	return append(out, p.capacity.AtMost(after(capacity, surplus)))
}

// appendLoad appends why, at a past moment, the tasks other than skip took at
// least load throughout a period, and returns how much more it has accounted for.
func (p *timetable) appendLoad(
	e *cdcl.Engine, out []cdcl.Lit, at cdcl.Pos, during period, skip int32, load int64,
) (_ []cdcl.Lit, surplus int64) {
	running, load := p.listRunning(e, at, during, skip, load)
	if len(p.largest(running, load)) < len(running) {
		// There is a choice. Tasks that have been in the way for longest tend to
		// be on earlier levels, and need less resolving.
		for k, r := range running {
			w := &p.witnesses[r.index]
			running[k].key = int64(max(e.Cause(w.begun), e.Cause(w.unfinished)))
		}
		running.sort()
		running = p.largest(p.enough(running, load), load)
	}
	for _, r := range running {
		j := r.index
		demand := p.witnesses[r.index].demand
		out = p.appendRunning(e, out, at, during, j)
		if !p.states[j].rigid {
			demand = max(min(demand, load), e.RootMin(p.demands[j]))
			out = append(out, p.demands[j].AtLeast(demand))
		}
		load -= demand
	}
	return out, -load
}

// A witness is a task that was running throughout the period being explained.
type witness struct {
	begun, unfinished cdcl.Lit
	demand            int64
}

// listRunning returns the tasks other than skip that, at a past moment, had to
// run throughout a period. A task that has to do so even at the root is not listed;
// its demand is subtracted from load instead.
func (p *timetable) listRunning(
	e *cdcl.Engine, at cdcl.Pos, during period, skip int32, load int64,
) (running ordering, rest int64) {
	e.Stats.Work += int64(len(p.states)) / 2
	running = p.running[:0]
	for j := range p.states {
		s := &p.states[j]
		if e.Max(s.start) > during.from || int32(j) == skip {
			continue
		}
		duration, demand := s.duration, s.demand
		if !s.rigid {
			if !e.WasTrue(p.tasks[j].Present, at) {
				continue
			}
			duration = e.MinAt(p.tasks[j].Duration, at)
			demand = e.MinAt(p.demands[j], at)
		}
		w := witness{s.start.AtMost(during.from), s.start.AtLeast(before(during.to, duration)), demand}
		switch {
		case load <= 0 || demand == 0 || !e.WasTrue(w.unfinished, at) || !e.WasTrue(w.begun, at):
		case s.rigid && holdsAtRoot(e, w.begun) && holdsAtRoot(e, w.unfinished):
			load -= demand
		default:
			p.witnesses[j] = w
			running = append(running, ranked{index: int32(j)})
		}
	}
	p.running = running
	return running, load
}

// enough returns the first of the running tasks whose demands add up to load.
func (p *timetable) enough(running ordering, load int64) ordering {
	n := 0
	for ; load > 0; n++ {
		load -= p.witnesses[running[n].index].demand
	}
	return running[:n]
}

// largest sorts running tasks by falling demand, and returns the fewest that add up to load.
func (p *timetable) largest(running ordering, load int64) ordering {
	for k, r := range running {
		running[k].key = -p.witnesses[r.index].demand
	}
	running.sort()
	return p.enough(running, load)
}

// appendRunning appends why, at a past moment, task i had to run throughout a period.
func (p *timetable) appendRunning(e *cdcl.Engine, out []cdcl.Lit, at cdcl.Pos, during period, i int32) []cdcl.Lit {
	s, t := &p.states[i], &p.tasks[i]
	duration := s.duration
	if !s.rigid {
		duration = e.RootMin(t.Duration)
		if after(e.MinAt(s.start, at), duration) < during.to {
			duration = e.MinAt(t.Duration, at)
		}
		out = append(out, t.Present, t.Duration.AtLeast(duration))
	}
	return append(out, s.start.AtMost(during.from), s.start.AtLeast(before(during.to, duration)))
}
