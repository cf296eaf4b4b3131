package clausaltest

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/clausal"
)

// Models returns all models of f in lexicographic order, by brute force.
func Models(f *clausal.Formula) (models []clausal.Model) {
	m := make(clausal.Model, len(f.Sizes))
	for {
		if IsModel(f, m) {
			models = append(models, slices.Clone(m))
		}
		x := len(m) - 1
		for ; x >= 0 && m[x] == f.Sizes[x]-1; x-- {
			m[x] = 0
		}
		if x < 0 {
			return models
		}
		m[x]++
	}
}

// IsModel reports whether m gives each variable of f one of its values, and
// satisfies all clauses.
func IsModel(f *clausal.Formula, m clausal.Model) bool {
	return slices.EqualFunc(m, f.Sizes, func(v, size clausal.Value) bool { return 0 <= v && v < size }) &&
		!slices.ContainsFunc(f.Clauses, func(c clausal.Clause) bool { return !m.Satisfies(c) })
}

// Blocking returns the clause that excludes m, which may stop short of the last
// variables, and nothing else.
func Blocking(sizes []clausal.Value, m clausal.Model) (c clausal.Clause) {
	for x, v := range m {
		if sizes[x] > 1 {
			c = append(c, Differs(sizes, clausal.Var(x), v))
		}
	}
	return c
}

// Patience returns a context that is done once it has been asked n times, which
// interrupts an engine at the same point in every run.
func Patience(n int) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	return &patience{ctx, cancel, n}
}

type patience struct {
	context.Context
	cancel context.CancelFunc
	left   int
}

func (p *patience) Err() error {
	p.left--
	if p.left < 0 {
		p.cancel()
	}
	return p.Context.Err()
}

// Count enumerates the models of f with e, and stops at limit.
func Count(e clausal.Engine, f *clausal.Formula, limit int) (n int) {
	for ; n < limit; n++ {
		v, m, _ := e.Solve(context.Background())
		if v != clausal.Satisfiable {
			break
		}
		e.Add(Blocking(f.Sizes, m))
	}
	return n
}

// Check holds the engines that build makes against brute force on random
// formulas, as they are used and as they might be. Once no model is left it
// expects the verdict exhausted, which is Unknown for an incomplete engine.
func Check(t *testing.T, exhausted clausal.Verdict, build func(*clausal.Formula) clausal.Engine) {
	type adder func(t *rapid.T, sizes []clausal.Value, m clausal.Model) []clausal.Clause
	enumerate := func(_ *rapid.T, sizes []clausal.Value, m clausal.Model) []clausal.Clause {
		return []clausal.Clause{Blocking(sizes, m)}
	}
	project := func(_ *rapid.T, sizes []clausal.Value, m clausal.Model) []clausal.Clause {
		return []clausal.Clause{Blocking(sizes, m[:len(m)/2])}
	}
	maximise := func(_ *rapid.T, sizes []clausal.Value, m clausal.Model) []clausal.Clause {
		if m[0] == sizes[0]-1 {
			return []clausal.Clause{nil}
		}
		return []clausal.Clause{{Between(0, m[0]+1, sizes[0]-1)}}
	}
	anything := func(t *rapid.T, sizes []clausal.Value, m clausal.Model) (added []clausal.Clause) {
		for range rapid.IntRange(0, 2).Draw(t, "more") {
			added = append(added, Clause(t, sizes, 3))
		}
		if len(added) == 0 {
			return enumerate(t, sizes, m)
		}
		return added
	}
	for _, use := range []struct {
		name string
		next adder
	}{{"enumerate", enumerate}, {"project", project}, {"maximise", maximise}, {"anything", anything}} {
		t.Run(use.name, rapid.MakeCheck(func(t *rapid.T) {
			f := Formula(t)
			e, left := build(f), Models(f)
			add := func(c clausal.Clause) {
				e.Add(c)
				left = slices.DeleteFunc(left, func(m clausal.Model) bool { return !m.Satisfies(c) })
			}
			// An interruption can leave an engine in any state, and a clause can come then.
			if n := rapid.IntRange(0, 60).Draw(t, "patience"); n%2 == 1 {
				if v, _, _ := e.Solve(Patience(n)); v == clausal.Unsatisfiable && len(left) > 0 {
					t.Fatalf("%v is satisfiable", f)
				}
				add(Clause(t, f.Sizes, 3))
			}
			for len(left) > 0 {
				v, m, err := e.Solve(Patience(1e7))
				if _, found := slices.BinarySearchFunc(left, m, slices.Compare); v != clausal.Satisfiable || !found || err != nil {
					t.Fatalf("Solve = %v, %v, %v on %v; want one of %v", v, m, err, f, left)
				}
				for _, c := range use.next(t, f.Sizes, m) {
					add(c)
				}
			}
			limit := 1000
			if exhausted != clausal.Unknown {
				limit = 1e7
			}
			for range 2 {
				if v, m, err := e.Solve(Patience(limit)); v != exhausted || err != nil {
					t.Fatalf("Solve = %v, %v, %v on %v with no model left; want %v", v, m, err, f, exhausted)
				}
			}
		}))
	}
}

