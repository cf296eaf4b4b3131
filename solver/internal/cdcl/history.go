package cdcl

// The events of one signed variable form a chain, through which past bounds are read. A
// bound may have risen thousands of times, so the chain has shortcuts of 1, 3,
// 7, … events, laid as in Myers's random-access stack (1983). Any event is then
// a logarithmic number of steps away. Booleans have no chain and pay nothing.

// link adds a new event, which is not the first of its signed variable, to the chain.
func (e *Engine) link(p Pos) {
	ev := &e.trail[p]
	prev := &e.trail[ev.prev]
	if prev.level == ev.level {
		ev.rises = min(prev.rises+1, maxRises)
	}
	if int(p) >= len(e.shortcuts) {
		e.shortcuts = append(e.shortcuts, make([]Pos, cap(e.trail)-len(e.shortcuts))...)
	}
	ev.rank, e.shortcuts[p] = 1, ev.prev
	if prev.rank > 0 {
		if q := e.shortcuts[ev.prev]; e.trail[q].rank == prev.rank {
			ev.rank, e.shortcuts[p] = prev.rank+1, e.shortcuts[q]
		}
	}
}

// Cause returns the first event that made the true literal l hold. It is
// negative if l holds at the root.
func (e *Engine) Cause(l Lit) Pos {
	p := e.svars[l.SVar].last
	for p >= 0 && e.trail[p].old >= l.Bound {
		if e.trail[p].rank > 1 && e.trail[e.shortcuts[p]].bound >= l.Bound {
			p = e.shortcuts[p]
		} else {
			p = e.trail[p].prev
		}
	}
	return p
}

// boundAt returns the lower bound that s had at a past moment, and the event
// that had set it.
func (e *Engine) boundAt(s SignedVar, at Pos) (int64, Pos) {
	bound, p := e.lb[s], e.svars[s].last
	for p >= at {
		ev := &e.trail[p]
		if ev.rank > 1 && e.shortcuts[p] >= at {
			p = e.shortcuts[p]
		} else {
			bound, p = ev.old, ev.prev
		}
	}
	return bound, p
}

// levelOf returns the level on which the true literal l came to hold.
func (e *Engine) levelOf(l Lit) Level {
	if p := e.Cause(l); p >= 0 {
		return e.trail[p].level
	}
	return rootLevel
}

// MinAt returns the lower bound that v had at a past moment.
func (e *Engine) MinAt(v View, at Pos) int64 {
	bound, _ := e.boundAt(v.SVar, at)
	return bound + v.Offset
}

// MaxAt returns the upper bound that v had at a past moment.
func (e *Engine) MaxAt(v View, at Pos) int64 { return -e.MinAt(v.Neg(), at) }

// WasTrue reports whether l held at a past moment.
func (e *Engine) WasTrue(l Lit, at Pos) bool { return e.IsTrue(l) && e.Cause(l) < at }
