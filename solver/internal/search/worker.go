package search

import (
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A worker is one thread of the search, with an engine of its own. Its root
// always demands a solution better than the best known.
type worker struct {
	*load.Problem
	board *board
	index int

	optimizing bool
	cost       cdcl.View  // to minimise
	shown      []cdcl.Var // the variables that tell solutions apart
	common     int        // the number of variables that all workers have
	advice     *advice

	best    *incumbent // as far as this worker knows
	version int64      // of the board, when it last looked
	current string     // the strategy at work
}

func newWorker(f *signed.Formula, b *board, index int) *worker {
	w := &worker{Problem: load.New(f, b.config.Seed+uint64(index), &b.stop), board: b, index: index}
	if w.optimizing = f.Sense != signed.Satisfy; w.optimizing {
		w.cost = w.View(f.Objective)
		if f.Sense == signed.Maximize {
			w.cost = w.cost.Neg()
		}
	} else if b.config.All {
		w.shown = w.shownVars(f)
	}
	w.advice = newAdvice(w.Problem, f)
	w.common = w.NumVars()
	return w
}

func (w *worker) shownVars(f *signed.Formula) []cdcl.Var {
	var vars []cdcl.Var
	show := func(x signed.Var) { vars = append(vars, w.View(x.View()).Slot.Var()) }
	if f.Projected {
		for _, x := range f.Shown {
			show(x)
		}
	} else {
		for x := range f.NumVars() {
			show(signed.Var(x))
		}
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

func (w *worker) run() {
	defer w.board.publish(w)
	s := newDescent(w, w.board.config.Free)
	w.current = "search"
	for !w.stopped() {
		s.advance(w, w.Stats.Work+1e7)
	}
}

func (w *worker) stopped() bool { return w.board.stop.Load() }

func (w *worker) stats() Stats {
	return Stats{w.Stats, w.NumVars(), w.NumPropagators(), w.NumLearnts()}
}

// search runs a plan and deals with its outcome: it submits a solution and
// excludes it, or ends the whole search if nothing is left.
func (w *worker) search(plan *cdcl.Plan) cdcl.Outcome {
	if w.Level() == 0 {
		w.exchange()
	}
	outcome := w.Search(plan)
	switch {
	case outcome == cdcl.Solved:
		w.submit()
	case outcome == cdcl.Refuted && len(w.Core()) == 0:
		var unbounded []signed.Var
		for _, x := range w.Breached() {
			unbounded = append(unbounded, w.Source(x))
		}
		slices.Sort(unbounded)
		w.board.finish(slices.Compact(unbounded))
	}
	return outcome
}

func (w *worker) submit() {
	s := &incumbent{values: make([]int64, w.common), cost: w.Min(w.cost)}
	for x := range s.values {
		s.values[x] = w.Min(cdcl.Var(x).View())
	}
	w.board.submit(w, s, w.current)
	w.advice.dropHints()
	if w.optimizing {
		w.Reset()
		w.exchange()
	} else if w.board.config.All {
		w.Exclude(w.shown)
	}
}

// exchange brings the root and the board up to date with each other.
func (w *worker) exchange() {
	if !w.optimizing {
		return
	}
	if version := w.board.version.Load(); version != w.version {
		best, bound := w.board.news()
		w.version = version
		if best != w.best {
			w.best = best
			w.SetGuide(best.values)
			w.AddClause(w.cost.AtMost(best.cost - 1))
		}
		if bound > -cdcl.Infinity {
			w.AddClause(w.cost.AtLeast(bound))
		}
	}
	if w.Propagate() {
		w.board.raise(w.RootMin(w.cost), w.current)
	}
}

// learnCore adds the clause that the latest refutation has proved, if it has proved one.
func (w *worker) learnCore() {
	if len(w.Breached()) > 0 {
		return
	}
	var clause []cdcl.Lit
	for _, l := range w.Core() {
		clause = append(clause, l.Not())
	}
	w.AddLearnt(clause, len(clause))
}
