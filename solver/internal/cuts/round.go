package cuts

// This file holds mixed-integer rounding, which turns a sum of rows into a cut for
// the MIR, Gomory and zero-half separators.
//
// Each column is measured from a bound, giving Σ a·y ≤ b over integers y ≥ 0. For a
// divisor d, let r = b mod d. The function
//
//	F(a) = (d - r) ⌊a/d⌋ + max(0, a mod d - r)
//
// is superadditive and does not decrease, so Σ F(a)·y ≤ F(b) (Nemhauser and Wolsey,
// "A recursive procedure to generate all cuts for 0-1 mixed integer programs",
// 1990). It maps a small positive a to 0 and a small negative a to itself, which is
// just what the mixed rule does to a continuous variable. So slacks and quantities
// on a fine grid need no rule of their own. Rounding in integers is CP-SAT's idea.

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/arith"
)

const (
	// maxBase limits the numbers of a base, so that maxFactor times them can be rounded unchecked.
	maxBase   = 1 << 58
	maxFactor = 8

	// These limit the search for the best rounding.
	maxDivisors    = 8
	maxComplements = 12
)

// A base is the inequality Σ coef·y ≤ rhs that is rounded.
type base struct {
	equation sum // over columns and activities, with right side zero
	parts    []part
	rhs      int64
	interior []int // the parts whose value is not zero, the farthest from a bound first
	divisors []int64
}

// A part is a term coef·y of a base, where y = sign × (col - origin).
type part struct {
	col          Col
	coef         int64
	origin, sign int64
	value        float64 // of y
	norm         float64

	// A free part has no bound near enough to serve. Its y may be negative, so only a
	// rounding that divides its coefficient is valid.
	isFree bool
}

// A rounding multiplies a base by factor, and then applies F for the divisor.
type rounding struct {
	factor, divisor int64
}

// apply returns F(a), given the remainder of the right side.
func (r rounding) apply(a, remainder int64) int64 {
	a *= r.factor
	quotient := arith.FloorDiv(a, r.divisor)
	return (r.divisor-remainder)*quotient + max(0, a-quotient*r.divisor-remainder)
}

// remainder returns what the divisor leaves of factor × a.
func (r rounding) remainder(a int64) int64 {
	a *= r.factor
	return a - arith.FloorDiv(a, r.divisor)*r.divisor
}

// shiftBase makes the base from its equation, which it clears. It reports whether
// the numbers are small enough and any column lies between its bounds.
func (s *Separator) shiftBase() bool {
	b := &s.base
	defer b.equation.clear()
	s.charge(10 + 4*len(b.equation.cols))
	b.parts = b.parts[:0]
	b.interior = b.interior[:0]
	var rhs arith.Wide
	for _, col := range b.equation.cols {
		coef := b.equation.coef[col]
		if coef == 0 {
			continue
		}
		c := &s.index.columns[col]
		origin, sign := c.nearer()
		y := part{col, sign * coef, origin, sign, c.distance, c.norm, false}
		if c.distance*math.Abs(float64(coef)) > maxBase/16 || arith.Abs(origin) == Infinity {
			y.isFree = true
			y.origin = int64(math.Floor(min(max(c.value, -arith.MaxValue), arith.MaxValue)))
			y.value = float64(sign) * (c.value - float64(y.origin))
		}
		rhs = rhs.Sub(arith.WideProduct(coef, y.origin))
		if c.lo == c.hi && !y.isFree {
			continue
		}
		if arith.Abs(coef) > maxBase {
			return false
		}
		if c.distance > tolerance && !s.isActivity(col) {
			b.interior = append(b.interior, len(b.parts))
		}
		b.parts = append(b.parts, y)
	}
	slices.SortFunc(b.interior, func(i, j int) int { return cmp.Compare(b.parts[j].value, b.parts[i].value) })
	b.rhs = rhs.Saturated()
	return !b.equation.overflowed && arith.Abs(b.rhs) <= maxBase && len(b.interior) > 0
}

