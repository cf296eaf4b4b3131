package encode

import (
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 100) }

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

var modes = []struct {
	name string
	mode Mode
}{{"auto", Auto}, {"eager", Eager}}

func apply(t failer, f *signed.Formula, mode Mode) *signed.Formula {
	t.Helper()
	return applyOptions(t, f, Options{Mode: mode})
}

func applyOptions(t failer, f *signed.Formula, opts Options) *signed.Formula {
	t.Helper()
	f, err := Apply(f, opts)
	if err != nil {
		t.Fatalf("Apply: %v", err)
	}
	for c := range f.Constraints() {
		_, isClause := c.(*signed.AnyOf)
		linear, isLinear := c.(*signed.Linear)
		if opts.Mode == Eager && !isClause && !(isLinear && opts.Keep != nil && opts.Keep(linear)) {
			t.Fatalf("constraints are left:\n%s", signedtest.Dump(f))
		}
	}
	return f
}

// checkRewrite checks that rewrite changes f without changing its solutions.
func checkRewrite(t failer, f *signed.Formula, rewrite func()) {
	t.Helper()
	n, want := f.NumVars(), signedtest.Solutions(f)
	rewrite()
	if got := signedtest.Projections(f, n); !reflect.DeepEqual(got, want) {
		t.Fatalf("got solutions %v\nwant %v\nfrom\n%s", got, want, signedtest.Dump(f))
	}
	for x := range signed.Var(f.NumVars()) {
		if b := f.Bounds(x.View()); b.Min < -signed.MaxValue || b.Max > signed.MaxValue {
			t.Fatalf("x%d leaves the range: %v", x, b)
		}
	}
	for c := range f.Constraints() {
		if c, ok := c.(*signed.Linear); ok && (c.Bound < -signed.MaxValue || c.Bound > signed.MaxValue) {
			t.Fatalf("the bound of %+v leaves the range", c)
		}
	}
}

func checkApply(t failer, f *signed.Formula, mode Mode) {
	t.Helper()
	checkRewrite(t, f, func() { apply(t, f, mode) })
}

// forEachScale checks a property at every scale.
func forEachScale(t *testing.T, name string, property func(*rapid.T, signedtest.Scale)) {
	for _, scale := range signedtest.Scales {
		t.Run(name+"/"+scale.String(), rapid.MakeCheck(func(t *rapid.T) { property(t, scale) }))
	}
}

func TestEachKindKeepsItsSolutions(t *testing.T) {
	for _, m := range modes {
		for _, kind := range signedtest.Kinds {
			forEachScale(t, m.name+"/"+kind.Name, func(t *rapid.T, scale signedtest.Scale) {
				checkApply(t, signedtest.Single(t, kind, scale), m.mode)
			})
		}
	}
}

func TestMixedFormulasKeepTheirSolutions(t *testing.T) {
	for _, m := range modes {
		forEachScale(t, m.name, func(t *rapid.T, scale signedtest.Scale) {
			checkApply(t, signedtest.Mixed(t, scale), m.mode)
		})
	}
}

func TestKeptLinearConstraintsKeepSolutions(t *testing.T) {
	opts := Options{Mode: Eager, Keep: func(c *signed.Linear) bool { return len(c.Terms) == 2 }}
	forEachScale(t, "eager", func(t *rapid.T, scale signedtest.Scale) {
		f := signedtest.Mixed(t, scale)
		checkRewrite(t, f, func() { applyOptions(t, f, opts) })
	})
}

func TestKeptLinearConstraintsCountTowardsTheLimit(t *testing.T) {
	f := signed.New()
	x := vars(f, 3, 0, 1000)
	f.Add(&signed.Arithmetic{Operator: signed.Times, X: x[0], Y: x[1], Result: x[2]}) // a row for each value
	opts := Options{Keep: func(*signed.Linear) bool { return true }}
	if fits, exceeds := rehearse(f, opts, 10_000), rehearse(f, opts, 5000); fits != nil || exceeds == nil {
		t.Errorf("got %v under the higher limit and %v under the lower", fits, exceeds)
	}
}

