package solver_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 60) }

// solve is search, and has the engine CDCL prove its result as well.
func solve(t rapid.TB, f *signed.Formula, opts solver.Options) ([]solver.Solution, solver.Result) {
	t.Helper()
	found, result := search(t, f, opts)
	if opts.Engine == solver.CDCL {
		checkProof(t, f, opts, found, result)
	}
	return found, result
}

// search returns all that Solve yields, each checked against f.
func search(t rapid.TB, f *signed.Formula, opts solver.Options) ([]solver.Solution, solver.Result) {
	t.Helper()
	var found []solver.Solution
	result, err := solver.Solve(context.Background(), f, opts, func(s solver.Solution) bool {
		found = append(found, s)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range found {
		if err := f.Check(s.Values); err != nil {
			t.Fatalf("%v is no solution: %v", s.Values, err)
		}
	}
	return found, result
}

func wantStatus(t rapid.TB, got solver.Result, solvable bool) {
	t.Helper()
	want := solver.Unsatisfiable
	if solvable {
		want = solver.Complete
	}
	if got.Status != want {
		t.Fatalf("status %v, want %v", got.Status, want)
	}
}

// checkEnumeration compares the solutions, projected if f says so, with brute force.
func checkEnumeration(t *rapid.T, f *signed.Formula, opts solver.Options) {
	project := func(a signed.Assignment) []int64 {
		if !f.Projected {
			return a
		}
		var shown []int64
		for _, x := range f.Shown {
			shown = append(shown, a[x])
		}
		return shown
	}
	var got, want [][]int64
	for _, a := range signedtest.Solutions(f) {
		want = append(want, project(a))
	}
	opts.All = true
	found, result := solve(t, f, opts)
	for _, s := range found {
		got = append(got, project(s.Values))
	}
	slices.SortFunc(got, slices.Compare)
	slices.SortFunc(want, slices.Compare)
	want = slices.CompactFunc(want, slices.Equal)
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("solutions %v, want %v", got, want)
	}
	wantStatus(t, result, len(want) > 0)
}

func TestEachConstraint(t *testing.T) {
	for _, kind := range signedtest.Kinds {
		for _, scale := range signedtest.Scales {
			t.Run(kind.Name+"/"+scale.String(), rapid.MakeCheck(func(t *rapid.T) {
				checkEnumeration(t, signedtest.Single(t, kind, scale), solver.Options{})
			}))
		}
	}
}

func drawView(t *rapid.T, f *signed.Formula) signed.View {
	return signed.View{
		Var:     signed.Var(rapid.IntRange(0, f.NumVars()-1).Draw(t, "var")),
		Negated: rapid.Bool().Draw(t, "negated"),
	}
}

// drawSearch draws a formula with random search advice, and options to go with it.
func drawSearch(t *rapid.T) (*signed.Formula, solver.Options) {
	f := signedtest.Mixed(t, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale"))
	views := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) signed.View { return drawView(t, f) }), 0, 6)
	for range rapid.IntRange(0, 2).Draw(t, "branchings") {
		f.Search.Branchings = append(f.Search.Branchings, signed.Branching{
			Views: views.Draw(t, "views"),
			Pick:  signed.VarChoice(rapid.IntRange(0, int(signed.RandomOrder)).Draw(t, "pick")),
			Split: signed.ValueChoice(rapid.IntRange(0, int(signed.OutRandom)).Draw(t, "split")),
		})
	}
	for _, v := range views.Draw(t, "hinted") {
		f.Search.WarmStart = append(f.Search.WarmStart, signed.Hint{View: v, Value: rapid.Int64Range(-3, 3).Draw(t, "hint")})
	}
	f.Search.Restart = signed.Restart{
		Kind: signed.RestartKind(rapid.IntRange(0, int(signed.RestartLuby)).Draw(t, "restart")), Scale: 1, Base: 1.5,
	}
	return f, solver.Options{Free: rapid.Bool().Draw(t, "free"), Seed: rapid.Uint64().Draw(t, "seed")}
}

func TestEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, opts := drawSearch(t)
		f.Projected = rapid.Bool().Draw(t, "projected")
		if f.Projected {
			for range rapid.IntRange(0, 4).Draw(t, "shown") {
				f.Shown = append(f.Shown, drawView(t, f).Var)
			}
		}
		checkEnumeration(t, f, opts)
	})
}

func TestOptimization(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, opts := drawSearch(t)
		f.Sense, f.Objective = signed.Minimize, drawView(t, f)
		cost := f.Objective
		if rapid.Bool().Draw(t, "maximize") {
			f.Sense, cost = signed.Maximize, cost.Neg()
		}
		all := signedtest.Solutions(f)
		found, result := solve(t, f, opts)
		wantStatus(t, result, len(all) > 0)
		for i, s := range found {
			if s.Objective != s.Values.Value(f.Objective) || i > 0 && s.Values.Value(cost) >= found[i-1].Values.Value(cost) {
				t.Fatalf("solution %d, with objective %d, is misreported or no better", i, s.Objective)
			}
		}
		for _, a := range all {
			if best := found[len(found)-1]; a.Value(cost) < best.Values.Value(cost) || result.Bound != best.Objective {
				t.Fatalf("ended at %d with bound %d, but %v is a solution", best.Objective, result.Bound, a)
			}
		}
	})
}
