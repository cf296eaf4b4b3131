package simplex

// This file finds the position with the greatest merit without a pass over all rows. A pivot of a
// large sparse LP changes few merits, so it is enough to keep a list of those above a threshold, and
// to choose a new threshold when the list runs empty or grows long.

import (
	"math"
	"slices"
)

// thresholdSamples is the number of merits from which a threshold is estimated.
const thresholdSamples = 128

type shortlist struct {
	merits    []float64 // by position
	isListed  []bool
	listed    []int32 // has every position whose merit exceeds the threshold
	threshold float64
	longest   int // the length above which the list is cut
}

// reset makes all merits zero.
func (s *shortlist) reset(size int) {
	s.merits = zeroed(s.merits, size)
	s.isListed = zeroed(s.isListed, size)
	s.listed = s.listed[:0]
	s.threshold = 0
	s.longest = 4 * s.target()
}

// target is the length that a new list should have.
func (s *shortlist) target() int {
	return 32 + int(math.Sqrt(float64(len(s.merits))))
}

// set records a merit. Ties are common, and would keep the list from being cut, so it breaks them by
// position. That also takes fewer pivots on assignment problems than breaking them at random.
func (s *shortlist) set(position int32, merit float64) {
	merit *= 1 + float64(0x1p-50*float64(position))
	s.merits[position] = merit
	s.list(position, merit)
}

func (s *shortlist) list(position int32, merit float64) {
	if merit > s.threshold && !s.isListed[position] {
		s.isListed[position] = true
		s.listed = append(s.listed, position)
	}
}

// best returns a position with the greatest merit, or -1 if none is positive, and its effort in ticks.
func (s *shortlist) best() (position int32, ticks int64) {
	ticks = 2 * int64(len(s.listed))
	position = s.scan()
	if position < 0 && s.threshold > 0 {
		s.threshold = 0
		s.longest = 4 * s.target()
		for p, merit := range s.merits {
			s.list(int32(p), merit)
		}
		ticks += int64(len(s.merits) + 2*len(s.listed))
		position = s.scan()
	}
	if len(s.listed) > s.longest {
		s.cut()
		ticks += int64(2*len(s.listed)) + 20*thresholdSamples
	}
	return position, ticks
}

// scan drops the positions that fell to the threshold, and returns the best of the others.
func (s *shortlist) scan() int32 {
	best, bestMerit := int32(-1), 0.0
	kept := s.listed[:0]
	for _, position := range s.listed {
		merit := s.merits[position]
		if !(merit > s.threshold) {
			s.isListed[position] = false
			continue
		}
		kept = append(kept, position)
		if merit > bestMerit {
			best = position
			bestMerit = merit
		}
	}
	s.listed = kept
	return best
}

// cut raises the threshold so that the list has about its target length.
func (s *shortlist) cut() {
	var samples [thresholdSamples]float64
	for k := range samples {
		samples[k] = s.merits[s.listed[k*len(s.listed)/thresholdSamples]]
	}
	slices.Sort(samples[:])
	above := thresholdSamples * s.target() / len(s.listed)
	s.threshold = math.Nextafter(samples[thresholdSamples-1-above], 0)
	s.scan()
	s.longest = max(4*s.target(), 2*len(s.listed))
}
