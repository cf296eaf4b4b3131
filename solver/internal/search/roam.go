package search

import (
	"math"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/signed"
)

// A roamer gets the search off a plateau or out of a local optimum. The engine of a
// worker admits only solutions better than the best, so it cannot take a step
// sideways or back. The roamer has a second engine, the scout, in which a limit on
// the cost is only ever assumed. There it walks from neighbourhood to neighbourhood,
// accepting solutions as simulated annealing does (Ropke and Pisinger, 2006).
type roamer struct {
	formula *signed.Formula // until the scout is loaded
	scout   *worker         // its best solution is where the walk stands
	lns     *lns

	starts bandit // of the kinds of walk
	walk   walk
	walks  int64
	elite  elite
	assume []cdcl.Lit

	work     int64 // that this strategy has spent
	lastGain int64 // its work when it last improved the best solution
}

// A start is a way to begin a walk.
type start int

const (
	sideways start = iota // from the best solution, never to a worse one
	annealed              // from an elite solution, at a temperature that falls to zero
	afresh                // from a new solution that owes nothing to the others
	starts
)

var startNames = [starts]string{"roam sideways", "roam annealed", "roam afresh"}

// A walk is a series of steps, which goes on while it improves on itself.
type walk struct {
	start       start
	steps, left int64
	temperature float64 // at its first step
	best        *incumbent
	began       int64   // the work of the strategy
	success     float64 // what it has gained on the best solution of all
}

const (
	// walkSteps is the length of the shortest walks. They grow as Luby's sequence does.
	walkSteps = 100

	// stepConflicts is the budget of one step.
	stepConflicts = 50

	// maxScoutVars is the size of the largest engine that is worth loading twice.
	maxScoutVars = 1 << 20
)

func newRoamer(f *signed.Formula) *roamer { return &roamer{formula: f, starts: make(bandit, starts)} }

// ready reports whether the search has gone without a better solution for a good part of its time.
func (r *roamer) ready(w *worker) bool {
	if w.sheddings > 0 || w.common > maxScoutVars { // memory is short
		*r = roamer{}
	}
	if w.best == nil || r.formula == nil && r.scout == nil || len(w.structure.pools) == 0 {
		return false
	}
	return r.lastGain > 0 || w.Stats.Work-w.improvedAt > w.Stats.Work/4
}

// worth implements selfRated. The share falls once the roamer has gone on without a
// gain for longer than it took for the last one, as the best solution may be optimal.
func (r *roamer) worth(*worker) float64 {
	const (
		least     = 0.2
		trialWork = 5e7
		proven    = 5
	)
	if r.lastGain == 0 {
		return max(least, min(1, trialWork/float64(r.work+1)))
	}
	freshness := min(1, (trialWork+1.5*float64(r.lastGain))/float64(r.work))
	return max(least, proven*freshness*freshness)
}

func (r *roamer) advance(w *worker, until int64) {
	if r.scout == nil {
		r.scout = newScout(w, r.formula)
		r.lns = newLNS(r.scout)
		r.formula = nil
	}
	for !w.stopped() && w.Stats.Work < until {
		before := r.scout.Stats.Work
		if r.walk.left <= 0 {
			r.begin(w)
		}
		w.current = startNames[r.walk.start]
		if r.scout.best == nil {
			r.findFirst()
		} else {
			r.step()
		}
		spent := r.scout.Stats.Work - before + 1
		r.work += spent
		w.Stats.Work += spent
		r.report(w)
	}
}

// newScout returns a worker that has the variables of w, but none of its knowledge.
func newScout(w *worker, f *signed.Formula) *worker {
	s := &worker{Problem: constraint.Load(f, w.Rand.Uint64(), w.Stop), common: w.common, structure: w.structure}
	s.loadGoal(f)
	s.advice = newAdvice(s.Problem, f)
	s.advice.dropHints()
	s.Propagate()
	w.Stats.Work += s.Stats.Work
	return s
}

// begin ends the walk, and starts the next.
func (r *roamer) begin(w *worker) {
	if r.walk.best != nil {
		r.elite.add(r.walk.best, w.structure.pools[0])
	}
	if r.walks > 0 {
		r.starts.record(int(r.walk.start), r.walk.success, r.work-r.walk.began)
	}
	r.elite.add(w.best, w.structure.pools[0])
	r.walks++
	steps := walkSteps * cdcl.Luby(1+r.walks/int64(starts))
	r.walk = walk{start: start(r.starts.choose(w.Rand)), steps: steps, left: steps, began: r.work}
	r.scout.usualGain = max(1, w.usualGain)
	r.scout.best = nil
	switch r.walk.start {
	case sideways:
		r.moveTo(w.best)
	case annealed:
		r.walk.temperature = max(1, w.usualGain) * math.Exp2(1-4*w.Rand.Float64())
		r.moveTo(r.elite.draw(w.Rand))
	case afresh:
		r.scatterPhases()
	}
}

