package walk

import (
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/clausal/clausaltest"
	"regsat/solver/internal/classic/occur"
)

var methods = []struct {
	name string
	new  func(f *clausal.Formula, seed uint64, noise float64, limits Limits) clausal.Engine
}{{"WalkSAT", NewWalkSAT}, {"GSAT", NewGSAT}}

func crossover(seed uint64, variables int) *clausal.Formula {
	return clausaltest.Random(seed, variables, 6*variables, 3, 3, clausaltest.Up, clausaltest.Down)
}

func TestEngines(t *testing.T) {
	for _, m := range methods {
		t.Run(m.name, func(t *testing.T) {
			build := func(f *clausal.Formula) clausal.Engine { return m.new(f, 1, 0, Limits{}) }
			clausaltest.Check(t, clausal.Unknown, build)
			clausaltest.CheckScale(t, build)
			clausaltest.CheckSteady(t, build(clausaltest.Random(1, 50, 900, 3, 5, clausaltest.Arbitrary)), 1e4)
		})
	}
}

func TestLimitsCountTriesAndChanges(t *testing.T) {
	for _, m := range methods {
		e := m.new(clausaltest.Example11(), 1, 0, Limits{MaxTries: 7, MaxChanges: 13})
		verdict, _, _ := e.Solve(t.Context())
		if stats := e.Stats(); verdict != clausal.Unknown || stats.Decisions != 7*13 || stats.Restarts != 6 {
			t.Errorf("%s: got the verdict %v after %+v", m.name, verdict, stats)
		}
	}
}

func TestEmptyClause(t *testing.T) {
	for _, m := range methods {
		added := m.new(clausaltest.Example11(), 1, 0, Limits{})
		added.Add(nil)
		for _, e := range []clausal.Engine{m.new(clausaltest.Parse(1, 2, "1:1", ""), 1, 0, Limits{}), added} {
			if v, _, err := e.Solve(clausaltest.Patience(1000)); v != clausal.Unknown || err != nil || e.Stats().Decisions > 0 {
				t.Errorf("%s: %v, %v after %+v", m.name, v, err, e.Stats())
			}
		}
	}
}

func TestSeedDecides(t *testing.T) {
	f := crossover(1, 100)
	for _, m := range methods {
		run := func(seed uint64, patience ...int) clausal.Model {
			e := m.new(f, seed, 0, Limits{})
			for _, n := range append(patience, 1e6) {
				if v, model, _ := e.Solve(clausaltest.Patience(n)); v == clausal.Satisfiable {
					return model
				}
			}
			t.Fatalf("%s finds no model", m.name)
			return nil
		}
		if first := run(1); !slices.Equal(first, run(1, 10, 620, 5)) || slices.Equal(first, run(2)) {
			t.Errorf("%s: the model does not depend on the seed alone", m.name)
		}
	}
}

// Without noise only restarts get GSAT out of a local minimum.
func TestRestarts(t *testing.T) {
	var restarts int64
	for seed := range uint64(10) {
		f := crossover(1, 100)
		e := NewGSAT(f, seed, -1, Limits{})
		if v, m, _ := e.Solve(clausaltest.Patience(1e7)); v == clausal.Satisfiable && clausaltest.IsModel(f, m) {
			restarts += e.Stats().Restarts
			if restarts > 0 {
				return
			}
		}
	}
	t.Error("no model came after a restart")
}

type pair struct {
	x clausal.Var
	v clausal.Value
}

// effect recomputes how many clauses a move would make and break.
func effect(clauses []clausal.Clause, m clausal.Model, p pair) (made, broken int64) {
	after := slices.Clone(m)
	after[p.x] = p.v
	for _, c := range clauses {
		switch was, is := m.Satisfies(c), after.Satisfies(c); {
		case is && !was:
			made++
		case was && !is:
			broken++
		}
	}
	return made, broken
}

// offered returns the pairs of a choice, each with its gain.
func offered(into map[pair]int64, c choice) map[pair]int64 {
	for _, m := range c.moves {
		for v := m.Lo; v <= m.Hi; v++ {
			into[pair{m.x, v}] = c.gain
		}
	}
	return into
}

func keepBest(gains map[pair]int64) {
	best := slices.Max(slices.Collect(maps.Values(gains)))
	maps.DeleteFunc(gains, func(_ pair, gain int64) bool { return gain < best })
}

// The moves that the incremental counts select are those of the papers' definitions,
// along a walk with added clauses and restarts.
func TestSelectionAgainstRecomputation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := clausaltest.Formula(t)
		w := rapid.SampledFrom(methods).Draw(t, "method").new(f, rapid.Uint64().Draw(t, "seed"), 0, Limits{}).(*walker)
		w.load(t.Context())
		clauses := slices.Clone(f.Clauses)
		for step := 0; step < 60 && !w.hopeless; step++ {
			var broken []occur.Clause
			for c, lits := range clauses {
				if !w.values.Satisfies(lits) {
					broken = append(broken, occur.Clause(c))
				}
			}
			if !slices.Equal(slices.Sorted(slices.Values(w.broken)), broken) {
				t.Fatalf("broken clauses %v, want %v", w.broken, broken)
			}
			switch {
			case step == 30:
				w.scatter()
			case len(broken) == 0 || step%8 == 0:
				c := clausaltest.Clause(t, f.Sizes, 3)
				clauses = append(clauses, c)
				w.Add(c)
				w.admit()
			case w.greedy:
				checkGSAT(t, w, clauses)
				w.flip(w.selectGSAT())
			default:
				for _, c := range broken {
					checkWalkSAT(t, w, clauses, c)
				}
				w.flip(w.selectWalkSAT())
			}
		}
	})
}

