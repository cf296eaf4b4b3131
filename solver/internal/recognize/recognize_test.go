package recognize_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/internal/recognize"
	"regsat/solver/signed"
	"regsat/translate"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) { signedtest.Main(m, 100) }

// A writer builds a formula with random data.
type writer struct {
	*signed.Formula
	*rand.Rand
}

func (w writer) view(lo, hi int64) signed.View { return w.NewVar(signed.Range(lo, hi)).View() }

func (w writer) views(n int, lo, hi int64) (views []signed.View) {
	for range n {
		views = append(views, w.view(lo, hi))
	}
	return views
}

func (w writer) constants(n int, lo, hi int64) (views []signed.View) {
	for range n {
		views = append(views, signed.Constant(lo+w.Int64N(hi-lo+1)))
	}
	return views
}

func (w writer) element(index signed.View, array []signed.View) signed.View {
	result := w.view(0, 1000)
	w.Add(&signed.Element{Index: index, Array: array, Result: result})
	return result
}

// compare states that if a condition holds, so does "the sum of parts, op, total".
func (w writer) compare(condition signed.Lit, op signed.Op, total signed.View, parts ...signed.View) {
	row := &signed.Linear{If: condition, Op: op}
	for _, v := range append(slices.Clip(parts), total.Neg()) {
		row.Bound -= v.Offset
		if v.Negated {
			row.Terms = append(row.Terms, signed.Term{Coef: -1, Var: v.Var})
		} else {
			row.Terms = append(row.Terms, signed.Term{Coef: 1, Var: v.Var})
		}
	}
	w.Add(row)
}

func (w writer) minimizeSum(parts ...signed.View) {
	w.Sense = signed.Minimize
	w.Objective = w.view(-10000, 10000)
	w.compare(signed.True(), signed.Equal, w.Objective, parts...)
}

// optimum returns the least cost of f under some literals, or signed.Infinity.
func optimum(t *testing.T, f *signed.Formula, lits ...signed.Lit) (cost int64) {
	t.Helper()
	g := f.Unconstrained()
	for clause := range f.Clauses() {
		g.AddClause(clause...)
	}
	for c := range f.Constraints() {
		g.Add(c)
	}
	for _, l := range lits {
		g.AddClause(l)
	}
	cost = signed.Infinity
	_, err := solver.Solve(context.Background(), g, solver.Options{}, func(s solver.Solution) bool {
		cost = s.Objective
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return cost
}

// expectOptima checks that the specialist proposes an optimal solution of most
// formulas that write makes, once they are presolved and encoded.
func expectOptima(t *testing.T, name string, write func(writer)) {
	const formulas = 8
	solvable, missed := 0, 0
	for seed := range uint64(formulas) {
		w := writer{signed.New(), rand.New(rand.NewPCG(seed, 1))}
		write(w)
		rewritten, err := translate.Rewrite(w.Formula, translate.Options{})
		if err != nil {
			t.Fatal(err)
		}
		f := rewritten.Formula
		want := optimum(t, f)
		if want == signed.Infinity {
			continue
		}
		solvable++
		s, _ := recognize.Find(recognize.Stated(f), seed, new(atomic.Bool))
		if s == nil || s.Name() != name {
			t.Fatalf("seed %d: found %v, want a %s", seed, s, name)
		}
		got := int64(signed.Infinity)
		if s.Advance(5e5) {
			for _, proposal := range s.Proposals() {
				got = min(got, optimum(t, f, proposal...))
			}
		}
		if got != want {
			t.Logf("seed %d: the proposal costs %d, and the optimum %d", seed, got, want)
			missed++
		}
	}
	if solvable < formulas/2 || missed > 1 {
		t.Errorf("missed the optimum of %d formulas of %d", missed, solvable)
	}
}

func TestAnyFormulaIsSafeToRead(t *testing.T) {
	for _, scale := range signedtest.Scales {
		t.Run(scale.String(), rapid.MakeCheck(func(t *rapid.T) {
			f := signedtest.Mixed(t, scale)
			f.Sense = rapid.SampledFrom([]signed.Sense{signed.Satisfy, signed.Minimize, signed.Maximize}).Draw(t, "sense")
			f.Objective = signed.Var(rapid.IntRange(0, f.NumVars()-1).Draw(t, "objective")).View()
			stated := recognize.Stated(f)
			s, _ := recognize.Find(stated, 0, new(atomic.Bool))
			for _, solution := range signedtest.Solutions(f) {
				if err := stated.Check(solution); err != nil {
					t.Fatalf("%v is lost: %v\n%s", solution, err, signedtest.Dump(f))
				}
				if s != nil {
					s.Adopt(solution)
				}
			}
			if s != nil && s.Advance(1e4) && len(s.Proposals()) == 0 {
				t.Fatal("there is news, but no proposal")
			}
		}))
	}
}
