package constraint

import (
	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
)

// The propagators of products, quotients and remainders reason on bounds. Each
// states its rules once, for one combination of signs, and applies them to
// negated views for the others.

// beyond is a magnitude that no variable reaches. Products saturate at it.
const beyond = cdcl.MaxValue + 1

// mul returns a × b, or ±beyond if that is out of range.
func mul(a, b int64) int64 { return max(-beyond, min(beyond, arith.Mul(a, b))) }

// magnitude returns the greatest absolute value of v.
func magnitude(e *cdcl.Engine, v cdcl.View) int64 { return max(e.Max(v), -e.Min(v)) }

// operands are those of "x op y = z".
type operands struct{ x, y, z cdcl.View }

func (o operands) post(e *cdcl.Engine, p cdcl.Propagator) {
	e.WatchBounds(e.AddPropagator(p, cdcl.Cheap), o.x, o.y, o.z)
}

type times operands

// postTimes posts x × y = z.
func postTimes(e *cdcl.Engine, x, y, z cdcl.View) {
	if x == y {
		postPow(e, x, cdcl.View{Offset: 2}, z)
		return
	}
	operands{x, y, z}.post(e, &times{x, y, z})
}

func (p *times) Propagate(e *cdcl.Engine) bool {
	signKnown := false
	for _, o := range [...]operands{
		{p.x, p.y, p.z}, {p.x, p.y.Neg(), p.z.Neg()},
		{p.y, p.x, p.z}, {p.y, p.x.Neg(), p.z.Neg()},
	} {
		if e.Min(o.y) >= 0 {
			signKnown = true
			if !scale(e, o.x, o.y, o.z) || !scale(e, o.x.Neg(), o.y, o.z.Neg()) {
				return false
			}
		}
	}
	if signKnown {
		return !e.Creeping() || e.Proving() || p.skipNonFactors(e)
	}
	xlo, xhi, ylo, yhi := e.Min(p.x), e.Max(p.x), e.Min(p.y), e.Max(p.y)
	box := [...]cdcl.Lit{e.MinLit(p.x), e.MaxLit(p.x), e.MinLit(p.y), e.MaxLit(p.y)}
	return imply(e, p.z.AtMost(max(mul(xlo, ylo), mul(xhi, yhi))), box[:]...) &&
		imply(e, p.z.AtLeast(min(mul(xlo, yhi), mul(xhi, ylo))), box[:]...)
}

// skipNonFactors raises the magnitude of each factor to the next that has a multiple
// within the bounds of the product. The rules of scale get there too, but spend two events
// on each value that they pass, where this spends a division.
func (p *times) skipNonFactors(e *cdcl.Engine) bool {
	const maxTrials = 1 << 14
	z := p.z
	if e.Max(z) < 0 {
		z = z.Neg()
	}
	zlo, zhi := e.Min(z), e.Max(z)
	for _, x := range [...]cdcl.View{p.x, p.x.Neg(), p.y, p.y.Neg()} {
		from := e.Min(x)
		if from <= 0 || zlo <= 0 || e.IsFixed(x) {
			continue
		}
		// Beyond the square root, the other factor takes the smaller steps.
		k := from
		for last := min(e.Max(x), from+maxTrials, root(zhi, 2)); k <= last && zhi%k > zhi-zlo; {
			k++
		}
		e.Stats.Work += (k - from) / 2
		if !imply(e, x.AtLeast(k), x.AtLeast(from), z.AtLeast(zlo), z.AtMost(zhi)) {
			return false
		}
	}
	return true
}

// scale applies half of the rules of x × y = z for y >= 0.
func scale(e *cdcl.Engine, x, y, z cdcl.View) bool {
	xhi, ylo, yhi := e.Max(x), e.Min(y), e.Max(y)
	var ok bool
	switch {
	case yhi == 0:
		ok = imply(e, z.AtMost(0), y.AtLeast(0), y.AtMost(0))
	case xhi > 0:
		ok = imply(e, z.AtMost(mul(xhi, yhi)), x.AtMost(xhi), y.AtLeast(0), y.AtMost(yhi))
	case xhi == 0 || ylo == 0:
		ok = imply(e, z.AtMost(0), x.AtMost(0), y.AtLeast(0))
	default:
		ok = imply(e, z.AtMost(mul(xhi, ylo)), x.AtMost(xhi), y.AtLeast(ylo))
	}
	zlo, zhi := e.Min(z), e.Max(z)
	if ok && ylo > 0 && zhi >= 0 {
		most := zhi / ylo
		ok = imply(e, x.AtMost(most), z.AtMost(max(zhi, mul(most+1, ylo)-1)), y.AtLeast(ylo))
	}
	if ok && zlo > 0 && yhi > 0 {
		least := (zlo-1)/yhi + 1
		ok = imply(e, x.AtLeast(least), z.AtLeast((least-1)*yhi+1), y.AtLeast(0), y.AtMost(yhi)) &&
			imply(e, y.AtLeast(1), z.AtLeast(1), y.AtLeast(0))
	}
	return ok
}

type quotient operands

