package solver_test

import (
	"context"
	"encoding"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver"
	"regsat/solver/signed"
)

var mappings = []solver.Mapping{solver.S, solver.FL, solver.L, solver.FR, solver.R, solver.HR}

// completeEngines lists each way to run a complete engine that takes only clauses.
func completeEngines() map[string]solver.Options {
	all := map[string]solver.Options{
		"dp/signs":  {Engine: solver.DP, Rule: solver.BySigns},
		"dp/length": {Engine: solver.DP, Rule: solver.ByLength},
		"dpl":       {Engine: solver.DPL},
	}
	for c := range solver.RegularResolution {
		all["resolution/"+c.String()] = solver.Options{Engine: solver.Resolution, Calculus: c}
	}
	for _, m := range mappings {
		all["sat/"+m.String()] = solver.Options{Engine: solver.SAT, Mapping: m}
	}
	return all
}

func needCadical(t *testing.T) []string {
	if _, err := exec.LookPath("cadical"); err != nil && os.Getenv("CI") == "" {
		t.Skip("cadical is not installed")
	}
	return []string{"cadical", "-q"}
}

// drawClauses draws a formula of clauses with every kind of sign, over at most so
// many variables whose domains have holes and may lie at the end of the range.
func drawClauses(t *rapid.T, vars int) *signed.Formula {
	f := signed.New()
	base := rapid.SampledFrom([]int64{0, -3, signed.MaxValue - 8, -signed.MaxValue + 1}).Draw(t, "base")
	value := rapid.Int64Range(base-1, base+8)
	set := rapid.Map(rapid.SliceOfNDistinct(value, 1, 7, rapid.ID), func(values []int64) signed.Set { return signed.Values(values...) })
	for range rapid.IntRange(1, vars).Draw(t, "vars") {
		if rapid.Bool().Draw(t, "dense") {
			f.NewVar(signed.Range(base, base+rapid.Int64Range(1, 5).Draw(t, "width")))
		} else {
			f.NewVar(set.Draw(t, "domain"))
		}
	}
	variable := rapid.Map(rapid.IntRange(1, f.NumVars()-1), func(x int) signed.Var { return signed.Var(x) })
	ops := rapid.SampledFrom([][]signed.Op{
		{signed.AtLeast, signed.AtMost}, {signed.Equal, signed.NotEqual}, {signed.AtLeast, signed.AtMost, signed.Equal, signed.NotEqual},
	}).Draw(t, "ops")
	lit := rapid.Custom(func(t *rapid.T) signed.Lit {
		x := variable.Draw(t, "var")
		near := rapid.SampledFrom(append(slices.Collect(f.Domain(x).All()), base+3))
		return signed.Lit{Var: x, Op: rapid.SampledFrom(ops).Draw(t, "op"), Value: near.Draw(t, "value")}
	})
	sign := rapid.Custom(func(t *rapid.T) signed.Sign {
		return signed.Sign{Var: variable.Draw(t, "var"), Values: set.Draw(t, "values")}
	})
	for range rapid.IntRange(0, 16).Draw(t, "clauses") {
		if len(ops) > 2 && rapid.Bool().Draw(t, "general") {
			f.Add(&signed.AnyOf{Signs: rapid.SliceOfN(sign, 1, 3).Draw(t, "signs")})
		} else {
			f.AddClause(rapid.SliceOfN(lit, 2, 4).Draw(t, "clause")...)
		}
	}
	return f
}

func drawProjection(t *rapid.T, f *signed.Formula) {
	f.Projected = rapid.Bool().Draw(t, "projected")
	if f.Projected {
		for range rapid.IntRange(0, 3).Draw(t, "shown") {
			f.Shown = append(f.Shown, drawView(t, f).Var)
		}
	}
}

// drawObjective gives f an objective, and returns it as a cost.
func drawObjective(t *rapid.T, f *signed.Formula) signed.View {
	f.Sense, f.Objective = signed.Minimize, drawView(t, f)
	if rapid.Bool().Draw(t, "maximize") {
		f.Sense = signed.Maximize
		return f.Objective.Neg()
	}
	return f.Objective
}