func checkWalkSAT(t *rapid.T, w *walker, clauses []clausal.Clause, c occur.Clause) {
	want := map[pair]int64{}
	for _, l := range clauses[c] {
		for v := range w.Sizes[l.Var] {
			if l.Admits(v) {
				_, broken := effect(clauses, w.values, pair{l.Var, v})
				want[pair{l.Var, v}] = -broken
			}
		}
	}
	keepBest(want)
	w.leastBreaking(c)
	if got := offered(map[pair]int64{}, w.best); !maps.Equal(got, want) {
		t.Fatalf("moves %v for %v at %v, want %v", got, clauses[c], w.values, want)
	}
}

func checkGSAT(t *rapid.T, w *walker, clauses []clausal.Clause) {
	got, want := map[pair]int64{}, map[pair]int64{}
	lits := slices.Concat(clauses...)
	for x := range clausal.Var(len(w.Sizes)) {
		// A value is a move if some literal changes on the way to it.
		here := w.values[x]
		for v := range w.Sizes[x] {
			for u := min(v, here); u <= max(v, here); u++ {
				if slices.ContainsFunc(lits, func(l clausal.Lit) bool { return l.Var == x && l.Admits(u) != l.Admits(here) }) {
					made, broken := effect(clauses, w.values, pair{x, v})
					want[pair{x, v}] = made - broken
				}
			}
		}
	}
	keepBest(want)
	for k := range w.ranking.Leaders() {
		w.mostGaining(w.ranking.Leader(k))
		offered(got, w.best)
	}
	if !maps.Equal(got, want) {
		t.Fatalf("moves %v at %v, want %v", got, w.values, want)
	}
}

// With all variables at their first value, only the first clause is broken.
func TestMoveProbabilities(t *testing.T) {
	const noise, draws = 0.6, 20000
	for _, c := range []struct {
		name string
		f    *clausal.Formula
		want map[pair]float64
	}{
		{
			"Boolean, with free moves", clausaltest.Parse(3, 2, "2:1 2:2 2:3", "1:1"),
			map[pair]float64{{1, 1}: 0.5, {2, 1}: 0.5},
		},
		{
			"Boolean, with none", clausaltest.Parse(3, 2, "2:1 2:2 2:3", "1:1", "1:1", "1:2", "1:3"),
			map[pair]float64{{0, 1}: 0.2, {1, 1}: 0.4, {2, 1}: 0.4},
		},
		{
			"regular", clausaltest.Parse(2, 4, "234:1 4:2", "1:1", "123:1", "1:2"),
			map[pair]float64{{0, 1}: 0.15 + 0.4/3, {0, 2}: 0.15 + 0.4/3, {0, 3}: 0.15, {1, 3}: 0.15 + 0.4/3},
		},
	} {
		w := NewWalkSAT(c.f, 1, noise, Limits{}).(*walker)
		w.load(t.Context())
		for x := range c.f.Sizes {
			w.flip(clausal.Var(x), 0)
		}
		got := map[pair]float64{}
		for range draws {
			x, v := w.selectWalkSAT()
			got[pair{x, v}] += 1.0 / draws
		}
		if !maps.EqualFunc(got, c.want, func(p, q float64) bool { return math.Abs(p-q) < 0.015 }) {
			t.Errorf("%s: moves %v, want %v", c.name, got, c.want)
		}
	}
}

// BenchmarkFlip measures one flip on formulas that have no model.
func BenchmarkFlip(b *testing.B) {
	for _, c := range []struct {
		name string
		f    *clausal.Formula
	}{
		{"Boolean", clausaltest.Random(1, 1000, 5000, 3, 2, clausaltest.Single)},
		{"regular", clausaltest.Random(1, 1000, 11000, 3, 10, clausaltest.Up, clausaltest.Down)},
		{"colouring", clausaltest.Random(1, 50, 120000, 2, 20, clausaltest.AllButOne)},
		{"wide", clausaltest.Cycle(1000)},
	} {
		for _, m := range methods {
			b.Run(m.name+"/"+c.name, func(b *testing.B) {
				e := m.new(c.f, 1, 0, Limits{})
				e.Solve(clausaltest.Patience(len(c.f.Clauses)))
				b.ResetTimer()
				if v, _, _ := e.Solve(clausaltest.Patience(b.N)); v != clausal.Unknown {
					b.Fatal("the formula has a model")
				}
			})
		}
	}
}