// postDiv posts x / y = z, rounded towards zero.
func postDiv(e *cdcl.Engine, x, y, z cdcl.View) {
	e.AddClause(y.AtMost(-1), y.AtLeast(1))
	operands{x, y, z}.post(e, &quotient{x, y, z})
}

func (p *quotient) Propagate(e *cdcl.Engine) bool {
	x, y, z := p.x, p.y, p.z
	if e.Max(y) < 0 {
		y, z = y.Neg(), z.Neg()
	}
	if e.Min(y) > 0 {
		return divide(e, x, y, z) && divide(e, x.Neg(), y, z.Neg())
	}
	m := magnitude(e, x)
	return imply(e, z.AtMost(m), x.AtLeast(-m), x.AtMost(m)) && imply(e, z.AtLeast(-m), x.AtLeast(-m), x.AtMost(m))
}

// divide applies half of the rules of x / y = z for y > 0.
func divide(e *cdcl.Engine, x, y, z cdcl.View) bool {
	xlo, xhi, ylo, yhi, zlo, zhi := e.Min(x), e.Max(x), e.Min(y), e.Max(y), e.Min(z), e.Max(z)
	positive := y.AtLeast(1)
	var ok bool
	if xhi >= 0 {
		ok = imply(e, z.AtMost(xhi/ylo), x.AtMost(xhi), y.AtLeast(ylo))
	} else {
		ok = imply(e, z.AtMost(xhi/yhi), x.AtMost(xhi), positive, y.AtMost(yhi))
	}
	if zhi < 0 {
		return ok && imply(e, x.AtMost(mul(zhi, ylo)), z.AtMost(zhi), y.AtLeast(ylo))
	}
	limit := mul(zhi+1, yhi)
	if ok && limit < beyond {
		ok = imply(e, x.AtMost(limit-1), z.AtMost(zhi), positive, y.AtMost(yhi))
	}
	if ok && xlo > 0 {
		ok = imply(e, y.AtLeast(xlo/(zhi+1)+1), x.AtLeast(xlo), z.AtMost(zhi), positive)
	}
	if ok && zlo > 0 {
		ok = imply(e, y.AtMost(max(xhi, 0)/zlo), x.AtMost(xhi), z.AtLeast(zlo), positive)
	}
	return ok
}

type remainder operands

// postMod posts x mod y = z, where z has the sign of x.
func postMod(e *cdcl.Engine, x, y, z cdcl.View) {
	e.AddClause(y.AtMost(-1), y.AtLeast(1))
	operands{x, y, z}.post(e, &remainder{x, y, z})
}

func (p *remainder) Propagate(e *cdcl.Engine) bool {
	y := p.y
	if e.Max(y) < 0 {
		y = y.Neg()
	}
	return reduce(e, p.x, y, p.z) && reduce(e, p.x.Neg(), y, p.z.Neg())
}

// reduce applies the rules of x mod y = z that concern positive x and z.
func reduce(e *cdcl.Engine, x, y, z cdcl.View) bool {
	m := magnitude(e, y)
	most := max(e.Max(x), 0)
	if !imply(e, z.AtMost(m-1), y.AtLeast(-m), y.AtMost(m)) || !imply(e, z.AtMost(most), x.AtMost(most)) {
		return false
	}
	ylo, zlo := e.Min(y), e.Min(z)
	if zlo > 0 && !imply(e, x.AtLeast(zlo), z.AtLeast(zlo)) ||
		zlo > 0 && ylo > 0 && !imply(e, y.AtLeast(zlo+1), z.AtLeast(zlo), y.AtLeast(1)) {
		return false
	}
	xlo, xhi, zhi := e.Min(x), e.Max(x), e.Max(z)
	if xlo < 0 || ylo <= 0 {
		return true
	}
	if xhi < ylo && !imply(e, z.AtLeast(xlo), x.AtLeast(xlo), x.AtMost(ylo-1), y.AtLeast(ylo)) ||
		xhi < ylo && !imply(e, x.AtMost(max(zhi, 0)), z.AtMost(zhi), x.AtMost(ylo-1), y.AtLeast(ylo)) {
		return false
	}
	if ylo != m || zlo >= m {
		return true
	}

	// The divisor is m. Move each bound of x to the nearest remainder allowed.
	low, high := xlo-xlo%m, xhi-xhi%m // the multiples of m below the bounds
	if low == high {
		period := [...]cdcl.Lit{x.AtLeast(xlo), x.AtMost(xhi), y.AtLeast(m), y.AtMost(m)}
		if !imply(e, z.AtLeast(xlo-low), period[:]...) || !imply(e, z.AtMost(xhi-low), period[:]...) {
			return false
		}
	}
	zlo = max(zlo, 0)
	zhi = max(0, min(zhi, m-1))
	if xlo-low > zhi {
		low = min(low, beyond-m) + m
	}
	if xhi-high < zlo {
		high -= m
	}
	known := [...]cdcl.Lit{x.AtLeast(xlo), y.AtLeast(m), y.AtMost(m), e.MinLit(z), e.MaxLit(z), x.AtMost(xhi)}
	return imply(e, x.AtLeast(min(low, beyond-zlo)+zlo), known[:5]...) && imply(e, x.AtMost(high+zhi), known[:]...)
}