func checkOptimum(t *rapid.T, f *signed.Formula, opts solver.Options) {
	cost := drawObjective(t, f)
	var last solver.Step
	opts.Progress = func(s solver.Step) { last = s }
	all := signedtest.Solutions(f)
	found, result := solve(t, f, opts)
	wantStatus(t, result, len(all) > 0)
	if len(all) == 0 {
		return
	}
	for i := 1; i < len(found); i++ {
		if found[i].Values.Value(cost) >= found[i-1].Values.Value(cost) {
			t.Fatalf("solution %d is no better than the one before", i)
		}
	}
	best := found[len(found)-1]
	if i := slices.IndexFunc(all, func(a signed.Assignment) bool { return a.Value(cost) < best.Values.Value(cost) }); i >= 0 {
		t.Fatalf("ended at %v, but %v is better", best.Values, all[i])
	}
	if want := best.Values.Value(f.Objective); best.Objective != want || result.Bound != want || last.Objective != want || last.Bound != want {
		t.Fatalf("the optimum %d is reported as %d, with the bound %d and the last step %+v", want, best.Objective, result.Bound, last)
	}
}

func TestCompleteEngines(t *testing.T) {
	for name, opts := range completeEngines() {
		t.Run(name+"/all", rapid.MakeCheck(func(t *rapid.T) {
			f := drawClauses(t, 4)
			drawProjection(t, f)
			checkEnumeration(t, f, opts)
		}))
		t.Run(name+"/optimum", rapid.MakeCheck(func(t *rapid.T) { checkOptimum(t, drawClauses(t, 5), opts) }))
	}
}

// Each value of x is a class of its own, and the optimum lies far from both ends.
func TestWideObjectiveIsImprovedInStrides(t *testing.T) {
	const width, least, most = 100, 23, 87
	f, x, y, _ := threeVars(signed.Range(0, width))
	for v := range int64(width) {
		f.AddClause(x.AtMost(v), y.AtLeast(v+1))
		f.AddClause(y.AtMost(v), x.AtLeast(v+1))
	}
	f.AddClause(y.AtLeast(least))
	f.AddClause(y.AtMost(most))
	check := func(t *testing.T, opts solver.Options) {
		for _, goal := range []struct {
			sense signed.Sense
			view  signed.View
			want  int64
		}{
			{signed.Minimize, x.View(), least}, {signed.Maximize, x.View().Plus(5), most + 5},
			{signed.Minimize, x.View().Neg(), -most}, {signed.Maximize, x.View().Neg(), -least},
		} {
			f.Sense, f.Objective = goal.sense, goal.view
			opts.Progress = func(s solver.Step) {
				if goal.want < min(s.Objective, s.Bound) || goal.want > max(s.Objective, s.Bound) {
					t.Errorf("%v, %v: the step %+v leaves out the optimum %d", opts.Engine, opts.Mapping, s, goal.want)
				}
			}
			found, result := solve(t, f, opts)
			wantStatus(t, result, true)
			if len(found) > 20 || result.Bound != goal.want || found[len(found)-1].Objective != goal.want {
				t.Errorf("%v, %v: %d solutions and the bound %d, want %d", opts.Engine, opts.Mapping, len(found), result.Bound, goal.want)
			}
		}
	}
	for _, m := range mappings {
		check(t, solver.Options{Engine: solver.SAT, Mapping: m})
	}
	// The formula is regular Horn, so these do not search.
	check(t, solver.Options{Engine: solver.DP})
	check(t, solver.Options{Engine: solver.DPL})
	t.Run("cadical", func(t *testing.T) { check(t, solver.Options{Engine: solver.SAT, SATSolver: needCadical(t)}) })
}

func TestExternalSolver(t *testing.T) {
	command := needCadical(t)
	rapid.Check(t, func(t *rapid.T) {
		opts := solver.Options{Engine: solver.SAT, Mapping: rapid.SampledFrom(mappings).Draw(t, "mapping"), SATSolver: command}
		if rapid.Bool().Draw(t, "enumerate") {
			checkEnumeration(t, drawClauses(t, 2), opts)
		} else {
			checkOptimum(t, drawClauses(t, 4), opts)
		}
	})
}

