package cdcl

import "regsat/solver/internal/prooflog"

// A Reasoner is a part of the engine that keeps a whole family of constraints, or
// derives its own, where a Propagator keeps one. It joins with Join, sets bounds
// for reasons made by ReasonerID.Reason, and is asked about them later. The idea
// is that of Aries's theories.
//
// Clauses, equality literals, rows and propagators are reached without this
// interface, as nearly all of the time is spent in them.
type Reasoner interface {
	// Explain appends literals that held at the given moment and that imply l.
	// That may be weaker than the literal that was set.
	Explain(e *Engine, l Lit, data uint32, at Pos, out []Lit) []Lit

	// Justify tells a proof what the inferences with this data follow from.
	Justify(data uint32) Justification
}

// A Justification is the source of a constraint, or else a sum of inequalities.
type Justification struct {
	From prooflog.Source
	Sum  []prooflog.Addend
}

// A Subscriber is a reasoner that hears of literals; see Subscribe.
type Subscriber interface {
	// Notify is called when the clauses are quiet. It may set bounds, and returns
	// false as soon as that fails.
	Notify(e *Engine, data uint32) bool
}

// A Backtracker is a reasoner that has state to undo.
type Backtracker interface {
	// Backtrack is called after the events from e.Now() on have left the trail.
	Backtrack(e *Engine)
}

// A ReasonerID names a reasoner of an engine.
type ReasonerID uint8

// Reason returns a reason that the reasoner will spell out on request. It is
// handed data again then.
func (id ReasonerID) Reason(data uint32) Reason { return makeReason(byReasoner, uint32(id), data) }

type reasonerInfo struct {
	Reasoner
	subscriber Subscriber
	cost       Priority
}

type reasonerTable struct {
	all          []reasonerInfo
	backtrackers []Backtracker
}

// Join adds a reasoner. The cost is that of one of its explanations: only Cheap
// ones are asked for merely to shorten a learnt clause.
func (e *Engine) Join(r Reasoner, cost Priority) ReasonerID {
	t := &e.reasoners
	subscriber, _ := r.(Subscriber)
	t.all = append(t.all, reasonerInfo{r, subscriber, cost})
	if b, ok := r.(Backtracker); ok {
		t.backtrackers = append(t.backtrackers, b)
	}
	return ReasonerID(len(t.all) - 1)
}

// Subscribe has a Subscriber notified, with data, whenever l becomes true. It is
// called at the root, and l must be open.
func (e *Engine) Subscribe(id ReasonerID, l Lit, data uint32) {
	w := e.narrow(l)
	e.addTrigger(w.svar(), trigger{id: data, threshold: w.key(), kind: notifyReasoner, reasoner: id})
}