// scatterPhases steers the scout towards random values for one of the pools.
func (r *roamer) scatterPhases() {
	s := r.scout
	for _, x := range s.structure.pools[s.Rand.IntN(len(s.structure.pools))] {
		v := x.View()
		lo := max(s.RootMin(v), -cdcl.MaxValue)
		hi := min(s.RootMax(v), cdcl.MaxValue)
		s.Suggest(v, lo+int64(s.Rand.Uint64N(uint64(hi-lo)+1)))
	}
}

// findFirst looks for any solution.
func (r *roamer) findFirst() {
	const stepsPerTry = 10
	s := r.scout
	plan := cdcl.Plan{Restart: new(cdcl.GlueTrend), Conflicts: s.Stats.Conflicts + stepsPerTry*lnsConflicts}
	r.walk.left -= stepsPerTry
	if s.Search(&plan) == cdcl.Solved {
		r.moveTo(s.solution())
	}
	s.Reset()
}

func (r *roamer) moveTo(s *incumbent) {
	r.scout.best = s
	r.scout.SetGuide(s.values)
	if r.walk.best == nil || s.cost <= r.walk.best.cost {
		if r.walk.best != nil && s.cost < r.walk.best.cost {
			r.walk.left = max(r.walk.left, r.walk.steps/2)
		}
		r.walk.best = s
	}
}

// step searches one neighbourhood. Half the time it asks for a better solution.
// Otherwise it asks for a different one that is not much worse.
func (r *roamer) step() {
	s := r.scout
	r.walk.left--
	from := s.best
	t := r.lns.begin(s)
	limit, change := from.cost-1, cdcl.True
	if s.Rand.IntN(2) == 0 {
		change = r.lns.change(s, t.pool)
	}
	if change != cdcl.True {
		temperature := r.walk.temperature * float64(r.walk.left) / float64(r.walk.steps)
		limit = from.cost + int64(min(temperature*s.Rand.ExpFloat64(), float64(cdcl.MaxValue-max(from.cost, 0))/2))
	}
	r.assume = append(append(r.assume[:0], cdcl.True, change), t.plan.Assume...)
	t.plan.Assume = r.assume
	t.plan.Conflicts = s.Stats.Conflicts + stepConflicts
	// Each further solution in the neighbourhood must gain twice as much as the last.
	outcome := r.searchWithin(&t.plan, limit)
	for stride := int64(1); outcome == cdcl.Solved; stride = min(2*stride, cdcl.MaxValue/2) {
		outcome = r.searchWithin(&t.plan, s.best.cost-stride)
	}
	var success float64
	if s.best.cost < from.cost {
		success = s.gain(from)
	}
	r.lns.end(s, t, outcome, success)
}

// searchWithin runs a plan with a limit on the cost as its first assumption, and moves to the solution.
func (r *roamer) searchWithin(plan *cdcl.Plan, limit int64) cdcl.Outcome {
	s := r.scout
	defer s.Reset()
	plan.Assume[0] = s.cost.AtMost(limit)
	outcome := s.Search(plan)
	if outcome != cdcl.Solved {
		return outcome
	}
	if s.Min(s.cost) > limit { // a lenient plan has skipped the limit, as no solution meets it
		return cdcl.Refuted
	}
	r.moveTo(s.solution())
	return cdcl.Solved
}

// report gives the worker the solution of the walk, if it is the best of all.
func (r *roamer) report(w *worker) {
	found, before := r.scout.best, w.best
	if found == nil || found.cost >= before.cost {
		return
	}
	w.Reset()
	w.offer(found)
	w.exchange()
	r.walk.success += w.gain(before)
	r.lastGain = r.work
}

// change returns a literal that gives some selected variable of a pool another
// value than it has in the best solution, or True if it finds none.
func (s *selection) change(w *worker, pool []cdcl.Var) cdcl.Lit {
	order := s.shuffled(w, pool)
	i := slices.IndexFunc(order, s.has)
	if i < 0 {
		return cdcl.True
	}
	v, value := order[i].View(), w.best.values[order[i]]
	if l, ok := w.FindEqual(v, value); ok {
		return l.Not()
	}
	if value == w.RootMax(v) || value > w.RootMin(v) && w.Rand.IntN(2) == 0 {
		return v.AtMost(value - 1)
	}
	return v.AtLeast(value + 1)
}
