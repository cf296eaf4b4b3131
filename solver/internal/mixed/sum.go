package mixed

// This file adds up rows in floating point, such that the result is valid for the true numbers.

import (
	"math"

	"regsat/internal/simplex"
)

// ulp is twice the relative error of one rounding, which leaves room for those of the error bounds.
const ulp = 0x1p-52

// A cell is a sum of floats, with what bounds its error.
type cell struct {
	value float64
	mass  float64 // the sum of the magnitudes of the terms
	count float64
}

// add adds a term that has been rounded at most twice, as is a product with a number of the model.
func (c *cell) add(term float64) {
	c.value += term
	c.mass += math.Abs(term)
	c.count++
}

func (c *cell) addProduct(x, y float64) { c.add(float64(x * y)) }

func (c *cell) addIfPositive(term float64) {
	if term > 0 {
		c.add(float64(term))
	}
}

// slop returns a bound on the error of the value.
func (c *cell) slop() float64 { return float64(c.mass * float64((c.count/2+1)*ulp)) }

func (c *cell) above() float64 { return c.value + c.slop() }
func (c *cell) below() float64 { return c.value - c.slop() }

// cancels reports whether next to nothing is left of the terms.
func (c *cell) cancels(noise float64) bool {
	return math.Abs(c.value) <= float64(noise*c.mass)+c.slop()
}

// A sum is an inequality under construction: the sum of cells[j] × column j is at most bound.
type sum struct {
	cells   []cell
	touched []simplex.Col
	bound   cell
	work    int64

	// What settle makes of it.
	terms   []simplex.Entry
	residue float64 // what must be added to the bound to make it certain; may be infinite
}

func (s *sum) reset() {
	for _, j := range s.touched {
		s.cells[j] = cell{}
	}
	s.touched = s.touched[:0]
	s.bound = cell{}
}

func (s *sum) addTerm(j simplex.Col, coef float64) {
	c := &s.cells[j]
	if c.count == 0 {
		s.touched = append(s.touched, j)
	}
	c.add(coef)
}

// add adds factor times the inequality or the equation between terms and side.
func (s *sum) add(factor float64, terms []simplex.Entry, side float64) {
	for _, t := range terms {
		s.addTerm(t.Col, float64(factor*t.Coef))
	}
	s.bound.addProduct(factor, side)
	s.work += 2 + int64(len(terms))/3
}

// sideFor returns the side of a row that a multiplier applies to: a positive one to the upper.
func (r *row) sideFor(multiplier float64) float64 {
	if multiplier > 0 {
		return r.hi
	}
	return r.lo
}

// settle gives the sum terms that are exact as they stand, and returns the bound that
// goes with them. It leaves out the columns that cancel, and adds their worst to the
// residue. It moves each other coefficient by its error, the way that is safe as seen
// from the bound of its column that is nearer to zero.
func (s *sum) settle(columns []column, noise float64) (bound cell) {
	s.terms = s.terms[:0]
	s.residue = 0
	bound = s.bound
	for _, j := range s.touched {
		c, x := &s.cells[j], &columns[j]
		slop := c.slop()
		switch {
		case c.mass == 0:
		case c.cancels(noise):
			s.residue += float64((math.Abs(c.value) + slop) * max(-x.least, x.most))
		case math.IsInf(x.least, -1) && math.IsInf(x.most, 1):
			s.terms = append(s.terms, simplex.Entry{Col: j, Coef: c.value})
			s.residue = math.Inf(1)
		case -x.least <= x.most:
			s.terms = append(s.terms, simplex.Entry{Col: j, Coef: c.value - 2*slop})
			bound.addIfPositive(4 * slop * -x.least)
		default:
			s.terms = append(s.terms, simplex.Entry{Col: j, Coef: c.value + 2*slop})
			bound.addIfPositive(4 * slop * x.most)
		}
	}
	s.work += int64(len(s.touched))
	return bound
}

// spent returns the work since the last call.
func (s *sum) spent() int64 {
	work := s.work
	s.work = 0
	return work
}