func TestSpentAllowanceKeepsSolutions(t *testing.T) {
	forEachScale(t, "auto", func(t *rapid.T, scale signedtest.Scale) {
		f := signedtest.Mixed(t, scale)
		e := newEncoder(f, Options{})
		e.Allowance = rapid.Int64Range(0, 60).Draw(t, "allowance")
		checkRewrite(t, f, e.rewrite)
	})
}

func TestLazyChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := signedtest.Mixed(t, signedtest.Small)
		before := signedtest.Dump(f)
		if after := signedtest.Dump(apply(t, f, Lazy)); after != before {
			t.Fatalf("got\n%s", after)
		}
	})
}

func vars(f *signed.Formula, n int, lo, hi int64) []signed.View {
	views := make([]signed.View, n)
	for i := range views {
		views[i] = f.NewVar(signed.Range(lo, hi)).View()
	}
	return views
}

// sum returns the constraint that the views, times coefs repeated, compare with bound.
func sum(views []signed.View, op signed.Op, bound int64, coefs ...int64) *signed.Linear {
	c := &signed.Linear{Op: op, Bound: bound}
	for i, v := range views {
		c.Terms = append(c.Terms, signed.Term{Coef: coefs[i%len(coefs)], Var: v.Var})
	}
	return c
}

func TestOriginsAndGoalAreKept(t *testing.T) {
	for _, m := range modes {
		f := signed.New()
		x := vars(f, 6, 0, 20)
		f.Sense, f.Objective = signed.Maximize, x[0]
		f.SetOrigin(7)
		f.Add(&signed.Disjunctive{Tasks: []signed.Task{{Start: x[0], Duration: x[1]}, {Start: x[2], Duration: x[1]}}})
		f.SetOrigin(8)
		f.Add(sum(x[3:], signed.AtMost, 30, 1))
		f = apply(t, f, m.mode)

		// The first constraint has the only auxiliary variable, x7.
		wantOrigin := func(x signed.Var) signed.Origin {
			if 4 <= x && x <= 6 {
				return 8
			}
			return 7
		}
		for lits, origin := range f.Clauses() {
			if origin != wantOrigin(lits[0].Var) {
				t.Fatalf("%s: clause %v has origin %d", m.name, lits, origin)
			}
		}
		for c, origin := range f.Constraints() {
			if origin != wantOrigin(c.(*signed.Linear).Terms[0].Var) {
				t.Fatalf("%s: %+v has origin %d", m.name, c, origin)
			}
		}
		if f.Sense != signed.Maximize || f.Objective != x[0] {
			t.Errorf("%s: the goal is %v %v", m.name, f.Sense, f.Objective)
		}
		if want := []signed.Var{1, 2, 3, 4, 5, 6}; !f.Projected || !slices.Equal(f.Shown, want) {
			t.Errorf("%s: projected is %v on %v, want on %v", m.name, f.Projected, f.Shown, want)
		}
	}
}

func TestProjectionIsKept(t *testing.T) {
	f := signed.New()
	f.Add(sum(vars(f, 8, 0, 3), signed.AtMost, 9, 1))
	f.Projected, f.Shown = true, []signed.Var{2}
	f = apply(t, f, Eager)
	if !slices.Equal(f.Shown, []signed.Var{2}) {
		t.Errorf("projected on %v", f.Shown)
	}
}

// costly returns constraints over x, each of which needs a clause for every value.
func costly(x []signed.View) []signed.Constraint {
	one := signed.Constant(1)
	tasks := []signed.Task{{Start: x[0], Duration: one}, {Start: x[1], Duration: one}}
	return []signed.Constraint{
		sum(x[:2], signed.AtMost, -1, 1, -1),
		sum(x[:2], signed.NotEqual, 0, 1, -1),
		sum(x, signed.Equal, 0, 1, -1),
		&signed.Element{Index: x[0], Array: x[1:3], Result: x[3]},
		&signed.Max{Args: x[:2], Result: x[2]},
		&signed.Arithmetic{Operator: signed.Times, X: x[0], Y: x[0], Result: x[2]},
		&signed.Arithmetic{Operator: signed.Div, X: x[0], Y: signed.Constant(3), Result: x[2]},
		&signed.Arithmetic{Operator: signed.Mod, X: x[0], Y: x[1], Result: x[2]},
		&signed.AllDifferent{Args: x},
		&signed.Disjunctive{Tasks: tasks},
		&signed.Cumulative{Tasks: tasks, Demands: []signed.View{one, one}, Capacity: one},
	}
}

