package simplex

// This file generates LPs of the kinds that a search meets.

import (
	"math"
	"math/rand/v2"
	"slices"
)

func newRandom(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 1))
}

// assignment matches n agents with n tasks, each agent among the given number of choices.
// The share of the costs that is not zero is given in percent.
func assignment(n, choices, percent int, random *rand.Rand) *problem {
	p := &problem{rows: slices.Repeat([]problemRow{{lo: 1, hi: 1}}, 2*n)}
	for agent := range n {
		for choice := range choices {
			task := agent
			if choice > 0 {
				task = random.IntN(n)
			}
			entry := Entry{Col(len(p.columns)), 1}
			p.columns = append(p.columns, problemColumn{drawCost(percent, random), 0, 1})
			p.rows[agent].entries = append(p.rows[agent].entries, entry)
			p.rows[n+task].entries = append(p.rows[n+task].entries, entry)
		}
	}
	return p
}

// covering covers each row with one of perRow columns. They are drawn from a window that moves
// with the row, so a narrow window gives a banded matrix.
func covering(rows, columns, perRow, window int, random *rand.Rand) *problem {
	p := &problem{}
	for range columns {
		p.columns = append(p.columns, problemColumn{drawCost(100, random), 0, 1})
	}
	for i := range rows {
		r := problemRow{lo: 1, hi: inf}
		for range perRow {
			r.entries = append(r.entries, Entry{Col((i*columns/rows + random.IntN(window)) % columns), 1})
		}
		p.rows = append(p.rows, r)
	}
	return p
}

// routing is a tour of n cities in Miller, Tucker and Zemlin's form, with a column for the objective.
func routing(n int, random *rand.Rand) *problem {
	p := &problem{rows: slices.Repeat([]problemRow{{lo: 1, hi: 1}}, 2*n)}
	size := float64(n)
	p.columns = slices.Repeat([]problemColumn{{0, 1, size}}, n)
	p.columns = append(p.columns, problemColumn{1, 0, 1e6})
	length := problemRow{entries: []Entry{{Col(n), -1}}}
	for from := range n {
		for to := range n {
			if from == to {
				continue
			}
			arc := Col(len(p.columns))
			p.columns = append(p.columns, problemColumn{0, 0, 1})
			p.rows[from].entries = append(p.rows[from].entries, Entry{arc, 1})
			p.rows[n+to].entries = append(p.rows[n+to].entries, Entry{arc, 1})
			length.entries = append(length.entries, Entry{arc, float64(1 + (from*to*7919+from+to)%97 + random.IntN(3))})
			if to != 0 {
				p.rows = append(p.rows, problemRow{[]Entry{{Col(from), 1}, {Col(to), -1}, {arc, size}}, -inf, size - 1})
			}
		}
	}
	p.rows = append(p.rows, length)
	return p
}

// mixed is a feasible LP with every kind of bound, many of whose rows are tight at one integer point.
// Its costs are those of a dual solution, so it is bounded.
func mixed(rows, columns, perRow int, random *rand.Rand) *problem {
	p := &problem{}
	point := make([]float64, columns)
	around := func(x float64) (lo, hi, multiplier float64) {
		lo = x - float64(random.IntN(2))
		hi = x + float64(random.IntN(3))
		multiplier = float64(random.IntN(4))
		switch random.IntN(8) {
		case 0:
			return -inf, inf, 0
		case 1, 2:
			return -inf, hi, -multiplier
		case 3, 4, 5:
			return lo, inf, multiplier
		}
		return lo, hi, multiplier - 2
	}
	for j := range point {
		point[j] = float64(random.IntN(7) - 3)
		lo, hi, reduced := around(point[j])
		p.columns = append(p.columns, problemColumn{reduced, lo, hi})
	}
	for range rows {
		var entries []Entry
		activity := 0.0
		for range perRow {
			e := Entry{Col(random.IntN(columns)), float64(random.IntN(19) - 9)}
			entries = append(entries, e)
			activity += e.Coef * point[e.Col]
		}
		lo, hi, dual := around(activity)
		for _, e := range entries {
			p.columns[e.Col].cost += dual * e.Coef
		}
		p.rows = append(p.rows, problemRow{entries, lo, hi})
	}
	return p
}

func drawCost(percent int, random *rand.Rand) float64 {
	if random.IntN(100) >= percent {
		return 0
	}
	return float64(1 + random.IntN(20))
}

// A diver walks up and down a search tree: it branches on fractional columns, and backtracks a
// random number of levels when the LP is infeasible or the dive is deep.
type diver struct {
	p      *problem // kept in step with the bounds of lp
	lp     *LP
	random *rand.Rand
	trail  []undo
}

type undo struct {
	col Col
	old problemColumn
}

// step changes some bounds after a solve that ended with the given status.
func (d *diver) step(status Status) {
	if status == Optimal && len(d.trail) < 100 {
		if col := d.choose(); col >= 0 {
			d.branch(col, d.lp.Value(col))
			return
		}
	}
	for range min(len(d.trail), 1+d.random.IntN(1+len(d.trail))) {
		last := d.trail[len(d.trail)-1]
		d.trail = d.trail[:len(d.trail)-1]
		d.set(last.col, last.old)
	}
}

// choose looks at some columns for a fractional one, or else one above its lower bound, or returns -1.
func (d *diver) choose() Col {
	columns := len(d.p.columns)
	start := d.random.IntN(columns)
	choice := Col(-1)
	for k := range min(columns, 300) {
		col := Col((start + k) % columns)
		x := d.lp.Value(col)
		if math.Abs(x-math.RoundToEven(x)) > 1e-6 {
			return col
		}
		if choice < 0 && x > d.p.columns[col].lo+0.5 {
			choice = col
		}
	}
	return choice
}

func (d *diver) branch(col Col, x float64) {
	c := d.p.columns[col]
	d.trail = append(d.trail, undo{col, c})
	below := math.Ceil(x-1e-6) - 1
	if d.random.IntN(2) == 0 || below+1 > c.hi {
		c.hi = max(below, c.lo)
	} else {
		c.lo = below + 1
	}
	d.set(col, c)
}

func (d *diver) set(col Col, c problemColumn) {
	d.p.columns[col] = c
	d.lp.SetBounds(col, c.lo, c.hi)
}
