package search

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

// A contender is a strategy, by the name that it gives its steps. Small
// problems end before a portfolio's warm-up does, so tests drive it themselves.
type contender struct {
	name string
	make func(*worker, *signed.Formula) strategy
}

func allContenders() []contender {
	descentBy := func(styles styleSet) func(*worker, *signed.Formula) strategy {
		return func(w *worker, _ *signed.Formula) strategy {
			if styles == advised && !w.advice.given() {
				return newDescent(w, allStyles)
			}
			return newDescent(w, styles)
		}
	}
	all := []contender{
		{"annotation", descentBy(advised)},
		{"focused", descentBy(focused)},
		{"stable", descentBy(stable)},
		{"core", func(w *worker, _ *signed.Formula) strategy { return newCoreSearch(w) }},
		{"shaving", func(*worker, *signed.Formula) strategy { return new(objectiveShaving) }},
		{"lp", func(_ *worker, f *signed.Formula) strategy { return newLinearSearch(f) }},
		{"fragment", func(w *worker, f *signed.Formula) strategy { return newFragmentSearch(w, f) }},
		{"roam", func(_ *worker, f *signed.Formula) strategy { return newRoamer(f) }},
		{"local search", func(_ *worker, f *signed.Formula) strategy { return newJump(f) }},
		{"local search", func(_ *worker, f *signed.Formula) strategy { return newGeneralist(f) }},
		{"local", func(_ *worker, f *signed.Formula) strategy { return newSpecialist(f) }},
		{"greedy", func(*worker, *signed.Formula) strategy { return new(greedy) }},
	}
	for _, name := range []string{
		"lns random", "lns slice", "lns graph", "lns values", "lns bins", "lns cost", "lns route",
		"lns time window", "lns precedence", relaxName,
	} {
		all = append(all, contender{name, func(w *worker, _ *signed.Formula) strategy {
			l := newLNS(w)
			l.kinds = slices.DeleteFunc(l.kinds, func(n neighbourhood) bool { return n.name != name })
			l.kindBandit = l.kindBandit[:len(l.kinds)]
			return l
		}})
	}
	return all
}

// interleave gives tiny slices to the contenders and to a descent in turn, until
// the search ends. The slices grow, so that strategies that start each from the
// root get somewhere. Several workers take turns on one goroutine, so that they
// share all that they can and the outcome is still repeatable.
func interleave(t rapid.TB, f *signed.Formula, seed uint64, workers int, contenders ...contender) *record {
	t.Helper()
	r := new(record)
	config := r.listen(Config{Seed: seed, Free: true})
	b := newShared(&config, workers)
	type turn struct {
		*worker
		strategy
	}
	var team []*worker
	for i := range workers {
		team = append(team, newWorker(f, b, i))
	}
	var turns []turn
	for i, c := range contenders {
		w := team[i%workers]
		turns = append(turns, turn{w, c.make(w, f)})
	}
	for _, w := range team {
		turns = append(turns, turn{w, newDescent(w, allStyles)})
	}

	const maxSlice = 1e7
	for slice := int64(200); !b.stop.Load(); slice += slice / 8 {
		if slice > maxSlice {
			t.Fatalf("no end after %d steps, at %+v", len(r.steps), b.step(""))
		}
		for _, turn := range turns {
			w := turn.worker
			w.Reset()
			w.current = "root"
			w.exchange()
			if !w.stopped() && turn.ready(w) {
				turn.advance(w, w.Stats.Work+slice)
			}
			b.publish(w)
		}
	}
	r.result = Result{Step: b.step(""), Exhausted: b.exhausted, Unbounded: b.unbounded, Stats: b.total()}
	r.checkSolutions(t, f)
	return r
}

// someInstances returns the first instances of every family.
func someInstances(count uint64) (all []instance) {
	for _, family := range families {
		for seed := range count {
			all = append(all, family.instance(seed))
		}
	}
	return all
}

// isPartOf reports whether the name of a step is that of a strategy, or of one of its styles.
func isPartOf(step, strategy string) bool {
	return step == strategy || strings.HasPrefix(step, strategy+" ")
}

func TestEachStrategy(t *testing.T) {
	instances := someInstances(8)
	for _, c := range allContenders() {
		t.Run(c.name, func(t *testing.T) {
			var solutions, bounds int
			own := func(steps []Step) int {
				return len(slices.DeleteFunc(slices.Clone(steps), func(s Step) bool { return !isPartOf(s.Strategy, c.name) }))
			}
			for seed, in := range instances {
				r := interleave(t, in.Formula, uint64(seed), 1, c)
				r.checkOptimum(t, in)
				solutions += own(r.found)
				bounds += own(r.steps) - own(r.found)
			}
			t.Logf("%d solutions, %d bounds", solutions, bounds)
			if proves := c.name == "core" || c.name == "shaving" || c.name == "lp"; solutions == 0 || proves && bounds == 0 {
				t.Error("the strategy does not do its part")
			}
		})
	}
}

