//go:build !invariants

package constraint

import (
	"slices"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// The checks of an invariants build allocate, so it leaves this test out.
func TestRunsDoNotAllocate(t *testing.T) {
	jobs := slices.Repeat([]job{{0, 40, 3, 2}, {2, 30, 4, 1}}, 5)
	for name, post := range map[string]func(shop, []cdcl.View){
		"cumulative":    func(s shop, _ []cdcl.View) { s.post() },
		"disjunctive":   func(s shop, _ []cdcl.View) { postDisjunctive(s.Engine, s.tasks) },
		"all-different": func(s shop, starts []cdcl.View) { postAllDifferent(s.Engine, starts, signed.Values(0)) },
		"circuit":       func(s shop, starts []cdcl.View) { postCircuit(s.Engine, starts, false) },
	} {
		s := newShop(jobs, 3, 1, false)
		var starts []cdcl.View
		for _, task := range s.tasks {
			starts = append(starts, task.Start)
		}
		post(s, starts)
		if !s.Propagate() {
			t.Fatalf("%s: propagation fails", name)
		}
		dive := func() {
			for _, v := range starts {
				if !s.IsFixed(v) && !s.Try(v.AtMost(s.Min(v))) {
					break
				}
			}
			s.Reset()
		}
		if n := testing.AllocsPerRun(20, dive); n > 0 {
			t.Errorf("%s: %v allocations in a dive", name, n)
		}
	}
}
