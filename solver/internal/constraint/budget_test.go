package constraint

import (
	"slices"
	"testing"

	"regsat/solver/internal/cdcl"
)

func TestBudget(t *testing.T) {
	const wakes, size, cost = 100000, 30, 500
	runs := func(fails func(run int) bool) (n int) {
		e := cdcl.New(0, 0)
		b := newBudget(size)
		for range wakes {
			e.Stats.Work = e.Stats.Work + 10*cost
			e.Stats.Conflicts++
			b.run(e, func(e *cdcl.Engine) bool {
				n++
				e.Stats.Work += cost
				return !fails(n)
			})
		}
		return n
	}
	if n := runs(func(int) bool { return false }); n < wakes/1000 || n > wakes/20 {
		t.Errorf("a rule that finds nothing runs on %d of %d wakes", n, wakes)
	}
	if n := runs(func(run int) bool { return run%2 == 0 }); n != wakes {
		t.Errorf("a rule that often finds a conflict runs on %d of %d wakes", n, wakes)
	}
}

func TestOrderingSortsAnyPermutation(t *testing.T) {
	keys := make([]int64, 200)
	for i := range keys {
		keys[i] = int64(-i / 2)
	}
	o := newOrdering(len(keys))
	o.sortBy(keys)
	if !slices.IsSortedFunc(o, compareRanked) || o.search(-49) != 100 {
		t.Errorf("sorted to %v", o)
	}
}
