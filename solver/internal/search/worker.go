package search

import (
	"slices"
	"time"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/load"
	"regsat/solver/internal/mixed"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// A worker is one thread of the search, with an engine of its own. The engine
// always has a root bound that admits only solutions better than the best known.
type worker struct {
	*load.Problem
	shared *shared
	index  int

	sense      signed.Sense
	optimizing bool
	cost       cdcl.View  // to minimise
	shown      []cdcl.Var // the variables that tell solutions apart
	common     int        // the number of variables that all workers have
	advice     *advice
	rules      *rules        // if the formula has restart rules
	structure  *structure    // if optimizing
	theory     *mixed.Theory // if the formula has a continuous part
	loadTime   time.Duration
	sharing    sharing
	splitting  splitting
	sheddings  int64 // the requests to free memory that this worker has served

	best    *incumbent // as far as this worker knows
	version int64      // the version of the shared state that this worker last read
	current string     // the strategy at work

	accounted accounted

	relaxation *relax.Relaxation // once it has proved strong enough to guide neighbourhoods
	snapshot   relax.Snapshot    // its solution there

	credit    float64 // the progress made in this slice
	usualGain float64 // a moving average of the improvements of the cost
	bound     int64   // the lower bound on the cost that this worker last saw

	improvedAt  int64   // the work at which it last had a better solution
	corePromise float64 // what the core search last added to its share
	reach       float64 // a moving average of the part of a pool that a neighbourhood sets free
}

func newWorker(f *signed.Formula, sh *shared, index int) *worker {
	start := time.Now()
	w := &worker{bound: -cdcl.Infinity, shared: sh, index: index, sense: f.Sense}
	seed := sh.config.Seed + uint64(index)
	if sh.config.Proving {
		w.Problem = constraint.LoadForProof(f, seed, &sh.handles[index].stop, sh.config.Log)
	} else {
		w.Problem = constraint.Load(f, seed, &sh.handles[index].stop)
	}
	if len(f.Search.OnRestart) > 0 {
		w.rules = newRules(w, f)
	}
	w.loadGoal(f)
	if sh.ledger != nil && !w.stopped() {
		w.theory = mixed.NewTheory(w.Problem, f, w.cost, sh.ledger)
	}
	w.advice = newAdvice(w.Problem, f)
	if sh.config.All && !w.optimizing {
		w.shown = w.shownVars(f)
		if len(f.Search.OnRestart) == 0 { // such a search excludes solutions in its own way
			w.Enumerate(w.shown, w.advice.prescribed && !sh.config.Free)
		}
	}
	w.common = w.NumVars()
	if sh.config.Known != nil {
		w.expect(f, sh.config.Known)
	}
	// A worker that is stopped may have loaded only part of the formula.
	w.Propagate()
	if w.optimizing && !w.stopped() {
		sh.analyzed.Do(func() { sh.structure = newStructure(w.Problem, f) })
		w.structure = sh.structure
	}
	w.loadTime = time.Since(start)
	sh.handles[index].loaded.Store(true)
	return w
}

func (w *worker) loadGoal(f *signed.Formula) {
	w.optimizing = f.Sense != signed.Satisfy
	if w.optimizing {
		w.cost = w.View(f.Objective)
	}
	if f.Sense == signed.Maximize {
		w.cost = w.cost.Neg()
	}
}

func (w *worker) shownVars(f *signed.Formula) []cdcl.Var {
	var vars []cdcl.Var
	show := func(x signed.Var) { vars = append(vars, w.VarOf(x)) }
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

func (w *worker) run(f *signed.Formula) {
	defer w.shared.publish(w)
	if w.stopped() {
		return // perhaps before the engine was fully loaded
	}
	w.current = "root"
	w.exchange()
	if w.stopped() {
		return
	}
	for p := newPortfolio(w, f); !w.stopped(); {
		p.step(w)
		w.shedIfAsked()
		w.tell(w.shared.giveUpIfHopeless)
		w.shared.publish(w)
		config := w.shared.config
		atLimit := config.ConflictLimit > 0 && w.Stats.Conflicts >= config.ConflictLimit
		if atLimit || config.Log != nil && config.Log.Err() != nil {
			w.conclude(w.shared.halt)
		}
		w.keepPace()
	}
}

func (w *worker) stopped() bool { return w.Stop.Load() }

func (w *worker) hasNews() bool { return w.optimizing && w.shared.version.Load() != w.version }

func (w *worker) bestValue(v cdcl.View) int64 { return load.ValueOf(v, w.best.values) }

func (w *worker) stats() Stats {
	return Stats{w.Stats, w.NumVars(), w.NumPropagators(), w.NumLearnts(), w.loadTime, w.Stats.Work}
}

// search runs a plan and deals with its outcome: it submits a solution and
// excludes it, or ends the whole search if nothing is left.
func (w *worker) search(plan *cdcl.Plan) cdcl.Outcome {
	if w.Level() == 0 {
		w.exchange()
	}
	w.involveTheory(plan)
	outcome := w.Search(plan)
	w.account()
	switch {
	case outcome == cdcl.Solved:
		w.submit()
	case outcome == cdcl.Refuted && len(w.Core()) == 0:
		w.finish(w.unboundedVars(nil))
	}
	return outcome
}

// finish ends the search, because this worker has refuted all that remains.
func (w *worker) finish(unbounded []signed.Var) {
	w.conclude(func() { w.shared.finish(unbounded) })
}

// unboundedVars adds to a sorted list the variables whose limits the latest refutation rests on.
func (w *worker) unboundedVars(unbounded []signed.Var) []signed.Var {
	for _, x := range w.Unbounded() {
		unbounded = append(unbounded, w.Source(x))
	}
	slices.Sort(unbounded)
	return slices.Compact(unbounded)
}

// solution returns the solution that the engine holds.
func (w *worker) solution() *incumbent {
	s := &incumbent{values: make([]int64, w.common), cost: w.Min(w.cost)}
	for x := range s.values {
		s.values[x] = w.Min(cdcl.Var(x).View())
	}
	if w.theory != nil {
		w.complete(s)
	}
	return s
}

// offer hands a solution to the shared state.
func (w *worker) offer(s *incumbent) {
	strategy := w.current
	w.tell(func() { w.shared.submit(w, s, strategy) })
	if w.shared.rounds != nil && w.optimizing && w.isImprovedBy(s) {
		w.Reset()
		w.adopt(s) // it would not come back before the next round
	}
}

func (w *worker) submit() {
	before := w.best
	w.offer(w.solution())
	w.advice.dropHints()
	if w.optimizing {
		w.returnToRoot()
		w.credit += w.gain(before)
	} else if w.shared.config.All {
		w.EndProof()
		w.Exclude()
	} else {
		w.Stop.Store(true)
	}
}

// returnToRoot undoes all decisions, and catches up with the other workers.
func (w *worker) returnToRoot() {
	w.Reset()
	w.exchange()
}

// exchange brings the root and the shared state up to date with each other.
func (w *worker) exchange() {
	w.keepPace()
	w.share()
	if w.hasNews() {
		w.version = w.shared.version.Load()
		best, bound := w.shared.news()
		if w.isImprovedBy(best) {
			w.adopt(best)
		}
		w.bound = max(w.bound, bound)
		if bound > -cdcl.Infinity {
			w.AddClause(w.cost.AtLeast(bound))
		}
	}
	if !w.Propagate() {
		w.finish(nil)
		return
	}
	bound := w.RootMin(w.cost)
	if w.optimizing && bound > w.bound {
		w.credit += w.boundGain(bound)
		w.bound = bound
		strategy := w.current
		w.tell(func() { w.shared.raise(bound, strategy) })
	}
}

func (w *worker) isImprovedBy(s *incumbent) bool {
	return s != nil && (w.best == nil || s.cost < w.best.cost)
}

// adopt makes the worker look for solutions better than s, and near it.
func (w *worker) adopt(s *incumbent) {
	if w.best != nil {
		gain := float64(uint64(w.best.cost - s.cost))
		if w.usualGain == 0 {
			w.usualGain = gain
		}
		w.usualGain += (gain - w.usualGain) / 8
	}
	w.best = s
	w.improvedAt = w.Stats.Work
	w.SetGuide(s.values)
	w.stopExpecting(s.cost)
	log := w.shared.config.Log
	if log != nil && w.sense == signed.Maximize {
		log.Improve(-s.cost)
	} else if log != nil {
		log.Improve(s.cost)
	}
	w.AddClause(w.cost.AtMost(s.cost - 1))
}

// learnCore adds the clause that the latest refutation has proved, if it has proved one.
func (w *worker) learnCore() {
	if len(w.Unbounded()) > 0 {
		return
	}
	var clause []cdcl.Lit
	for _, l := range w.Core() {
		clause = append(clause, l.Not())
	}
	w.AddLearnt(clause, len(clause))
}
