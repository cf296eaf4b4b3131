package constraint

import "regsat/solver/internal/cdcl"

// timetable enforces a cumulative constraint by keeping each task off the times
// at which the compulsory parts of the others leave it no room. A run rebuilds
// the profile only if a part has changed, and then looks only at the tasks that
// have moved or under which the profile has risen.
type timetable struct {
	resource
	states  []taskState
	profile profile
	lastRun cdcl.Checkpoint

	journal journal[timetableNote]

	// Scratch for explanations.
	running   ordering
	witnesses []witness // by task
	reason    []cdcl.Lit
}

// A taskState is a task as the latest run found it.
type taskState struct {
	start            cdcl.View
	est, lst         int64
	duration, demand int64 // the least
	present          bool
	rigid            bool // the root has fixed all but its start
	settled          bool // it fits at est and at lst, unless the profile has risen there since
}

// Advise is told twice the task whose start has changed, plus one for the upper
// bound. It asks for no run if the task's compulsory part is unchanged and the
// task still fits.
func (p *timetable) Advise(e *cdcl.Engine, data int) bool {
	i := data / 2
	s := &p.states[i]
	duration, demand := s.duration, s.demand
	if !s.rigid {
		duration = e.Max(p.tasks[i].Duration)
		demand = e.Max(p.demands[i])
		if demand == 0 || e.IsFalse(p.tasks[i].Present) {
			return false
		}
	}
	est, lst := e.Min(s.start), e.Max(s.start)
	ect := after(est, duration)
	switch {
	case lst < ect || !e.IsCurrent(p.lastRun):
		return true
	case demand <= p.profile.leastFree():
		return false
	case data%2 == 0:
		return p.profile.firstShort(period{est, ect}, demand) != noSegment
	}
	return p.profile.firstShort(period{lst, after(lst, duration)}, demand) != noSegment
}

func (p *timetable) Propagate(e *cdcl.Engine) bool {
	p.lastRun = e.Checkpoint()
	p.read(e)
	profile := &p.profile
	if overload, ok := profile.build(); !ok {
		return p.raiseCapacity(e, profile.capacity+1, overload)
	}
	least := profile.leastFree()
	if !p.raiseCapacity(e, profile.capacity-least, profile.segment(profile.tightest)) {
		return false
	}
	risen := profile.risen
	for i := range p.states {
		s := &p.states[i]
		switch {
		case !s.rigid:
			if !p.pruneFlexible(e, int32(i)) {
				return false
			}
		case s.demand <= least || s.est == s.lst:
		case !s.settled || risen.meets(period{s.est, after(s.lst, s.duration)}):
			if !p.pruneStart(e, int32(i)) {
				return false
			}
		}
	}
	profile.risen = never
	return true
}

// read updates the states and the parts.
func (p *timetable) read(e *cdcl.Engine) {
	p.profile.setCapacity(e.Max(p.capacity))
	for i := range p.states {
		s := &p.states[i]
		est, lst := e.Min(s.start), e.Max(s.start)
		if !s.rigid {
			s.duration = e.Min(p.tasks[i].Duration)
			s.demand = e.Min(p.demands[i])
			s.present = e.IsTrue(p.tasks[i].Present)
		} else if est == s.est && lst == s.lst {
			continue
		}
		s.est = est
		s.lst = lst
		s.settled = false
		var now part
		if s.present {
			now = compulsoryPart(lst, after(est, s.duration), s.demand)
		}
		p.profile.place(int32(i), now)
	}
}

// raiseCapacity makes room for a load that lasts throughout a period.
func (p *timetable) raiseCapacity(e *cdcl.Engine, load int64, during period) bool {
	l := p.capacity.AtLeast(load)
	return e.IsTrue(l) || e.Push(l, p.journal.reason(e, timetableNote{rule: capacityRaised, segment: during}))
}

// maxSteps is the most steps of its own length in which a task crosses a
// segment. Each step is explained by a single instant, which makes for general
// nogoods (Schutt et al., 2011). A longer segment is crossed, and cited, at once.
const maxSteps = 4

// pruneStart moves both bounds of a present task's start to where it fits. It
// stops short of the task's own part, where the next profile will show any overload.
func (p *timetable) pruneStart(e *cdcl.Engine, i int32) bool {
	s, profile := &p.states[i], &p.profile
	s.settled = true
	for est := s.est; ; {
		ect := after(est, s.duration)
		k := profile.lastShort(period{est, min(ect, s.lst)}, s.demand)
		if k == noSegment {
			break
		}
		segment := profile.segment(k)
		step := min(ect, segment.to)
		if after(est, mul(s.duration, maxSteps)) < segment.to {
			est = segment.to
		} else {
			est = step
		}
		s.settled = false
		l := s.start.AtLeast(est)
		ok := e.Push(l, p.journal.reason(e, timetableNote{startRaised, i, segment, step - 1}))
		if !ok || !e.IsTrue(l) {
			return ok
		}
	}
	ect := after(s.est, s.duration)
	for lst := s.lst; ; {
		k := profile.firstShort(period{max(lst, ect), after(lst, s.duration)}, s.demand)
		if k == noSegment {
			return true
		}
		segment := profile.segment(k)
		step := max(lst, segment.from)
		if before(lst, mul(s.duration, maxSteps-1)) > segment.from {
			lst = before(segment.from, s.duration)
		} else {
			lst = before(step, s.duration)
		}
		s.settled = false
		l := s.start.AtMost(lst)
		ok := e.Push(l, p.journal.reason(e, timetableNote{startLowered, i, segment, step}))
		if !ok || !e.IsTrue(l) {
			return ok
		}
	}
}

