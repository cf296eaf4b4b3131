package search

import (
	"math"

	"regsat/solver/internal/cdcl"
)

// A fixedSearch does just what the advice says.
type fixedSearch struct {
	plan   cdcl.Plan
	stride stride
	kept   []cdcl.Lit // by relax_and_reconstruct, in this run
	misses int        // neighbourhoods in a row that were exhausted
}

func newFixedSearch(w *worker) *fixedSearch {
	f := &fixedSearch{
		plan:   cdcl.Plan{Brancher: w.advice, Restart: w.advice.restarter(), Learnt: w.export},
		stride: stride{patience: 20},
	}
	if w.shared.config.Exact && !w.shared.parallel() {
		f.stride.patience = math.MaxInt
		f.plan.BrancherFirst = true
		if w.optimizing && f.plan.Restart == nil && !w.advice.static() {
			f.plan.Brancher = &depthFirst{advice: w.advice}
		}
	}
	return f
}

func (f *fixedSearch) ready(*worker) bool { return true }

func (f *fixedSearch) advance(w *worker, until int64) {
	for !w.stopped() && w.Stats.Work < until {
		plan := f.plan
		plan.Work = until
		// As in Gecode, relax_and_reconstruct acts at restarts, so it needs a schedule.
		if w.best != nil && plan.Restart != nil && len(w.structure.relax) > 0 {
			f.reconstruct(w, &plan)
		} else {
			w.current = "annotation"
			f.stride.search(w, &plan)
		}
	}
}

// reconstruct runs up to the next restart with part of the best solution kept.
// Now and then a run keeps nothing, so that the search can still end in a proof.
func (f *fixedSearch) reconstruct(w *worker, plan *cdcl.Plan) {
	const maxMisses = 100
	if w.Level() == 0 {
		w.exchange()
		f.kept = f.kept[:0]
		if f.misses < maxMisses {
			f.kept = relaxation(w, f.kept)
		}
	}
	w.current = relaxName
	plan.Assume = f.kept
	plan.OneRun = true
	plan.Transient = true
	restarts := w.Stats.Restarts
	if f.stride.search(w, plan) == cdcl.Refuted {
		f.misses++
		w.Stats.Restarts++
		w.Stats.Work += int64(len(f.kept))
	} else if w.Stats.Restarts > restarts {
		f.misses = 0
		w.Reset()
	}
}
