package generate

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"regsat/solver/signed"
)

// checkUniform applies the χ² test, at four standard deviations, to draws from
// the given number of outcomes.
func checkUniform[K comparable](t *testing.T, counts map[K]int, outcomes int) {
	t.Helper()
	var draws, squares float64
	for _, n := range counts {
		draws, squares = draws+float64(n), squares+float64(n*n)
	}
	chi, freedom := squares*float64(outcomes)/draws-draws, float64(outcomes-1)
	if len(counts) != outcomes || chi > freedom+4*math.Sqrt(2*freedom) {
		t.Errorf("%d of %d outcomes occur, with χ² = %.1f", len(counts), outcomes, chi)
	}
}

func TestRandom3SATIsUniformOverProperRegularLiterals(t *testing.T) {
	f := generate(t, "random-3sat", Args{"variables": 5, "clauses": 4000, "values": 4}, 1).Formula
	counts := map[signed.Lit]int{}
	for c := range f.Clauses() {
		if len(c) != 3 || c[0].Var == c[1].Var || c[0].Var == c[2].Var || c[1].Var == c[2].Var {
			t.Fatalf("clause %v", c)
		}
		for _, l := range c {
			if size := l.Sign().Values.Intersect(f.Domain(l.Var)).Size(); l.Op > signed.AtMost || size == 0 || size == 4 {
				t.Fatalf("literal %v", l)
			}
			counts[l]++
		}
	}
	if f.NumClauses() != 4000 {
		t.Errorf("%d clauses", f.NumClauses())
	}
	checkUniform(t, counts, 5*2*3)
}

func TestModelBHasExactCounts(t *testing.T) {
	seen := map[[2]signed.Var]int{}
	for seed := range uint64(20) {
		f := generate(t, "binary-csp", Args{"variables": 15, "values": 25, "density": 0.762, "tightness": 283.0 / 625}, seed).Formula
		nogoods, scopes := map[[2]signed.Lit]bool{}, map[[2]signed.Var]int{}
		for c := range f.Clauses() {
			if nogoods[[2]signed.Lit(c)] || c[0].Var >= c[1].Var || !f.Domain(c[0].Var).Contains(c[0].Value) || !f.Domain(c[1].Var).Contains(c[1].Value) {
				t.Fatalf("clause %v", c)
			}
			nogoods[[2]signed.Lit(c)] = true
			scopes[[2]signed.Var{c[0].Var, c[1].Var}]++
		}
		for scope, n := range scopes {
			seen[scope]++
			if n != 283 || len(scopes) != 80 {
				t.Fatalf("%d constraints, one with %d nogoods", len(scopes), n)
			}
		}
	}
	checkUniform(t, seen, 105)
}

func TestFlatGraphs(t *testing.T) {
	for _, c := range []struct {
		n, k    int
		density float64
		edges   int
	}{{400, 3, 0.02, 1067}, {80, 13, 0.5, 1477}, {50, 8, 0.97, 1060}, {30, 4, 0.01, 3}} {
		s := newSource(7)
		classes := hiddenClasses(s, c.n, c.k)
		planted := make(signed.Assignment, c.n+1)
		for i, class := range classes {
			for _, v := range class {
				planted[v+1] = int64(i + 1)
			}
		}
		f := generate(t, "flat-colouring", Args{"vertices": float64(c.n), "colours": float64(c.k), "density": c.density}, 7).Formula
		if err := f.Check(planted); err != nil || f.NumClauses() != c.k*c.edges {
			t.Errorf("%v: %d clauses; the hidden colouring gives %v", c, f.NumClauses(), err)
		}

		edges := flatGraph(s, classes, c.density)
		if len(slices.Compact(edges)) != c.edges {
			t.Errorf("%v: an edge is repeated", c)
		}
		degrees := map[[2]int]int{} // by vertex and class
		for _, e := range edges {
			degrees[[2]int{e.u, int(planted[e.v+1])}]++
			degrees[[2]int{e.v, int(planted[e.u+1])}]++
		}
		for _, class := range classes {
			for other := 1; other <= c.k; other++ {
				var into []int
				for _, v := range class {
					into = append(into, degrees[[2]int{v, other}])
				}
				if slices.Max(into)-slices.Min(into) > 1 {
					t.Errorf("%v: the degrees into class %d are %v", c, other, into)
				}
			}
		}
	}
}

