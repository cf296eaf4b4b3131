package search

import (
	"math"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/local"
	"regsat/solver/signed"
)

// A jump is local search for a first solution. Clause learning can get lost in
// a large, loose model, where repairing violations soon ends at a solution; and
// even where it does not, its best attempt gives the engine good phases.
type jump struct {
	formula   *signed.Formula // until the search is built, which most runs never need
	search    *local.Search
	remaining int64 // work
	violation int   // of the attempt that last seeded the phases
}

// jumpWork is all the work that local search gets: if it succeeds at all, it tends to do so early.
const jumpWork = 3e7

// localUnits is how many of local search's units of work make one of the engine's.
const localUnits = 3

func newJump(f *signed.Formula) *jump {
	return &jump{formula: f, remaining: jumpWork, violation: math.MaxInt}
}

func (j *jump) ready(w *worker) bool {
	if w.best != nil || j.remaining <= 0 || w.sheddings > 0 {
		*j = jump{} // local search will not run again, so its memory is freed
	}
	return j.remaining > 0
}

func (j *jump) advance(w *worker, until int64) {
	if j.search == nil {
		j.search = constraint.LocalSearch(j.formula, nil, w.Rand.Uint64())
		j.formula = nil
	}
	work := until - w.Stats.Work
	solved := j.search.Advance(localUnits * work)
	w.Stats.Work = until
	j.remaining -= work
	if j.search.Violation() >= j.violation {
		return
	}
	j.violation = j.search.Violation()

	// The engine checks a solution, and gives values to the variables that only it has.
	plan := cdcl.Plan{Conflicts: w.Stats.Conflicts + 100}
	for x, value := range j.search.Best() {
		v := w.View(signed.Var(x).View())
		w.Suggest(v, value)
		if solved {
			plan.Assume = append(plan.Assume, v.AtLeast(value), v.AtMost(value))
		}
	}
	if solved {
		w.current = "local search"
		j.remaining = 0
		w.search(&plan)
	}
}
