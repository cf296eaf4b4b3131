package cdcl

import "math/bits"

// A Restarter decides when a search starts afresh from its assumptions.
type Restarter interface {
	// Due hears of each conflict and of the glue of its clause. If it returns
	// true the search restarts.
	Due(glue int) bool
}

// A Schedule restarts after run number i, counted from 1, has had Length(i) conflicts.
type Schedule struct {
	Length    func(run int64) int64
	runs      int64
	remaining int64
}

// Due implements Restarter.
func (s *Schedule) Due(int) bool {
	if s.remaining <= 0 {
		s.runs++
		s.remaining = s.Length(s.runs)
	}
	s.remaining--
	return s.remaining <= 0
}

// Luby returns term i, counted from 1, of 1, 1, 2, 1, 1, 2, 4, …
func Luby(i int64) int64 {
	for {
		half := int64(1) << (bits.Len64(uint64(i)) - 1)
		if i == 2*half-1 {
			return half
		}
		i -= half - 1
	}
}

// A GlueTrend restarts when recent clauses are worse than those of the long
// run, by moving averages of their glue (Biere and Fröhlich, 2015).
type GlueTrend struct {
	fast, slow float64
	conflicts  float64
	run        int
}

// Due implements Restarter.
func (g *GlueTrend) Due(glue int) bool {
	const (
		fastWindow = 32
		slowWindow = 8192
		margin     = 1.1
		minRun     = 20 // propagating from the top is dear in large models
	)
	g.conflicts++
	g.fast += (float64(glue) - g.fast) / min(g.conflicts, fastWindow)
	g.slow += (float64(glue) - g.slow) / min(g.conflicts, slowWindow)
	g.run++
	if g.run < minRun || g.fast < margin*g.slow {
		return false
	}
	g.run = 0
	return true
}
