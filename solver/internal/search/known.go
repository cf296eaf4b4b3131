package search

import (
	"sync/atomic"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/signed"
)

// expect tells the engine of a solution of f that the search must not exclude
// until it has found one as good. The engine has variables that f has not. Their
// values come from a second engine, which numbers them alike.
func (w *worker) expect(f *signed.Formula, solution signed.Assignment) {
	twin := constraint.Load(f, 0, new(atomic.Bool))
	loaded := twin.NumVars()
	for x, value := range solution {
		v := twin.View(signed.Var(x).View())
		twin.AddClause(v.AtLeast(value))
		twin.AddClause(v.AtMost(value))
	}
	if twin.Search(new(cdcl.Plan)) != cdcl.Solved {
		panic("search: the known solution is excluded by the constraints as loaded")
	}
	values := make([]int64, loaded)
	for x := range values {
		values[x] = twin.Min(cdcl.Var(x).View())
	}
	w.Expect(values)
}

// stopExpecting ends the checks if a solution with the given cost is as good as the known one.
func (w *worker) stopExpecting(cost int64) {
	if known, ok := w.Expected(w.cost); w.Expecting() && (!ok || cost <= known) {
		w.Expect(nil)
	}
}
