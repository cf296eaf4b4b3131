package fragment_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/internal/fragment"
	"regsat/solver/signed"
)

func TestAFragmentHasTheSolutionsWithinItsDomains(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := signedtest.Mixed(t, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale"))
		all := signedtest.Solutions(f)
		if len(all) == 0 {
			return
		}
		// Around a solution, the constraints on fixed variables hold.
		centre := rapid.SampledFrom(all).Draw(t, "centre")
		domains := make([]signed.Set, f.NumVars())
		for x, value := range centre {
			choices := []signed.Set{signed.Values(value), signed.Range(value, signed.Infinity), f.Domain(signed.Var(x))}
			domains[x] = f.Domain(signed.Var(x)).Intersect(rapid.SampledFrom(choices).Draw(t, "domain"))
		}
		want := slices.DeleteFunc(all, func(a signed.Assignment) bool {
			for x, value := range a {
				if !domains[x].Contains(value) {
					return true
				}
			}
			return false
		})

		part := fragment.Cut(f, func(x signed.Var) signed.Set { return domains[x] })
		var got []signed.Assignment
		for _, a := range signedtest.Solutions(part.Formula) {
			got = append(got, part.Extend(a))
		}
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v, want %v, in\n%s", got, want, signedtest.Dump(f))
		}
	})
}

func TestAFragmentLeavesOutWhatIsSettled(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Range(0, 9))
	y := f.NewVar(signed.Range(0, 9))
	z := f.NewVar(signed.Range(0, 9))
	f.AddClause(x.AtLeast(2), y.AtLeast(5))
	f.AddClause(x.AtMost(1), y.AtMost(7), y.Equal(9))
	f.Add(&signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: 1, Var: z}}, Op: signed.AtMost, Bound: 8})
	part := fragment.Cut(f, func(v signed.Var) signed.Set {
		if v == y {
			return f.Domain(y)
		}
		return signed.Values(3)
	})
	if !slices.Equal(part.Sources, []signed.Var{signed.Zero, y}) || part.NumClauses() != 1 || part.NumConstraints() != 0 {
		t.Errorf("the fragment is\n%s", signedtest.Dump(part.Formula))
	}
}