func TestEvenBipartiteGraphsAreUniform(t *testing.T) {
	s, counts := newSource(1), map[uint16]int{}
	for range 2000 {
		var matrix uint16
		for _, e := range evenBipartite(s, []int{0, 1, 2, 3}, []int{0, 1, 2, 3}, 8) {
			matrix |= 1 << (4*e.u + e.v)
		}
		counts[matrix]++
	}
	checkUniform(t, counts, 90)
}

// Permuting rows, columns and colours alone would reach only 432 of the squares.
func TestLatinSquaresAreUniform(t *testing.T) {
	s, counts := newSource(1), map[string]int{}
	for range 8000 {
		counts[fmt.Sprint(latinSquare(s, 4))]++
	}
	checkUniform(t, counts, 576)
}

func isLatin(cells []int64, n int) bool {
	seen := map[[3]int64]bool{}
	for i, colour := range cells {
		seen[[3]int64{0, int64(i / n), colour}], seen[[3]int64{1, int64(i % n), colour}] = true, true
	}
	return len(seen) == 2*n*n && slices.Min(cells) == 1 && slices.Max(cells) == int64(n)
}

func TestQuasigroupsAreCompletedToLatinSquares(t *testing.T) {
	for n := 2; n <= 16; n++ {
		var planted []int64
		for _, colour := range slices.Concat(latinSquare(newSource(5), n)...) {
			planted = append(planted, int64(colour+1))
		}
		f := generate(t, "quasigroup", Args{"order": float64(n), "holes": float64(n * n * 2 / 5)}, 5).Formula
		all := solutions(t, f)
		if !slices.ContainsFunc(all, func(s []int64) bool { return slices.Equal(s, planted) }) {
			t.Errorf("order %d: the square that was punched is no solution", n)
		}
		for _, s := range all {
			if !isLatin(s, n) {
				t.Fatalf("order %d: %v is no Latin square", n, s)
			}
		}
	}
}

// schedules lists by plain backtracking the tournaments of six teams that begin
// with the given slots.
func schedules(slots []int64, found map[string]bool) {
	if len(slots) == 30 {
		found[fmt.Sprint(slots)] = true
		return
	}
	week, field := len(slots)/6, len(slots)%6/2
	for a := int64(1); a <= 6; a++ {
		for b := a + 1; b <= 6; b++ {
			var visits [7]int
			legal := !slices.Contains(slots[6*week:], a) && !slices.Contains(slots[6*week:], b)
			for i := 0; i < len(slots); i += 2 {
				legal = legal && (slots[i] != a || slots[i+1] != b)
				if i%6/2 == field {
					visits[slots[i]]++
					visits[slots[i+1]]++
				}
			}
			if legal && visits[a] < 2 && visits[b] < 2 {
				schedules(append(slots, a, b), found)
			}
		}
	}
}

func TestRoundRobinHasJustTheTournaments(t *testing.T) {
	f := generate(t, "round-robin", Args{"teams": 6}, 0).Formula
	firstWeek := []int64{1, 2, 3, 4, 5, 6}
	for i, team := range firstWeek {
		f.AddClause(signed.Var(i + 1).Equal(team))
	}
	got, want := map[string]bool{}, map[string]bool{}
	for _, s := range solutions(t, f) {
		got[fmt.Sprint(s)] = true
	}
	schedules(firstWeek, want)
	if len(want) == 0 || !maps.Equal(got, want) {
		t.Errorf("%d solutions for %d tournaments", len(got), len(want))
	}
}

// The search for crossover points relies on this.
func TestMoreRandomClausesExtendFewer(t *testing.T) {
	short := generate(t, "random-3sat", Args{"clauses": 30}, 9)
	long := generate(t, "random-3sat", Args{"clauses": 50}, 9)
	prefix := &signed.Document{Formula: long.Formula.Unconstrained(), Names: long.Names}
	for clause := range long.Formula.Clauses() {
		if prefix.Formula.NumClauses() < 30 {
			prefix.Formula.AddClause(clause...)
		}
	}
	if digest(prefix) != digest(short) {
		t.Error("the shorter formula is not the start of the longer")
	}
}
