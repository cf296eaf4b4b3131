package transform

import (
	"fmt"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// The tests of packages bounds, presolve and encode compare the faces with brute force.

func TestMain(m *testing.M) { signedtest.Main(m, 100) }

func TestEveryConstraintHasAFace(t *testing.T) {
	if err := faces.Complete(); err != nil {
		t.Error(err)
	}
}

// These decompositions are otherwise chosen only for domains beyond brute force.
func TestDecompositionsForLargeDomains(t *testing.T) {
	differences := func(e *Encoder, c signed.Constraint) bool {
		m := c.(*signed.Max)
		maximum{m}.encodeByDifferences(e)
		return len(m.Args) > 0
	}
	division := func(e *Encoder, c signed.Constraint) bool {
		return arithmetic{c.(*signed.Arithmetic)}.linearDivision(e)
	}
	cases := func(e *Encoder, c signed.Constraint) bool {
		a := c.(*signed.Arithmetic)
		for k := range e.Values(a.Y) {
			e.arithmeticCase(a.Operator, a.Y.Equal(k), a.X, k, a.Result)
		}
		return true
	}
	all, modest := signedtest.Scales, []signedtest.Scale{signedtest.Small, signedtest.Broad}
	for _, test := range []struct {
		name    string
		kind    signedtest.Kind
		scales  []signedtest.Scale
		replace func(*Encoder, signed.Constraint) bool
	}{
		{"differences", signedtest.Max, all, differences},
		{"linear", signedtest.Div, all, division},
		{"linear", signedtest.Mod, modest, division}, // a huge quotient is too wide to enumerate
		{"cases", signedtest.Times, all, cases},
		{"cases", signedtest.Div, all, cases},
		{"cases", signedtest.Mod, all, cases},
		{"cases", signedtest.Pow, all, cases},
	} {
		for _, eager := range []bool{false, true} {
			t.Run(fmt.Sprintf("%s/%s/eager=%t", test.kind.Name, test.name, eager), rapid.MakeCheck(func(t *rapid.T) {
				f := signedtest.Single(t, test.kind, rapid.SampledFrom(test.scales).Draw(t, "scale"))
				n := f.NumVars()
				want := signedtest.Solutions(f)
				e := &Encoder{Formula: f, Eager: eager, Linear: func(*signed.Linear) bool { return false }}
				f.Replace(func(c signed.Constraint, _ signed.Origin) bool { return test.replace(e, c) })
				if got := signedtest.Projections(f, n); !reflect.DeepEqual(got, want) {
					t.Fatalf("got solutions %v\nwant %v\nfrom\n%s", got, want, signedtest.Dump(f))
				}
			}))
		}
	}
}
