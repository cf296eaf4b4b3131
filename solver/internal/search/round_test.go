package search

import (
	"reflect"
	"runtime"
	"testing"
)

// The runs differ in how many workers can run at once, and so in their order.
func TestDeterministicRunsAreAlike(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	instances := append(someInstances(1), fewestHoles(8))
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