// pruneFlexible applies all rules to a task that has more to decide than its start.
func (p *timetable) pruneFlexible(e *cdcl.Engine, i int32) bool {
	s, t, demand := &p.states[i], &p.tasks[i], p.demands[i]
	if e.IsFalse(t.Present) {
		return true
	}
	capacity := p.profile.capacity
	lasts := t.Duration.AtLeast(1)
	if s.present && s.duration > 0 {
		if !imply(e, p.capacity.AtLeast(s.demand), t.Present, lasts, demand.AtLeast(s.demand)) ||
			!imply(e, demand.AtMost(capacity), t.Present, lasts, p.capacity.AtMost(capacity)) {
			return false
		}
		s.rigid = e.Level() == 0 && e.Max(t.Duration) == s.duration && e.Max(demand) == s.demand
	}
	switch {
	case e.Max(demand) <= p.profile.leastFree():
		return true
	case s.demand > capacity && s.present:
		return imply(e, lasts.Not(), t.Present, demand.AtLeast(capacity+1), p.capacity.AtMost(capacity))
	case s.demand > capacity && s.duration > 0:
		return imply(e, t.Present.Not(), lasts, demand.AtLeast(capacity+1), p.capacity.AtMost(capacity))
	case s.present:
		return (s.duration == 0 || p.pruneStart(e, i) && p.capDemand(e, i)) && p.capDuration(e, i)
	}
	return s.duration == 0 || p.fitsSomewhere(s) || p.exclude(e, i)
}

// capDemand limits a demand to what is free along the task's compulsory part.
func (p *timetable) capDemand(e *cdcl.Engine, i int32) bool {
	s, demand := &p.states[i], p.demands[i]
	rest := period{s.lst, after(s.est, s.duration)}
	for !e.IsFixed(demand) {
		k := p.profile.firstShort(rest, e.Max(demand)-s.demand)
		if k == noSegment {
			break
		}
		segment := p.profile.segment(k)
		shared := period{max(segment.from, rest.from), min(segment.to, rest.to)}
		why := p.journal.reason(e, timetableNote{rule: demandCapped, task: i, segment: shared})
		if !e.Push(demand.AtMost(s.demand+p.profile.free[k]), why) {
			return false
		}
		rest.from = segment.to
	}
	return true
}

// capDuration ends a task by the first time after its latest start that has no room for it.
func (p *timetable) capDuration(e *cdcl.Engine, i int32) bool {
	s, duration := &p.states[i], p.tasks[i].Duration
	reach := period{max(s.lst, after(s.est, s.duration)), after(s.est, e.Max(duration))}
	k := p.profile.firstShort(reach, s.demand)
	if k == noSegment {
		return true
	}
	end := max(reach.from, p.profile.times[k])
	why := p.journal.reason(e, timetableNote{rule: durationCapped, task: i, pivot: end})
	return e.Push(duration.AtMost(end-s.est), why)
}

// fitsSomewhere reports whether there is room for a task that has no part in the profile.
func (p *timetable) fitsSomewhere(s *taskState) bool {
	for est := s.est; est <= s.lst; {
		k := p.profile.lastShort(period{est, after(est, s.duration)}, s.demand)
		if k == noSegment {
			return true
		}
		est = p.profile.times[k+1]
	}
	return false
}

// exclude makes a task absent that fits nowhere, citing each obstacle in its way.
func (p *timetable) exclude(e *cdcl.Engine, i int32) bool {
	s := &p.states[i]
	why := append(p.reason[:0], p.tasks[i].Duration.AtLeast(s.duration), p.demands[i].AtLeast(s.demand))
	est := s.est
	for est <= s.lst {
		ect := after(est, s.duration)
		segment := p.profile.segment(p.profile.lastShort(period{est, ect}, s.demand))
		to := min(segment.to, max(s.lst, segment.from)+1)
		obstacle := period{min(to, ect) - 1, to}
		if est == s.est {
			why = append(why, s.start.AtLeast(before(obstacle.from+1, s.duration)))
		}
		why = p.appendNoRoom(e, why, e.Now(), obstacle, i, s.demand)
		est = to
	}
	p.reason = append(why, s.start.AtMost(est-1))
	return imply(e, p.tasks[i].Present.Not(), p.reason...)
}
