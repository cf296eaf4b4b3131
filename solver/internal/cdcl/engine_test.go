package cdcl

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
)

func TestMain(m *testing.M) { signedtest.Main(m, 300) }

func TestKeysKeepOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bound := rapid.Int64Range(-Infinity+1, Infinity-1)
		a := bound.Draw(t, "a")
		for _, b := range []int64{a + 1, max(a, bound.Draw(t, "b"))} {
			if keyOf(a) > keyOf(b) {
				t.Fatalf("key %d of %d is above key %d of %d", keyOf(a), a, keyOf(b), b)
			}
		}
		if l := (Lit{2, a}); isNarrow(a) != isNarrow(l.Not().Bound) || isNarrow(a) && pack(l).not().lit() != l.Not() {
			t.Fatalf("%v and its complement do not pack alike", l)
		}
	})
}

func TestLuby(t *testing.T) {
	for i, want := range []int64{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := Luby(int64(i + 1)); got != want {
			t.Errorf("Luby(%d) = %d, want %d", i+1, got, want)
		}
	}
}

// plantedFormula returns a hard random formula of regular and value literals
// and linear rows, over values spread by the given step, and a solution of it.
func plantedFormula(seed uint64, step int64) (*Engine, []int64, [][]Lit) {
	const vars, values = 260, 6
	r := rand.New(rand.NewPCG(seed, 1))
	e := New(seed, vars)
	solution := []int64{0}
	for range vars {
		e.NewVar(0, (values-1)*step)
		solution = append(solution, r.Int64N(values)*step)
	}
	view := func() View { return Var(1 + r.IntN(vars)).View() }
	var clauses [][]Lit
	for len(clauses) < 10*vars {
		var clause []Lit
		for range 3 {
			v, k := view(), (1+r.Int64N(values-1))*step
			l := v.AtLeast(k)
			if r.IntN(8) == 0 {
				l = e.Equal(v, k)
				if int(l.SVar.Var()) == len(solution) {
					solution = append(solution, 1-min(1, max(solution[v.SVar.Var()]-k, k-solution[v.SVar.Var()])))
				}
			}
			if r.IntN(2) == 0 {
				l = l.Not()
			}
			clause = append(clause, l)
		}
		// Clauses with two true literals are left out, which hides the solution.
		if n := countHolding(clause, solution); n == 1 || n == 3 {
			clauses = append(clauses, clause)
			e.AddClause(clause...)
		}
	}
	for range vars / 5 {
		var terms []Term
		var sum int64
		for _, x := range r.Perm(vars)[:2+r.IntN(5)] {
			coef := r.Int64N(7) - 3
			terms, sum = append(terms, Term{coef, Var(x + 1).Signed()}), sum+coef*solution[x+1]
		}
		e.AddLinear(True, terms, sum+step)
	}
	return e, solution, clauses
}

func countHolding(lits []Lit, values []int64) (n int) {
	for _, l := range lits {
		value := values[l.SVar.Var()]
		if l.SVar.Negated() {
			value = -value
		}
		if value >= l.Bound {
			n++
		}
	}
	return n
}

// Whatever is learnt, shortened or probed, a known solution must survive it.
func TestLearningKeepsAPlantedSolution(t *testing.T) {
	for _, step := range []int64{1, 1000, 1 << 40} {
		var conflicts, reductions int64
		for seed := range uint64(3) {
			e, solution, clauses := plantedFormula(seed, step)
			plan := Plan{Restart: new(GlueTrend)}
			e.Probe(1e5)
			outcome := Paused
			for outcome == Paused && e.Stats.Conflicts < 600 {
				e.Reset()
				e.clauses.reduce.conflicts, e.clauses.reduce.work = e.Stats.Conflicts+50, 0
				plan.Conflicts = e.Stats.Conflicts + 100
				outcome = e.Search(&plan)
				checkKept(t, e, solution)
			}
			if outcome == Refuted {
				t.Fatal("refuted")
			}
			for _, clause := range clauses {
				if outcome == Solved && !slices.ContainsFunc(clause, e.IsTrue) {
					t.Fatalf("the solution breaks %v", clause)
				}
			}
			conflicts, reductions = conflicts+e.Stats.Conflicts, reductions+e.clauses.reduce.count
		}
		if reductions < 5 {
			t.Errorf("step %d: %d conflicts and %d reductions test too little", step, conflicts, reductions)
		}
	}
}

func checkKept(t *testing.T, e *Engine, solution []int64) {
	t.Helper()
	check := func(lits ...Lit) {
		if countHolding(lits, solution) == 0 {
			t.Fatalf("%v excludes the planted solution", lits)
		}
	}
	for _, c := range e.clauses.all {
		check(c.appendLits(nil)...)
	}
	for _, b := range e.clauses.binaries {
		check(b[0].lit(), b[1].lit())
	}
	for s := range SignedVar(len(e.lb)) {
		check(Lit{s, e.rootBound(s)})
	}
}

func TestPropagationDoesNotAllocate(t *testing.T) {
	if checking {
		t.Skip("the invariant checks allocate")
	}
	e, _, _ := plantedFormula(1, 1)
	e.Propagate()
	dive := func() {
		for l := e.pickActive(); l != True && e.Try(l); l = e.pickActive() {
		}
		e.Reset()
	}
	for range 100 {
		dive()
	}
	if before := e.Stats.Propagations; testing.AllocsPerRun(50, dive) > 0 || e.Stats.Propagations == before {
		t.Error("steady propagation allocates, or there was none")
	}
}

func TestCoreIsWeakenedAndOmitsTheIrrelevant(t *testing.T) {
	e := New(0, 3)
	x, y, z := e.NewVar(0, 100).View(), e.NewVar(0, 100).View(), e.NewVar(0, 100).View()
	e.AddClause(x.AtMost(9), y.AtMost(19))
	if e.Search(&Plan{Assume: []Lit{x.AtLeast(50), z.AtLeast(5), y.AtLeast(50)}}) != Refuted {
		t.Fatal("not refuted")
	}
	if want := []Lit{x.AtLeast(10), y.AtLeast(20)}; !slices.Equal(e.Core(), want) {
		t.Errorf("core %v, want %v", e.Core(), want)
	}
	if e.Search(&Plan{Assume: []Lit{y.AtLeast(50)}}) != Solved || e.Max(x) > 9 {
		t.Error("the refutation has outlasted its assumptions")
	}
}

func TestMinimisationKnowsThatBoundsImplyWeakerOnes(t *testing.T) {
	e := New(0, 4)
	x, b, c, d := e.NewVar(0, 10).View(), e.NewBool(), e.NewBool(), e.NewBool()
	e.AddClause(x.AtMost(2), b)
	e.AddClause(x.AtMost(4), b.Not(), c.Not(), d)
	e.AddClause(x.AtMost(4), b.Not(), c.Not(), d.Not())
	var learnt []Lit
	e.Search(&Plan{Brancher: &script{x.AtLeast(7), c}, Learnt: func(lits []Lit, _ int) { learnt = slices.Clone(lits) }})
	if want := []Lit{c.Not(), x.AtMost(4)}; !slices.Equal(learnt, want) {
		t.Errorf("learnt %v, want %v", learnt, want)
	}
}

// A script is a brancher that makes given decisions.
type script []Lit

func (s *script) Branch(e *Engine) (Lit, bool) {
	if i := slices.IndexFunc(*s, e.IsOpen); i >= 0 {
		return (*s)[i], true
	}
	return Lit{}, false
}
