package encode

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// checkPropagation narrows the first n variables of a formula and of its encoding
// by the same random literals. Unit propagation on the encoding must then remove
// every value that is in no solution.
func checkPropagation(t *rapid.T, f *signed.Formula, mode Mode, ops ...signed.Op) {
	n, solutions := f.NumVars(), signedtest.Solutions(f)
	lits := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) signed.Lit {
		x := signed.Var(rapid.IntRange(1, n-1).Draw(t, "x"))
		value := rapid.SampledFrom(slices.Collect(f.Domain(x).All())).Draw(t, "value")
		return signed.Lit{Var: x, Op: rapid.SampledFrom(ops).Draw(t, "op"), Value: value}
	}), 0, 5).Draw(t, "lits")
	f = apply(t, f, mode)
	for _, l := range lits {
		f.AddClause(l)
		solutions = slices.DeleteFunc(solutions, func(a signed.Assignment) bool { return !a.Holds(l) })
	}
	domains := signedtest.Propagate(f)
	if (domains == nil) != (len(solutions) == 0) {
		t.Fatalf("domains %v with %d solutions in\n%s", domains, len(solutions), signedtest.Dump(f))
	}
	for x, domain := range domains[:min(n, len(domains))] {
		var values []int64
		for _, a := range solutions {
			values = append(values, a[x])
		}
		if want := signed.Values(values...); !reflect.DeepEqual(domain, want) {
			t.Fatalf("x%d is left with %v, want %v in\n%s", x, domain, want, signedtest.Dump(f))
		}
	}
}

func TestSplitInequalitiesPropagateFully(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := signed.New()
		coefs := rapid.SliceOfN(rapid.Int64Range(-9, 9), 6, 6).Draw(t, "coefs")
		c := sum(vars(f, len(coefs), 0, 2), signed.AtMost, rapid.Int64Range(-20, 20).Draw(t, "bound"), coefs...)
		if rapid.Bool().Draw(t, "conditional") {
			c.If = f.NewBool()
		}
		f.Add(c)
		checkPropagation(t, f, Eager, signed.AtLeast, signed.AtMost)
	})
}

func TestRunningSums(t *testing.T) {
	coefs := []int64{11, -13, 17, 19, -23, 29, 31, 37, -41, 43, 47, 53, 15, 21, -25, 27}
	for _, op := range []signed.Op{signed.AtMost, signed.Equal} {
		f := signed.New()
		x := vars(f, len(coefs), 0, 1)
		c := sum(x, op, 40, coefs...)
		if r, _ := newEncoder(f, Options{}).newRow(c); !prefersChain(&r) {
			t.Fatal("a knapsack is split as a tree")
		}
		f.Add(c)
		for i := 0; i < 10; i += 2 { // to keep the solutions few
			f.AddClause(x[i].AtLeast(1), x[i+1].AtLeast(1))
			f.AddClause(x[i].AtMost(0), x[i+1].AtMost(0))
		}
		checkRewrite(t, f, func() { apply(t, f, Eager) })
	}
}

func TestPartialSumsAreSparse(t *testing.T) {
	f := signed.New()
	x := make([]signed.View, 12)
	for i := range x {
		x[i] = f.NewVar(signed.Values(1e18, 1e18+1, 1e18+1e15)).View()
	}
	f.Add(sum(x, signed.Equal, 1e15+2, 1, -1))
	if n := apply(t, f, Eager).NumClauses(); n > 2000 {
		t.Errorf("%d clauses", n)
	}
}

func TestKeepingARowAllocatesNothing(t *testing.T) {
	f := signed.New()
	x := vars(f, 50, 0, 1000)
	e := newEncoder(f, Options{})
	e.Allowance = autoLiterals
	for _, c := range []*signed.Linear{sum(x, signed.Equal, 9000, 2, 3), sum(x[:2], signed.AtMost, 5, 1, -1)} {
		if n := testing.AllocsPerRun(10, func() { e.Replace(c) }); n > 0 || f.NumClauses() > 0 {
			t.Errorf("%v allocations and %d clauses for %d terms", n, f.NumClauses(), len(c.Terms))
		}
	}
}
