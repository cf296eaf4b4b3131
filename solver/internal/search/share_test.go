package search

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestGlueLimitAdmitsOneClauseInAsManyAsThereAreWorkers(t *testing.T) {
	for _, workers := range []int{2, 4, 10} {
		r := rand.New(rand.NewPCG(1, 1))
		var s sharing
		for range 100000 {
			s.followGlue(1+r.IntN(100), workers)
		}
		want := 100 / float64(workers)
		if math.Abs(s.glueLimit-want) > 5 {
			t.Errorf("with %d workers the limit is %.1f, and should be near %.0f", workers, s.glueLimit, want)
		}
	}
}
