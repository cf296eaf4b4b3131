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

func TestIncrementalAgreesWithBruteForce(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	rapid.Check(t, func(t *rapid.T) {
		f := signedtest.Mixed(t, signedtest.Small)
		solutions := signedtest.Solutions(f)
		possible := func(lits []signed.Lit) bool {
			return slices.ContainsFunc(solutions, func(a signed.Assignment) bool {
				return !slices.ContainsFunc(lits, func(l signed.Lit) bool { return !a.Holds(l) })
			})
		}
		literal := rapid.Custom(func(t *rapid.T) signed.Lit {
			x := signed.Var(rapid.IntRange(0, f.NumVars()-1).Draw(t, "variable"))
			bounds := f.Bounds(x.View())
			v := rapid.Int64Range(bounds.Min, bounds.Max).Draw(t, "value")
			return rapid.SampledFrom([]signed.Lit{x.AtLeast(v), x.AtMost(v), x.Equal(v), x.NotEqual(v)}).Draw(t, "literal")
		})

		s, err := solver.NewIncremental(f, 0)
		if err != nil {
			t.Fatal(err)
		}
		if status, _, err := s.Decide(stopped, nil, 0); status != solver.Unknown || err != nil {
			t.Fatalf("got %v and %v after the end of the context", status, err)
		}
		for range 8 {
			assumptions := rapid.SliceOfN(literal, 0, 4).Draw(t, "assumptions")
			status, core, err := s.Decide(t.Context(), assumptions, 0)
			var blamed []signed.Lit
			for _, i := range core {
				blamed = append(blamed, assumptions[i])
			}
			right := status == solver.Satisfiable && possible(assumptions) || status == solver.Unsatisfiable && !possible(blamed)
			if err != nil || !right {
				t.Fatalf("got %v, the core %v and %v", status, blamed, err)
			}
		}
	})
}
