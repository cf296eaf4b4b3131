package mixed

// This file derives a cut from a combination of rows, by mixed-integer rounding. Each
// step errs on the safe side, as in Cook, Dash, Fukasawa and Goycoolea (2009).

import (
	"math"
	"slices"

	"regsat/internal/simplex"
)

// A base is the inequality that is rounded: the sum of its parts is at most bound.
type base struct {
	integers, reals []part
	bound           cell
}

// A part is a multiple of a quantity that is never negative: the distance of a
// column or of a row from one of its bounds.
type part struct {
	coef  float64
	value float64 // of the distance, in the solution

	col  simplex.Col
	tie  *tie    // nil for a column
	sign float64 // the distance is sign × (end - the column or row)
	end  float64
}

// minFraction keeps the rounding away from right-hand sides that are nearly whole, where it is unstable.
const minFraction = 0.01

// round offers the best cut that it finds for sign × a sum of rows, and reports
// whether there was one. A row of the tableau is taken with its own bounds and scale.
func (g *rounding) round(summands []summand, sign float64, isTableau bool) bool {
	if !g.makeBase(summands, sign, !isTableau) {
		return false
	}
	b := &g.base
	divisors := []float64{1}
	if !isTableau {
		divisors = b.divisors()
	}
	divisor, best := b.bestOf(divisors)
	if best > 0 {
		divisor, best = b.bestOf([]float64{divisor, divisor / 2, divisor / 4, divisor / 8})
	}
	g.x.sum.work += int64((len(divisors) + 4) * len(b.integers) / 2)
	if best > 0 && !isTableau {
		g.tryComplements(divisor, best)
	}
	before := len(g.x.cutter.found)
	if best > 1e-5 {
		g.offerCut(divisor)
	}
	return len(g.x.cutter.found) > before
}

// makeBase sums the rows with their slacks, and measures each column from a bound.
func (g *rounding) makeBase(summands []summand, sign float64, withVariableBounds bool) (ok bool) {
	x, s, b := g.x, &g.x.sum, &g.base
	s.reset()
	b.integers = b.integers[:0]
	b.reals = b.reals[:0]
	for _, m := range summands {
		g.addRow(m.tie, sign*m.factor)
	}
	if withVariableBounds {
		g.putInVariableBounds()
	}
	b.bound = s.settle(x.columns, x.noise)
	s.chargeResidue(&b.bound)
	for _, t := range s.terms {
		c, value := &x.columns[t.Col], x.point[t.Col]
		p := part{coef: t.Coef, value: value - c.least, col: t.Col, sign: -1, end: c.least}
		if c.most-value < p.value {
			p = part{coef: -t.Coef, value: c.most - value, col: t.Col, sign: 1, end: c.most}
		}
		if math.Abs(p.end) > 1e12 {
			return false
		}
		if p.end != 0 {
			b.bound.addProduct(-t.Coef, p.end)
		}
		switch {
		case c.least == c.most:
		case c.isInteger:
			b.integers = append(b.integers, p)
		case p.coef < 0:
			b.reals = append(b.reals, p)
		}
	}
	return len(b.integers) > 0
}

// chargeResidue adds the residue to a bound if it is slight. Otherwise it is waived.
func (s *sum) chargeResidue(bound *cell) {
	if s.residue <= 1e-9*(1+bound.mass) {
		bound.add(s.residue)
	}
}

// addRow adds a multiple of the equation between a row, its slack and its nearer side.
func (g *rounding) addRow(t *tie, factor float64) {
	b := &g.base
	distance, sign := t.slack()
	p := part{coef: sign * factor, value: distance, tie: t, sign: sign, end: t.sideFor(sign)}
	g.x.sum.add(factor, t.terms, p.end)
	switch {
	case t.lo == t.hi:
	case t.whole != nil && math.Abs(p.end) < farthest:
		b.integers = append(b.integers, p)
	case p.coef < 0:
		b.reals = append(b.reals, p)
	}
}

// putInVariableBounds cancels each continuous column whose nearest bound is a variable one.
func (g *rounding) putInVariableBounds() {
	const tolerance = 1e-7
	x, s := g.x, &g.x.sum
	for _, j := range s.touched {
		c := &x.columns[j]
		if c.isInteger || s.cells[j].cancels(x.noise) {
			continue
		}
		coef := s.cells[j].value
		below, above := g.distances(j)
		bound, simple := g.lower[j], x.point[j]-c.least
		// In a tie, take the bound that makes the slack drop out.
		if above < below-tolerance || above < below+tolerance && coef < 0 {
			bound, simple = g.upper[j], c.most-x.point[j]
		}
		if bound.tie != nil && bound.distance <= simple+tolerance {
			g.addRow(bound.tie, -coef/bound.coef)
		}
	}
}

