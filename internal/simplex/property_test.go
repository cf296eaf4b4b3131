package simplex

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func drawInteger(t *rapid.T, lo, hi int) float64 {
	return float64(rapid.IntRange(lo, hi).Draw(t, "integer"))
}

// drawBounds draws small bounds, which often coincide and so make the LP degenerate.
func drawBounds(t *rapid.T, boxed bool) (lo, hi float64) {
	lo = drawInteger(t, -4, 1)
	hi = lo + drawInteger(t, 0, 6)
	if boxed {
		return lo, hi
	}
	return rapid.SampledFrom([]float64{lo, -inf}).Draw(t, "lo"), rapid.SampledFrom([]float64{inf, hi}).Draw(t, "hi")
}

func drawColumn(t *rapid.T, boxed bool) problemColumn {
	lo, hi := drawBounds(t, boxed)
	return problemColumn{drawInteger(t, -5, 5), lo, hi}
}

func drawRow(t *rapid.T, columns int) problemRow {
	var r problemRow
	for range rapid.IntRange(1, columns+1).Draw(t, "length") {
		col := Col(rapid.IntRange(0, columns-1).Draw(t, "column"))
		r.entries = append(r.entries, Entry{col, rapid.SampledFrom([]float64{1, -1, 2, -3, 5, -7, 0, 40}).Draw(t, "coefficient")})
	}
	r.lo, r.hi = drawBounds(t, false)
	return r
}

func drawProblem(t *rapid.T, boxed bool) *problem {
	p := &problem{}
	for range rapid.IntRange(1, 7).Draw(t, "columns") {
		p.columns = append(p.columns, drawColumn(t, boxed))
	}
	for range rapid.IntRange(0, 7).Draw(t, "rows") {
		p.rows = append(p.rows, drawRow(t, len(p.columns)))
	}
	return p
}

// checkExactly compares the result of a solve with the rational one.
func (p *problem) checkExactly(t failer, lp *LP, status Status) {
	t.Helper()
	want, optimum := solveExactly(p)
	if status != want || want == Optimal && !isClose(lp.Objective(), optimum, 1e-7) {
		t.Fatalf("got %v at %v, want %v at %v, for %v", status, lp.Objective(), want, optimum, *p)
	}
	p.checkCertificate(t, lp, status)
}

func TestAgreesWithExactSolver(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, rapid.Bool().Draw(t, "boxed"))
		lp := p.build(rapid.Uint64().Draw(t, "seed"))
		p.checkExactly(t, lp, lp.Solve(NoLimits()))
	})
}

// The rows and columns of a tame LP are multiplied by powers of two from 2⁻¹⁶ to 2¹⁶.
func TestIllScaled(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tame := drawProblem(t, rapid.Bool().Draw(t, "boxed"))
		drawScale := func() float64 { return math.Ldexp(1, rapid.IntRange(-16, 16).Draw(t, "exponent")) }
		p := &problem{}
		var scales []float64
		for _, c := range tame.columns {
			scale := drawScale()
			scales = append(scales, scale)
			p.columns = append(p.columns, problemColumn{c.cost * scale, c.lo / scale, c.hi / scale})
		}
		for _, r := range tame.rows {
			scale := drawScale()
			scaled := problemRow{nil, r.lo * scale, r.hi * scale}
			for _, e := range r.entries {
				scaled.entries = append(scaled.entries, Entry{e.Col, e.Coef * scale * scales[e.Col]})
			}
			p.rows = append(p.rows, scaled)
		}
		lp := p.build(0)
		p.checkExactly(t, lp, lp.Solve(NoLimits()))
	})
}

// Infinite bounds of columns are replaced by those of 62-bit integers.
func TestHugeBoxes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, false)
		want, optimum := solveExactly(p)
		for j := range p.columns {
			p.columns[j].lo = max(p.columns[j].lo, -1<<61)
			p.columns[j].hi = min(p.columns[j].hi, 1<<61)
		}
		if want == Unbounded {
			want, optimum = solveExactly(p)
		}
		lp := p.build(0)
		status := lp.Solve(NoLimits())
		if status != want || want == Optimal && !isClose(lp.Objective(), optimum, 1e-7) {
			t.Fatalf("got %v at %v, want %v at %v, for %v", status, lp.Objective(), want, optimum, *p)
		}
	})
}

// A session applies the same random changes to an LP and to the record of it.
type session struct {
	p     *problem
	lp    *LP
	boxed bool
	saved *Basis
}

func TestSequencesOfChanges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := &session{boxed: rapid.Bool().Draw(t, "boxed")}
		s.p = drawProblem(t, s.boxed)
		s.lp = s.p.build(rapid.Uint64().Draw(t, "seed"))
		t.Repeat(map[string]func(*rapid.T){
			"bounds":     s.setBounds,
			"row bounds": s.setRowBounds,
			"cost":       s.setCost,
			"add column": s.addColumn,
			"add row":    s.addRow,
			"delete":     s.deleteRows,
			"save":       s.save,
			"restore":    s.restore,
			"interrupt":  s.interrupt,
			"cut off":    s.cutOff,
			"solve":      s.solve,
			"resume":     s.solveInSteps,
		})
		s.solve(t)
	})
}

