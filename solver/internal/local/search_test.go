package local_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/local"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 300) }

// A starter makes a search, with some rule for the constraints.
type starter func(*signed.Formula, signed.Assignment, uint64) *local.Search

// checkState compares the incremental state of s with a fresh one, and with the
// definitions in package signed.
func checkState(t *rapid.T, f *signed.Formula, s *local.Search, start starter) {
	values := s.Values()
	err := s.Compare(start(f, values, 0))
	if err != nil {
		t.Fatalf("%v\n%s", err, signedtest.Dump(f))
	}
	err = f.Check(values)
	if (err == nil) != (len(s.Violated()) == 0) {
		t.Fatalf("%v violates rows %v, but Check says %v\n%s", values, s.Violated(), err, signedtest.Dump(f))
	}
	best := s.Best()
	for x, v := range best {
		if !f.Domain(signed.Var(x)).Contains(v) {
			t.Fatalf("x%d = %d is outside its domain", x, v)
		}
	}
	if want := start(f, best, 0).Violation(); s.Violation() != want {
		t.Fatalf("Violation is %d, want %d", s.Violation(), want)
	}
}

func TestTinyFormulas(t *testing.T) {
	solveTinyFormulas(t, constraint.LocalSearch, signedtest.Scales...)
}

func TestDefinitionsAloneSolveTinyFormulas(t *testing.T) {
	byDefinition := func(f *signed.Formula, values signed.Assignment, seed uint64) *local.Search {
		return local.New(f, values, seed, (*local.Compiler).AddByDefinition)
	}
	solveTinyFormulas(t, byDefinition, signedtest.Scales[0])
}

func solveTinyFormulas(t *testing.T, start starter, scales ...signedtest.Scale) {
	for _, scale := range scales {
		draws := map[string]func(*rapid.T) *signed.Formula{
			"Mixed": func(t *rapid.T) *signed.Formula { return signedtest.Mixed(t, scale) },
		}
		for _, kind := range signedtest.Kinds {
			draws[kind.Name] = func(t *rapid.T) *signed.Formula { return signedtest.Single(t, kind, scale) }
		}
		for name, draw := range draws {
			t.Run(scale.String()+"/"+name, func(t *testing.T) {
				solved := 0
				missed := 0
				rapid.Check(t, func(t *rapid.T) {
					f := draw(t)
					s := start(f, nil, rapid.Uint64().Draw(t, "seed"))
					for work := int64(1); work < 1e5 && !s.Advance(work); work *= 4 {
						checkState(t, f, s, start)
					}
					checkState(t, f, s, start)
					if s.Violation() > 0 {
						missed += min(1, len(signedtest.Solutions(f)))
					} else {
						solved++
						if f.Check(s.Best()) != nil {
							t.Fatalf("%v is no solution of\n%s", s.Best(), signedtest.Dump(f))
						}
					}
				})
				t.Logf("solved %d, missed %d", solved, missed)
				if missed*10 > solved {
					t.Errorf("solved %d satisfiable formulas and missed %d", solved, missed)
				}
			})
		}
	}
}

func newViews(f *signed.Formula, n int, lo, hi int64) []signed.View {
	views := make([]signed.View, n)
	for i := range views {
		views[i] = f.NewVar(signed.Range(lo, hi)).View()
	}
	return views
}

func difference(x, y signed.View, op signed.Op, bound int64) *signed.Linear {
	return &signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x.Var}, {Coef: -1, Var: y.Var}}, Op: op, Bound: bound}
}

func queens(f *signed.Formula, _ *rand.Rand) {
	rows := newViews(f, 200, 1, 200)
	for slope := -1; slope <= 1; slope++ {
		c := &signed.AllDifferent{}
		for i, v := range rows {
			c.Args = append(c.Args, v.Plus(int64(slope*i)))
		}
		f.Add(c)
	}
}

func colouring(f *signed.Formula, rng *rand.Rand) {
	const n, colours = 300, 5
	nodes := newViews(f, n, 1, colours)
	for f.NumConstraints() < 5*n {
		if i, j := rng.IntN(n), rng.IntN(n); i%colours != j%colours {
			f.Add(difference(nodes[i], nodes[j], signed.NotEqual, 0))
		}
	}
}

