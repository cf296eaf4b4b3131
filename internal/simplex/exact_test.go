package simplex

// This file solves small LPs in rational arithmetic, by the textbook simplex with Bland's rule.
// It shares no code with the solver.

import (
	"math"
	"math/big"
)

func rational(x float64) *big.Rat {
	return new(big.Rat).SetFloat64(x)
}

// A dictionary expresses each basic variable, and in its last row the objective to maximise, as a
// constant (the last entry) plus a combination of the nonbasic variables. All variables are nonnegative.
type dictionary struct {
	rows            [][]*big.Rat
	basic, nonbasic []int
}

// solveExactly returns Optimal with the optimum, Infeasible or Unbounded.
func solveExactly(p *problem) (Status, float64) {
	// Column j is variable 2j less variable 2j+1. One more variable relaxes all rows in the first phase.
	artificial := 2 * len(p.columns)
	d := &dictionary{}
	for j := range artificial + 1 {
		d.nonbasic = append(d.nonbasic, j)
	}
	newRow := func(entries []Entry, sign, constant, relaxation float64) []*big.Rat {
		row := make([]*big.Rat, artificial+2)
		for k := range row {
			row[k] = new(big.Rat)
		}
		for _, e := range entries {
			row[2*e.Col].Add(row[2*e.Col], rational(sign*e.Coef))
			row[2*e.Col+1].Neg(row[2*e.Col])
		}
		row[artificial] = rational(relaxation)
		row[artificial+1] = rational(constant)
		return row
	}
	require := func(entries []Entry, lo, hi float64) {
		for _, side := range [][2]float64{{1, -lo}, {-1, hi}} {
			if !math.IsInf(side[1], 0) {
				d.basic = append(d.basic, artificial+1+len(d.rows))
				d.rows = append(d.rows, newRow(entries, side[0], side[1], 1))
			}
		}
	}
	var costs []Entry
	for j, c := range p.columns {
		require([]Entry{{Col(j), 1}}, c.lo, c.hi)
		costs = append(costs, Entry{Col(j), c.cost})
	}
	for _, r := range p.rows {
		require(r.entries, r.lo, r.hi)
	}
	constraints, constant := len(d.rows), artificial+1
	d.rows = append(d.rows, newRow(costs, -1, 0, 0), newRow(nil, 0, 0, -1))

	worst := 0
	for i := range constraints {
		if d.rows[i][constant].Cmp(d.rows[worst][constant]) < 0 {
			worst = i
		}
	}
	if d.rows[worst][constant].Sign() < 0 {
		d.pivot(worst, artificial)
		d.maximise(-1)
		if d.rows[constraints+1][constant].Sign() < 0 {
			return Infeasible, 0
		}
		d.makeNonbasic(artificial)
	}
	d.rows = d.rows[:constraints+1]
	if !d.maximise(artificial) {
		return Unbounded, 0
	}
	optimum, _ := d.rows[constraints][constant].Float64()
	return Optimal, -optimum
}

// maximise reports whether the objective is bounded. The banned variable does not enter.
func (d *dictionary) maximise(banned int) bool {
	for {
		entering := -1
		for k, variable := range d.nonbasic {
			improves := variable != banned && d.rows[len(d.rows)-1][k].Sign() > 0
			if improves && (entering < 0 || variable < d.nonbasic[entering]) {
				entering = k
			}
		}
		if entering < 0 {
			return true
		}
		leaving := -1
		var best *big.Rat
		for i, variable := range d.basic {
			if d.rows[i][entering].Sign() >= 0 {
				continue
			}
			negatedStep := new(big.Rat).Quo(d.rows[i][len(d.nonbasic)], d.rows[i][entering])
			if leaving < 0 || negatedStep.Cmp(best) > 0 || negatedStep.Cmp(best) == 0 && variable < d.basic[leaving] {
				leaving = i
				best = negatedStep
			}
		}
		if leaving < 0 {
			return false
		}
		d.pivot(leaving, entering)
	}
}

// makeNonbasic pivots out a variable whose value is zero.
func (d *dictionary) makeNonbasic(variable int) {
	for i := range d.basic {
		for k := range d.nonbasic {
			if d.basic[i] == variable && d.rows[i][k].Sign() != 0 {
				d.pivot(i, k)
			}
		}
	}
}

func (d *dictionary) pivot(leaving, entering int) {
	solved := d.rows[leaving]
	factor := new(big.Rat).Inv(solved[entering])
	factor.Neg(factor)
	solved[entering].SetInt64(-1)
	for _, entry := range solved {
		entry.Mul(entry, factor)
	}
	term := new(big.Rat)
	for i, row := range d.rows {
		if i == leaving || row[entering].Sign() == 0 {
			continue
		}
		factor.Set(row[entering])
		row[entering].SetInt64(0)
		for k, entry := range row {
			if solved[k].Sign() != 0 {
				entry.Add(entry, term.Mul(factor, solved[k]))
			}
		}
	}
	d.basic[leaving], d.nonbasic[entering] = d.nonbasic[entering], d.basic[leaving]
}