// estimate returns about the efficacy of a rounding of the base, or 0 if it gives no cut.
func (s *Separator) estimate(r rounding) float64 {
	b := &s.base
	remainder := r.remainder(b.rhs)
	if remainder == 0 {
		return 0
	}

	// Most roundings are not violated, which the few parts that are not zero show.
	s.charge(len(b.parts)/2 + 3*len(b.interior))
	violation := -float64(r.apply(b.rhs, remainder))
	for i := range b.parts {
		y := &b.parts[i]
		if y.isFree && r.remainder(y.coef) != 0 {
			return 0
		}
		if y.value != 0 {
			violation += float64(float64(r.apply(y.coef, remainder)) * y.value)
		}
	}
	if violation <= 0 {
		return 0
	}
	s.charge(2 * len(b.parts))
	squares := 0.0
	for i := range b.parts {
		squares += square(float64(r.apply(b.parts[i].coef, remainder)) * b.parts[i].norm)
	}
	return violation / math.Sqrt(max(1, squares))
}

// bestRounding searches as Marchand and Wolsey do: over the coefficients of the
// interior columns as divisors, then over halvings of the best, and then over the
// bounds that those columns are measured from. It leaves the base with the best
// bounds, and reports whether the rounding promises a cut.
func (s *Separator) bestRounding() (rounding, bool) {
	b := &s.base
	var best rounding
	bestEstimate := minEfficacy / 10
	try := func(r rounding) bool {
		estimate := s.estimate(r)
		if estimate <= 1.001*bestEstimate {
			return false
		}
		best = r
		bestEstimate = estimate
		return true
	}
	s.listDivisors()
	for _, divisor := range b.divisors {
		try(rounding{1, divisor})
	}
	if best.divisor == 0 {
		return best, false
	}
	for factor := int64(2); factor <= maxFactor; factor *= 2 {
		try(rounding{factor, best.divisor})
	}
	for _, i := range b.interior[:min(len(b.interior), maxComplements)] {
		part, rhs := b.parts[i], b.rhs
		if s.complement(&b.parts[i]) && !try(best) {
			b.parts[i] = part
			b.rhs = rhs
		}
	}
	return best, true
}

// listDivisors lists the distinct coefficients of the first interior columns, and
// one more than the largest of them.
func (s *Separator) listDivisors() {
	b := &s.base
	b.divisors = b.divisors[:0]
	var largest int64
	for _, i := range b.interior {
		divisor := arith.Abs(b.parts[i].coef)
		largest = max(largest, divisor)
		if divisor > 1 && len(b.divisors) < maxDivisors && !slices.Contains(b.divisors, divisor) {
			b.divisors = append(b.divisors, divisor)
		}
	}
	b.divisors = append(b.divisors, largest+1)
}

// complement measures a part from its other bound, and reports whether that was possible.
func (s *Separator) complement(y *part) bool {
	c := &s.index.columns[y.col]
	width := span(c.lo, c.hi)
	if y.isFree || width > maxBase/arith.Abs(y.coef) {
		return false
	}
	rhs := s.base.rhs - y.coef*width
	if arith.Abs(rhs) > maxBase {
		return false
	}
	s.base.rhs = rhs
	y.origin += y.sign * width
	y.sign = -y.sign
	y.coef = -y.coef
	y.value = float64(width) - y.value
	return true
}

// offerRounding rounds the base, writes the result over the columns of the point,
// and offers it. It reports whether the cut was added.
func (s *Separator) offerRounding(r rounding) bool {
	b := &s.base
	remainder := r.remainder(b.rhs)
	if remainder == 0 {
		return false
	}
	s.charge(4 * len(b.parts))
	s.cut.addRight(r.apply(b.rhs, remainder), 1)
	for _, y := range b.parts {
		if y.isFree && r.remainder(y.coef) != 0 {
			s.cut.clear()
			return false
		}
		coef := y.sign * r.apply(y.coef, remainder)
		if coef == 0 {
			continue
		}
		s.cut.addRight(coef, y.origin)
		if s.isActivity(y.col) {
			terms := s.rows[y.col-s.activityOf(0)].Terms
			s.charge(2 * len(terms))
			s.cut.addTerms(terms, coef)
		} else {
			s.cut.add(y.col, coef)
		}
	}
	return s.offerIfSparse()
}
