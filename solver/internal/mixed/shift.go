package mixed

// A column without a cost is often fractional for no reason: the condition of a big-M
// row that holds anyway, say. Branching on it would change nothing. This file rounds such
// columns in the solution, which stays optimal (Wallace's ZI rounding, 2010).

import (
	"math"

	"regsat/internal/simplex"
)

// A lock is a row that a change of a column might break, with the coefficient there.
type lock struct {
	*row
	coef float64
}

// findLocks lists the rows of each integer that might be shifted. It has none if it
// has a cost or is in an equation.
func (x *Relaxation) findLocks() {
	x.locks = make([][]lock, x.integers)
	isHeld := make([]bool, len(x.columns))
	for _, t := range x.objective.terms {
		isHeld[t.Col] = true
	}
	for _, rows := range [...][]*row{x.loaded, x.pool} {
		for _, r := range rows {
			for _, t := range r.terms {
				isHeld[t.Col] = isHeld[t.Col] || r.lo == r.hi
				if int(t.Col) < x.integers {
					x.locks[t.Col] = append(x.locks[t.Col], lock{r, t.Coef})
				}
			}
		}
	}
	for j := range x.locks {
		if isHeld[j] {
			x.locks[j] = nil
		}
	}
}

// shift moves a fractional column to an integer if no row objects, and reports whether it has.
func (x *Relaxation) shift(j simplex.Col) bool {
	if x.locks[j] == nil {
		return false
	}
	value := x.point[j]
	for _, whole := range [...]float64{math.Floor(value), math.Ceil(value)} {
		x.point[j] = whole
		if x.allows(j, whole-value) {
			return true
		}
	}
	x.point[j] = value
	return false
}

// allows reports whether the rows of a column hold after it has changed by a step.
func (x *Relaxation) allows(j simplex.Col, step float64) bool {
	for _, l := range x.locks[j] {
		if !l.isActive || math.IsInf(l.sideFor(l.coef*step), 0) {
			continue
		}
		x.e.Stats.Work += 1 + int64(len(l.terms))/4
		if l.violation(x.point)*l.norm > 1e-7 {
			return false
		}
	}
	return true
}
