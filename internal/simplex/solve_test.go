package simplex

import (
	"slices"
	"sync/atomic"
	"testing"
)

// mediumProblems are too large for the exact solver, and large enough for kernels, long runs of
// updates and shortlists. Their certificates are checked instead.
func mediumProblems(seed uint64) map[string]*problem {
	random := newRandom(seed)
	return map[string]*problem{
		"assignment": assignment(300, 6, 20, random),
		"no costs":   assignment(60, 20, 0, random),
		"covering":   covering(400, 300, 5, 300, random),
		"routing":    routing(14, random),
		"mixed":      mixed(150, 170, 5, random),
		"dense":      mixed(40, 40, 30, random),
	}
}

func TestDives(t *testing.T) {
	for seed := range uint64(3) {
		for name, p := range mediumProblems(seed) {
			t.Run(name, func(t *testing.T) {
				d := &diver{p: p, lp: p.build(seed), random: newRandom(seed)}
				for range 150 {
					status := d.lp.Solve(NoLimits())
					p.checkCertificate(t, d.lp, status)
					if status == Unbounded || status == Infeasible && len(d.trail) == 0 {
						t.Fatalf("status %v at depth %d", status, len(d.trail))
					}
					d.step(status)
				}
				p.checkInverseRows(t, d.lp)
			})
		}
	}
}

// Rows are added in batches and deleted when basic, as a cutting-plane loop does.
func TestLazyRows(t *testing.T) {
	for name, whole := range mediumProblems(4) {
		t.Run(name, func(t *testing.T) {
			p := &problem{columns: whole.columns}
			lp := p.build(0)
			for batch := range slices.Chunk(whole.rows, 25) {
				for _, r := range batch {
					p.rows = append(p.rows, r)
					lp.AddRow(r.entries, r.lo, r.hi)
				}
				status := lp.Solve(NoLimits())
				p.checkCertificate(t, lp, status)
				if status != Optimal {
					continue
				}
				var kept []problemRow
				lp.DeleteRows(func(r Row) bool {
					drop := lp.RowIsBasic(r) && r%2 == 0
					if !drop {
						kept = append(kept, p.rows[r])
					}
					return drop
				})
				p.rows = kept
				pivots := lp.Pivots()
				p.checkCertificate(t, lp, lp.Solve(NoLimits()))
				if lp.Pivots() != pivots {
					t.Fatalf("deleting basic rows cost %d pivots", lp.Pivots()-pivots)
				}
			}
		})
	}
}

func TestWeightsStayExact(t *testing.T) {
	p := covering(120, 100, 4, 100, newRandom(0))
	lp := (&problem{p.columns, p.rows[:80]}).build(0)
	lp.Solve(NoLimits())
	lp.DeleteRows(lp.RowIsBasic)
	for _, r := range p.rows[80:] {
		lp.AddRow(r.entries, r.lo, r.hi)
	}
	lp.Solve(NoLimits())
	for position, j := range lp.basis {
		lp.factor.solveUnitRow(int32(position), &lp.inverseRow)
		if !isClose(lp.vars[j].weight, lp.inverseRowWeight(), 1e-6) {
			t.Fatalf("position %d has weight %v, want %v", position, lp.vars[j].weight, lp.inverseRowWeight())
		}
	}
}

func TestResumingTakesTheSameWay(t *testing.T) {
	for name, p := range mediumProblems(5) {
		whole, pieces := p.build(1), p.build(1)
		whole.Solve(NoLimits())
		status := Interrupted
		for status == Interrupted {
			before := pieces.Pivots()
			status = pieces.Solve(Limits{Pivots: 7, Cutoff: inf})
			if pieces.Pivots() > before+7 {
				t.Fatalf("%s: %d pivots under a limit of 7", name, pieces.Pivots()-before)
			}
		}
		p.checkCertificate(t, pieces, status)
		if pieces.Pivots() > whole.Pivots()*3/2 {
			t.Errorf("%s: %d pivots in pieces, and %d at once", name, pieces.Pivots(), whole.Pivots())
		}
	}
}

func TestSameSeedSameWork(t *testing.T) {
	p := routing(12, newRandom(0))
	first, second := p.build(7), p.build(7)
	first.Solve(NoLimits())
	second.Solve(NoLimits())
	if first.Work() != second.Work() || first.Objective() != second.Objective() {
		t.Fatalf("work %d and %d, objectives %v and %v", first.Work(), second.Work(), first.Objective(), second.Objective())
	}
}

