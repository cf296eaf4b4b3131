package cuts

// Cuts for all_different, after Williams and Yan, "Representations of the all_different
// predicate of constraint satisfaction in integer programming" (2001). The sum of any k
// arguments is at least that of the k least distinct values that their lower bounds
// allow. Giving each in turn the least free value from its bound on reaches that sum
// in any order, so each prefix in the order of the point extends the one before. An
// argument with a much lower bound weakens a cut, so each lower bound is also tried as
// a threshold below which arguments are left out. Negation gives the cuts from above.

import (
	"cmp"
	"math"
	"slices"
)

// An operand is an argument of all_different that has a lower bound.
type operand struct {
	Affine
	least int64
	value float64
}

// AllDifferent offers cuts on the sums of arguments that must all differ.
func (s *Separator) AllDifferent(args []Affine) {
	s.cutDistinct(args, false)
	s.cutDistinct(args, true)
}

func (s *Separator) cutDistinct(args []Affine, isNegated bool) {
	s.operands = s.operands[:0]
	s.times[0] = s.times[0][:0]
	for _, a := range args {
		if isNegated {
			a = a.negated()
		}
		if least, ok := s.point.least(a); ok {
			s.operands = append(s.operands, operand{a, least, s.point.valueOf(a)})
			s.times[0] = append(s.times[0], least)
		}
	}
	s.charge(30 * len(args))
	slices.SortFunc(s.operands, func(a, b operand) int { return cmp.Compare(a.value, b.value) })
	for _, threshold := range s.sample(s.times[0]) {
		length := s.bestDistinctPrefix(threshold)
		if length == 0 {
			continue
		}
		s.taken = s.taken[:0]
		for _, x := range s.operands[:length] {
			if x.least >= threshold {
				s.cut.addAffine(x.Affine, -1)
				s.cut.addRight(s.take(x.least), -1)
			}
		}
		s.offer()
	}
}

// bestDistinctPrefix returns the length of the prefix of the operands whose cut is deepest, or 0.
func (s *Separator) bestDistinctPrefix(threshold int64) int {
	s.taken = s.taken[:0]
	best := 0
	bestEfficacy := minEfficacy
	violation := 0.0
	for i, x := range s.operands {
		if x.least < threshold {
			continue
		}
		violation += float64(s.take(x.least)) - x.value
		if efficacy := violation / math.Sqrt(float64(len(s.taken))); efficacy > bestEfficacy {
			best = i + 1
			bestEfficacy = efficacy
		}
	}
	return best
}

// take gives away the least free value from a bound on, and returns it.
func (s *Separator) take(least int64) int64 {
	s.charge(8 + len(s.taken)/8)
	i, _ := slices.BinarySearch(s.taken, least)
	for i < len(s.taken) && s.taken[i] == least {
		i++
		least++
	}
	s.taken = slices.Insert(s.taken, i, least)
	return least
}
