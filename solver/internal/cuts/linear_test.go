package cuts

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"
)

// randomSystem returns a fractional point, and rows that are nearly tight there. Most
// of them also hold at a planted integer point next to it.
func randomSystem(r *rand.Rand) (*Point, []Row) {
	p := &Point{}
	var eighths, planted []*big.Int
	isPlain := r.IntN(2) == 0
	for size := int64(1); size < 100; {
		lo := pick[int64](r, 0, 0, 0, -1, -3, 5, 1<<20, -1<<40)
		width := pick[int64](r, 0, 1, 1, 1, 1, 2, 3, 5)
		offset := pick(r, 0, 8*width, 4*between(r, 0, 2*width), between(r, 0, 8*width))
		value := 8*lo + offset
		hi := lo + width
		if !isPlain && r.IntN(3) == 0 {
			lo = pick(r, lo, lo, lo-1<<30, -1<<62, -Infinity)
			hi = pick(r, hi, hi+1<<30, 1<<62, Infinity)
			width = 6
		}
		p.addColumn(float64(value)/8, lo, hi)
		eighths = append(eighths, big.NewInt(value))
		planted = append(planted, big.NewInt(8*((value+r.Int64N(8))>>3)))
		size *= width + 1
	}
	rows := make([]Row, 1+r.IntN(4))
	for i := range rows {
		var terms []Term
		scale := pick[int64](r, 1, 2, 5, 20, 1000)
		for _, c := range r.Perm(len(p.Value))[:pick(r, 2, 3, len(p.Value), len(p.Value))] {
			if !isPlain && r.IntN(3) == 0 {
				scale = pick[int64](r, 1, 1, 7, 1<<20, 1<<35, 1<<55, 1<<62)
			}
			terms = append(terms, Term{Col(c), pick[int64](r, 1, -1) * between(r, 1, scale)})
		}
		a, b := activity(terms, eighths), activity(terms, planted)
		if r.IntN(2) == 0 {
			b = a
		}
		rows[i] = Row{terms, pick(r, min(a, b), -Infinity), pick(r, max(a, b), max(a, b), Infinity)}
		if min(a, b) == -Infinity || max(a, b) == Infinity {
			rows[i] = Row{terms, -Infinity, pick[int64](r, 0, 1<<62, Infinity)}
		}
	}
	return p, rows
}

// activity returns the left side of a row at values given in eighths, rounded down and saturated.
func activity(terms []Term, eighths []*big.Int) int64 {
	var total big.Int
	for _, t := range terms {
		total.Add(&total, new(big.Int).Mul(big.NewInt(t.Coef), eighths[t.Col]))
	}
	if total.Rsh(&total, 3).BitLen() > 63 {
		return int64(total.Sign()) * Infinity
	}
	return max(total.Int64(), -Infinity)
}

func TestCutsOfRowsKeepEverySolution(t *testing.T) {
	separators := []struct {
		name string
		run  func(s *Separator, r *rand.Rand)
	}{
		{"MIR", func(s *Separator, _ *rand.Rand) { s.MIR(plenty) }},
		{"Covers", func(s *Separator, _ *rand.Rand) { s.Covers(plenty) }},
		{"ZeroHalf", func(s *Separator, _ *rand.Rand) { s.ZeroHalf(plenty) }},
		{"Gomory", func(s *Separator, r *rand.Rand) {
			for range 4 {
				var multipliers []Multiplier
				for i, row := range s.rows {
					value := pick(r, 0, 1, -1, r.NormFloat64(), 1e-12, 1e12) / float64(pick(r, row.Terms...).Coef)
					multipliers = append(multipliers, Multiplier{i, value})
				}
				s.Gomory(multipliers)
			}
		}},
		{"tidy", func(s *Separator, _ *rand.Rand) {
			for _, row := range s.rows {
				if row.Hi != Infinity {
					s.cut.addTerms(row.Terms, 1)
					s.cut.addRight(row.Hi, 1)
					s.offer()
				}
			}
		}},
	}
	for _, separator := range separators {
		t.Run(separator.name, func(t *testing.T) {
			s := New(1)
			forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
				p, rows := randomSystem(r)
				s.random = r
				s.Reset(p, rows, nil)
				separator.run(s, r)
				return checkCuts(t, s, satisfies(rows))
			})
		})
	}
}

