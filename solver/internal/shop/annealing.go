package shop

import "math/rand/v2"

// An annealing is a schedule of temperatures, as parts of the usual loss of a move.
// They fall to nothing over each round, and each round is longer than the last.
type annealing struct {
	usualLoss            float64
	rounds, length, left int // the latter in moves
}

// tick counts a move, and reports whether it begins a round.
func (a *annealing) tick() bool {
	a.left--
	if a.left > 0 {
		return false
	}
	a.rounds++
	a.length += a.length / 2
	a.left = a.length
	return true
}

// tolerates reports whether to accept a loss, in a round that began at the given heat.
func (a *annealing) tolerates(loss, heat float64, rng *rand.Rand) bool {
	if loss <= 0 {
		return true
	}
	a.usualLoss += (loss - a.usualLoss) / 64
	return loss <= heat*a.usualLoss*float64(a.left)/float64(a.length)*rng.ExpFloat64()
}
