package search

import "math"

// A strategy is one way to work towards an answer.
type strategy interface {
	// ready reports whether the strategy has anything to work on.
	ready(w *worker) bool

	// advance works until the engine's work reaches until, or a little beyond.
	advance(w *worker, until int64)
}

// A selfRated strategy can tell how well it suits the problem.
type selfRated interface {
	// worth returns the factor on the strategy's base share.
	worth(w *worker) float64
}

// A promising strategy can tell that it is near an answer, before that shows as progress.
type promising interface {
	// promise returns what is added to the strategy's share.
	promise(w *worker) float64
}

// A portfolio shares one worker among strategies, in slices of work. Each has a
// share that it always gets, and gets more while it makes progress.
type portfolio struct {
	members []member
	last    strategy
	clock   float64 // the debt of the strategy that was last chosen
}

type member struct {
	strategy
	base  float64 // its share when it makes no progress
	bonus float64 // added to that when it makes progress in every slice
	after int64   // the work before which it does not start

	progress float64 // a moving average over its slices, from 0 to 1
	debt     float64 // the sum over its slices of their work divided by its share at the time

	// Of a self-rated strategy: the work of its last slice, and the debt before that.
	lastSpent, debtBefore float64
}

// progressMemory is what remains of a strategy's record after each of its slices.
const progressMemory = 0.75

// The share of a strategy that starts late grows with the total work, and reaches
// its base share at rampFactor times the work at which it started. So a short
// search spends little on strategies that make no progress.
const rampFactor = 8

// sliceWork returns the length of a slice: a few hundredths of a second, and
// long enough for a large model to be propagated several times over.
func sliceWork(w *worker) int64 { return max(2e6, 50*int64(w.common)) }

// add adds a strategy, unless it has no share.
func (p *portfolio) add(s strategy, base, bonus float64, after int64) {
	const initialProgress = 0.02
	if base > 0 {
		m := member{strategy: s, base: base, bonus: bonus, after: after, progress: initialProgress}
		p.members = append(p.members, m)
	}
}

// step gives a slice to the strategy that is furthest behind its share.
func (p *portfolio) step(w *worker) {
	var m *member
	for i := range p.members {
		c := &p.members[i]
		c.reprice(w)
		if c.ready(w) && w.Stats.Work >= c.after && (m == nil || c.debt < m.debt) {
			m = c
		}
	}
	// A strategy that was not ready does not get to catch up on the slices it missed.
	m.debt = max(m.debt, p.clock)
	p.clock = m.debt
	for i := range p.members {
		p.members[i].debt = max(p.members[i].debt, m.debt)
	}
	if m.strategy != p.last || w.shouldListen() {
		w.Reset()
	}
	p.last = m.strategy

	start := w.Stats.Work
	slice := sliceWork(w)
	w.credit = 0
	w.account()
	m.advance(w, start+slice)
	w.account()
	spent := float64(max(w.Stats.Work-start, slice/4))
	m.progress += (min(1, w.credit*float64(slice)/spent) - m.progress) * (1 - progressMemory)
	if _, ok := m.strategy.(selfRated); ok {
		m.debtBefore = m.debt
		m.lastSpent = spent
		return
	}
	base := m.base * w.fading(m.strategy)
	if m.after > 0 {
		base *= min(1, float64(w.Stats.Work)/float64(rampFactor*m.after))
	}
	if s, ok := m.strategy.(promising); ok {
		base += s.promise(w)
	}
	m.debt += spent / (base + m.bonus*m.progress)
}

// reprice charges a self-rated strategy for its last slice at what it is worth now.
// That may have changed since, as when another strategy has found a first solution.
func (m *member) reprice(w *worker) {
	if s, ok := m.strategy.(selfRated); ok && m.lastSpent > 0 {
		m.debt = m.debtBefore + m.lastSpent/(m.base*s.worth(w)*w.fading(m.strategy))
	}
}

// gain rates the step from an earlier solution to the best one: 1 for a usual
// step, and more or less for one that is larger or smaller than the recent ones.
func (w *worker) gain(before *incumbent) float64 {
	if before == nil || w.best == before {
		return 1
	}
	return max(0.25, min(4, math.Sqrt(float64(uint64(before.cost-w.best.cost))/w.usualGain)))
}

// boundGain rates a new bound, on the scale of gain, by the part of the gap that it closes.
func (w *worker) boundGain(bound int64) float64 {
	const (
		usualPart = 0.05
		unsolved  = 0.2 // there is no gap yet
	)
	if w.best == nil {
		return unsolved
	}
	rise := float64(bound) - float64(w.bound)
	return rise / (rise + float64(gap(w))) / usualPart
}