func satisfies(rows []Row) func(x []int64) bool {
	return func(x []int64) bool {
		for _, row := range rows {
			if !holds(row, x) {
				return false
			}
		}
		return true
	}
}

// Small weights make the ties on which the half coefficients of a lifted cover rest.
func TestCutsOfKnapsacksKeepEverySolution(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p := &Point{}
		var coefs []int64
		capacity := between(r, 0, 16)
		for range 6 {
			hi := pick[int64](r, 1, 1, 1, 2)
			p.addColumn(float64(hi)*pick(r, 0, 1, r.Float64()), 0, hi)
			coef := between(r, 1, 10) * pick[int64](r, 1, 1, -1)
			coefs = append(coefs, coef)
			capacity += min(0, coef*hi)
		}
		row := atMost(capacity, coefs...)
		g := NewConflictGraph(len(coefs))
		g.AddRow(row, p)
		s := start(p, row)
		s.Covers(plenty)
		s.Cliques(g, plenty)
		return checkCuts(t, s, satisfies(s.rows))
	})
}

func TestCliquesKeepEverySolution(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p := &Point{}
		for range 6 {
			p.addColumn(pick(r, 0, 0.5, 1, r.Float64()), 0, 1)
		}
		g := NewConflictGraph(6)
		cliques := make([][]Lit, 1+r.IntN(9))
		for i := range cliques {
			for range pick(r, 2, 2, 3) {
				cliques[i] = append(cliques[i], Lit{Col(r.IntN(7) - 1), r.IntN(5) == 0})
			}
			g.AddClique(cliques[i])
		}
		s := start(p)
		s.Cliques(g, plenty)
		return checkCuts(t, s, func(x []int64) bool {
			for _, clique := range cliques {
				isTaken := false
				for _, l := range clique {
					if isTaken && l.in(x) {
						return false
					}
					isTaken = isTaken || l.in(x)
				}
			}
			return true
		})
	})
}

func TestMIRFindsFlowCover(t *testing.T) {
	// Two flows of capacity 6 share a pipe of 10, on grids of several widths.
	for _, unit := range []int64{1, 1 << 20, 1 << 40} {
		p := binaries(1, 4.0/6)
		p.addColumn(6*float64(unit), 0, Infinity)
		p.addColumn(4*float64(unit), 0, Infinity)
		s := start(p, atMost(10*unit, 0, 0, 1, 1), atMost(0, -6*unit, 0, 1, 0), atMost(0, 0, -6*unit, 0, 1))
		s.MIR(plenty)
		wantCut(t, s, atMost(2*unit, -4*unit, -4*unit, 1, 1))
	}
}

func TestMIRCancelsFreeColumn(t *testing.T) {
	p := &Point{[]float64{1.5, 0, 1.5}, []int64{0, 0, -Infinity}, []int64{9, 9, Infinity}}
	s := start(p, atMost(0, 1, 1, -1), atMost(3, 1, 0, 1))
	s.MIR(plenty)
	wantCut(t, s, atMost(1, 1))
}

func TestGomoryFindsTextbookCut(t *testing.T) {
	// Maximise y subject to 3x + 2y ≤ 6 and -3x + 2y ≤ 0.
	for _, lo := range []int64{0, -Infinity} {
		p := &Point{[]float64{1, 1.5}, []int64{lo, lo}, []int64{Infinity, Infinity}}
		s := start(p, atMost(6, 3, 2), atMost(0, -3, 2))
		s.Gomory([]Multiplier{{0, 0.25 + 1e-15}, {1, 0.25}})
		wantCut(t, s, atMost(1, 0, 1))
	}
}

func TestGomoryIgnoresBrokenMultipliers(t *testing.T) {
	s := start(binaries(0.5, 1), atMost(3, 2, 2))
	for _, value := range []float64{0, math.NaN(), math.Inf(1), math.MaxFloat64, 1e-300} {
		s.Gomory([]Multiplier{{0, value}})
	}
	if cuts := s.Best(10); len(cuts) > 0 {
		t.Errorf("got %v", cuts)
	}
}

func TestCoverIsLifted(t *testing.T) {
	s := start(binaries(1, 1, 0.5, 0, 0), atMost(10, 4, 4, 4, 7, 2))
	s.Covers(plenty)
	wantCut(t, s, atMost(2, 1, 1, 1, 2, 0))
}

