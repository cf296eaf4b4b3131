package cuts

// Gomory's mixed-integer cut is the rounding of a row of the simplex tableau
// (Gomory, "An algorithm for the mixed integer problem", 1960). The tableau in
// floating point is not trusted. As in CP-SAT, its multipliers are scaled and rounded
// to integers and the rows are summed exactly, so errors in them only leave small
// terms on the other basic columns. Often the multipliers are fractions with a small
// common denominator. Scaling by that leaves no such terms, which keeps the cut's
// coefficients small and lets it pass over columns without bounds.

import (
	"math"

	"regsat/internal/arith"
)

const (
	maxDenominator = 1 << 24

	// minFraction is the least distance of the basic column from an integer. Nearer
	// to one, the cut is mostly made of rounding errors.
	minFraction = 1e-3
)

// Gomory offers the cut of one row of the inverse basis: the multipliers of the
// rows whose sum has coefficient 1 on a fractional basic column, and 0 on the others.
func (s *Separator) Gomory(multipliers []Multiplier) {
	s.indexRows()
	size := 0.0
	for _, m := range multipliers {
		size += s.weightOf(m)
	}
	if size == 0 || math.IsInf(size, 0) || math.IsNaN(size) {
		return
	}
	negligible := 1e-13 * size
	_, exponent := math.Frexp(max(size, 32))
	scale := math.Ldexp(maxBase/4, -exponent)
	if denominator, ok := s.commonDenominator(multipliers, negligible); ok && denominator <= scale {
		scale = denominator
	}
	b := &s.base
	for _, m := range multipliers {
		k := int64(math.Round(m.Value * scale))
		if k != 0 && s.weightOf(m) > negligible {
			s.addRow(&b.equation, int32(m.Row), k)
		}
	}
	if !s.shiftBase() {
		return
	}

	// The basic column is the only interior one with a coefficient that is not tiny.
	plain := rounding{factor: 1}
	for _, i := range b.interior {
		plain.divisor = max(plain.divisor, arith.Abs(b.parts[i].coef))
	}
	fraction := float64(plain.remainder(b.rhs)) / float64(plain.divisor)
	if min(fraction, 1-fraction) < minFraction {
		return
	}
	s.offerRounding(plain)
}

// weightOf returns a bound on the coefficients that a multiplier adds to the sum.
func (s *Separator) weightOf(m Multiplier) float64 {
	return float64(math.Abs(m.Value) * s.index.columns[s.activityOf(int32(m.Row))].norm)
}

// commonDenominator returns a small number whose products with the multipliers are all but integers.
func (s *Separator) commonDenominator(multipliers []Multiplier, negligible float64) (float64, bool) {
	s.charge(8 * len(multipliers))
	common := 1.0
	for _, m := range multipliers {
		weight := s.weightOf(m)
		if weight <= negligible {
			continue
		}
		// The error is allowed to change no coefficient of the tableau row by more than 1e-10.
		allowed := 1e-10 * math.Abs(m.Value) / min(weight, 1e3)
		common *= denominatorOf(math.Abs(m.Value)*common, allowed*common)
		if common > maxDenominator {
			return 0, false
		}
	}
	return common, true
}

// denominatorOf returns the denominator of the first convergent of the continued
// fraction of x that is within the allowed error, or a number beyond maxDenominator.
func denominatorOf(x, allowed float64) float64 {
	previous, denominator := 0.0, 1.0
	rest := x - math.Floor(x)
	for denominator <= maxDenominator && rest > 0 {
		multiple := float64(x * denominator)
		if math.Abs(multiple-math.Round(multiple)) <= allowed*denominator {
			break
		}
		whole := math.Floor(1 / rest)
		rest = 1/rest - whole
		previous, denominator = denominator, float64(whole*denominator)+previous
	}
	return denominator
}
