package signed_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestRestrict(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Range(-inf, inf))
	for _, step := range []struct {
		allowed, want signed.Set
		clauses       int
	}{
		{signed.Values(0).Complement(), signed.Values(0).Complement(), 0},
		{signed.Range(-1, 3), signed.Values(-1, 1, 2, 3), 0},
		{signed.Range(0, 9), signed.Range(1, 3), 0},
		{signed.Values(1, 3), signed.Values(1, 3), 0},
		{signed.Values(2), signed.Values(1, 3), 1},
	} {
		f.Restrict(x, step.allowed)
		if got := f.Domain(x); !slices.Equal(got, step.want) || f.NumClauses() != step.clauses {
			t.Fatalf("after %v: domain %v and %d clauses", step.allowed, got, f.NumClauses())
		}
	}
	if solutions := signedtest.Solutions(f); solutions != nil {
		t.Errorf("an emptied domain leaves %v", solutions)
	}
}

func TestEmptyDomainIsUnsatisfiable(t *testing.T) {
	f := signed.New()
	f.NewVar(nil)
	if solutions := signedtest.Solutions(f); solutions != nil {
		t.Errorf("got %v", solutions)
	}
}

func TestBounds(t *testing.T) {
	f := signed.New()
	x, y := f.NewVar(signed.Values(-2, 5)).View(), f.NewVar(signed.Range(1, inf)).View()
	for v, want := range map[signed.View]signed.Interval{
		k(4):             {Min: 4, Max: 4},
		x.Plus(1):        {Min: -1, Max: 6},
		x.Neg().Plus(10): {Min: 5, Max: 12},
		y.Plus(3):        {Min: 4, Max: inf},
		y.Plus(3).Neg():  {Min: -inf, Max: -4},
	} {
		if got := f.Bounds(v); got != want {
			t.Errorf("%+v lies in %v, want %v", v, got, want)
		}
	}
}

// origins lists the length and origin of each clause, then of each Xor.
func origins(f *signed.Formula) string {
	var items []string
	for lits, origin := range f.Clauses() {
		items = append(items, fmt.Sprintf("clause%d@%d", len(lits), origin))
	}
	for c, origin := range f.Constraints() {
		items = append(items, fmt.Sprintf("xor%d@%d", len(c.(*signed.Xor).Lits), origin))
	}
	return strings.Join(items, " ")
}

func xor(n int) *signed.Xor { return &signed.Xor{Lits: make([]signed.Lit, n)} }

func TestReplace(t *testing.T) {
	f := signed.New()
	f.AddClause()
	for n := range 4 {
		f.SetOrigin(signed.Origin(10 + n))
		f.Add(xor(n))
	}
	f.SetOrigin(20)
	f.Replace(func(c signed.Constraint, origin signed.Origin) bool {
		if origin%2 == 1 {
			return false
		}
		f.AddClause(c.(*signed.Xor).Lits...)
		f.Add(xor(9))
		return true
	})
	f.Add(xor(5))
	const want = "clause0@-1 clause0@10 clause2@12 xor1@11 xor3@13 xor9@10 xor9@12 xor5@20"
	if got := origins(f); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFormulaKeepsItsOwnCopies(t *testing.T) {
	f := signed.New()
	domain := signed.Values(1, 3, 5)
	x := f.NewVar(domain)
	lits := []signed.Lit{x.AtLeast(2)}
	f.AddClause(lits...)
	f.Add(xor(1))
	f.Sense, f.Objective = signed.Minimize, x.View()
	before := signedtest.Dump(f)

	g := f.Unconstrained()
	if g.NumClauses()+g.NumConstraints() > 0 || g.Sense != f.Sense || g.Objective != f.Objective || !slices.Equal(g.Domain(x), domain) {
		t.Errorf("the unconstrained formula is %+v", g)
	}
	g.Restrict(x, signed.Range(3, 5))
	g.NewBool()
	domain[0].Max, lits[0].Value = 2, 4
	if after := signedtest.Dump(f); after != before {
		t.Errorf("changed from\n%sto\n%s", before, after)
	}
}

func TestCheckNamesWhatIsBroken(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Values(1, 3, 5))
	f.AddClause(x.AtLeast(2))
	f.Add(&signed.Xor{Lits: []signed.Lit{x.Equal(3)}})
	if err := f.Check(signed.Assignment{0, 3}); err != nil {
		t.Error(err)
	}
	for want, a := range map[string]signed.Assignment{
		"1 values for 2 variables":     {0},
		"x1 = 4 is outside its domain": {0, 4},
		"clause [x1 >= 2] is false":    {0, 1},
		"Xor":                          {0, 5},
	} {
		if err := f.Check(a); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", a, err, want)
		}
	}
}
