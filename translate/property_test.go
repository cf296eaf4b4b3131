package translate_test

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

func TestMain(m *testing.M) { signedtest.Main(m, 60) }

func TestEachPredicate(t *testing.T) {
	for p := range flatzinc.Predicates() {
		if strings.HasPrefix(p.Relation(), "fzn_on_restart_") {
			continue // they steer the search, so brute force is no reference
		}
		if p.OnFloats() {
			continue // they have no finite domain to search
		}
		t.Run(p.String(), func(t *testing.T) {
			if signatureOf(p) == nil {
				t.Fatalf("signatures has no row for %s", p.Relation())
			}
			rapid.Check(t, func(t *rapid.T) {
				most := 4
				if p.Relation() != "set_in" && strings.Contains(p.Relation(), "set_") {
					most = 1 // the sets take up what brute force can afford
				}
				g := newGeneratorOf(t, most)
				g.constrain(func() string { return g.call(p) })
				g.finish().check(t)
			})
		})
	}
}

func TestConjunctions(t *testing.T) {
	predicates := slices.DeleteFunc(slices.Collect(flatzinc.Predicates()),
		func(p flatzinc.Predicate) bool { return signatureOf(p) == nil })
	for glue := 0; glue <= 100; glue += 20 {
		for size := 2; size <= 7; size++ {
			t.Run(fmt.Sprintf("size=%d,glue=%d", size, glue), rapid.MakeCheck(func(t *rapid.T) {
				g := newGenerator(t)
				for range size {
					if g.chance(glue) {
						g.constrain(g.glue)
					} else {
						p := oneOf(g, predicates...)
						g.constrain(func() string { return g.call(p) })
					}
				}
				g.finish().check(t)
			}))
		}
	}
}

// TestCorners has cases that random models reach too rarely.
func TestCorners(t *testing.T) {
	const limit = "4611686018427387904"
	for name, text := range map[string]string{
		"chain of implications":     model("bool_le_imp(true,a,b)", "int_eq_imp(x,3,a)", "bool_clause([b,p],[])"),
		"cycle of implications":     model("bool_le_imp(true,a,b)", "bool_le_imp(true,b,a)", "bool_or(a,p,true)"),
		"two implications":          model("int_le_imp(x,3,a)", "int_le_imp(y,3,a)", "bool_or(a,p,true)"),
		"two definitions":           model("int_le_reif(x,3,p)", "int_eq_reif(y,3,p)"),
		"unused definition":         "var 0..9: x; var bool: b; constraint int_le_reif(x,3,b); solve satisfy;",
		"mirror of itself":          model("int_plus(x,y,9)", "int_lin_eq_reif([1,-1],[x,y],3,p)"),
		"negation at the limit":     model("int_lin_le_reif([" + limit + ",1],[x,y]," + limit + ",p)"),
		"coefficients at the limit": model("int_lin_eq([" + limit + "," + limit + ",-" + limit + "],[x,x,y],0)"),
		"constants past the limit":  model("int_lin_le_reif([" + limit + ",1,-" + limit + "],[5,y,x],4,p)"),
	} {
		t.Run(name, func(t *testing.T) {
			in, m := instance{text: text}, read(t, text)
			for x := range flatzinc.Var(m.NumVars()) {
				r := m.Variable(x).Domain[0]
				in.candidates = append(in.candidates, slices.Collect(signed.Range(r.Min, r.Max).All()))
			}
			in.check(t)
		})
	}
}

// A failer is a testing.TB or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func read(t failer, text string) *flatzinc.Model {
	t.Helper()
	m, err := flatzinc.Read(strings.NewReader(text), "test.fzn")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m
}

// An instance is a model, with the values to try for each of its variables.
type instance struct {
	text       string
	candidates [][]int64
}

// solutions finds all solutions of m by brute force.
func (in instance) solutions(m *flatzinc.Model) [][]int64 {
	var found [][]int64
	values := make([]int64, len(in.candidates))
	var extend func(x int)
	extend = func(x int) {
		if x == len(values) {
			if m.Check(values) == nil {
				found = append(found, slices.Clone(values))
			}
			return
		}
		for _, values[x] = range in.candidates[x] {
			extend(x + 1)
		}
	}
	extend(0)
	return found
}

