package simplex

// This file holds the tests' own record of an LP, and checks the certificates of a solve against it.

import (
	"math"
	"math/big"
)

var inf = math.Inf(1)

type problem struct {
	columns []problemColumn
	rows    []problemRow
}

type problemColumn struct {
	cost, lo, hi float64
}

type problemRow struct {
	entries []Entry
	lo, hi  float64
}

// failer is what testing.T, testing.B and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func (p *problem) build(seed uint64) *LP {
	lp := New(seed)
	for _, c := range p.columns {
		lp.AddColumn(c.cost, c.lo, c.hi)
	}
	for _, r := range p.rows {
		lp.AddRow(r.entries, r.lo, r.hi)
	}
	return lp
}

func isClose(a, b, tolerance float64) bool {
	return math.Abs(a-b) <= tolerance*(1+math.Abs(b))
}

// checkCertificate fails unless the values, the duals or the ray bear out the status.
func (p *problem) checkCertificate(t failer, lp *LP, status Status) {
	t.Helper()
	switch status {
	case Optimal:
		p.checkValues(t, lp, 1e-6)
		bound := p.dualBound(t, lp)
		if !isClose(bound, lp.Objective(), 1e-6) {
			t.Fatalf("the duals prove %v, but the objective is %v", bound, lp.Objective())
		}
	case Unbounded:
		p.checkValues(t, lp, 1e-6)
	case Infeasible:
		p.checkRay(t, lp.Ray())
	default:
		t.Fatalf("status %v", status)
	}
}

// checkValues fails unless the values are feasible, and agree with the activities and the objective.
func (p *problem) checkValues(t failer, lp *LP, tolerance float64) {
	t.Helper()
	objective, terms := 0.0, 1.0
	for j, c := range p.columns {
		x := lp.Value(Col(j))
		if !isClose(x, min(max(x, c.lo), c.hi), tolerance) {
			t.Fatalf("column %d is %v, outside [%v, %v]", j, x, c.lo, c.hi)
		}
		objective += c.cost * x
		terms += math.Abs(c.cost * x)
	}
	if !(math.Abs(objective-lp.Objective()) <= tolerance*terms) {
		t.Fatalf("the values cost %v, but the objective is %v", objective, lp.Objective())
	}
	for i, r := range p.rows {
		sum, terms := 0.0, 1.0
		for _, e := range r.entries {
			sum += e.Coef * lp.Value(e.Col)
			terms += math.Abs(e.Coef*lp.Value(e.Col)) + math.Abs(e.Coef)/1000
		}
		slack := tolerance * terms
		if !(sum >= r.lo-slack && sum <= r.hi+slack && math.Abs(sum-lp.Activity(Row(i))) <= slack) {
			t.Fatalf("row %d is %v with activity %v, and has bounds [%v, %v]", i, sum, lp.Activity(Row(i)), r.lo, r.hi)
		}
	}
}

// dualBound returns the bound that the duals prove. It fails if they disagree with the reduced costs.
func (p *problem) dualBound(t failer, lp *LP) float64 {
	t.Helper()
	const noise = 1e-8
	reduced := make([]float64, len(p.columns))
	terms := make([]float64, len(p.columns))
	for j, c := range p.columns {
		reduced[j] = c.cost
		terms[j] = 1 + math.Abs(c.cost)
	}
	bound := 0.0
	addLeast := func(multiplier, lo, hi, value, noise float64) {
		side := lo
		if multiplier < 0 {
			side = hi
		}
		if math.Abs(side) > 1e8 && math.Abs(multiplier) <= noise {
			side = value
		}
		bound += multiplier * side
	}
	for i, r := range p.rows {
		y := lp.Dual(Row(i))
		addLeast(y, r.lo, r.hi, lp.Activity(Row(i)), 10*noise)
		for _, e := range r.entries {
			reduced[e.Col] -= y * e.Coef
			terms[e.Col] += math.Abs(y * e.Coef)
		}
	}
	for j, c := range p.columns {
		if !(math.Abs(reduced[j]-lp.ReducedCost(Col(j))) <= noise*terms[j]) {
			t.Fatalf("column %d has reduced cost %v, but the duals give %v", j, lp.ReducedCost(Col(j)), reduced[j])
		}
		addLeast(reduced[j], c.lo, c.hi, lp.Value(Col(j)), 10*noise*terms[j])
	}
	return bound
}

// checkRay sums the rows exactly. Only on a column without the needed bound does it forgive a
// coefficient that rounding has left in place of zero.
func (p *problem) checkRay(t failer, ray []RowMultiplier) {
	t.Helper()
	if len(ray) == 0 && p.hasCrossedBounds() {
		return
	}
	gap := new(big.Rat)
	sums := make([]big.Rat, len(p.columns))
	terms := make([]float64, len(p.columns))
	for _, m := range ray {
		r := p.rows[m.Row]
		side := r.lo
		if m.Value < 0 {
			side = r.hi
		}
		if math.IsInf(side, 0) {
			t.Fatalf("the ray uses an infinite side of row %d", m.Row)
		}
		gap.Add(gap, new(big.Rat).Mul(rational(m.Value), rational(side)))
		for _, e := range r.entries {
			sums[e.Col].Add(&sums[e.Col], new(big.Rat).Mul(rational(m.Value), rational(e.Coef)))
			terms[e.Col] += math.Abs(m.Value * e.Coef)
		}
	}
	for j, c := range p.columns {
		side := c.hi
		if sums[j].Sign() < 0 {
			side = c.lo
		}
		coefficient, _ := sums[j].Float64()
		if math.Abs(side) > 1e9 && math.Abs(coefficient) <= 1e-9*(1+terms[j]) {
			continue
		}
		if math.IsInf(side, 0) {
			t.Fatalf("the ray has coefficient %v on column %d, which is unbounded", coefficient, j)
		}
		gap.Sub(gap, new(big.Rat).Mul(&sums[j], rational(side)))
	}
	if gap.Sign() <= 0 {
		t.Fatalf("the ray %v proves nothing: its gap is %v", ray, gap.FloatString(12))
	}
}

func (p *problem) hasCrossedBounds() bool {
	crossed := false
	for _, c := range p.columns {
		crossed = crossed || c.lo > c.hi
	}
	for _, r := range p.rows {
		crossed = crossed || r.lo > r.hi
	}
	return crossed
}