func TestZeroHalfFindsOddCycle(t *testing.T) {
	var rows []Row
	for c := range Col(5) {
		rows = append(rows, Row{[]Term{{c, 1}, {(c + 1) % 5, 1}}, -Infinity, 1})
	}
	s := start(binaries(0.5, 0.5, 0.5, 0.5, 0.5), rows...)
	s.ZeroHalf(plenty)
	wantCut(t, s, atMost(2, 1, 1, 1, 1, 1))
}

func TestCliqueIsExtended(t *testing.T) {
	g := NewConflictGraph(5)
	for u := range Col(4) {
		for v := range u {
			g.AddClique([]Lit{{u, u == 3}, {v, false}})
		}
	}
	g.AddClique([]Lit{{0, false}, {4, false}})
	s := start(binaries(0.5, 0.5, 0.5, 1, 0))
	s.Cliques(g, plenty)
	wantCut(t, s, atMost(0, 1, 1, 1, -1))
}

func TestTidyGivesModerateCoefficients(t *testing.T) {
	s := start(binaries(1, 1, 0.9, 0.5))
	s.cut.addTerms(atMost(0, 1<<50+1, 1<<50+3, 1<<50+5, -7).Terms, 1)
	s.cut.addRight(1<<51+100, 1)
	s.offer()
	cuts := s.Best(1)
	if len(cuts) != 1 || len(cuts[0].Terms) != 3 || cuts[0].Terms[0].Coef > smallCoef {
		t.Errorf("got %v, want three small terms", cuts)
	}
}

func TestOverflowGivesUpTheCut(t *testing.T) {
	// Each of these would wrap around to a small coefficient.
	for name, overflow := range map[string]func(m *sum){
		"product": func(m *sum) { m.addTerms([]Term{{0, 1 << 32}}, 1<<32) },
		"sum":     func(m *sum) { m.addTerms([]Term{{0, 1 << 62}, {0, 1 << 62}, {0, 1 << 62}, {0, 1 << 62}}, 1) },
	} {
		s := start(binaries(1, 1))
		overflow(&s.cut)
		s.cut.add(1, 1)
		if s.offer() {
			t.Errorf("%s: got %v", name, allCuts(s))
		}
		s.cut.add(1, 1)
		if !s.offer() {
			t.Errorf("%s: the next cut was given up too", name)
		}
	}
}

func TestBestSkipsDuplicatesAndParallels(t *testing.T) {
	s := start(binaries(1, 1, 1, 0.7, 0.7))
	deep, other := atMost(1, 1, 1, 1), atMost(1, 0, 0, 0, 1, 1)
	for _, row := range []Row{other, atMost(2, 1, 1, 1), deep, deep, atMost(19, 10, 9, 9)} {
		s.cut.addTerms(row.Terms, 1)
		s.cut.addRight(row.Hi, 1)
		s.offer()
	}
	if got := s.Best(10); !reflect.DeepEqual(got, []Row{deep, other}) {
		t.Errorf("got %v", got)
	}
	if got := s.Best(1); !reflect.DeepEqual(got, []Row{deep}) {
		t.Errorf("got %v", got)
	}
}

func TestRoundsDoNotAllocate(t *testing.T) {
	p := binaries(0.5, 0.5, 0.5, 1, 0.25)
	rows := []Row{atMost(1, 1, 1), atMost(1, 0, 1, 1), atMost(1, 1, 0, 1), atMost(9, 0, 0, 4, 5, 8)}
	g := NewConflictGraph(5)
	for _, row := range rows {
		g.AddRow(row, p)
	}
	multipliers := []Multiplier{{0, 0.5}, {1, -0.5}, {2, 0.5}}
	tourPoint, circuit := twoTriangles(0.25)
	s := New(1)
	rounds := func() {
		s.Reset(p, rows, nil)
		s.MIR(plenty)
		s.Gomory(multipliers)
		s.Covers(plenty)
		s.ZeroHalf(plenty)
		s.Cliques(g, plenty)
		s.Reset(tourPoint, nil, nil)
		s.Subtours(circuit)
	}
	if allocations := testing.AllocsPerRun(50, rounds); allocations > 0 {
		t.Errorf("%v allocations in a round", allocations)
	}
}