// An incomplete engine is stopped once it has found all there is, since it cannot tell.
func TestIncompleteEngines(t *testing.T) {
	for _, engine := range []solver.Engine{solver.WalkSAT, solver.GSAT} {
		t.Run(engine.String(), rapid.MakeCheck(func(t *rapid.T) {
			f := drawClauses(t, 3)
			cost, all := drawObjective(t, f), signedtest.Solutions(f)
			if len(all) == 0 {
				t.Skip("no solution")
			}
			enumerate, seen := rapid.Bool().Draw(t, "enumerate"), map[string]bool{}
			if enumerate {
				f.Sense = signed.Satisfy
			}
			opts := solver.Options{Engine: engine, All: true, Seed: rapid.Uint64().Draw(t, "seed")}
			result, err := solver.Solve(context.Background(), f, opts, func(s solver.Solution) bool {
				if err := f.Check(s.Values); err != nil || seen[fmt.Sprint(s.Values)] {
					t.Fatalf("%v is a repeat or no solution: %v", s.Values, err)
				}
				seen[fmt.Sprint(s.Values)] = true
				if enumerate {
					return len(seen) < len(all)
				}
				return slices.ContainsFunc(all, func(a signed.Assignment) bool { return a.Value(cost) < s.Values.Value(cost) })
			})
			if err != nil || result.Status != solver.Satisfiable || max(result.Bound, -result.Bound) != signed.Infinity {
				t.Fatalf("got %+v, %v", result, err)
			}
		}))
	}
}

func TestIncompleteEnginesStopWithoutAVerdict(t *testing.T) {
	for _, engine := range []solver.Engine{solver.WalkSAT, solver.GSAT} {
		f := signed.New()
		x := f.NewVar(signed.Range(1, 3))
		check := func(solutions int, want solver.Status) {
			t.Helper()
			if found, result := solve(t, f, solver.Options{Engine: engine, All: true}); len(found) != solutions || result.Status != want {
				t.Errorf("%v: %d solutions and the status %v, want %d and %v", engine, len(found), result.Status, solutions, want)
			}
		}
		check(3, solver.Satisfiable)
		f.Sense, f.Objective = signed.Maximize, x.View()
		check(1, solver.Satisfiable)
		f.AddClause(x.Equal(4))
		check(0, solver.Unknown)
	}
}

func TestOneSolutionIsNoVerdict(t *testing.T) {
	for name, opts := range completeEngines() {
		f := signed.New()
		f.AddClause(f.NewVar(signed.Range(0, 1_000_000_000)).AtLeast(7))
		if found, result := solve(t, f, opts); len(found) != 1 || result.Status != solver.Satisfiable {
			t.Errorf("%s: %d solutions and the status %v", name, len(found), result.Status)
		}
	}
}

func TestCancelledEnginesGiveNoVerdict(t *testing.T) {
	f := signed.New()
	f.AddClause(f.NewVar(signed.Range(0, 1_000_000_000)).AtLeast(7))
	for name, opts := range completeEngines() {
		ctx, cancel := context.WithCancel(context.Background())
		opts.All = true
		for _, want := range []solver.Status{solver.Satisfiable, solver.Unknown} {
			result, err := solver.Solve(ctx, f, opts, func(solver.Solution) bool { cancel(); return true })
			if err != nil || result.Status != want {
				t.Errorf("%s: got %v, %v; want %v", name, result.Status, err, want)
			}
		}
		cancel()
	}
}

func TestPolynomialClassIsNoted(t *testing.T) {
	f, x, y, z := threeVars(signed.Range(1, 9))
	f.AddClause(x.AtMost(2), y.AtMost(3), z.AtLeast(5))
	f.AddClause(x.AtLeast(4))
	for _, engine := range []solver.Engine{solver.SAT, solver.DP, solver.DPL, solver.WalkSAT, solver.GSAT} {
		var notes string
		_, result := solve(t, f, solver.Options{Engine: engine, Note: func(note string) { notes += note }})
		searched := result.Stats.Decisions+result.Stats.Propagations > 0
		if !strings.Contains(notes, "regular Horn") || searched && (engine == solver.DP || engine == solver.DPL) {
			t.Errorf("%v: the notes are %q and the statistics %+v", engine, notes, result.Stats)
		}
	}
}