func (s *session) drawCol(t *rapid.T) Col {
	return Col(rapid.IntRange(0, len(s.p.columns)-1).Draw(t, "column"))
}

func (s *session) setBounds(t *rapid.T) {
	col := s.drawCol(t)
	c := &s.p.columns[col]
	c.lo, c.hi = drawBounds(t, s.boxed)
	s.lp.SetBounds(col, c.lo, c.hi)
}

func (s *session) setRowBounds(t *rapid.T) {
	if len(s.p.rows) == 0 {
		t.Skip("no rows")
	}
	i := rapid.IntRange(0, len(s.p.rows)-1).Draw(t, "row")
	r := &s.p.rows[i]
	r.lo, r.hi = drawBounds(t, false)
	s.lp.SetRowBounds(Row(i), r.lo, r.hi)
}

func (s *session) setCost(t *rapid.T) {
	col := s.drawCol(t)
	s.p.columns[col].cost = drawInteger(t, -5, 5)
	s.lp.SetCost(col, s.p.columns[col].cost)
}

func (s *session) addColumn(t *rapid.T) {
	c := drawColumn(t, s.boxed)
	s.p.columns = append(s.p.columns, c)
	s.lp.AddColumn(c.cost, c.lo, c.hi)
}

func (s *session) addRow(t *rapid.T) {
	r := drawRow(t, len(s.p.columns))
	s.p.rows = append(s.p.rows, r)
	s.lp.AddRow(r.entries, r.lo, r.hi)
}

func (s *session) deleteRows(t *rapid.T) {
	onlyBasic := rapid.Bool().Draw(t, "only basic")
	var kept []problemRow
	s.lp.DeleteRows(func(r Row) bool {
		drop := (!onlyBasic || s.lp.RowIsBasic(r)) && rapid.IntRange(0, 2).Draw(t, "drop") == 2
		if !drop {
			kept = append(kept, s.p.rows[r])
		}
		return drop
	})
	s.p.rows = kept
}

func (s *session) save(*rapid.T) {
	s.saved = &Basis{}
	s.lp.SaveBasis(s.saved)
}

func (s *session) restore(t *rapid.T) {
	if s.saved == nil {
		t.Skip("nothing saved")
	}
	s.lp.RestoreBasis(s.saved)
}

// interrupt checks that the duals of an unfinished solve prove the bound that it claims.
func (s *session) interrupt(t *rapid.T) {
	status := s.lp.Solve(Limits{Pivots: 1, Cutoff: inf})
	if status != Interrupted {
		s.p.checkExactly(t, s.lp, status)
		return
	}
	proven, claimed := s.p.dualBound(t, s.lp), s.lp.Bound()
	if proven < claimed && !isClose(proven, claimed, 1e-6) {
		t.Fatalf("the duals prove %v, but the bound is %v", proven, claimed)
	}
}

func (s *session) cutOff(t *rapid.T) {
	cutoff := drawInteger(t, -20, 20) + 0.0123
	status := s.lp.Solve(Limits{Cutoff: cutoff})
	if status != CutOff {
		s.p.checkExactly(t, s.lp, status)
		if status == Optimal && s.lp.Objective() > cutoff {
			t.Fatalf("optimal at %v, above the cutoff %v", s.lp.Objective(), cutoff)
		}
		return
	}
	if proven := s.p.dualBound(t, s.lp); proven <= cutoff {
		t.Fatalf("cut off at %v, but the duals prove only %v", cutoff, proven)
	}
}

func (s *session) solve(t *rapid.T) {
	status := s.lp.Solve(NoLimits())
	s.p.checkExactly(t, s.lp, status)
	if status == Optimal {
		s.p.checkInverseRows(t, s.lp)
	}
}

func (s *session) solveInSteps(t *rapid.T) {
	status := Interrupted
	for status == Interrupted {
		status = s.lp.Solve(Limits{Work: 1, Cutoff: inf})
	}
	if status == Optimal {
		if !s.lp.Refine() {
			t.Fatalf("refining lost the optimum")
		}
		s.p.checkValues(t, s.lp, 1e-12)
	}
	s.p.checkExactly(t, s.lp, status)
}

// checkInverseRows checks that each row of the tableau is a unit vector on the basic variables.
func (p *problem) checkInverseRows(t failer, lp *LP) {
	t.Helper()
	var multipliers []RowMultiplier
	for basic := range Col(len(p.columns)) {
		if !lp.IsBasic(basic) {
			continue
		}
		multipliers = lp.InverseRow(basic, multipliers)
		if slices.ContainsFunc(multipliers, func(m RowMultiplier) bool { return lp.RowIsBasic(m.Row) }) {
			t.Fatalf("the tableau row of column %d uses a basic row", basic)
		}
		sums := make([]float64, len(p.columns))
		sums[basic] = -1
		for _, m := range multipliers {
			for _, e := range p.rows[m.Row].entries {
				sums[e.Col] += m.Value * e.Coef
			}
		}
		for j, sum := range sums {
			if lp.IsBasic(Col(j)) && math.Abs(sum) > 1e-7 {
				t.Fatalf("the tableau row of column %d is off by %v on column %d", basic, sum, j)
			}
		}
	}
}
