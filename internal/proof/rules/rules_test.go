package rules

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 150) }

func TestEveryTypeHasAFace(t *testing.T) {
	if err := faces.Complete(); err != nil {
		t.Error(err)
	}
}

func TestPrimitiveKeepsTheSolutions(t *testing.T) {
	for _, kind := range signedtest.Kinds {
		t.Run(kind.Name, rapid.MakeCheck(func(t *rapid.T) {
			f := signedtest.Single(t, kind, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale"))
			got, want := signedtest.Projections(Primitive(f), f.NumVars()), signedtest.Solutions(f)
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}))
	}
}

// Everything rests on this: in domains that hold a solution of a constraint, it
// is never refuted, and what it implies holds of the solution. The domains here
// are any, also infinite ones.
func TestNoSolutionIsRefuted(t *testing.T) {
	for _, kind := range signedtest.Kinds {
		for _, scale := range signedtest.Scales {
			t.Run(kind.Name+"/"+scale.String(), rapid.MakeCheck(func(t *rapid.T) {
				f := signedtest.Single(t, kind, scale)
				all := signedtest.Solutions(f)
				for c := range f.Constraints() {
					for range min(20, 4*len(all)) {
						a := rapid.SampledFrom(all).Draw(t, "solution")
						d := drawDomainsAround(t, a)
						if d.Refutes(c) {
							t.Fatalf("refuted in %v, though %v is a solution", d.sets, a)
						}
						if slices.ContainsFunc(d.Inequalities(c), pointDomains(a).Violates) {
							t.Fatalf("an Inequality implied in %v is false of %v", d.sets, a)
						}
					}
				}
			}))
		}
	}
}

func pointDomains(a signed.Assignment) *Domains {
	d := new(Domains)
	for _, value := range a {
		d.sets = append(d.sets, signed.Values(value))
	}
	return d
}

func drawDomainsAround(t *rapid.T, a signed.Assignment) *Domains {
	d := pointDomains(a)
	reach := rapid.SampledFrom([]int64{0, 0, 0, 1, 2, 5, 1 << 40, unbounded})
	for x := 1; x < len(a); x++ {
		lo, hi := reach.Draw(t, "below"), reach.Draw(t, "above")
		r := signed.Interval{Min: -unbounded, Max: unbounded}
		if lo != unbounded {
			r.Min = a[x] - lo
		}
		if hi != unbounded {
			r.Max = a[x] + hi
		}
		d.sets[x] = signed.Set{r}
		if hole := rapid.Int64Range(-2, 2).Draw(t, "hole"); hole != 0 {
			d.Assume(signed.Var(x).NotEqual(a[x] + hole))
		}
	}
	return d
}

func TestEveryOtherAssignmentIsRefuted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := Primitive(signedtest.Mixed(t, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale")))
		a := make(signed.Assignment, f.NumVars())
		for x := range a {
			a[x] = rapid.SampledFrom(slices.Collect(f.Domain(signed.Var(x)).All())).Draw(t, "value")
		}
		for c := range f.Constraints() {
			if refuted := pointDomains(a).Refutes(c); refuted == c.Holds(a) {
				t.Fatalf("%T%+v at %v: refuted is %v", c, c, a, refuted)
			}
		}
	})
}
