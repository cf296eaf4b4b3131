package search

import (
	"math"
	"reflect"
	"runtime"
	"testing"
)

// The runs differ in how many workers can run at once, and so in their order.
func TestDeterministicRunsAreAlike(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	instances := append(someInstances(1), fewestHoles(7))
	for _, workers := range []int{2, 9} {
		for i, in := range instances {
			var runs []*record
			for _, threads := range []int{1, 8} {
				runtime.GOMAXPROCS(threads)
				r := recordRun(t, in.Formula, Config{Workers: workers, Free: true, Seed: 3, Deterministic: true})
				r.checkOptimum(t, in)
				r.result.Stats.LoadTime = 0
				runs = append(runs, r)
			}
			if !reflect.DeepEqual(runs[0], runs[1]) {
				t.Errorf("instance %d with %d workers:\n%+v\n%+v", i, workers, runs[0], runs[1])
			}
		}
	}
}

func TestDeterministicConflictLimit(t *testing.T) {
	config := Config{Workers: 4, Free: true, Deterministic: true, ConflictLimit: 300}
	first := recordRun(t, pigeons(12, 11), config).result
	second := recordRun(t, pigeons(12, 11), config).result
	if first.Exhausted || first.Stats.Conflicts < 300 || first.Stats.Stats != second.Stats.Stats {
		t.Errorf("ended with\n%+v\n%+v", first, second)
	}
}

// A strategy that went past the queue would make the search depend on the speeds of the workers.
func TestNoStrategyChangesTheSharedStateWithinARound(t *testing.T) {
	for _, c := range allContenders() {
		for _, in := range someInstances(2) {
			config := new(record).listen(Config{Free: true, Deterministic: true})
			sh := newShared(&config, 2)
			sh.rounds.end = math.MaxInt64
			w := newWorker(in.Formula, sh, 0)
			strategies := []strategy{c.make(w, in.Formula), newDescent(w, allStyles)}
			for slice := int64(200); !w.stopped() && slice < 1e5; slice += slice / 8 {
				for _, s := range strategies {
					w.Reset()
					w.exchange()
					if !w.stopped() && s.ready(w) {
						s.advance(w, w.Stats.Work+slice)
					}
				}
			}
			if sh.version.Load() != 0 || sh.stop.Load() || len(sh.handles[1].mail.lits)+len(sh.handles[1].mail.news) > 0 {
				t.Fatalf("%s has changed the shared state to %+v", c.name, sh.step(""))
			}
		}
	}
}

func TestMessagesArriveInTheOrderOfWork(t *testing.T) {
	r := newRounds(1)
	var got []string
	send := func(name string, sent int64, sender int) {
		r.send(message{sent, sender, func() { got = append(got, name) }})
	}
	send("late", 50*shortestRound, 0)
	send("third", 7, 1)
	send("second", 7, 0)
	send("first", 5, 2)
	r.await(shortestRound)
	got = append(got, "end of the round")
	r.leave()
	if want := []string{"first", "second", "third", "end of the round", "late"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}
