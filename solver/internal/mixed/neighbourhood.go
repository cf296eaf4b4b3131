package mixed

import (
	"math"

	"regsat/solver/internal/cdcl"
)

// AppendNeighbourhood appends literals that confine each integer to the span between
// its value at the root and that in a solution, which fixes it where they agree. That is
// RINS (Danna, Rothberg and Le Pape, 2005), or without a solution RENS (Berthold, 2014).
// So that it differs each time, a part of the integers is left free, or if that
// part is negative, is held at the solution.
func (x *Relaxation) AppendNeighbourhood(out []cdcl.Lit, solution []int64, free float64) []cdcl.Lit {
	for j, value := range x.cutter.rootPoint {
		c := &x.columns[j]
		chosen := x.e.Rand.Float64() < math.Abs(free)
		if !c.isInteger || math.Abs(value) > farthest || chosen && free > 0 {
			continue
		}
		lo, hi := int64(math.Floor(value+integrality)), int64(math.Ceil(value-integrality))
		if solution != nil {
			known := c.source.ValueIn(solution)
			lo, hi = min(lo, known), max(hi, known)
			if chosen {
				lo, hi = known, known
			}
		}
		out = append(out, c.source.AtLeast(lo), c.source.AtMost(hi))
	}
	x.e.Stats.Work += int64(len(x.cutter.rootPoint))
	return out
}
