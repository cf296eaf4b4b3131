package simplex

// This file tests LPs that are hard on floating point, in the ways that integer models are.

import (
	"math"
	"math/rand/v2"
	"testing"
)

// planted returns a boxed LP with a known integer point, at which many rows are tight. Its
// coefficients and its domains span the given numbers of digits.
func planted(rows, columns, coefficientDigits, domainDigits int, random *rand.Rand) (*problem, []float64) {
	draw := func(digits int) float64 {
		if random.IntN(2) == 0 {
			return 1
		}
		return math.Round(math.Pow(10, float64(digits)*random.Float64()))
	}
	sign := func() float64 { return float64(2*random.IntN(2) - 1) }
	p := &problem{}
	point := make([]float64, columns)
	for j := range point {
		width := draw(domainDigits)
		point[j] = math.Round(width * random.Float64())
		p.columns = append(p.columns, problemColumn{sign() * draw(coefficientDigits) * float64(random.IntN(2)), 0, width})
	}
	for range rows {
		r := problemRow{hi: inf}
		for range 2 + random.IntN(6) {
			e := Entry{Col(random.IntN(columns)), sign() * draw(coefficientDigits)}
			r.entries = append(r.entries, e)
			r.lo += e.Coef * point[e.Col]
		}
		switch random.IntN(4) {
		case 0:
			r.hi = r.lo
		case 1:
			r.lo -= draw(coefficientDigits)
		}
		p.rows = append(p.rows, r)
	}
	return p, point
}

// An LP with a planted point is never infeasible, and its optimum is never above that point's cost,
// while columns are fixed to the point and freed again. Failures are allowed, but must be rare.
func TestPlantedPointSurvives(t *testing.T) {
	for _, digits := range [][2]int{{1, 1}, {3, 3}, {6, 1}, {2, 9}, {6, 6}, {9, 3}} {
		solves, failures := 0, 0
		for seed := range uint64(60) {
			random := newRandom(seed)
			p, point := planted(10+random.IntN(70), 10+random.IntN(70), digits[0], digits[1], random)
			cost, terms := 0.0, 1.0
			for j, c := range p.columns {
				cost += c.cost * point[j]
				terms += math.Abs(c.cost) * c.hi
			}
			lp := p.build(seed)
			for range 30 {
				status := lp.Solve(NoLimits())
				solves++
				if status == Failed {
					failures++
				} else if status != Optimal || lp.Objective() > cost+1e-4*terms {
					t.Errorf("digits %v, seed %d: %v at %v, but a point costs %v", digits, seed, status, lp.Objective(), cost)
					break
				}
				for range 5 {
					j := random.IntN(len(point))
					lp.SetBounds(Col(j), point[j], point[j])
					j = random.IntN(len(point))
					lp.SetBounds(Col(j), 0, p.columns[j].hi)
				}
			}
		}
		if failures > solves/100 {
			t.Errorf("digits %v: %d of %d solves failed", digits, failures, solves)
		}
	}
}
