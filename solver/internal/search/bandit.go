package search

import "math/rand/v2"

// A bandit chooses among arms, each in proportion to its recent successes for
// the work that it cost. Old trials fade, so the choice follows the search as
// it moves on, and an arm that has failed for long is still tried now and then.
type bandit []struct{ successes, work float64 }

const (
	banditMemory = 0.995 // what remains of the past after each trial
	banditPrior  = 0.25  // successes that every arm is credited with
)

func (b bandit) choose(r *rand.Rand) int {
	var work float64
	for _, arm := range b {
		work += arm.work
	}
	// With the same rate of success, arms get the same work.
	rate := func(i int) float64 {
		x := (b[i].successes + banditPrior) / (b[i].work + work/float64(20*len(b)) + 1)
		return x * x
	}
	chosen := 0
	total := 0.0
	for i := range b {
		total += rate(i)
		if r.Float64()*total < rate(i) {
			chosen = i
		}
	}
	return chosen
}

func (b bandit) record(arm int, success float64, work int64) {
	for i := range b {
		b[i].successes *= banditMemory
		b[i].work *= banditMemory
	}
	b[arm].successes += success
	b[arm].work += float64(work)
}
