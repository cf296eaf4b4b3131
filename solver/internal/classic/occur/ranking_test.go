package occur

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/clausal"
)

func TestRanking(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		score := rapid.SampledFrom([]int64{Unranked, -1, 0, 1})
		scores := rapid.SliceOfN(score, 1, 20).Draw(t, "scores")
		r := NewRanking(len(scores), func(x clausal.Var) int64 { return scores[x] })
		for range 30 {
			for _, x := range rapid.SliceOfN(rapid.IntRange(0, len(scores)-1), 0, 3).Draw(t, "changed") {
				scores[x] = score.Draw(t, "score")
				r.Touch(clausal.Var(x))
			}
			var got, want []clausal.Var
			for k := range r.Leaders() {
				got = append(got, r.Leader(k))
			}
			for x, s := range scores {
				if s != Unranked && s == slices.Max(scores) {
					want = append(want, clausal.Var(x))
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("the leaders of %v are %v, want %v", scores, got, want)
			}
		}
	})
}
