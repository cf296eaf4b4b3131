package cdcl

// Propagate runs all constraints to a fixpoint, the cheapest first, and reports
// whether it got there without a conflict.
func (e *Engine) Propagate() bool { return e.PropagateWith(nil) }

// PropagateWith is Propagate, followed by a tightener unless that is nil.
func (e *Engine) PropagateWith(t Tightener) bool {
	if e.unsat {
		return false
	}
	if !e.watches.built {
		e.rebuildWatches()
		e.listen.compact()
	}
	e.propagating = true
	ok := e.fixpoint() && (t == nil || e.tighten(t))
	e.propagating = false
	if e.Level() == rootLevel {
		e.unsat = !ok
		e.onRootPropagated()
		e.settleRoot()
	}
	return ok
}

func (e *Engine) fixpoint() bool {
	for ok := true; ok; {
		switch {
		case e.head < e.Now():
			ok = e.propagateClauses()
		case !e.listen.dirty.empty():
			ok = e.notify(e.listen.dirty.pop())
		case !e.rows.queue.empty():
			ok = e.propagateRow(e.rows.queue.pop())
		case e.props.waiting > 0:
			ok = e.runPropagator()
		default:
			return true
		}
	}
	return false
}

// propagateClauses takes each new event through the equality literals and the clauses.
func (e *Engine) propagateClauses() bool {
	for ; e.head < e.Now(); e.head++ {
		e.Stats.Work += 3
		ev := &e.trail[e.head]
		s, old, bound := ev.svar, ev.old, ev.bound
		info := &e.svars[s]
		if info.listener != 0 {
			e.listen.dirty.push(s)
		}
		if info.link != 0 && !e.channel(s, info.link, old, bound) {
			return false
		}
		lo, hi := keyOf(old+1), keyOf(bound)
		if info.ladder == 0 {
			if list := &info.watches; list.start != list.end && !e.visit(list, s, lo, hi) {
				return false
			}
			continue
		}
		ladder := &e.watches.ladders[info.ladder]
		for r, last := ladder.rung(lo), ladder.rung(hi); r <= last; r++ {
			if list := &e.watches.rungs[r]; list.start != list.end && !e.visit(list, s, lo, hi) {
				return false
			}
		}
	}
	return true
}

// visit handles the watches of a list whose literals became false when signed variable s
// passed the thresholds lo..hi. This is the engine's innermost loop.
func (e *Engine) visit(list *watchList, s SignedVar, lo, hi key) bool {
	lb, pool := e.lb, e.watches.pool
	passed := uint32(hi - lo)
	e.Stats.Work += 2 + int64(list.end-list.start)/4

	for _, w := range pool[list.start:list.mid] {
		if uint32(w.threshold-lo) > passed || w.blocker.isTrue(lb) {
			continue
		}
		why := impliedBy(makeWord(s, w.threshold))
		if w.blocker.isFalse(lb) {
			e.failure = failure{w.blocker.lit(), why}
			return false
		}
		e.assign(w.blocker.lit(), why)
	}

	// A watch that leaves is replaced by the last of the list, so that those
	// that stay, the great majority, are never written.
	for i := list.mid; i < list.end; {
		w := &pool[i]
		i++
		if uint32(w.threshold-lo) > passed || w.blocker.isTrue(lb) {
			continue
		}
		e.Stats.Work++
		ref := w.ref
		c := e.clauses.at(ref)
		var trigger, other word
		if c.wide() {
			var ok bool
			trigger, ok = e.visitWide(c, w, s)
			if !ok {
				return false
			}
			if trigger == 0 {
				continue
			}
			other = w.blocker
		} else {
			lits := c.words()
			falsified := makeWord(s, w.threshold).not()
			other = lits[0] ^ lits[1] ^ falsified
			if other.isTrue(lb) {
				w.blocker = other
				continue
			}
			k := c.findWatch(lb)
			if k > 0 && lits[k].isTrue(lb) {
				w.blocker = lits[k]
				continue
			}
			if k == 0 {
				lits[0], lits[1] = other, falsified
				why := makeReason(byClause, 0, uint32(ref))
				if other.isFalse(lb) {
					e.failure = failure{other.lit(), why}
					return false
				}
				w.blocker = other
				e.assign(other.lit(), why)
				continue
			}
			trigger = lits[k].not()
			lits[0], lits[1], lits[k] = other, lits[k], falsified
		}
		i--
		list.end--
		*w = pool[list.end]
		e.addWatch(trigger, other, ref)
		pool = e.watches.pool
	}
	return true
}

// findWatch returns the position of an unwatched literal that is not false, or
// 0. It resumes where it last ended, which saves quadratic time on long clauses
// (Gent, 2013).
func (c clause) findWatch(lb []int64) int {
	lits := c.words()
	resume := int(c[0] >> 32)
	for k := resume; k < len(lits); k++ {
		if !lits[k].isFalse(lb) {
			c[0] = word(len(lits)) | word(k)<<32
			return k
		}
	}
	for k := 2; k < resume; k++ {
		if !lits[k].isFalse(lb) {
			c[0] = word(len(lits)) | word(k)<<32
			return k
		}
	}
	return 0
}

// visitWide is visit for one wide clause. If the watch has to move, it returns
// the trigger of the literal to watch instead, and otherwise 0.
func (e *Engine) visitWide(c clause, w *watch, s SignedVar) (trigger word, ok bool) {
	lits := c.words()
	bounds := c[headerWords+len(lits):][:len(lits)]
	at := func(i int) Lit { return Lit{lits[i].svar(), int64(bounds[i])} }
	swap := func(i, j int) {
		lits[i], lits[j] = lits[j], lits[i]
		bounds[i], bounds[j] = bounds[j], bounds[i]
	}
	watched := 1
	if lits[0].svar() == s^1 {
		watched = 0
	}
	// Keys are not exact here, so the literal may not be false yet.
	if !e.IsFalse(at(watched)) || e.IsTrue(at(1-watched)) {
		return 0, true
	}
	swap(watched, 1)
	w.blocker = asBlocker(at(0))
	for k := 2; k < len(lits); k++ {
		if l := at(k); !e.IsFalse(l) {
			swap(1, k)
			return pack(l.Not()), true
		}
	}
	return 0, e.Set(at(0), makeReason(byClause, 0, uint32(w.ref)))
}
