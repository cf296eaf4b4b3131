package cdcl

import "regsat/solver/internal/prooflog"

// A Propagator enforces one constraint.
type Propagator interface {
	// Propagate tightens bounds with Set or Push, and returns false as soon as
	// one of them does. It need not reach a fixpoint: its own changes wake it
	// again. Once its variables are fixed it must fail if the constraint is broken.
	Propagate(e *Engine) bool
}

// An Explainer is a propagator that gives reasons made by Lazily.
type Explainer interface {
	Propagator

	// Explain appends literals that held at the given moment and that, with the
	// constraint, imply l. That may be weaker than the literal that was set.
	Explain(e *Engine, l Lit, data uint32, at Pos, out []Lit) []Lit
}

// An Advisor is a propagator that can tell cheaply when a change does not concern it.
type Advisor interface {
	Propagator

	// Advise hears of a change that AdviseMin asked for, and reports whether
	// Propagate should run. It may be skipped if that is going to run anyway.
	Advise(e *Engine, data int) bool
}

// A PropagatorID names a propagator of an engine.
type PropagatorID uint32

// A Priority orders propagators: one runs only when all cheaper ones are quiet.
type Priority uint8

// The priorities, by the cost of one run.
const (
	Cheap  Priority = iota // about constant
	Medium                 // about linear
	Dear                   // more

	priorities = iota
)

type propagatorInfo struct {
	Propagator
	explainer Explainer
	advisor   Advisor
	cost      int64 // the work charged for a run
	source    prooflog.Source
	priority  Priority
	queued    bool
	unbounded bool // it follows a variable that has no bound at the root
}

type propagatorTable struct {
	all       []propagatorInfo
	queues    [priorities]fifo[PropagatorID]
	waiting   int
	running   PropagatorID
	unbounded []PropagatorID
}

// AddPropagator adds p, at the root. It runs once, and then whenever something
// that it watches changes.
func (e *Engine) AddPropagator(p Propagator, priority Priority) PropagatorID {
	id := PropagatorID(len(e.props.all))
	explainer, _ := p.(Explainer)
	advisor, _ := p.(Advisor)
	e.props.all = append(e.props.all, propagatorInfo{
		Propagator: p, explainer: explainer, advisor: advisor, cost: 4, priority: priority, source: e.cited,
	})
	e.props.wake(id)
	return id
}

// WatchMin wakes a propagator when the lower bound of v rises. A propagator
// must watch at least one bound of each view whose bounds it reads.
func (e *Engine) WatchMin(id PropagatorID, v View) {
	e.watchView(v, trigger{id: uint32(id), threshold: anyChange, kind: wakePropagator})
}

// AdviseMin is WatchMin for an Advisor, which is asked first and handed data.
func (e *Engine) AdviseMin(id PropagatorID, v View, data int) {
	e.watchView(v, trigger{id: uint32(id), threshold: key(data), kind: adviseOfChange})
}

func (e *Engine) watchView(v View, t trigger) {
	id := PropagatorID(t.id)
	p := &e.props.all[id]
	p.cost++
	if !p.unbounded && (e.RootMin(v) == -Infinity || e.RootMax(v) == Infinity) {
		p.unbounded = true
		e.props.unbounded = append(e.props.unbounded, id)
	}
	if !e.IsFixed(v) {
		e.addTrigger(v.SVar, t)
	}
}

// WatchBounds wakes a propagator when either bound of any of views changes.
func (e *Engine) WatchBounds(id PropagatorID, views ...View) {
	for _, v := range views {
		e.WatchMin(id, v)
		e.WatchMin(id, v.Neg())
	}
}

// WatchLit wakes a propagator when l becomes true.
func (e *Engine) WatchLit(id PropagatorID, l Lit) {
	if e.IsOpen(l) {
		e.addTrigger(l.SVar, trigger{id: uint32(id), threshold: keyOf(l.Bound), kind: wakePropagator})
	}
}

func (e *Engine) advise(id PropagatorID, data int) {
	if p := &e.props.all[id]; !p.queued && p.advisor.Advise(e, data) {
		e.props.wake(id)
	}
}

func (t *propagatorTable) wake(id PropagatorID) {
	if p := &t.all[id]; !p.queued {
		p.queued = true
		t.queues[p.priority].push(id)
		t.waiting++
	}
}

func (t *propagatorTable) next() *propagatorInfo {
	queue := &t.queues[0]
	for i := 1; queue.empty(); i++ {
		queue = &t.queues[i]
	}
	t.running = queue.pop()
	t.waiting--
	p := &t.all[t.running]
	p.queued = false
	return p
}

func (e *Engine) runPropagator() bool {
	p := e.props.next()
	if p.unbounded && e.Level() == rootLevel {
		return true // it waits for the artificial bounds; see assume
	}
	e.Stats.Work += p.cost
	e.Stats.Invocations++
	return p.Propagate(e)
}
