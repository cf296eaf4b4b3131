package constraint

import "regsat/solver/internal/cdcl"

// This file has the linear inequalities that propagators add to an outline, for the
// engine to sum when a search crawls through a wide domain. See cdcl/crawl.go.

type summands = []cdcl.Summand

var (
	plus  = cdcl.Plus
	minus = cdcl.Minus
)

func (p *element) Outline(_ *cdcl.Engine, o *cdcl.Outline) {
	for i, entry := range p.array {
		if o.Given(p.chosen[i]) {
			o.Add(summands{plus(entry), minus(p.result)}, p.chosen[i])
			o.Add(summands{minus(entry), plus(p.result)}, p.chosen[i])
		}
	}
}

func (p *times) Outline(_ *cdcl.Engine, o *cdcl.Outline) { outlineProduct(o, p.x, p.y, p.z) }

// outlineProduct adds that x × y = z if the premises hold.
func outlineProduct(o *cdcl.Outline, x, y, z cdcl.View, premises ...cdcl.Lit) {
	o.AddProduct(x, y, summands{plus(z)}, premises...)
	o.AddProduct(x.Neg(), y, summands{minus(z)}, premises...)
}

// Outline says that the remainder x - y × z lies in 0..y-1, for each choice of signs.
func (p *quotient) Outline(_ *cdcl.Engine, o *cdcl.Outline) {
	for xSide := range 2 {
		for ySide := range 2 {
			x := oriented(p.x, xSide)
			y := oriented(p.y, ySide)
			z := oriented(p.z, xSide^ySide)
			signs := []cdcl.Lit{x.AtLeast(0), y.AtLeast(1)}
			o.AddProduct(z, y, summands{plus(x)}, signs...)
			o.AddProduct(z.Neg(), y, summands{minus(x), plus(y.Plus(-1))}, signs...)
		}
	}
}

// Outline says, for each choice of signs, that the remainder is less than the divisor
// and at most the dividend.
func (p *remainder) Outline(_ *cdcl.Engine, o *cdcl.Outline) {
	for xSide := range 2 {
		for ySide := range 2 {
			x := oriented(p.x, xSide)
			y := oriented(p.y, ySide)
			z := oriented(p.z, xSide)
			o.Add(summands{plus(z.Plus(1)), minus(y)}, y.AtLeast(1))
			o.Add(summands{plus(z), minus(x)}, x.AtLeast(0))
		}
	}
}

// Outline treats a square as a product. Any positive power is at least its base, if that
// is not negative.
func (p *power) Outline(_ *cdcl.Engine, o *cdcl.Outline) {
	x, y, z := p.x, p.y, p.z
	o.Add(summands{plus(x), minus(z)}, x.AtLeast(0), y.AtLeast(1))
	o.Add(summands{plus(x), minus(z)}, y.AtLeast(1), y.AtMost(1))
	o.Add(summands{minus(x), plus(z)}, y.AtLeast(1), y.AtMost(1))
	o.AddProduct(x, x, summands{plus(z)}, x.AtLeast(0), y.AtLeast(2))
	outlineProduct(o, x, x, z, y.AtLeast(2), y.AtMost(2))
}