// divisors returns the coefficients of the integers that are off their bounds.
func (b *base) divisors() []float64 {
	const most = 8
	var divisors []float64
	largest := 0.0
	for _, p := range b.integers {
		d := math.Abs(p.coef)
		isNew := !slices.ContainsFunc(divisors, func(other float64) bool { return math.Abs(d-other) < 1e-9*d })
		if p.value > integrality && d > 1e-6 && isNew && len(divisors) < most {
			divisors = append(divisors, d)
			largest = max(largest, d)
		}
	}
	if largest > 0 {
		divisors = append(divisors, largest+1)
	}
	return divisors
}

func (b *base) bestOf(divisors []float64) (divisor, efficacy float64) {
	for _, d := range divisors {
		if e := b.efficacy(d); e > efficacy {
			divisor, efficacy = d, e
		}
	}
	return divisor, efficacy
}

// rounded is the coefficient that an integer gets, where the bound has the given fraction.
func rounded(coef, fraction float64) float64 {
	whole := math.Floor(coef)
	return whole + max(0, coef-whole-fraction)/(1-fraction)
}

// efficacy returns how far the cut for a divisor is from the solution, in the terms of the parts.
func (b *base) efficacy(divisor float64) float64 {
	bound := b.bound.above() / divisor
	fraction := bound - math.Floor(bound)
	if fraction < minFraction || fraction > 1-minFraction || math.Abs(bound) > 1e9 {
		return 0
	}
	violation, squares := -math.Floor(bound), 1e-12
	for _, p := range b.integers {
		coef := rounded(p.coef/divisor, fraction)
		violation += float64(coef * p.value)
		squares += float64(coef * coef)
	}
	for _, p := range b.reals {
		coef := p.coef / (divisor * (1 - fraction))
		violation += float64(coef * p.value)
		squares += float64(coef * coef)
	}
	return violation / math.Sqrt(squares)
}

// tryComplements measures integers from their other bounds, where that deepens the cut.
func (g *rounding) tryComplements(divisor, best float64) {
	b := &g.base
	trials := 20
	for k, p := range b.integers {
		c := &g.x.columns[p.col]
		span := c.most - c.least
		if p.tie != nil || p.value < integrality || span > 1e6 || trials == 0 {
			continue
		}
		trials--
		bound := b.bound
		b.bound.addProduct(-p.coef, span)
		b.integers[k] = part{coef: -p.coef, value: span - p.value, col: p.col, sign: -p.sign, end: p.end - float64(p.sign*span)}
		g.x.sum.work += int64(len(b.integers) / 2)
		if e := b.efficacy(divisor); e > best {
			best = e
		} else {
			b.integers[k], b.bound = p, bound
		}
	}
}

// offerCut rounds the base, and states the result on the columns.
func (g *rounding) offerCut(divisor float64) {
	x, s, b := g.x, &g.x.sum, &g.base
	bound := b.bound.above() / divisor
	bound += float64(2 * ulp * math.Abs(bound))
	fraction := bound - math.Floor(bound)
	s.reset()
	s.bound.add(math.Floor(bound))
	for _, p := range b.integers {
		scaled := p.coef / divisor
		coef := rounded(scaled, fraction)
		// Where the function is flat, rounding errors make no difference.
		if rest := scaled - math.Floor(scaled); rest > fraction-1e-6 || rest < 1e-6 {
			coef -= 8 * ulp * (math.Abs(scaled) + 1) / (1 - fraction)
		}
		s.addPart(p, coef)
	}
	for _, p := range b.reals {
		s.addPart(p, p.coef/(divisor*(1-fraction))*(1+8*ulp/(1-fraction)))
	}
	if cut := x.tidy(); cut != nil {
		x.offer(cut)
	}
}

func (s *sum) addPart(p part, coef float64) {
	switch {
	case coef == 0:
	case p.tie != nil:
		s.add(-p.sign*coef, p.tie.terms, p.end)
	default:
		s.addTerm(p.col, -p.sign*coef)
		s.bound.addProduct(-p.sign*coef, p.end)
	}
}

// tidy returns the sum as a row without tiny coefficients, which would trouble the
// simplex method, or nil if it cannot be made one.
func (x *Relaxation) tidy() *row {
	const tiny = 1e-6 // of the largest
	s := &x.sum
	bound := s.settle(x.columns, x.noise)
	s.chargeResidue(&bound)
	var largest float64
	for _, t := range s.terms {
		largest = max(largest, math.Abs(t.Coef))
	}
	var terms []simplex.Entry
	for _, t := range s.terms {
		c := &x.columns[t.Col]
		end := c.rootEnd(t.Coef)
		switch size := math.Abs(t.Coef); {
		case size > tiny*largest && c.least != c.most:
			terms = append(terms, t)
		case !math.IsInf(end, 0):
			bound.addProduct(-t.Coef, end)
		case size > 1e-12*largest:
			return nil
		}
	}
	if len(terms) == 0 || !(math.Abs(bound.above()) < 1e9*largest) {
		return nil
	}
	return newRow(terms, math.Inf(-1), bound.above())
}
