package search

import (
	"context"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/recognize"
	"regsat/solver/signed"
)

// A localSearch runs a local search beside the engine. It tells it of each solution
// that another strategy finds, and has the engine complete and check what it proposes.
type localSearch struct {
	formula *signed.Formula // until the search is built
	build   func(*worker, *signed.Formula) recognize.Specialist
	search  recognize.Specialist
	rating

	// fallback, if not nil, takes the place of the search once a proposal is turned down.
	fallback *localSearch

	known    *incumbent // the last solution that the search has seen
	work     int64      // that this strategy has spent
	lastGain int64      // its work when it last improved the solution, or 0
	misses   int        // proposals in a row that the engine has turned down
	assume   []cdcl.Lit
}

// A rating sets the worth of a local search.
type rating struct {
	most, least float64
	trial       float64 // the work for which it has the most, to show what it can do
}

// A specialist often does far better than every other strategy, and a generalist seldom does.
var (
	specialistRating = rating{most: 6, least: 0.01, trial: 4e6}
	generalistRating = rating{most: 0.4, least: 0.03, trial: 1e7}
)

// readingWork returns about the work of building a local search.
func readingWork(f *signed.Formula) int64 {
	return 15*int64(f.NumClauses()) + 60*int64(f.NumVars()+f.NumConstraints())
}

// generalistStart returns the work after which the generalist is built.
func generalistStart(f *signed.Formula) int64 { return 4*headStart + 8*readingWork(f) }

// specialistStart returns the work after which the formula is searched for tours and
// schedules. That takes some passes over it, which an easy problem is spared. Without
// an objective there is less to gain.
func specialistStart(f *signed.Formula) int64 {
	if f.Sense == signed.Satisfy {
		return headStart + 4*readingWork(f)
	}
	return linearStart + readingWork(f)
}

// newSpecialist returns the local search for the tour or the schedule in f, if it has one.
func newSpecialist(f *signed.Formula) *localSearch {
	build := func(w *worker, f *signed.Formula) recognize.Specialist {
		s, work := recognize.Find(recognize.Stated(f), w.Rand.Uint64(), w.Stop)
		w.Stats.Work += work
		return s
	}
	return &localSearch{formula: f, build: build, rating: specialistRating}
}

// ready frees the search if memory is short, though one that has gained is spared the first
// time. A worker that keeps to local search would have nothing left to run, so it is always spared.
func (l *localSearch) ready(w *worker) bool {
	isSpared := w.shared.config.Local || w.sheddings == 1 && l.lastGain > 0
	if w.sheddings > 0 && !isSpared {
		*l = localSearch{rating: l.rating}
	}
	return l.formula != nil || l.search != nil
}

func (l *localSearch) advance(w *worker, until int64) {
	work := until - w.Stats.Work
	if l.formula != nil {
		w.current = "local search"
		l.search = l.build(w, l.formula)
		l.formula = nil
	}
	if l.search == nil {
		return
	}
	w.current = l.search.Name()
	w.returnToRoot()
	if w.best != l.known {
		l.search.Adopt(w.Assignment(w.best.values))
		l.known = w.best
	}
	w.Stats.Work += work
	l.work += work
	if !l.search.Advance(localUnits * work) {
		return
	}
	l.misses++
	for _, proposal := range l.search.Proposals() {
		if l.complete(w, proposal) {
			l.known = w.best
			l.lastGain = l.work
			l.misses = 0
			return
		}
	}
	if l.fallback != nil && w.best == l.known { // no other worker has made the proposal obsolete
		*l = *l.fallback
	}
}

// completionConflicts is what the engine may spend on the variables that a proposal leaves open.
const completionConflicts = 100

// complete reports whether the engine has made a proposal into a solution better than the best.
func (l *localSearch) complete(w *worker, proposal []signed.Lit) bool {
	l.assume = l.assume[:0]
	for _, p := range proposal {
		lit, ok := w.FindLit(p)
		v := w.View(p.Var.View())
		if ok {
			l.assume = append(l.assume, lit)
		} else if p.Op == signed.Equal {
			l.assume = append(l.assume, v.AtLeast(p.Value), v.AtMost(p.Value))
		}
	}
	plan := cdcl.Plan{Assume: l.assume, AtOnce: true, Transient: true, Guided: true, Conflicts: w.Stats.Conflicts + completionConflicts}
	if w.optimizing {
		plan.Brancher = &cheapest{views: []cdcl.View{w.cost}, tries: completionConflicts / 10}
	}
	solved := w.search(&plan) == cdcl.Solved
	w.Reset()
	return solved
}

// worth implements selfRated. A local search has a large share until it has gone on
// without a gain for much longer than it took for the last one. A search whose
// proposals are turned down has missed a part of the model, and soon has next to none.
func (l *localSearch) worth(*worker) float64 {
	if l.search == nil {
		return l.most
	}
	patience := l.trial + 2*float64(l.lastGain)
	if l.lastGain > 0 {
		patience += float64(l.search.Patience())
	} else if l.misses <= 1 {
		patience += float64(l.search.Patience()) / 16
	}
	freshness := min(1, patience/float64(l.work))
	return max(l.least, l.most*freshness*freshness*freshness*freshness/float64(1+l.misses))
}

// newLocalPortfolio returns the strategies of a worker that keeps to local search.
func newLocalPortfolio(w *worker, f *signed.Formula) *portfolio {
	p := new(portfolio)
	p.add(newSpecialist(f), 1, 0, 0)
	p.add(newGeneralist(f), 1, 0, 0)
	p.add(newJump(f), 1, 0, 0)
	return p
}

// runLocal is Run for local search alone. The engines that check its proposals may
// find bounds, or that nothing is left to find. It then ends, but reports neither.
func runLocal(ctx context.Context, f *signed.Formula, config Config) (Result, error) {
	report := config.Solution
	config.All = false
	config.Bound = func(Step) bool { return true }
	config.Solution = func(values signed.Assignment, s Step, stats Stats) bool {
		s.Bound = -cdcl.Infinity
		return report(values, s, stats)
	}
	r, err := run(ctx, f, config, nil)
	r.Bound = -cdcl.Infinity
	return Result{Step: r.Step, Stats: r.Stats}, err
}
