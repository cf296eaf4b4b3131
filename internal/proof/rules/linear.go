package rules

import (
	"math/big"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type linear struct{ *signed.Linear }

func init() { operand.Bind(&faces, func(c *signed.Linear) face { return linear{c} }) }

// state splits a disequation on large numbers into two inequalities. Refuted value
// by value, it would make for very long proofs.
func (c linear) state(b *plain.Builder) {
	if c.Op != signed.NotEqual || c.isSmall(b.Formula) {
		b.Add(c.Linear)
		return
	}
	below, above := b.NewBool(), b.NewBool()
	b.Imply(c.If, below, above)
	b.Linear(plain.OnlyIf(below), slices.Clip(c.Terms), plain.Lt, signed.Constant(c.Bound))
	b.Linear(plain.OnlyIf(above), slices.Clip(c.Terms), plain.Gt, signed.Constant(c.Bound))
}

// isSmall reports whether all numbers in c lie strictly within ±2^15.
func (c linear) isSmall(f *signed.Formula) bool {
	largest := max(c.Bound, -c.Bound)
	for _, t := range c.Terms {
		r := f.Bounds(t.Var.View())
		largest = max(largest, t.Coef, -t.Coef, r.Max, -r.Min)
	}
	return largest < 1<<15
}

func (c linear) refuted(d *Domains) bool {
	if d.holds(c.If) && c.missesBound(d) {
		return true
	}
	return c.Op == signed.NotEqual &&
		d.Refutes(&signed.Linear{If: c.If, Terms: c.Terms, Op: signed.AtMost, Bound: c.Bound - 1}) &&
		d.Refutes(&signed.Linear{If: c.If, Terms: c.Terms, Op: signed.AtLeast, Bound: c.Bound + 1})
}

// missesBound reports whether the sum cannot compare with the bound as it must. It
// works in 64 bits, and leaves a sum that may exceed them to the exact inequalities.
func (c linear) missesBound(d *Domains) bool {
	const safe = 1 << 61
	var (
		least, most int64
		size        float64
		open        int         // terms that are not fixed
		last        signed.Term // of those
		rest        = c.Bound   // less the fixed terms
	)
	for _, t := range c.Terms {
		s := d.sets[t.Var]
		lo, hi := s[0].Min, s[len(s)-1].Max
		size += float64(max(t.Coef, -t.Coef)) * float64(max(hi, -lo))
		if size > safe {
			return false
		}
		least += min(t.Coef*lo, t.Coef*hi)
		most += max(t.Coef*lo, t.Coef*hi)
		if lo == hi || t.Coef == 0 {
			rest -= t.Coef * lo
		} else {
			open++
			last = t
		}
	}
	switch c.Op {
	case signed.AtLeast:
		return most < c.Bound
	case signed.AtMost:
		return least > c.Bound
	case signed.NotEqual:
		return least == c.Bound && most == c.Bound
	}
	return most < c.Bound || least > c.Bound ||
		open == 1 && (rest%last.Coef != 0 || !d.sets[last.Var].Contains(rest/last.Coef))
}

func (c linear) inequalities(d *Domains) (implied []Inequality) {
	if !d.holds(c.If) {
		return nil
	}
	if c.Op == signed.Equal || c.Op == signed.AtMost {
		implied = append(implied, c.times(1))
	}
	if c.Op == signed.Equal || c.Op == signed.AtLeast {
		implied = append(implied, c.times(-1))
	}
	return implied
}

// times returns sign × the sum <= sign × the bound.
func (c linear) times(sign int64) Inequality {
	q := NewInequality(sign * c.Bound)
	for _, t := range c.Terms {
		q.AddTerm(big.NewInt(sign*t.Coef), t.Var)
	}
	return q
}
