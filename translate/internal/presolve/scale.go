package presolve

import (
	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// scaleVariables replaces x by a × y + c, where an equation says so. Rows and
// literals can absorb the factor, but views cannot, so x must be in none.
//
// A variable over two values is replaced by a Boolean in the same way, but only
// by one that already indicates its value: a new one would save nothing.
func (p *presolver) scaleVariables() {
	viewed := make([]bool, len(p.vars))
	for i := range p.others {
		if o := &p.others[i]; !o.removed {
			views, _ := p.operands.of(o)
			for _, v := range views {
				viewed[p.find(v.Var).x] = true
			}
		}
	}
	replace := func(x signed.Var, a affine) bool {
		if p.failed || viewed[x] || p.has(x, advised|pinned|stretched) || arith.Abs(a.scale) < 2 ||
			times(arith.Abs(a.scale), signedmath.Magnitude(p.bounds(a.x))) > maxStretch*signedmath.Magnitude(p.bounds(x)) {
			return false
		}
		p.link(x, a)
		p.vars[a.x].role |= stretched
		return true
	}

	for i := range p.rows {
		r := &p.rows[i]
		if r.removed || len(r.terms) != 2 || !r.isEquation() {
			continue
		}
		p.blame(&r.header)
		p.rewriteRow(r)
		if len(r.terms) != 2 {
			continue
		}
		x, y := r.terms[0], r.terms[1]
		if arith.Abs(x.Coef) != 1 {
			x, y = y, x
		}
		if arith.Abs(x.Coef) == 1 && replace(x.Var, affine{y.Var, -x.Coef * y.Coef, x.Coef * r.bound}) {
			r.removed = true
			p.counts[scaledVariable]++
		}
	}

	for i := range p.indicators {
		c := &p.indicators[i]
		if c.removed {
			continue
		}
		p.blame(&c.header)
		p.rewriteIndicator(c)
		if c.removed || c.lit.Var == signed.Zero {
			continue
		}
		b := p.bounds(c.lit.Var)
		if _, more := p.domains.Clip(c.lit.Var.View(), signed.Interval{Min: b.Min + 1, Max: b.Max - 1}); more {
			continue
		}
		unset, set := b.Min, b.Max
		if c.lit.Op == signed.AtMost {
			unset, set = set, unset
		}
		if replace(c.lit.Var, affine{c.b, set - unset, unset}) {
			c.removed = true
			p.counts[scaledBoolean]++
		}
	}
}
