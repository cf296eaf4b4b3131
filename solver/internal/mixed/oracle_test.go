package mixed_test

// This file solves small models exactly, by Fourier-Motzkin elimination over all cases.

import (
	"math/big"
	"slices"
)

// A form is a linear function of the reals. The last entry is its constant.
type form []*big.Rat

func (f form) plus(factor *big.Rat, g form) form {
	sum := make(form, len(f))
	for i := range f {
		sum[i] = new(big.Rat).Add(f[i], new(big.Rat).Mul(factor, g[i]))
	}
	return sum
}

func (f form) minus(g form) form  { return f.plus(big.NewRat(-1, 1), g) }
func (f form) neg() form          { return f.plus(big.NewRat(-2, 1), f) }
func (f form) constant() *big.Rat { return f[len(f)-1] }

// An inequality says that a form is at most zero, or less.
type inequality struct {
	form
	strict bool
}

// Cases are a disjunction of systems of inequalities.
type cases [][]inequality

func atMostZero(f form) cases { return cases{{{f, false}}} }
func negative(f form) cases   { return cases{{{f, true}}} }
func zero(f form) cases       { return atMostZero(f).and(atMostZero(f.neg())) }
func nonzero(f form) cases    { return append(negative(f), negative(f.neg())...) }

func (c cases) and(d cases) (both cases) {
	for _, x := range c {
		for _, y := range d {
			both = append(both, slices.Concat(x, y))
		}
	}
	return both
}

// eliminate returns the projection of a system along one real.
func eliminate(system []inequality, x int) (projected []inequality) {
	for _, p := range system {
		if p.form[x].Sign() == 0 {
			projected = append(projected, p)
		}
		for _, q := range system {
			if p.form[x].Sign() > 0 && q.form[x].Sign() < 0 {
				factor := new(big.Rat).Quo(p.form[x], q.form[x])
				projected = append(projected, inequality{p.plus(factor.Neg(factor), q.form), p.strict || q.strict})
			}
		}
	}
	return projected
}

// infimum returns that of real 0 over a system on the given number of reals. It is nil if there is no bound.
func infimum(system []inequality, reals int) (least *big.Rat, feasible bool) {
	for x := 1; x < reals; x++ {
		system = eliminate(system, x)
	}
	for _, p := range eliminate(system, 0) {
		if sign := p.constant().Sign(); sign > 0 || sign == 0 && p.strict {
			return nil, false
		}
	}
	for _, p := range system {
		if p.form[0].Sign() < 0 {
			bound := new(big.Rat).Quo(p.constant(), p.form[0])
			bound.Neg(bound)
			if least == nil || bound.Cmp(least) > 0 {
				least = bound
			}
		}
	}
	return least, true
}
