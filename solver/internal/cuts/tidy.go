package cuts

// Every cut passes through this file on its way to the pool. A cut as derived has
// large coefficients, and some that only rounding errors in the multipliers put
// there. Left alone, they would grow with each generation of cuts and make the
// bases ill-conditioned. Each step here is exact, and keeps every integer point
// within the bounds. The steps follow what SCIP and HiGHS do to their cuts; the
// tightening is from Savelsbergh, "Preprocessing and probing techniques for mixed
// integer programming problems" (1994).

import (
	"math"

	"regsat/internal/arith"
)

const (
	// minEfficacy is the least distance between the point and a cut that is kept.
	minEfficacy = 1e-4

	// A term is tiny if over its whole span it moves less than this share of a step of the largest term.
	tinyShare = 1e-5

	// Coefficients are brought below smallCoef if that costs next to nothing, and
	// otherwise below largeCoef. Only a cut that weighs a fine grid against 0/1
	// columns may reach gridCoef, as its ratio cannot be written in fewer digits.
	smallCoef = 1 << 16
	largeCoef = 1 << 30
	gridCoef  = 1 << 52
)

// An inequality says that Σ terms ≤ rhs.
type inequality struct {
	terms []Term
	rhs   arith.Wide
}

// offer tidies the inequality in s.cut, adds it to the pool if the point violates
// it enough, and clears s.cut. It reports whether the cut was added.
func (s *Separator) offer() bool {
	cut, efficacy := s.tidy()
	if efficacy < minEfficacy {
		return false
	}
	s.keep(cut, efficacy)
	return true
}

// offerIfSparse is offer for cuts that come from sums of rows. Those can be dense,
// which slows every later pivot, so a long one must cut deeper.
func (s *Separator) offerIfSparse() bool {
	cut, efficacy := s.tidy()
	length := len(cut.terms)
	if length > 1000+len(s.point.Value)/10 || efficacy < minEfficacy*max(1, float64(length)/50) {
		return false
	}
	s.keep(cut, efficacy)
	return true
}

// tidy moves the inequality out of s.cut, and returns it in its final form with
// its efficacy. That is 0 if the cut is to be given up.
func (s *Separator) tidy() (inequality, float64) {
	p := s.point
	s.charge(20 + 12*len(s.cut.cols))
	s.draft = s.draft[:0]
	for _, c := range s.cut.cols {
		if s.cut.coef[c] != 0 {
			s.draft = append(s.draft, Term{c, s.cut.coef[c]})
		}
	}
	cut := inequality{s.draft, s.cut.rhs}
	overflowed := s.cut.overflowed
	s.cut.clear()
	if overflowed {
		return cut, 0
	}
	cut.tighten(p)
	cut.dropTiny(p)
	cut.divideByGCD()
	efficacy := cut.efficacy(p)
	if efficacy < minEfficacy {
		return cut, 0
	}
	isModerate := s.scaleDown(&cut, smallCoef, 0.99*efficacy) || s.scaleDown(&cut, largeCoef, 0.5*efficacy)
	if !isModerate && !(cut.hasWideColumn(p) && s.scaleDown(&cut, gridCoef, 0.5*efficacy)) {
		return cut, 0
	}
	cut.tighten(p)
	cut.divideByGCD()
	return cut, cut.efficacy(p)
}

// efficacy returns the distance by which the point violates the inequality. It is
// 0 if there is no term, if the right side is out of range, or if the violation
// is lost in the rounding errors.
func (q *inequality) efficacy(p *Point) float64 {
	rhs, ok := q.rhs.Narrow()
	if !ok || len(q.terms) == 0 {
		return 0
	}
	violation := -float64(rhs)
	var size, squares float64
	for _, t := range q.terms {
		product := float64(float64(t.Coef) * p.Value[t.Col])
		violation += product
		size += math.Abs(product)
		squares += square(float64(t.Coef) * p.unit(t.Col))
	}
	if violation > 1e-13*size {
		return violation / math.Sqrt(squares)
	}
	return 0
}

func square(x float64) float64 { return float64(x * x) }

