package mixed

// This file finds the bounds that rows imply at the root. They take the residues of
// sums, and give the big-M forms and the cuts something to work from.

import (
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// rootEnd returns the bound at the root at which a multiple of the column is least.
func (c *column) rootEnd(coef float64) float64 {
	if coef > 0 {
		return c.least
	}
	return c.most
}

// leastActivity returns the least value at the root of sign × the terms that have
// one, and the number of the others.
func (p *program) leastActivity(terms []simplex.Entry, sign float64) (least cell, endless int) {
	for _, t := range terms {
		end := p.columns[t.Col].rootEnd(sign * t.Coef)
		if math.IsInf(end, 0) {
			endless++
		} else {
			least.addProduct(sign*t.Coef, end)
		}
	}
	return least, endless
}

// greatestActivity returns a bound at the root on sign × the terms, which may be infinite.
func (p *program) greatestActivity(terms []simplex.Entry, sign float64) float64 {
	least, endless := p.leastActivity(terms, -sign)
	if endless > 0 || math.IsNaN(least.below()) {
		return math.Inf(1)
	}
	return -least.below()
}

// propagateRoot tightens the root bounds of the columns, and tells the engine of
// those of the integers. It must be called at the root.
func (p *program) propagateRoot(rows []*row) {
	const maxPasses = 12
	p.readRoot()
	rows = slices.Clone(rows)
	for pass, moved := 0, true; moved && pass < maxPasses && !p.e.Unsat(); pass++ {
		moved = false
		for _, r := range rows {
			if !r.isCut && p.e.IsTrue(r.cond) {
				below := p.propagateSide(r.terms, 1, r.hi)
				above := p.propagateSide(r.terms, -1, -r.lo)
				moved = moved || below || above
				p.e.Stats.Work += int64(len(r.terms))
			}
		}
		slices.Reverse(rows) // so that a bound runs along a chain of rows in one pass, either way
	}
}

// propagateSide propagates that sign × the terms is at most side, and reports whether a bound has moved.
func (p *program) propagateSide(terms []simplex.Entry, sign, side float64) (moved bool) {
	if math.IsInf(side, 1) {
		return false
	}
	least, endless := p.leastActivity(terms, sign)
	if endless > 1 {
		return false
	}
	least.add(-side)
	for _, t := range terms {
		c, coef := &p.columns[t.Col], sign*t.Coef
		others := least
		if end := c.rootEnd(coef); !math.IsInf(end, 0) {
			if endless > 0 {
				continue
			}
			others.addProduct(-coef, end)
		}
		limit := -others.below() / math.Abs(coef)
		moved = p.limit(c, coef > 0, limit+float64(2*ulp*math.Abs(limit))) || moved
	}
	return moved
}

// limit makes the column, or else its negation, at most a value, if that is a fair
// gain. A contradiction is left to the simplex, which allows for the tolerance.
func (p *program) limit(c *column, isUpper bool, value float64) (moved bool) {
	lo, hi := c.least, c.most
	if !isUpper {
		lo, hi = -hi, -lo
	}
	if c.isInteger {
		value = math.Floor(value + 1e-6)
	}
	gain := hi - value
	if !(math.Abs(value) < farthest && value >= lo && gain > 0.01*min(hi-lo, math.Abs(value)) && gain > 1e-6) {
		return false
	}
	var fact cdcl.Lit
	if isUpper {
		c.most = value
		fact = c.source.AtMost(int64(value))
	} else {
		c.least = -value
		fact = c.source.AtLeast(-int64(value))
	}
	if c.isInteger {
		p.e.AddClause(fact)
	}
	return true
}