func TestRefusals(t *testing.T) {
	over := func(domain signed.Set, named int64) *signed.Formula {
		f, x, y, _ := threeVars(signed.Range(0, 1))
		wide := f.NewVar(domain)
		f.AddClause(x.Equal(0))
		f.SetOrigin(7)
		for v := range named {
			f.AddClause(y.Equal(0), wide.NotEqual(v))
		}
		return f
	}
	long := signed.New()
	var lits []signed.Lit
	for range 80 {
		x := long.NewVar(signed.Range(1, 4))
		long.AddClause(x.AtMost(3), x.Equal(1))
		lits = append(lits, x.Equal(2))
	}
	long.SetOrigin(7)
	long.AddClause(lits...)

	for _, test := range []struct {
		f       *signed.Formula
		mapping solver.Mapping
		x       signed.Var
		want    string
	}{
		{over(everything, 1), solver.HR, 4, "unbounded"},
		{over(signed.Range(0, 1<<40), 1), solver.L, 4, "limit of 2147483647; narrow its domain, or use the engine cdcl"},
		{over(signed.Range(0, 9999), 9999), solver.S, 4, "limit of 30000000 literals; use the mapping HR"},
		{long, solver.FR, signed.Zero, "under the mapping FR"},
		{long, solver.FL, signed.Zero, "under the mapping FL"},
	} {
		var out strings.Builder
		_, solveErr := solver.Solve(context.Background(), test.f, solver.Options{Engine: solver.SAT, Mapping: test.mapping}, nil)
		for _, err := range []error{solveErr, solver.WriteDIMACS(&out, test.f, test.mapping, nil)} {
			e, ok := errors.AsType[*solver.TooLargeError](err)
			if !ok || e.Origin != 7 || e.Var != test.x || !strings.Contains(e.Error(), test.want) || out.Len() > 0 {
				t.Errorf("%v: got %#v, want %q", test.mapping, err, test.want)
			}
		}
	}
}

func TestBadRequests(t *testing.T) {
	f, x, y, _ := threeVars(signed.Range(0, 3))
	check := func(opts solver.Options, want string) {
		t.Helper()
		if _, err := solver.Solve(context.Background(), f, opts, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	check(solver.Options{Engine: 99}, "no engine number 99")
	check(solver.Options{Engine: solver.SAT, Mapping: 99}, "no mapping number 99")
	check(solver.Options{Engine: solver.DP, Rule: 99}, "no rule number 99")
	check(solver.Options{Engine: solver.GSAT, Noise: math.NaN()}, "not a probability")
	check(solver.Options{Engine: solver.SAT, SATSolver: []string{"no-such-sat-solver"}}, "cannot run the SAT solver")
	f.Add(less(x, y))
	check(solver.Options{Engine: solver.DP}, "of the kind Linear")
}

func TestNames(t *testing.T) {
	for _, test := range []struct {
		value interface {
			encoding.TextMarshaler
			encoding.TextUnmarshaler
		}
		names string
	}{
		{new(solver.Engine), "cdcl, sat, dp, dpl, walksat, gsat, resolution, local"},
		{new(solver.Mapping), "HR, S, FL, L, FR, R"},
		{new(solver.Rule), "signs, length"},
	} {
		for name := range strings.SplitSeq(test.names, ", ") {
			err := test.value.UnmarshalText([]byte(strings.ToLower(name)))
			if text, _ := test.value.MarshalText(); err != nil || string(text) != name {
				t.Errorf("%s comes back as %s, %v", name, text, err)
			}
		}
		if err := test.value.UnmarshalText([]byte("best")); err == nil || !strings.HasSuffix(err.Error(), test.names) {
			t.Errorf("got %v, want the list %s", err, test.names)
		}
	}
}
