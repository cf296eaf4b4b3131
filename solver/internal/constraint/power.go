package constraint

import (
	"math"
	"sort"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
)

// power enforces x^y = z by reasoning on magnitudes, in which it is monotone.
// Powers are rare, so every reason is simply the bounds of all three.
type power operands

// postPow posts x^y = z, where 0^0 = 1, and x^-n = 1 / x^n rounded towards zero.
func postPow(e *cdcl.Engine, x, y, z cdcl.View) {
	e.AddClause(x.AtMost(-1), z.AtLeast(0))
	e.AddClause(y.AtLeast(0), x.AtMost(-1), x.AtLeast(1))
	e.AddClause(y.AtLeast(0), z.AtLeast(-1))
	e.AddClause(y.AtLeast(1), z.AtMost(1))
	e.AddClause(y.AtLeast(1), y.AtMost(-1), z.AtLeast(1))
	e.AddClause(y.AtLeast(0), x.AtMost(1), z.AtMost(0))
	e.AddClause(y.AtLeast(0), x.AtLeast(-1), z.AtMost(0))
	e.AddClause(y.AtLeast(0), x.AtLeast(-1), z.AtLeast(0))
	operands{x, y, z}.post(e, &power{x, y, z})
}

// pow returns base^exponent, or beyond, for arguments that are not negative.
func pow(base, exponent int64) int64 { return min(beyond, arith.Pow(base, exponent)) }

// root returns the greatest r with r^n <= a, for a >= 0 and n >= 1.
func root(a, n int64) int64 {
	if n == 1 {
		return a
	}
	lo, hi := int64(0), min(a, 1<<31)
	if n == 2 {
		guess := int64(math.Sqrt(float64(a))) // off by one at most
		lo = max(lo, guess-1)
		hi = min(hi, guess+1)
	}
	for lo < hi {
		mid := (lo + hi + 1) / 2
		if pow(mid, n) <= a {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	return lo
}

// logarithm returns the greatest n with base^n <= a, or -1, for base >= 2.
func logarithm(a, base int64) int64 {
	return int64(sort.Search(64, func(n int) bool { return pow(base, int64(n)) > a })) - 1
}

func (p *power) Propagate(e *cdcl.Engine) bool {
	box := [...]cdcl.Lit{e.MinLit(p.x), e.MaxLit(p.x), e.MinLit(p.y), e.MaxLit(p.y), e.MinLit(p.z), e.MaxLit(p.z)}
	var implied [12]cdcl.Lit
	for _, l := range p.appendImplied(e, implied[:0]) {
		if !imply(e, l, box[:]...) {
			return false
		}
	}
	return true
}

// appendImplied appends bounds that follow from the current ones.
func (p *power) appendImplied(e *cdcl.Engine, out []cdcl.Lit) []cdcl.Lit {
	x, y, z := p.x, p.y, p.z
	ylo, yhi := e.Min(y), e.Max(y)
	if ylo == yhi {
		switch {
		case ylo%2 == 0:
			out = append(out, z.AtLeast(0))
		case e.Max(x) < 0:
			out = append(out, z.AtMost(0))
		}
	}
	// From here on x and z are their magnitudes, if their signs are known.
	if e.Max(x) <= 0 {
		x = x.Neg()
	}
	if e.Max(z) <= 0 {
		z = z.Neg()
	}
	xlo := e.Min(x)
	xhi := magnitude(e, x)
	zlo := e.Min(z)
	zhi := magnitude(e, z)
	if xlo == 1 && xhi == 1 && zlo >= 0 {
		out = append(out, z.AtLeast(1))
	}
	if ylo < 0 {
		return out
	}
	most := max(pow(xhi, yhi), pow(xhi, ylo))
	out = append(out, z.AtMost(most), z.AtLeast(-most))
	if ylo > 0 {
		most := root(zhi, ylo)
		out = append(out, x.AtMost(most), x.AtLeast(-most))
	}
	if xlo > 0 && zlo >= 0 {
		out = append(out, z.AtLeast(pow(xlo, ylo)))
	}
	if xlo > 1 {
		out = append(out, y.AtMost(logarithm(zhi, xlo)))
	}
	if zlo > 0 && xlo >= 0 && ylo > 0 {
		out = append(out, x.AtLeast(root(zlo-1, yhi)+1))
	}
	if zlo > 1 && xhi > 1 {
		out = append(out, y.AtLeast(logarithm(zlo-1, xhi)+1))
	}
	return out
}
