package search

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// forEachTeam runs a test with each number of workers that has a planned mix. The
// teams are deterministic, so that a failure can be repeated, and one more runs freely.
func forEachTeam(t *testing.T, test func(*testing.T, Config)) {
	for _, workers := range []int{2, 4, 8, 16} {
		for _, free := range []bool{false, true} {
			t.Run(fmt.Sprintf("workers=%d,free=%t", workers, free), func(t *testing.T) {
				test(t, Config{Workers: workers, Free: free, Seed: uint64(workers), Deterministic: true})
			})
		}
	}
	t.Run("unpaced", func(t *testing.T) { test(t, Config{Workers: 4, Free: true}) })
}

// pigeons puts each pigeon in a hole of its own. It is written in clauses, so
// that too few holes take many conflicts to refute.
func pigeons(count int, holes int64) *signed.Formula {
	f := signed.New()
	vars := decisions(f, count, holes-1, signed.InMin)
	for i, x := range vars {
		for _, y := range vars[:i] {
			for hole := range holes {
				f.AddClause(x.NotEqual(hole), y.NotEqual(hole))
			}
		}
	}
	return f
}

// fewestHoles minimises the highest hole that a pigeon takes.
func fewestHoles(count int) instance {
	holes := int64(count) + 4
	f := pigeons(count, holes)
	highest := f.NewVar(signed.Range(0, holes-1))
	for _, v := range f.Search.Relax {
		f.Add(precede(signed.True(), v.Var, 0, highest))
	}
	f.Sense = signed.Minimize
	f.Objective = highest.View()
	return instance{f, int64(count) - 1}
}

func TestParallelOptimization(t *testing.T) {
	var instances []instance
	for _, family := range families {
		instances = append(instances, family.instance(0), family.instance(1))
	}
	// The proof is long enough for the workers to overlap.
	instances = append(instances, fewestHoles(7))

	forEachTeam(t, func(t *testing.T, config Config) {
		for _, in := range instances {
			recordRun(t, in.Formula, config).checkOptimum(t, in)
		}
	})
}

func TestParallelSatisfaction(t *testing.T) {
	forEachTeam(t, func(t *testing.T, config Config) {
		if r := recordRun(t, pigeons(12, 12), config); len(r.solutions) != 1 || !r.result.Solved || r.result.Exhausted {
			t.Errorf("%d solutions, and then %+v", len(r.solutions), r.result)
		}
	})
}

func TestParallelRefutation(t *testing.T) {
	forEachTeam(t, func(t *testing.T, config Config) {
		if r := recordRun(t, pigeons(7, 6), config); r.result.Solved || !r.result.Exhausted {
			t.Errorf("ended with %+v", r.result)
		}
	})
}

func TestParallelEnumeration(t *testing.T) {
	forEachTeam(t, func(t *testing.T, config Config) {
		config.All = true
		check := func(t rapid.TB, f *signed.Formula) {
			r := recordRun(t, f, config)
			slices.SortFunc(r.solutions, slices.Compare)
			if want := signedtest.Solutions(f); !r.result.Exhausted || !slices.EqualFunc(r.solutions, want, slices.Equal) {
				t.Fatalf("solutions %v, exhausted %t; want %v", r.solutions, r.result.Exhausted, want)
			}
		}
		check(t, pigeons(4, 5))
		rapid.Check(t, func(t *rapid.T) { check(t, drawFormula(t)) })
	})
}

// Nothing is reported once the caller has had enough, and no verdict is made up.
func TestParallelStop(t *testing.T) {
	f := pigeons(20, 30)
	f.Sense = signed.Maximize
	f.Objective = f.Search.Relax[0]
	forEachTeam(t, func(t *testing.T, config Config) {
		solutions := 0
		config.Bound = func(Step) bool { return true }
		config.Solution = func(signed.Assignment, Step, Stats) bool {
			solutions++
			return false
		}
		r, err := Run(context.Background(), f, config)
		if err != nil || solutions != 1 || r.Exhausted && r.Cost != -29 {
			t.Errorf("%d solutions, and then %+v, %v", solutions, r, err)
		}

		ctx, cancel := context.WithCancel(context.Background())
		go cancel()
		if r, err := Run(ctx, pigeons(20, 19), config); err != nil || r.Solved || r.Exhausted {
			t.Errorf("cancelled, and then %+v, %v", r, err)
		}
	})
}

// A worker that starts after the search has ended loads only part of the formula.
func TestLateWorker(t *testing.T) {
	f := signed.New()
	vars := decisions(f, 2, 3, signed.InMin)
	array := []signed.View{signed.Constant(3), signed.Constant(0), signed.Constant(2), signed.Constant(1)}
	f.Add(&signed.Element{Index: vars[0].View(), Array: array, Result: vars[1].View()})
	f.Sense = signed.Minimize
	f.Objective = vars[1].View()
	config := new(record).listen(Config{Workers: 2})
	b := newShared(&config, 2)
	newWorker(f, b, 0).run(f)
	newWorker(f, b, 1).run(f)
	if s := b.step(""); !b.exhausted || s.Cost != 0 {
		t.Errorf("ended with %+v, exhausted %t", s, b.exhausted)
	}
}