func TestWorkLimitAndStop(t *testing.T) {
	p := covering(400, 300, 5, 300, newRandom(0))
	lp := p.build(0)
	var stop atomic.Bool
	stop.Store(true)
	if status := lp.Solve(Limits{Cutoff: inf, Stop: &stop}); status != Interrupted || lp.Pivots() != 0 {
		t.Fatalf("%v after %d pivots, despite the stop flag", status, lp.Pivots())
	}
	before := lp.Work()
	status := lp.Solve(Limits{Work: 5000, Cutoff: inf})
	if spent := lp.Work() - before; status != Interrupted || spent < 5000 || spent > 10_000 {
		t.Fatalf("%v after work %d, under a limit of 5000", status, spent)
	}
	p.checkCertificate(t, lp, lp.Solve(NoLimits()))
}

func TestSmallChangesCostLittle(t *testing.T) {
	p := covering(5000, 20_000, 4, 30, newRandom(0))
	lp := p.build(0)
	lp.Solve(NoLimits())
	const changes = 200
	before := lp.Work()
	for col := range Col(changes) {
		lp.SetBounds(97*col, 1, 1)
		if status := lp.Solve(NoLimits()); status != Optimal {
			t.Fatal(status)
		}
	}
	// A single pass over the variables would cost some 2,000 units.
	if each := (lp.Work() - before) / changes; each > 500 {
		t.Fatalf("fixing a column costs %d units of work", each)
	}
}

func TestRestoredOptimumNeedsNoPivot(t *testing.T) {
	for name, p := range mediumProblems(6) {
		d := &diver{p: p, lp: p.build(0), random: newRandom(0)}
		status := d.lp.Solve(NoLimits())
		var saved Basis
		d.lp.SaveBasis(&saved)
		root := slices.Clone(p.columns)
		for range 10 {
			d.step(status)
			status = d.lp.Solve(NoLimits())
		}
		for j, c := range root {
			d.set(Col(j), c)
		}
		d.lp.RestoreBasis(&saved)
		pivots := d.lp.Pivots()
		p.checkCertificate(t, d.lp, d.lp.Solve(NoLimits()))
		if d.lp.Pivots() != pivots {
			t.Errorf("%s: %d pivots from the restored optimum", name, d.lp.Pivots()-pivots)
		}
	}
}

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	p := routing(10, newRandom(0))
	d := &diver{p: p, lp: p.build(0), random: newRandom(0)}
	cut := p.rows[0]
	var saved Basis
	rounds := func() {
		for range 50 {
			d.lp.AddRow(cut.entries, cut.lo, inf)
			d.step(d.lp.Solve(NoLimits()))
			d.lp.SaveBasis(&saved)
			d.step(d.lp.Solve(NoLimits()))
			d.lp.RestoreBasis(&saved)
			d.lp.DeleteRows(func(r Row) bool { return int(r) >= len(p.rows) })
		}
	}
	for range 10 {
		rounds()
	}
	if allocations := testing.AllocsPerRun(20, rounds); allocations > 0 {
		t.Fatalf("%v allocations in 100 solves", allocations)
	}
}

func TestSingularBasisIsRepaired(t *testing.T) {
	// The columns differ only in the last row. Without it, they cannot both be basic.
	p := &problem{
		columns: []problemColumn{{1, -9, 9}, {2, -9, 9}},
		rows: []problemRow{
			{[]Entry{{0, 1}, {1, 1}}, 2, 2},
			{[]Entry{{0, 3}, {1, 3}}, 6, inf},
			{[]Entry{{0, 1}, {1, -1}}, 0, 0},
		},
	}
	lp := p.build(0)
	p.checkExactly(t, lp, lp.Solve(NoLimits()))
	for j := range lp.vars {
		lp.vars[j] = variable{weight: 1, isBasic: j < 2 || j == 4}
	}
	lp.relist()
	p.checkExactly(t, lp, lp.Solve(NoLimits()))
}