// dropTiny replaces the tiny terms, those of fixed columns among them, by their least values.
func (q *inequality) dropTiny(p *Point) {
	largest := 0.0
	for _, t := range q.terms {
		if p.span(t.Col) > 0 {
			largest = max(largest, math.Abs(float64(t.Coef))*p.unit(t.Col))
		}
	}
	kept := q.terms[:0]
	for _, t := range q.terms {
		width := p.span(t.Col)
		if width == Infinity || math.Abs(float64(t.Coef))*float64(width) > tinyShare*largest {
			kept = append(kept, t)
			continue
		}
		bound, _ := p.leastAt(t)
		q.rhs = q.rhs.Sub(arith.WideProduct(t.Coef, bound))
	}
	q.terms = kept
}

// tighten lowers each coefficient to the excess of the greatest left side over
// the right side. One step of such a column away from its worst bound satisfies
// the inequality, before and after.
func (q *inequality) tighten(p *Point) {
	var greatest arith.Wide
	for _, t := range q.terms {
		bound, ok := p.leastAt(Term{t.Col, -t.Coef})
		if !ok {
			return
		}
		greatest = greatest.Add(arith.WideProduct(t.Coef, bound))
	}
	excess, ok := greatest.Sub(q.rhs).Narrow()
	if !ok || excess <= 0 {
		return
	}
	for i, t := range q.terms {
		coef := min(max(t.Coef, -excess), excess)
		if coef != t.Coef {
			bound, _ := p.leastAt(Term{t.Col, -t.Coef})
			q.rhs = q.rhs.Sub(arith.WideProduct(t.Coef-coef, bound))
			q.terms[i].Coef = coef
		}
	}
}

// divideByGCD divides by the common divisor of the coefficients, and rounds the right side down.
func (q *inequality) divideByGCD() {
	var divisor int64
	for _, t := range q.terms {
		divisor = arith.GCD(arith.Abs(t.Coef), divisor)
		if divisor == 1 {
			return
		}
	}
	if divisor == 0 {
		return
	}
	for i := range q.terms {
		q.terms[i].Coef /= divisor
	}
	q.rhs = q.rhs.FloorDiv(divisor)
}

func (q *inequality) hasWideColumn(p *Point) bool {
	for _, t := range q.terms {
		if p.span(t.Col) > wideSpan {
			return true
		}
	}
	return false
}

// scaleDown brings the coefficients within ±limit by a Chvátal-Gomory rounding,
// in which each column is measured from its nearer bound. If that would leave less
// than the wanted efficacy, it changes nothing and returns false.
func (s *Separator) scaleDown(q *inequality, limit int64, wanted float64) bool {
	p := s.point
	var largest int64
	for _, t := range q.terms {
		largest = max(largest, arith.Abs(t.Coef))
	}
	if largest <= limit {
		return true
	}
	s.charge(8 * len(q.terms))
	divisor := arith.CeilDiv(largest, limit)
	rhs := q.rhs
	s.trial = s.trial[:0]
	for _, t := range q.terms {
		coef := arith.FloorDiv(t.Coef, divisor)
		bound := p.Lo[t.Col]
		below, above := distances(p.Value[t.Col], bound, p.Hi[t.Col])
		if above < below {
			coef = arith.CeilDiv(t.Coef, divisor)
			bound = p.Hi[t.Col]
		}
		rest := t.Coef - coef*divisor
		if rest != 0 && arith.Abs(bound) == Infinity {
			return false
		}
		rhs = rhs.Sub(arith.WideProduct(rest, bound))
		if coef != 0 {
			s.trial = append(s.trial, Term{t.Col, coef})
		}
	}
	scaled := inequality{s.trial, rhs.FloorDiv(divisor)}
	if scaled.efficacy(p) < wanted {
		return false
	}
	q.terms = append(q.terms[:0], scaled.terms...)
	q.rhs = scaled.rhs
	return true
}

// distances returns how far a value lies from its lower and its upper bound. A missing bound is infinitely far.
func distances(value float64, lo, hi int64) (below, above float64) {
	below = math.Inf(1)
	above = math.Inf(1)
	if lo != -Infinity {
		below = max(0, value-float64(lo))
	}
	if hi != Infinity {
		above = max(0, float64(hi)-value)
	}
	return below, above
}