func TestEagerRefusesWideAndInfiniteDomains(t *testing.T) {
	const limit = 10_000
	for _, hi := range []int64{1e9, signed.Infinity} {
		blank := signed.New()
		for _, c := range costly(vars(blank, 4, 0, hi)) {
			f := blank.Unconstrained()
			f.SetOrigin(3)
			f.Add(&signed.Xor{Lits: []signed.Lit{f.NewBool()}})
			f.SetOrigin(4)
			f.Add(c)
			before := signedtest.Dump(f)
			err, ok := errors.AsType[*TooLargeError](rehearse(f, Options{}, limit))
			if !ok || err.Origin != 4 || err.Limit != limit || (err.Unbounded != signed.Zero) != (hi == signed.Infinity) {
				t.Errorf("got %#v for\n%s", err, before)
			}
			if after := signedtest.Dump(f); after != before {
				t.Errorf("a refusal changed\n%sinto\n%s", before, after)
			}
			apply(t, f, Auto)
		}
	}
}

func TestEagerRefusesBeforeSpendingMemory(t *testing.T) {
	f := signed.New()
	f.Add(sum(vars(f, 2, 0, 1e5), signed.AtMost, -1, 1, -1)) // fits, in 3 MB
	f.Add(sum(vars(f, 2, 0, 1e12), signed.AtMost, -1, 1, -1))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Apply(f, Options{Mode: Eager})
	runtime.ReadMemStats(&after)
	const want = "writing the constraint as clauses would exceed the limit of 33554432 literals"
	if err == nil || err.Error() != want {
		t.Errorf("got error %v", err)
	}
	if spent := after.TotalAlloc - before.TotalAlloc; spent > 1<<20 {
		t.Errorf("allocated %d bytes", spent)
	}
}

func TestSparsePartialSumsAreRefusedInLittleMemory(t *testing.T) {
	const size = 300
	f := signed.New()
	f.Add(sum(vars(f, 4, 0, size-1), signed.AtMost, 2e9, 1000003, 2000007, 3000013, 4000021))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := rehearse(f, Options{}, maxTerms*size*size)
	runtime.ReadMemStats(&after)
	if _, ok := errors.AsType[*TooLargeError](err); !ok {
		t.Errorf("got error %v", err)
	}
	// The limit stands for 48 bytes a pair.
	if spent := after.TotalAlloc - before.TotalAlloc; spent > 48*size*size {
		t.Errorf("allocated %d bytes for each pair of values", spent/(size*size))
	}
}

// Trying every argument at every value would take 10^10 steps here.
func TestAllDifferentOverWindowsTakesLinearWork(t *testing.T) {
	const n = 100_000
	f, c := signed.New(), new(signed.AllDifferent)
	for i := range int64(n) {
		c.Args = append(c.Args, f.NewVar(signed.Range(3*i, 3*i+1)).View(), f.NewVar(signed.Range(3*i+1, 3*i+1)).View())
	}
	f.Add(c)
	if got := apply(t, f, Eager).NumClauses(); got != 2*n {
		t.Errorf("got %d clauses, want %d: that 3i is taken, and that 3i + 1 is not taken twice", got, 2*n)
	}
}

func TestLimitIsOnTheWholeFormula(t *testing.T) {
	f := signed.New()
	for origin := range signed.Origin(3) {
		f.SetOrigin(origin)
		f.Add(sum(vars(f, 2, 0, 100), signed.AtMost, 0, 1, -1)) // 100 binary clauses
	}
	if err := rehearse(f, Options{}, 700); err != nil {
		t.Errorf("600 literals are refused: %v", err)
	}
	if err, ok := errors.AsType[*TooLargeError](rehearse(f, Options{}, 599)); !ok || err.Origin != 2 {
		t.Errorf("got %#v, want a refusal of the third constraint", err)
	}
}