// CheckScale tries an engine on satisfiable formulas that are large in one way.
func CheckScale(t *testing.T, build func(*clausal.Formula) clausal.Engine) {
	const most = 1<<31 - 1
	long := &clausal.Formula{Sizes: slices.Repeat([]clausal.Value{2}, 3000), Clauses: make([]clausal.Clause, 2)}
	for x := range clausal.Var(len(long.Sizes)) {
		long.Clauses[0] = append(long.Clauses[0], Between(x, 1, 1))
		long.Clauses[1] = append(long.Clauses[1], Between(x, 0, 0))
	}
	for name, f := range map[string]*clausal.Formula{
		"no variables":   {},
		"long clauses":   long,
		"wide domains":   Random(1, 30, 150, 3, most, Up, Down, Interval),
		"many variables": Random(1, 30000, 45000, 3, 4, Up, Down),
	} {
		t.Run(name, func(t *testing.T) {
			if v, m, err := build(f).Solve(Patience(1e7)); v != clausal.Satisfiable || !IsModel(f, m) {
				t.Errorf("Solve = %v, %v, without a model", v, err)
			}
			if v, _, err := build(f).Solve(Patience(0)); v != clausal.Unknown || err != nil {
				t.Errorf("Solve = %v, %v after cancellation", v, err)
			}
		})
	}
}

// CheckSteady tests that an engine, which must be far from an answer, hardly
// allocates once it has run for some steps.
func CheckSteady(t *testing.T, e clausal.Engine, steps int) {
	allocations := testing.AllocsPerRun(1, func() {
		if v, _, _ := e.Solve(Patience(steps)); v != clausal.Unknown {
			t.Fatalf("the formula is too easy: %v", v)
		}
	})
	if decisions := e.Stats().Decisions / 2; allocations > float64(decisions)/20 {
		t.Errorf("%v allocations in %d decisions", allocations, decisions)
	}
}

// Benchmark measures a complete engine on search, enumeration, wide domains and
// a large easy formula.
func Benchmark(b *testing.B, build func(*clausal.Formula) clausal.Engine) {
	for _, c := range []struct {
		name          string
		f             *clausal.Formula
		limit, models int
	}{
		{"crossover", Random(1, 100, 650, 3, 3, Up, Down), 1, 0},
		{"queens", Queens(11), 1e4, 2680},
		{"cycle", Cycle(1e5), 1, 0},
		{"large", Random(1, 1e5, 2e5, 3, 10, Up, Down), 1, 1},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				e := build(c.f)
				if n := Count(e, c.f, c.limit); n != c.models {
					b.Fatalf("%d models, want %d", n, c.models)
				}
				b.ReportMetric(float64(e.Stats().Decisions), "decisions")
			}
		})
	}
}
