package bounds

import (
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedmath"
	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 300) }

// loosen returns f with some bounds taken away.
func loosen(t *rapid.T, f *signed.Formula) *signed.Formula {
	loose := signed.New()
	for x := signed.Var(1); int(x) < f.NumVars(); x++ {
		b := f.Bounds(x.View())
		if rapid.Bool().Draw(t, "no lower bound") {
			b.Min = -signed.Infinity
		}
		if rapid.Bool().Draw(t, "no upper bound") {
			b.Max = signed.Infinity
		}
		loose.NewVar(signed.Set{b})
	}
	for lits := range f.Clauses() {
		loose.AddClause(lits...)
	}
	for c := range f.Constraints() {
		loose.Add(c)
	}
	return loose
}

func TestKeepsSolutions(t *testing.T) {
	kinds := []signedtest.Kind{
		signedtest.Linear, signedtest.Difference, signedtest.Indicator, signedtest.Element, signedtest.Max,
		signedtest.Times, signedtest.Div, signedtest.Mod, signedtest.Pow, signedtest.AnyOf,
	}
	keepsSolutions := func(t *rapid.T, f *signed.Formula) {
		loose := loosen(t, f)
		Infer(loose)
		for _, a := range signedtest.Solutions(f) {
			if err := loose.Check(a); err != nil {
				t.Fatalf("%v is lost: %v\n%s", a, err, signedtest.Dump(loose))
			}
		}
	}
	for _, scale := range []signedtest.Scale{signedtest.Small, signedtest.Huge} {
		for _, kind := range kinds {
			t.Run(scale.String()+"/"+kind.Name, rapid.MakeCheck(func(t *rapid.T) {
				keepsSolutions(t, signedtest.Single(t, kind, scale))
			}))
		}
		t.Run(scale.String()+"/mixed", rapid.MakeCheck(func(t *rapid.T) {
			keepsSolutions(t, signedtest.Mixed(t, scale, kinds...))
		}))
	}
}

func interval(lo, hi int64) signed.Interval { return signed.Interval{Min: lo, Max: hi} }

func TestArithmetic(t *testing.T) {
	all := everything
	for _, test := range []struct {
		name       string
		op         signed.Operator
		have, want [3]signed.Interval
	}{
		{"product", signed.Times,
			[3]signed.Interval{interval(-2, 3), interval(1, 5), all},
			[3]signed.Interval{interval(-2, 3), interval(1, 5), interval(-10, 15)}},
		{"factors", signed.Times,
			[3]signed.Interval{all, all, interval(6, 8)},
			[3]signed.Interval{signedmath.Within(8), signedmath.Within(8), interval(6, 8)}},
		{"factors of zero", signed.Times,
			[3]signed.Interval{all, all, interval(0, 8)},
			[3]signed.Interval{all, all, interval(0, 8)}},
		{"product out of range", signed.Times,
			[3]signed.Interval{interval(0, 1<<32), interval(0, 1<<32), all},
			[3]signed.Interval{interval(0, 1<<32), interval(0, 1<<32), interval(0, signed.Infinity)}},
		{"quotient", signed.Div,
			[3]signed.Interval{interval(-7, 4), all, all},
			[3]signed.Interval{interval(-7, 4), all, signedmath.Within(7)}},
		{"remainder", signed.Mod,
			[3]signed.Interval{all, interval(1, 5), all},
			[3]signed.Interval{all, interval(1, 5), signedmath.Within(4)}},
		{"exponent", signed.Pow,
			[3]signed.Interval{interval(2, 2), all, interval(1, 99)},
			[3]signed.Interval{interval(2, 2), interval(0, 62), interval(1, 99)}},
	} {
		f := signed.New()
		var views [3]signed.View
		for i, r := range test.have {
			views[i] = f.NewVar(signed.Set{r}).View()
		}
		f.Add(&signed.Arithmetic{Operator: test.op, X: views[0], Y: views[1], Result: views[2]})
		Infer(f)
		for i, v := range views {
			if got := f.Bounds(v); got != test.want[i] {
				t.Errorf("%s: argument %d is in %v, want %v", test.name, i, got, test.want[i])
			}
		}
	}
}

// less returns the constraint x < y.
func less(x, y signed.Var) *signed.Linear {
	return &signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: signed.AtMost, Bound: -1}
}

func TestCycleEnds(t *testing.T) {
	f := signed.New()
	x, y := f.NewVar(signed.Range(0, signed.Infinity)), f.NewVar(signed.Set{everything})
	f.Add(less(x, y))
	f.Add(less(y, x))
	Infer(f)
	if got := f.Bounds(y.View()); got.Min < 1 || got.Max != signed.Infinity {
		t.Errorf("y is in %v, want a lower bound only", got)
	}
}

// The budget must suffice for a chain listed against the flow of its bounds,
// even when a long sum watches every link.
func TestLongChain(t *testing.T) {
	const length = 20_000
	f := signed.New()
	sum := &signed.Linear{Op: signed.Equal}
	for range length {
		sum.Terms = append(sum.Terms, signed.Term{Coef: 1, Var: f.NewVar(signed.Range(0, signed.Infinity))})
	}
	f.Restrict(length, signed.Range(0, length))
	for x := signed.Var(1); x < length; x++ {
		f.Add(less(x, x+1))
	}
	total := f.NewVar(signed.Set{everything})
	sum.Terms = append(sum.Terms, signed.Term{Coef: -1, Var: total})
	f.Add(sum)
	Infer(f)
	if got := f.Bounds(total.View()); !signedmath.IsFinite(got) {
		t.Errorf("the total is in %v, want finite bounds", got)
	}
}