func TestEachStrategyOnAnyConstraints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		seed := rapid.Uint64().Draw(t, "seed")
		for _, c := range allContenders() {
			interleave(t, in.Formula, seed, 1, c).checkOptimum(t, in)
		}
		interleave(t, in.Formula, seed, 3, allContenders()...).checkOptimum(t, in)
	})
}

// Each strategy meets the variables, rows and clauses that the others have added or shared.
func TestStrategiesTogether(t *testing.T) {
	instances := someInstances(6)
	for _, workers := range []int{1, 2, 5} {
		t.Run(fmt.Sprint(workers), func(t *testing.T) {
			for i, in := range instances {
				all := allContenders()
				first := i % len(all)
				interleave(t, in.Formula, uint64(i), workers, slices.Concat(all[first:], all[:first])...).checkOptimum(t, in)
			}
		})
	}
}

func TestCoresReformulateTheObjective(t *testing.T) {
	var cores, posted int
	for seed := range uint64(10) {
		var c *coreSearch
		in := covers.instance(seed)
		interleave(t, in.Formula, seed, 1, contender{"core", func(w *worker, _ *signed.Formula) strategy {
			c = newCoreSearch(w)
			return c
		}}).checkOptimum(t, in)
		cores += c.cores
		posted += c.posted
	}
	if cores == 0 || posted == 0 {
		t.Errorf("%d cores, of which %d were posted", cores, posted)
	}
}

func TestOneSeedGivesOneSearch(t *testing.T) {
	searches := map[string]func(*signed.Formula, uint64) *record{
		"free": func(f *signed.Formula, seed uint64) *record {
			f.Search.Branchings = nil
			return recordRun(t, f, Config{Free: true, Seed: seed})
		},
		"fixed": func(f *signed.Formula, seed uint64) *record {
			f.Search.Branchings[0].Pick = signed.RandomOrder
			f.Search.Branchings[0].Split = signed.InSplitRandom
			f.Search.Restart = signed.Restart{Kind: signed.RestartLuby, Scale: 5}
			return recordRun(t, f, Config{Seed: seed})
		},
		"all strategies": func(f *signed.Formula, seed uint64) *record {
			return interleave(t, f, seed, 1, allContenders()...)
		},
	}
	for name, search := range searches {
		seedMatters := false
		for i, in := range someInstances(2) {
			run := func(seed uint64) *record {
				r := search(in.Formula, seed)
				r.checkOptimum(t, in)
				r.result.Stats.LoadTime = 0
				return r
			}
			first := run(1)
			if again := run(1); !reflect.DeepEqual(first, again) {
				t.Errorf("%s, instance %d: %+v, and then %+v", name, i, first, again)
			}
			seedMatters = seedMatters || !reflect.DeepEqual(first, run(2))
		}
		if !seedMatters {
			t.Errorf("%s: another seed changes nothing", name)
		}
	}
}

func TestUnboundedObjectiveGetsNoVerdict(t *testing.T) {
	f := signed.New()
	x, y := f.NewVar(signed.Range(-signed.Infinity, 0)), f.NewVar(signed.Range(-signed.Infinity, 0))
	f.Add(precede(signed.True(), y, 3, x))
	f.Sense = signed.Minimize
	f.Objective = x.View()
	for _, c := range allContenders() {
		r := interleave(t, f, 0, 1, c).result
		if r.Exhausted || r.Cost != 3-signed.MaxValue || r.Bound != -signed.Infinity || !slices.Equal(r.Unbounded, []signed.Var{y}) {
			t.Errorf("%s: ended with %+v", c.name, r)
		}
	}
}

func TestObjectiveOverTheWholeRange(t *testing.T) {
	f := signed.New()
	whole := signed.Range(-signed.MaxValue, signed.MaxValue)
	x, y := f.NewVar(whole), f.NewVar(whole)
	f.Add(precede(signed.True(), x, 0, y))
	f.Search.Branchings = []signed.Branching{{Views: []signed.View{y.View(), x.View()}}}
	f.Sense = signed.Maximize
	f.Objective = x.View()
	in := instance{f, -signed.MaxValue}
	recordRun(t, f, Config{}).checkOptimum(t, in)
	for _, c := range allContenders() {
		interleave(t, f, 0, 1, c).checkOptimum(t, in)
	}
}
