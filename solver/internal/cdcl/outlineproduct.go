package cdcl

import (
	"slices"

	"regsat/internal/arith"
)

// A product enters an outline through linear inequalities that it implies: with the
// bounds of its factors, and with other products that share a factor.

// A productBound says that x × y is at most the sum, because the premises hold.
type productBound struct {
	x, y     View
	sum      []Summand
	premises []Lit
}

// maxComparedProducts is the most bounds on products that are compared in pairs.
const maxComparedProducts = 256

// AddProduct adds that x × y is at most the sum, if the premises hold; see Add.
func (o *Outline) AddProduct(x, y View, sum []Summand, premises ...Lit) {
	if !o.Given(premises...) {
		return
	}
	premises = slices.Clone(premises)
	for range 2 {
		// If x >= a and y >= b, then (x - a)(y - b) >= 0 (McCormick, 1976).
		for _, a := range o.floors(x) {
			for _, b := range o.floors(y) {
				corner := []Summand{{b, x}, {a, y}, {-a, View{Offset: b}}}
				o.Add(appendNegated(corner, sum), append(premises, x.AtLeast(a), y.AtLeast(b))...)
			}
		}
		o.products = append(o.products, productBound{x, y, sum, premises}, productBound{y, x, sum, premises})
		x = x.Neg()
		y = y.Neg()
	}
}

// floors returns lower bounds of v that are worth a premise: that of the root, the sign,
// and the present one if v is narrow. A nogood on the present bound of a wide variable
// would cover little.
func (o *Outline) floors(v View) []int64 {
	e := o.e
	floors := []int64{e.RootMin(v)}
	if !e.isWide(v.SVar) {
		floors = append(floors, e.Min(v))
	}
	for _, k := range [...]int64{0, 1} {
		if k > e.RootMin(v) && o.Given(v.AtLeast(k)) {
			floors = append(floors, k)
		}
	}
	return slices.DeleteFunc(slices.Compact(floors), func(k int64) bool { return !arith.InRange(k) })
}

func appendNegated(out, sum []Summand) []Summand {
	for _, s := range sum {
		out = append(out, Summand{-s.Coef, s.View})
	}
	return out
}

// compareProducts multiplies inequalities by a shared factor. If w >= 0 and u + v >= k,
// then k × w is at most the bounds on u × w and v × w together. So x < y gives
// x × w + w <= y × w. Two squares share the sum of their bases: y² - x² = (y - x)(y + x).
func (o *Outline) compareProducts() {
	products := o.products[:min(len(o.products), maxComparedProducts)]
	if len(products) == 0 {
		return
	}
	differences := map[[2]SignedVar][]inequality{} // by the signed variables whose sum they bound from below
	for _, q := range o.inequalities {
		if len(q.terms) == 2 && q.terms[0].Coef == 1 && q.terms[1].Coef == 1 {
			key := [2]SignedVar{q.terms[0].SVar.Neg(), q.terms[1].SVar.Neg()}
			differences[key] = append(differences[key], q)
		}
	}
	o.e.Stats.Work += int64(len(products) * len(products))
	for _, p := range products {
		for _, r := range products {
			factor := []View{p.y}
			switch {
			case o.e.Min(p.y) < 0 || o.e.Min(r.y) < 0:
				continue
			case p.y == r.y:
			case p.x == p.y && r.x == r.y.Neg(), p.x == p.y.Neg() && r.x == r.y:
				factor = append(factor, r.y)
			default:
				continue
			}
			known := differences[[2]SignedVar{p.x.SVar, r.x.SVar}]
			if p.x.SVar == r.x.SVar.Neg() && p.x.SVar < r.x.SVar {
				known = []inequality{{}} // the two cancel
			}
			for _, q := range known {
				least, ok := arith.Widen(p.x.Offset + r.x.Offset).Sub(arith.Widen(q.bound)).Narrow()
				if !ok {
					continue
				}
				sum := appendNegated(appendNegated(nil, p.sum), r.sum)
				premises := slices.Concat(p.premises, r.premises, q.premises)
				for _, w := range factor {
					sum = append(sum, Summand{least, w})
					premises = append(premises, w.AtLeast(0))
				}
				o.Add(sum, premises...)
			}
		}
	}
}