func TestRecoversFromFailure(t *testing.T) {
	p := &problem{
		columns: []problemColumn{{1, 0, 9}, {1, 0, 9}},
		rows:    []problemRow{{[]Entry{{0, 1}, {1, 1}}, 2, inf}},
	}
	lp := p.build(0)
	lp.SetBounds(0, 1.5e308, 1.5e308)
	lp.SetBounds(1, 1.5e308, 1.5e308)
	if status := lp.Solve(NoLimits()); status != Failed {
		t.Fatalf("%v, although the objective overflows", status)
	}
	lp.SetBounds(0, 0, 9)
	lp.SetBounds(1, 0, 9)
	p.checkExactly(t, lp, lp.Solve(NoLimits()))
}

func TestCornerCases(t *testing.T) {
	cases := map[string]*problem{
		"empty":             {},
		"empty row":         {rows: []problemRow{{nil, -1, 1}}},
		"false empty row":   {rows: []problemRow{{nil, 1, 2}}},
		"crossed column":    {columns: []problemColumn{{0, 1, 0}}},
		"crossed row":       {[]problemColumn{{0, 0, 9}}, []problemRow{{[]Entry{{0, 1}}, 3, 2}}},
		"free without rows": {columns: []problemColumn{{1, -inf, inf}}},
		"infeasible and without a dual solution": {
			[]problemColumn{{-1, 0, inf}, {-1, 0, inf}},
			[]problemRow{{[]Entry{{0, 1}, {1, -1}}, 1, inf}, {[]Entry{{0, -1}, {1, 1}}, 1, inf}},
		},
		"Beale's cycle": {
			[]problemColumn{{-0.75, 0, inf}, {150, 0, inf}, {-0.02, 0, inf}, {6, 0, inf}},
			[]problemRow{
				{[]Entry{{0, 0.25}, {1, -60}, {2, -0.04}, {3, 9}}, -inf, 0},
				{[]Entry{{0, 0.5}, {1, -90}, {2, -0.02}, {3, 3}}, -inf, 0},
				{[]Entry{{2, 1}}, -inf, 1},
			},
		},
		"big M": {
			[]problemColumn{{0, 5, 1e9}, {1e6, 0, 1}},
			[]problemRow{{[]Entry{{0, 1}, {1, -1e9}}, -inf, 0}},
		},
	}
	for name, p := range cases {
		t.Run(name, func(t *testing.T) {
			lp := p.build(0)
			p.checkExactly(t, lp, lp.Solve(NoLimits()))
		})
	}
}

func TestAccessors(t *testing.T) {
	lp := New(0)
	x := lp.AddColumn(1, -2, 3)
	r := lp.AddRow([]Entry{{x, 1000}}, 500, inf)
	lp.AddColumn(0, 0, 1)
	if lp.NumCols() != 2 || lp.NumRows() != 1 {
		t.Errorf("%d columns and %d rows", lp.NumCols(), lp.NumRows())
	}
	if lo, hi := lp.Bounds(x); lo != -2 || hi != 3 {
		t.Errorf("the column has bounds [%v, %v]", lo, hi)
	}
	if lo, hi := lp.RowBounds(r); lo != 500 || hi != inf {
		t.Errorf("the row has bounds [%v, %v]", lo, hi)
	}
	status := lp.Solve(NoLimits())
	if status.String() != "optimal" || !lp.Refine() || lp.Value(x) != 0.5 || lp.Dual(r) != 0.001 {
		t.Errorf("%v with value %v and dual %v", status, lp.Value(x), lp.Dual(r))
	}
}

func TestBadInputPanics(t *testing.T) {
	cases := map[string]func(*LP){
		"simplex: no such column":                                func(lp *LP) { lp.AddRow([]Entry{{1, 1}}, 0, 1) },
		"simplex: no such row":                                   func(lp *LP) { lp.Dual(0) },
		"simplex: a coefficient is not finite":                   func(lp *LP) { lp.AddRow([]Entry{{0, inf}}, 0, 1) },
		"simplex: a cost is not finite":                          func(lp *LP) { lp.SetCost(0, inf) },
		"simplex: a bound is NaN, or infinite on the wrong side": func(lp *LP) { lp.SetBounds(0, inf, inf) },
		"simplex: the basis was not saved from this LP":          func(lp *LP) { lp.RestoreBasis(&Basis{}) },
	}
	for want, misuse := range cases {
		t.Run(want, func(t *testing.T) {
			defer func() {
				if got := recover(); got != want {
					t.Errorf("panic %v", got)
				}
			}()
			lp := New(0)
			lp.AddColumn(0, 0, 1)
			misuse(lp)
		})
	}
}