func threeSAT(f *signed.Formula, rng *rand.Rand) {
	const n = 1000
	vars := newViews(f, n, 0, 1)
	lit := func() signed.Lit { return vars[rng.IntN(n)].Equal(rng.Int64N(2)) }
	for range n * 38 / 10 {
		f.AddClause(lit(), lit(), lit())
	}
}

func jobShop(f *signed.Formula, rng *rand.Rand) {
	const n, tick = 10, 1e9
	machines := make([]signed.Disjunctive, n)
	for range n {
		starts := newViews(f, n+1, 0, 1300*tick)
		for i, m := range rng.Perm(n) {
			duration := 1 + rng.Int64N(100*tick)
			f.Add(difference(starts[i+1], starts[i], signed.AtLeast, duration))
			machines[m].Tasks = append(machines[m].Tasks, signed.Task{Start: starts[i], Duration: signed.Constant(duration)})
		}
	}
	for i := range machines {
		f.Add(&machines[i])
	}
}

func tour(f *signed.Formula, _ *rand.Rand) { f.Add(&signed.Circuit{Next: newViews(f, 100, 0, 99)}) }

func unbounded(f *signed.Formula, _ *rand.Rand) {
	v := newViews(f, 4, -signed.Infinity, signed.Infinity)
	f.AddClause(v[0].AtLeast(1e15))
	f.Add(difference(v[1], v[0], signed.Equal, 7))
	f.Add(&signed.Arithmetic{Operator: signed.Times, X: v[1], Y: signed.Constant(-3), Result: v[2].Plus(5)})
	f.Add(&signed.Max{Args: []signed.View{v[2], v[2].Neg()}, Result: v[3]})
}

func build(problem func(*signed.Formula, *rand.Rand)) *signed.Formula {
	f := signed.New()
	problem(f, rand.New(rand.NewPCG(1, 2)))
	return f
}

func TestLargerProblems(t *testing.T) {
	for name, problem := range map[string]func(*signed.Formula, *rand.Rand){
		"queens": queens, "colouring": colouring, "3-SAT": threeSAT, "job shop": jobShop, "tour": tour, "unbounded": unbounded,
	} {
		t.Run(name, func(t *testing.T) {
			const work = 1e8
			f := build(problem)
			s := constraint.LocalSearch(f, nil, 1)
			if !s.Advance(work) {
				t.Fatalf("%d rows are still violated", s.Violation())
			}
			if err := f.Check(s.Best()); err != nil {
				t.Fatal(err)
			}
			t.Logf("work %d", work-s.Credit())
			if !constraint.LocalSearch(f, s.Best(), 2).Advance(0) {
				t.Error("a start that is a solution is not recognised")
			}
		})
	}
}

func TestSeedAloneSteers(t *testing.T) {
	f := build(threeSAT)
	whole := constraint.LocalSearch(f, nil, 1)
	sliced := constraint.LocalSearch(f, nil, 1)
	other := constraint.LocalSearch(f, nil, 2)
	whole.Advance(1e5)
	other.Advance(1e5)
	for range 1000 {
		sliced.Advance(100)
	}
	if !slices.Equal(whole.Values(), sliced.Values()) {
		t.Error("one seed gave two runs")
	}
	if slices.Equal(whole.Values(), other.Values()) {
		t.Error("two seeds gave one run")
	}
}

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	f := build(jobShop)
	f.Add(&signed.AllDifferent{Args: newViews(f, 9, 1, 8)})
	s := constraint.LocalSearch(f, nil, 1)
	s.Advance(1e7)
	if n := testing.AllocsPerRun(20, func() { s.Advance(1e5) }); n > 0 {
		t.Errorf("%v allocations for each slice", n)
	}
}

func TestValueInsideAWideIntervalMeetsASign(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Values(-1000, 7, 1000))
	f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: signed.Range(-500, 500)}}})
	s := constraint.LocalSearch(f, nil, 1)
	if !s.Advance(1e4) || s.Best()[x] != 7 {
		t.Errorf("the search ends at %v, and should find 7", s.Best())
	}
}
