package solver_test

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/generate"
	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
)

func everyVariable(f *signed.Formula) (vars []signed.Var) {
	for x := range f.NumVars() {
		vars = append(vars, signed.Var(x))
	}
	return vars
}

// sharedValues is the backbone by its definition.
func sharedValues(solutions []signed.Assignment, vars []signed.Var) (fixed []signed.Lit) {
	for _, x := range vars {
		if len(solutions) > 0 && !slices.ContainsFunc(solutions, func(a signed.Assignment) bool { return a[x] != solutions[0][x] }) {
			fixed = append(fixed, x.Equal(solutions[0][x]))
		}
	}
	return fixed
}

func backbone(t rapid.TB, ctx context.Context, f *signed.Formula, vars []signed.Var, opts solver.BackboneOptions) solver.BackboneResult {
	t.Helper()
	result, err := solver.Backbone(ctx, f, vars, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantSubset(t rapid.TB, part, whole []signed.Lit) {
	t.Helper()
	for _, fixed := range part {
		if !slices.Contains(whole, fixed) {
			t.Fatalf("%+v is not among %v", fixed, whole)
		}
	}
}

func TestBackboneAgreesWithBruteForce(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, scale := range signedtest.Scales {
		for _, sense := range []signed.Sense{signed.Satisfy, signed.Minimize, signed.Maximize} {
			rapid.Check(t, func(t *rapid.T) {
				f := signedtest.Mixed(t, scale)
				f.Sense, f.Objective = sense, drawView(t, f)
				vars, seed := rapid.Permutation(everyVariable(f)).Draw(t, "order"), rapid.Uint64Range(0, 3).Draw(t, "seed")
				t.Log(signedtest.Dump(f), vars)

				all := signedtest.Solutions(f)
				want := solver.BackboneResult{Status: solver.Unsatisfiable}
				if len(all) > 0 {
					want = wantedBackbone(f, all, vars)
				}
				if got := backbone(t, t.Context(), f, vars, solver.BackboneOptions{Seed: seed}); !reflect.DeepEqual(got, want) {
					t.Fatalf("got %+v, want %+v", got, want)
				}

				for _, partial := range []solver.BackboneResult{
					backbone(t, t.Context(), f, vars, solver.BackboneOptions{Estimate: true, Seed: seed}),
					backbone(t, cancelled, f, vars, solver.BackboneOptions{}),
				} {
					if len(all) == 0 {
						break
					}
					if partial.Status != solver.Unknown || len(partial.Fixed)+len(partial.Undecided) != len(vars) {
						t.Fatalf("without a search: %+v", partial)
					}
					wantSubset(t, partial.Fixed, sharedValues(all, vars))
				}
			})
		}
	}
}

func wantedBackbone(f *signed.Formula, all []signed.Assignment, vars []signed.Var) solver.BackboneResult {
	want := solver.BackboneResult{Status: solver.Complete}
	if f.Sense != signed.Satisfy {
		want.Optimal, want.Objective = true, all[0].Value(f.Objective)
		for _, a := range all {
			if v := a.Value(f.Objective); v < want.Objective == (f.Sense == signed.Minimize) {
				want.Objective = v
			}
		}
		all = slices.DeleteFunc(slices.Clone(all), func(a signed.Assignment) bool { return a.Value(f.Objective) != want.Objective })
	}
	want.Fixed = sharedValues(all, vars)
	return want
}

func generated(t *testing.T, name string, args generate.Args, seed uint64) *signed.Formula {
	t.Helper()
	family, err := generate.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	doc, err := family.Generate(args, seed)
	if err != nil {
		t.Fatal(err)
	}
	return doc.Formula
}

// These formulas need more conflicts than a variable gets in the first rounds.
func TestBackboneAgreesWithEnumeration(t *testing.T) {
	for seed := range uint64(6) {
		f := generated(t, "binary-csp", generate.Args{"variables": 18, "values": 9, "density": 0.8, "tightness": 0.27}, seed)
		var all []signed.Assignment
		found, _ := search(t, f, solver.Options{All: true})
		for _, s := range found {
			all = append(all, s.Values)
		}
		got := backbone(t, t.Context(), f, everyVariable(f), solver.BackboneOptions{})
		if want := sharedValues(all, everyVariable(f)); !slices.Equal(got.Fixed, want) || len(got.Undecided) > 0 {
			t.Errorf("seed %d: got %+v, want %v", seed, got, want)
		}
	}
}

// oneLiteralRule narrows bounds by regular clauses, and reports false at a conflict.
func oneLiteralRule(f *signed.Formula, bounds []signed.Set) bool {
	for changed := true; changed; {
		changed = false
		for clause := range f.Clauses() {
			left := slices.DeleteFunc(slices.Clone(clause), func(l signed.Lit) bool { return bounds[l.Var].Intersect(l.Sign().Values) == nil })
			if len(left) == 0 {
				return false
			}
			if x := left[0].Var; len(left) == 1 {
				narrower := bounds[x].Intersect(left[0].Sign().Values)
				changed, bounds[x] = changed || !slices.Equal(narrower, bounds[x]), narrower
			}
		}
	}
	return true
}

// forwardChecking is the estimate as published. It returns nil at a conflict.
func forwardChecking(f *signed.Formula) []signed.Lit {
	var bounds []signed.Set
	for x := range signed.Var(f.NumVars()) {
		bounds = append(bounds, f.Domain(x))
	}
	for changed := true; changed; {
		changed = false
		for clause := range f.Clauses() {
			for _, l := range clause {
				for _, l := range []signed.Lit{l, l.Not()} {
					trial := slices.Clone(bounds)
					trial[l.Var] = trial[l.Var].Intersect(l.Sign().Values)
					if trial[l.Var] == nil || oneLiteralRule(f, trial) {
						continue
					}
					changed, bounds[l.Var] = true, bounds[l.Var].Intersect(l.Not().Sign().Values)
					if bounds[l.Var] == nil || !oneLiteralRule(f, bounds) {
						return nil
					}
				}
			}
		}
	}
	var fixed []signed.Lit
	for x, b := range bounds {
		if b.Size() == 1 {
			fixed = append(fixed, signed.Var(x).Equal(b[0].Min))
		}
	}
	return fixed
}

func TestEstimateIsForwardChecking(t *testing.T) {
	var found, refuted int
	for seed := range uint64(100) {
		// Propagation gets nowhere unless some clauses are binary.
		long := generated(t, "random-3sat", generate.Args{"variables": 10, "clauses": 60, "values": 5}, seed)
		f := long.Unconstrained()
		for clause := range long.Clauses() {
			f.AddClause(clause[:2+f.NumClauses()%2]...)
		}
		want := forwardChecking(f)
		got := backbone(t, t.Context(), f, everyVariable(f), solver.BackboneOptions{Estimate: true})
		if !slices.Equal(got.Fixed, want) || (got.Status == solver.Unsatisfiable) != (want == nil) || got.Interrupted {
			t.Fatalf("seed %d: got %+v, want %v", seed, got, want)
		}
		if want == nil {
			refuted++
		} else {
			found += len(want) - 1
		}
	}
	if found == 0 || refuted == 0 {
		t.Errorf("the sample has %d fixed variables and %d refuted formulas", found, refuted)
	}
}

func TestBackboneOverWideDomains(t *testing.T) {
	const k = 123_456_789_012
	const x, y signed.Var = 1, 2
	type fixed = []signed.Lit
	for _, c := range []struct {
		name, text      string
		status          solver.Status
		exact, estimate fixed
		unbounded       []signed.Var
	}{
		{"fixed by cases", "var x in -inf..inf; var b in 0..1; x >= 123456789012 | b = 0; x >= 123456789012 | b = 1;" +
			"x <= 123456789012 | b = 0; x <= 123456789012 | b = 1;", solver.Complete, fixed{x.Equal(k)}, fixed{x.Equal(k)}, nil},
		{"free", "var x, y in -inf..inf; x + 1 <= y;", solver.Complete, nil, nil, nil},
		{"fixed by the optimum", "var x, y in 3..inf; x + 1 <= y; minimize y;", solver.Complete, fixed{x.Equal(3), y.Equal(4)}, nil, nil},
		{"fixed only by the limit", "var x in 4611686018427387904..inf;", solver.Satisfiable, nil, nil, []signed.Var{1}},
		{"fixed only by another's limit", "var x in 0..inf; var b in 0..1; b = 1 -> 1*x >= 4611686018427387904; b = 1 -> 1*x != 4611686018427387904;",
			solver.Satisfiable, nil, nil, []signed.Var{1}},
		{"optimal only by the limit", "var x in 4611686018427387903..inf; maximize x;", solver.Satisfiable, nil, nil, []signed.Var{1}},
		{"refuted only by the limit", "var x in 4611686018427387904..inf; var y in 0..inf; x + 1 <= y;", solver.Unknown, nil, nil, []signed.Var{2}},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc, err := signed.Read(strings.NewReader("mvl 1;"+c.text), c.name)
			if err != nil {
				t.Fatal(err)
			}
			vars := everyVariable(doc.Formula)[1:]
			got := backbone(t, t.Context(), doc.Formula, vars, solver.BackboneOptions{})
			if got.Status != c.status || !slices.Equal(got.Fixed, c.exact) || !slices.Equal(got.Unbounded, c.unbounded) || got.Interrupted {
				t.Errorf("exact: %+v", got)
			}
			got = backbone(t, t.Context(), doc.Formula, vars, solver.BackboneOptions{Estimate: true})
			if got.Status != solver.Unknown || !slices.Equal(got.Fixed, c.estimate) {
				t.Errorf("estimate: %+v", got)
			}
		})
	}
}

func TestInterruptedBackboneKeepsWhatIsCertain(t *testing.T) {
	// The switch is off in all solutions, by a pigeonhole argument that is out of reach.
	hard := generated(t, "pigeonhole", generate.Args{"holes": 25}, 0)
	f := hard.Unconstrained()
	on, given := f.NewBool(), f.NewVar(signed.Range(0, 9))
	for clause := range hard.Clauses() {
		f.AddClause(append(clause, on.Not())...)
	}
	f.AddClause(given.Equal(4))

	got := backbone(t, t.Context(), f, everyVariable(f), solver.BackboneOptions{ConflictLimit: 2000})
	want := []signed.Lit{signed.Zero.Equal(0), given.Equal(4)}
	if !got.Interrupted || got.Status > solver.Satisfiable || !slices.Equal(got.Fixed, want) || !slices.Contains(got.Undecided, on.Var) {
		t.Errorf("got %+v", got)
	}
}

func TestBackboneRefusesForeignVariables(t *testing.T) {
	_, err := solver.Backbone(t.Context(), signed.New(), []signed.Var{0, 7}, solver.BackboneOptions{})
	if err == nil || !strings.Contains(err.Error(), "no variable 7") {
		t.Errorf("error %v", err)
	}
}
