package cdcl

import "math"

// A listener lists the constraints, other than clauses, that follow one signed variable.
// They hear of it only when the clauses are quiet, and then of all its events
// at once.
type listener struct {
	seen        int64 // the bound that they last heard of
	arcs        span
	occurrences span
	triggers    span
}

// A listenerID of 0 means no listener.
type listenerID uint32

// A trigger wakes a constraint when its signed variable reaches a threshold.
type trigger struct {
	id        uint32
	threshold key // or anyChange
	kind      triggerKind
	reasoner  ReasonerID // to notify
}

const anyChange key = math.MinInt32

type triggerKind uint8

const (
	wakePropagator triggerKind = iota
	adviseOfChange             // the threshold is not one, but the advisor's data
	wakeRow
	notifyReasoner // the id is the reasoner's own data
)

// A change notes what a listener had seen before, for backtracking.
type change struct {
	listener listenerID
	seen     int64
}

type listenerTable struct {
	all         []listener
	arcs        pool[arc]
	occurrences pool[occurrence]
	triggers    pool[trigger]
	dirty       fifo[SignedVar]
	changes     []change
}

func (t *listenerTable) init() { t.all = make([]listener, 1) }

// listenerOf returns the listener of s, valid until the next call.
func (e *Engine) listenerOf(s SignedVar) *listener {
	if e.svars[s].listener == 0 {
		e.svars[s].listener = listenerID(len(e.listen.all))
		e.listen.all = append(e.listen.all, listener{seen: e.lb[s]})
	}
	return &e.listen.all[e.svars[s].listener]
}

func (e *Engine) addTrigger(s SignedVar, t trigger) {
	e.listen.triggers.add(&e.listenerOf(s).triggers, t)
}

// compact closes the gaps that loading has left in the pools.
func (t *listenerTable) compact() {
	t.arcs.compact(t.all, func(l *listener) *span { return &l.arcs })
	t.occurrences.compact(t.all, func(l *listener) *span { return &l.occurrences })
	t.triggers.compact(t.all, func(l *listener) *span { return &l.triggers })
}

// notify tells the listeners of s of its current bound.
func (e *Engine) notify(s SignedVar) bool {
	t := &e.listen
	id := e.svars[s].listener
	l := &t.all[id]
	old, bound := l.seen, e.lb[s]
	if old == bound {
		return true
	}
	l.seen = bound
	t.changes = append(t.changes, change{id, old})
	e.Stats.Work += 2 + int64(l.occurrences.len()+l.arcs.len()/2+l.triggers.len()/2)
	e.consumeSlack(t.occurrences.at(l.occurrences), bound-old)

	lo := keyOf(old + 1)
	passed := uint32(keyOf(bound) - lo)
	for _, tr := range t.triggers.at(l.triggers) {
		if tr.kind == adviseOfChange {
			e.advise(PropagatorID(tr.id), int(tr.threshold))
			continue
		}
		if tr.threshold != anyChange && uint32(tr.threshold-lo) > passed {
			continue
		}
		switch tr.kind {
		case wakePropagator:
			e.props.wake(PropagatorID(tr.id))
		case wakeRow:
			e.rows.wake(rowID(tr.id))
		case notifyReasoner:
			if !e.reasoners.all[tr.reasoner].subscriber.Notify(e, tr.id) {
				return false
			}
		}
	}
	return l.arcs.len() == 0 || e.followArcs(t.arcs.at(l.arcs), s)
}

// undoChanges takes back all notifications but the first n.
func (e *Engine) undoChanges(n int) {
	t, rows := &e.listen, e.rows.all
	for i := len(t.changes) - 1; i >= n; i-- {
		c := t.changes[i]
		l := &t.all[c.listener]
		rise := l.seen - c.seen
		for _, o := range t.occurrences.at(l.occurrences) {
			rows[o.row].slack += o.coef * rise
		}
		l.seen = c.seen
	}
	t.changes = t.changes[:n]
}

func (e *Engine) clearQueues() {
	e.listen.dirty.clear()
	for !e.rows.queue.empty() {
		e.rows.all[e.rows.queue.pop()].queued = false
	}
	for e.props.waiting > 0 {
		e.props.next()
	}
}
