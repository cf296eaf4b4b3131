package rules

import (
	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type arithmetic struct{ *signed.Arithmetic }

func init() { operand.Bind(&faces, func(c *signed.Arithmetic) face { return arithmetic{c} }) }

func (c arithmetic) state(b *plain.Builder) { b.Add(c.Arithmetic) }

func (arithmetic) inequalities(*Domains) []Inequality { return nil }

// The operators are monotone in the magnitudes of their operands. So each
// combination of signs is judged on its own, by the range that it can reach.

// A magnitude is a range of numbers that are not negative. A Min that does not
// fit in 64 bits is stored as unbounded.
type magnitude = signed.Interval

// magnitudes returns those that v may have together with the given sign.
func (d *Domains) magnitudes(v signed.View, sign int64) (_ magnitude, ok bool) {
	if sign == 0 {
		return magnitude{}, d.admits(v, 0)
	}
	if sign < 0 {
		v = v.Neg()
	}
	m := magnitude{Min: max(d.min(v), 1), Max: d.max(v)}
	return m, m.Min <= m.Max
}

// reaches reports whether v may be sign times some number in m.
func (d *Domains) reaches(v signed.View, sign int64, m magnitude) bool {
	if sign < 0 {
		v = v.Neg()
	}
	return m.Min <= d.max(v) && d.min(v) <= m.Max && (m.Min < m.Max || m.Min == unbounded || d.admits(v, m.Min))
}

func (c arithmetic) refuted(d *Domains) bool {
	for _, sx := range [...]int64{-1, 0, 1} {
		for _, sy := range [...]int64{-1, 0, 1} {
			x, someX := d.magnitudes(c.X, sx)
			y, someY := d.magnitudes(c.Y, sy)
			if someX && someY && (sx == sy || c.X != c.Y) && c.mayCompute(d, sx, sy, x, y) {
				return false
			}
		}
	}
	return true
}

// mayCompute reports whether operands of the given signs and magnitudes may give the result.
func (c arithmetic) mayCompute(d *Domains, sx, sy int64, x, y magnitude) bool {
	switch c.Operator {
	case signed.Times:
		return d.reaches(c.Result, sx*sy, magnitude{Min: times(x.Min, y.Min), Max: times(x.Max, y.Max)})
	case signed.Div:
		return sy != 0 && d.reaches(c.Result, sx*sy, quotients(x, y))
	case signed.Mod:
		return sy != 0 && d.mayRemain(c.Result, sx, x, y)
	}
	if sx == 0 {
		return sy == 0 && d.admits(c.Result, 1) || sy > 0 && d.admits(c.Result, 0)
	}
	z := magnitude{Min: power(x.Min, y.Min), Max: power(x.Max, y.Max)}
	if sy < 0 {
		if x.Max > 1 && d.admits(c.Result, 0) {
			return true
		} else if x.Min > 1 {
			return false
		}
		z = magnitude{Min: 1, Max: 1}
	}
	even, odd := y.Min < y.Max || y.Min%2 == 0, y.Min < y.Max || y.Min%2 == 1
	return even && d.reaches(c.Result, 1, z) || odd && d.reaches(c.Result, sx, z)
}

// times returns a × b, or unbounded if that is less.
func times(a, b int64) int64 {
	if a != 0 && b > unbounded/a {
		return unbounded
	}
	return a * b
}

func power(base, exponent int64) int64 {
	result := int64(1)
	for range min(exponent, 64) {
		result = times(result, base)
	}
	return result
}

func quotients(x, y magnitude) magnitude {
	z := magnitude{Min: x.Min / y.Max, Max: x.Max / y.Min}
	if x.Max == unbounded {
		z.Max = unbounded
	}
	return z
}

// mayRemain reports whether result may be sign times the remainder of x by y.
func (d *Domains) mayRemain(result signed.View, sign int64, x, y magnitude) bool {
	if x.Max < y.Min {
		return d.reaches(result, sign, x)
	}
	if y.Max == unbounded {
		return d.reaches(result, sign, magnitude{Max: x.Max})
	}
	if y.Min < y.Max || x.Max == unbounded || x.Max-x.Min >= y.Max {
		return d.reaches(result, sign, magnitude{Max: min(x.Max, y.Max-1)})
	}
	first, last := x.Min%y.Max, x.Max%y.Max
	if first <= last {
		return d.reaches(result, sign, magnitude{Min: first, Max: last})
	}
	return d.reaches(result, sign, magnitude{Min: first, Max: y.Max - 1}) || d.reaches(result, sign, magnitude{Max: last})
}
