package mixed

// This file solves sparse homogeneous equations over the rationals.

import (
	"maps"
	"math/big"
	"slices"

	"regsat/solver/internal/cdcl"
)

// An equation says that a sum of multiples of unknowns is zero. No coefficient is
// zero, and none is ever modified.
type equation map[int]*big.Rat

func product(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }

func (eq equation) add(unknown int, coef *big.Rat) {
	if old := eq[unknown]; old != nil {
		coef = new(big.Rat).Add(old, coef)
	}
	if coef.Sign() == 0 {
		delete(eq, unknown)
	} else {
		eq[unknown] = coef
	}
}

func (eq equation) unknowns() []int { return slices.Sorted(maps.Keys(eq)) }

// An elimination is Gauss's method, with the pivots chosen to keep the equations short.
type elimination struct {
	open    []equation
	holders []int // by unknown: the number of open equations that have it
	solved  []pivot
	work    int64
}

type pivot struct {
	equation
	unknown int
}

// nearestSolution returns a solution of equations that a guess nearly solves. The
// unknowns that are left free keep their guesses. The first always does, so that the
// result is not zero, even if that breaks an equation. It uses up the equations,
// and returns nil if the engine is stopped.
func nearestSolution(equations []equation, guess []float64, e *cdcl.Engine) []*big.Rat {
	g := elimination{open: equations, holders: make([]int, len(guess))}
	for _, eq := range equations {
		g.count(eq, 1)
	}
	for len(g.open) > 0 {
		if e.Stop.Load() {
			return nil
		}
		g.step()
	}
	e.Stats.Work += g.work
	values := make([]*big.Rat, len(guess))
	for i, x := range guess {
		values[i] = new(big.Rat).SetFloat64(x)
		if values[i] == nil {
			return nil
		}
	}
	for _, p := range slices.Backward(g.solved) {
		rest := new(big.Rat)
		for unknown, coef := range p.equation {
			if unknown != p.unknown {
				rest.Sub(rest, product(coef, values[unknown]))
			}
		}
		values[p.unknown] = rest.Quo(rest, p.equation[p.unknown])
	}
	return values
}

func (g *elimination) count(eq equation, change int) {
	for unknown := range eq {
		g.holders[unknown] += change
	}
}

// step solves the shortest equation for its rarest unknown, and removes that from the others.
func (g *elimination) step() {
	shortest := 0
	for i, eq := range g.open {
		if len(eq) < len(g.open[shortest]) {
			shortest = i
		}
	}
	p := pivot{equation: g.open[shortest]}
	g.open = slices.Delete(g.open, shortest, shortest+1)
	g.count(p.equation, -1)
	for _, unknown := range p.unknowns() {
		if p.unknown == 0 || g.holders[unknown] < g.holders[p.unknown] {
			p.unknown = unknown
		}
	}
	if p.unknown == 0 {
		return
	}
	g.solved = append(g.solved, p)
	for _, eq := range g.open {
		if eq[p.unknown] == nil {
			continue
		}
		factor := new(big.Rat).Quo(eq[p.unknown], p.equation[p.unknown])
		factor.Neg(factor)
		g.count(eq, -1)
		for unknown, coef := range p.equation {
			eq.add(unknown, product(factor, coef))
		}
		g.count(eq, 1)
		g.work += 50 * int64(len(p.equation))
	}
	g.work += int64(len(g.open))
}