// outcome sums up solutions as a user would see them: their outputs in sorted
// order, or the best objective.
func outcome(m *flatzinc.Model, solutions [][]int64) []string {
	var lines []string
	var objectives []int64
	solve := m.Solve()
	for _, values := range solutions {
		if solve.Goal != flatzinc.Satisfy {
			objectives = append(objectives, solve.Objective.Eval(values))
			continue
		}
		var shown strings.Builder
		flatzinc.NewPrinter(&shown).Solution(m, values)
		lines = append(lines, shown.String())
	}
	switch {
	case len(objectives) == 0:
		return slices.Sorted(slices.Values(lines))
	case solve.Goal == flatzinc.Minimize:
		return []string{fmt.Sprint(slices.Min(objectives))}
	}
	return []string{fmt.Sprint(slices.Max(objectives))}
}

var encodings = []translate.Encoding{translate.Lazy, translate.Auto, translate.Eager}

// check compares the outcome under each encoding with that of brute force.
func (in instance) check(t failer) {
	m := read(t, in.text)
	want := slices.Compact(outcome(m, in.solutions(m)))
	in.checkProof(t, m, want)
	in.checkPortfolio(t, m, want)
	for _, encoding := range encodings {
		tr, err := translate.Translate(m, translate.Options{Encoding: encoding, Enumerate: true})
		if err != nil {
			t.Fatalf("%v: %v\n%s", encoding, err, in.text)
		}
		solutions, err := solve(m, tr)
		if got := outcome(m, solutions); err == nil && !slices.Equal(got, want) {
			err = fmt.Errorf("got %v, want %v", got, want)
		}
		if err != nil {
			t.Fatalf("%v: %v\n%s\n%s", encoding, err, in.text, signedtest.Dump(tr.Formula))
		}
	}
}

// checkPortfolio wants one solution, or the best, as -f -p 2 does.
func (in instance) checkPortfolio(t failer, m *flatzinc.Model, want []string) {
	tr, err := translate.Translate(m, translate.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, in.text)
	}
	solutions, err := solveWith(m, tr, solver.Options{Free: true, Workers: 2, Seed: uint64(len(in.text))})
	if got := outcome(m, solutions); err != nil || len(got) != min(len(want), 1) || len(got) == 1 && !slices.Contains(want, got[0]) {
		t.Fatalf("portfolio: got %v, want one of %v: %v\n%s", got, want, err, in.text)
	}
}

// solve returns all that the solver reports for a translation of m, and an
// error unless those are solutions and the search was exhaustive.
func solve(m *flatzinc.Model, tr *translate.Translation) ([][]int64, error) {
	return solveWith(m, tr, solver.Options{All: true})
}

func solveWith(m *flatzinc.Model, tr *translate.Translation, opts solver.Options) (solutions [][]int64, err error) {
	// A search that would never end fails instead, and so shows its model.
	opts.ConflictLimit = 200_000
	goal := m.Solve()
	result, solveErr := solver.Solve(context.Background(), tr.Formula, opts, func(s solver.Solution) bool {
		values := tr.Values(s.Values)
		solutions = append(solutions, values)
		err = m.Check(values)
		if err != nil {
			err = fmt.Errorf("%v is no solution: %w", values, err)
		} else if goal.Goal != flatzinc.Satisfy && goal.Objective.Eval(values) != s.Objective {
			err = fmt.Errorf("%v is said to have the objective %d", values, s.Objective)
		}
		return err == nil
	})
	done := result.Status == solver.Complete || result.Status == solver.Unsatisfiable ||
		result.Status == solver.Satisfiable && !opts.All && goal.Goal == flatzinc.Satisfy
	err = cmp.Or(err, solveErr)
	if err == nil && !done {
		err = fmt.Errorf("the search ended with status %d", result.Status)
	}
	return solutions, err
}
