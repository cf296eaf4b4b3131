package dp

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/backtrack"
	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/clausal/clausaltest"
)

func bySigns(f *clausal.Formula) clausal.Engine  { return New(f, BySigns) }
func byLength(f *clausal.Formula) clausal.Engine { return New(f, ByLength) }

func TestBySigns(t *testing.T) {
	clausaltest.Check(t, clausal.Unsatisfiable, bySigns)
	clausaltest.CheckScale(t, bySigns)
}

func TestByLength(t *testing.T) {
	clausaltest.Check(t, clausal.Unsatisfiable, byLength)
	clausaltest.CheckScale(t, byLength)
}

func TestSteady(t *testing.T) {
	clausaltest.CheckSteady(t, bySigns(clausaltest.Random(1, 300, 2000, 3, 3, clausaltest.Up, clausaltest.Down)), 3e5)
}

func TestModelCounts(t *testing.T) {
	for _, c := range []struct {
		name   string
		f      *clausal.Formula
		models int
	}{
		{"example 1 of Béjar and others", clausaltest.Parse(3, 3, "1:1 12:2 3:3", "23:1 1:2"), 17},
		{"example 14", clausaltest.Example14(), 0},
		{"queens", clausaltest.Queens(9), 352},
		{"cycle", clausaltest.Cycle(20000), 0},
	} {
		if n := clausaltest.Count(bySigns(c.f), c.f, 1000); n != c.models {
			t.Errorf("%s: %d models, want %d", c.name, n, c.models)
		}
	}
}

// The proof tree of example 18 in the survey branches once.
func TestExample18(t *testing.T) {
	e := byLength(clausaltest.Example11())
	v, _, _ := e.Solve(t.Context())
	if s := e.Stats(); v != clausal.Unsatisfiable || s.Decisions != 1 || s.Conflicts != 2 {
		t.Errorf("verdict %v after %+v", v, s)
	}
}

func TestRulesAgreeOnTwoValues(t *testing.T) {
	f := clausaltest.Random(1, 60, 270, 3, 2, clausaltest.Single)
	a, b := bySigns(f), byLength(f)
	clausaltest.Count(a, f, 10)
	clausaltest.Count(b, f, 10)
	if a.Stats() != b.Stats() || a.Stats().Conflicts == 0 {
		t.Errorf("%+v by signs, %+v by length", a.Stats(), b.Stats())
	}
}

// An audited brancher compares each branch with the paper's equations, worked
// out afresh on a regular formula.
type audited struct {
	*brancher
	t *rapid.T
	f *clausal.Formula
}

func (a audited) Branch(best clausal.Var) (clausal.Var, clausal.Span) {
	x, first := a.brancher.Branch(best)
	residue := a.residue()
	both := func(x clausal.Var, s clausal.Span) float64 {
		return a.j(residue, x, s) + a.j(residue, x, a.Refute(x, s)[0])
	}
	const slack = 1e-9
	most := 0.0
	for _, c := range residue {
		for _, l := range c {
			most = max(most, both(l.Var, l.Sign[0]))
		}
	}
	if got := both(x, first); math.Abs(got-most) > slack || a.j(residue, x, first) < got/2-slack {
		a.t.Fatalf("branch %v on %d scores %g, its first half %g; the best is %g", first, x, got, a.j(residue, x, first), most)
	}
	return x, first
}

// residue is the formula as the regular one-literal rule leaves it.
func (a audited) residue() (clauses []clausal.Clause) {
next:
	for _, c := range a.f.Clauses {
		var rest clausal.Clause
		for _, l := range c {
			switch b := a.search.Bounds(l.Var); {
			case l.Admits(b.Lo) && l.Admits(b.Hi):
				continue next
			case l.Admits(b.Lo) || l.Admits(b.Hi):
				rest = append(rest, l)
			}
		}
		if len(rest) < 2 {
			a.t.Fatalf("a branch, though %v is down to %v", c, rest)
		}
		clauses = append(clauses, rest)
	}
	return clauses
}

func (a audited) j(clauses []clausal.Clause, x clausal.Var, sign clausal.Span) (sum float64) {
	for _, c := range clauses {
		weight, subsumes := 1.0, false
		for _, l := range c {
			s, size := l.Sign[0], a.f.Sizes[l.Var]
			subsumes = subsumes || l.Var == x && sign.Lo <= s.Lo && s.Hi <= sign.Hi
			weight /= 2
			if a.rule == BySigns {
				weight *= float64(size-(s.Hi-s.Lo+1)) / float64(size-1)
			}
		}
		if subsumes {
			sum += weight
		}
	}
	return sum
}

func TestJeroslowWang(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := clausal.Value(rapid.IntRange(2, 7).Draw(t, "size"))
		f := clausaltest.Random(rapid.Uint64().Draw(t, "seed"), 12, 90, 3, size, clausaltest.Up, clausaltest.Down)
		b := &brancher{rule: rapid.SampledFrom([]Rule{BySigns, ByLength}).Draw(t, "rule"), halves: make([]clausal.Span, len(f.Sizes))}
		b.search = backtrack.New(f, audited{b, t, f})
		if v, _, _ := b.search.Solve(t.Context()); v == clausal.Unknown || b.search.Stats().Decisions == 0 {
			t.Fatalf("verdict %v after %+v", v, b.search.Stats())
		}
	})
}

func BenchmarkBySigns(b *testing.B)  { clausaltest.Benchmark(b, bySigns) }
func BenchmarkByLength(b *testing.B) { clausaltest.Benchmark(b, byLength) }
