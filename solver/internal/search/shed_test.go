package search

import (
	"context"
	"testing"

	"regsat/solver/signed"
)

// However often memory is asked for, the answer is the same.
func TestSheddingKeepsTheAnswer(t *testing.T) {
	forEachTeam(t, func(t *testing.T, config Config) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		requests := make(chan struct{})
		go func() {
			for range 40 {
				select {
				case requests <- struct{}{}:
				case <-ctx.Done():
				}
			}
		}()
		config.Shed = requests
		if r := recordRun(t, pigeons(8, 7), config); r.result.Solved || !r.result.Exhausted {
			t.Errorf("ended with %+v", r.result)
		}
	})
}

func TestSheddingRetiresAllWorkersButTheFirst(t *testing.T) {
	requests := make(chan struct{})
	b := newShared(&Config{Shed: requests}, 3)
	for i := range b.handles {
		b.handles[i].loaded.Store(true)
	}
	stopped := func(after int) (flags [3]bool) {
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			defer cancel()
			for range after {
				requests <- struct{}{}
			}
		}()
		b.shedOnRequest(ctx)
		for i := range flags {
			flags[i] = b.handles[i].stop.Load()
		}
		return flags
	}
	if got := stopped(1); got != [3]bool{} {
		t.Errorf("after one request: %v", got)
	}
	if got := stopped(5); got != [3]bool{false, true, true} {
		t.Errorf("after more: %v", got)
	}
}

func TestSheddingForgetsClauses(t *testing.T) {
	config := new(record).listen(Config{Free: true})
	f := pigeons(12, 11)
	b := newShared(&config, 1)
	w := newWorker(f, b, 0)
	for p := newPortfolio(w, f); w.NumLearnts() < 1000; {
		p.step(w)
	}
	b.sheddings.Add(1)
	w.shedIfAsked()
	if w.NumLearnts() > 0 {
		t.Errorf("%d clauses are left", w.NumLearnts())
	}
}

func TestSheddingFreesLocalSearchUnlessNothingElseRuns(t *testing.T) {
	for _, alone := range []bool{false, true} {
		config := new(record).listen(Config{Free: true, Local: alone})
		f := pigeons(6, 5)
		b := newShared(&config, 1)
		w := newWorker(f, b, 0)
		l := newGeneralist(f)
		l.advance(w, w.Stats.Work+1000)
		b.sheddings.Add(1)
		w.shedIfAsked()
		if l.ready(w) != alone || (l.search != nil) != alone {
			t.Errorf("with Local = %v, the search is %v", alone, l.search)
		}
	}
}

// The fault strikes in the middle of a search, in whichever worker gets there.
func TestFaultInOneWorkerGivesNoVerdict(t *testing.T) {
	f := pigeons(20, 30)
	f.Sense = signed.Maximize
	f.Objective = f.Search.Relax[0]
	forEachTeam(t, func(t *testing.T, config Config) {
		solutions := 0
		config.Bound = func(Step) bool { return true }
		config.Solution = func(signed.Assignment, Step, Stats) bool {
			solutions++
			panic("a fault")
		}
		if r, err := Run(t.Context(), f, config); err == nil || r.Exhausted || !r.Solved || solutions == 0 {
			t.Errorf("%d solutions, and then %+v, %v", solutions, r, err)
		}
	})
}
