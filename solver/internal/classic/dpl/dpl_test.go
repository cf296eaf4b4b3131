package dpl

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/backtrack"
	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/clausal/clausaltest"
)

func TestEngine(t *testing.T) {
	clausaltest.Check(t, clausal.Unsatisfiable, New)
	clausaltest.CheckScale(t, New)
	clausaltest.CheckSteady(t, New(clausaltest.Random(1, 200, 2400, 3, 5, clausaltest.Arbitrary)), 3e5)
}

func TestModelCounts(t *testing.T) {
	for f, want := range map[*clausal.Formula]int{
		clausaltest.Example11(): 0,
		clausaltest.Example14(): 0,
		clausaltest.Queens(9):   352,
	} {
		if n := clausaltest.Count(New(f), f, 1000); n != want {
			t.Errorf("%d models of a formula with %d clauses, want %d", n, len(f.Clauses), want)
		}
	}
}

// A spy is a brancher that shows each branch to a test.
type spy struct {
	*brancher
	see func(clausal.Var, clausal.Value)
}

func (s spy) Branch(best clausal.Var) (clausal.Var, clausal.Span) {
	x, span := s.brancher.Branch(best)
	s.see(x, span.Lo)
	return x, span
}

// The survey finds two maximal truth values for p1 in each of these formulas, so
// a proof that starts there has two leaves, in place of three and seven.
func TestMaximalValuesOfExamples(t *testing.T) {
	// The rest of each clause in example 16 is left open; here it leads to a conflict.
	example16 := clausaltest.Parse(3, 7, "27:1 1:2", "136:1 1:2", "134:1 1:2", "1237:1 1:2", "257:1 1:2",
		"2:2 1:3", "2:2 2:3")
	for _, c := range []struct {
		name    string
		f       *clausal.Formula
		maximal []clausal.Value // counted from 1
	}{
		{"example 14", clausaltest.Example14(), []clausal.Value{2, 3}},
		{"example 16", example16, []clausal.Value{1, 2, 3, 7}},
	} {
		b := &brancher{refuted: true, last: 0} // start on p1
		b.search = backtrack.New(c.f, spy{b, func(x clausal.Var, v clausal.Value) {
			if x != 0 || !slices.Contains(c.maximal, v+1) {
				t.Errorf("%s: a branch on p%d = %d", c.name, x+1, v+1)
			}
		}})
		v, _, _ := b.search.Solve(t.Context())
		if leaves := b.search.Stats().Conflicts; v != clausal.Unsatisfiable || leaves != 2 {
			t.Errorf("%s: verdict %v with %d leaves", c.name, v, leaves)
		}
	}
}

func TestBranchesAreMaximal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := clausaltest.Random(rapid.Uint64().Draw(t, "seed"), 8, 70, 3, 6, clausaltest.Arbitrary, clausaltest.Interval)
		b := &brancher{}
		has := func(x clausal.Var, v clausal.Value) bool { return clausal.Lit{Sign: b.search.Domain(x)}.Admits(v) }
		holds := func(l clausal.Lit) bool {
			for v := range f.Sizes[l.Var] {
				if has(l.Var, v) && !l.Admits(v) {
					return false
				}
			}
			return true
		}
		// escapes reports whether some sign of x in an unsatisfied clause has v and lacks w.
		escapes := func(x clausal.Var, v, w clausal.Value) bool {
			return slices.ContainsFunc(f.Clauses, func(c clausal.Clause) bool {
				return !slices.ContainsFunc(c, holds) &&
					slices.ContainsFunc(c, func(l clausal.Lit) bool { return l.Var == x && l.Admits(v) && !l.Admits(w) })
			})
		}
		b.search = backtrack.New(f, spy{b, func(x clausal.Var, v clausal.Value) {
			for w := range f.Sizes[x] {
				if has(x, w) && escapes(x, w, v) && !escapes(x, v, w) {
					t.Fatalf("a branch on value %d of %d, which %d dominates", v, x, w)
				}
			}
		}})
		if v, _, _ := b.search.Solve(t.Context()); v == clausal.Unknown || b.search.Stats().Decisions == 0 {
			t.Fatalf("verdict %v after %+v", v, b.search.Stats())
		}
	})
}

func BenchmarkEngine(b *testing.B) { clausaltest.Benchmark(b, New) }
