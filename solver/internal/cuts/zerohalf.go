package cuts

// Zero-half cuts (Caprara and Fischetti, "{0,1/2}-Chvátal-Gomory cuts", 1996) halve
// a sum of rows whose right side is odd. The cut is violated if the slacks of those
// rows, and the distances to their bounds of the columns left with odd coefficients,
// add up to less than 1. Such sums are sought by Gaussian elimination modulo 2, which
// cancels the costliest columns first, by the tightest rows, after Koster, Zymolka and
// Kutschka, "Algorithms to separate {0,1/2}-Chvátal-Gomory cuts" (2009).

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
)

const (
	maxParityRows = 1000
	maxParityCuts = 300

	// maxParityCost is the cost up to which a sum is worth halving.
	maxParityCost = 0.98
)

// A paritySystem is the nearly tight rows modulo 2. It has a bit for each interior
// column, then one for the slack of each row, which also tells the rows in a sum.
type paritySystem struct {
	rows    []int32
	cols    []Col
	bitOf   []int32   // by column; unseen if it has none
	cost    []float64 // by bit
	sums    bitMatrix
	isOdd   []bool    // by sum, of its right side
	slack   []float64 // by sum, of its rows together
	isPivot []bool
	found   int
}

const unseen = -1

// ZeroHalf looks for zero-half cuts, until it has spent about the given work.
func (s *Separator) ZeroHalf(work int64) {
	deadline := s.deadline(work)
	s.indexRows()
	s.chooseParityRows()
	s.reduceModulo2()
	z := &s.parity
	for i := range z.rows {
		if s.Work < deadline {
			s.judgeSum(i)
		}
	}
	for bit := range z.cols {
		if s.Work >= deadline || z.found >= maxParityCuts {
			return
		}
		s.eliminate(bit, deadline)
	}
}

// chooseParityRows lists the rows, and their odd interior columns by falling cost.
func (s *Separator) chooseParityRows() {
	z := &s.parity
	columns := s.index.columns
	z.rows = z.rows[:0]
	z.cols = z.cols[:0]
	z.bitOf = filled(z.bitOf, len(s.point.Value), unseen)
	for _, row := range s.index.order {
		if s.slack(row) >= maxParityCost || len(z.rows) == maxParityRows {
			continue
		}
		z.rows = append(z.rows, row)
		s.charge(2 * len(s.rows[row].Terms))
		for _, t := range s.rows[row].Terms {
			if t.Coef&1 != 0 && columns[t.Col].distance > tolerance && z.bitOf[t.Col] == unseen {
				z.bitOf[t.Col] = 0
				z.cols = append(z.cols, t.Col)
			}
		}
	}
	slices.SortStableFunc(z.rows, func(a, b int32) int { return cmp.Compare(len(s.rows[a].Terms), len(s.rows[b].Terms)) })
	slices.SortFunc(z.cols, func(a, b Col) int { return cmp.Compare(columns[b].distance, columns[a].distance) })
	z.cost = z.cost[:0]
	for bit, c := range z.cols {
		z.bitOf[c] = int32(bit)
		z.cost = append(z.cost, columns[c].distance)
	}
}

// reduceModulo2 starts each sum as one row, with its columns measured from their nearer bounds.
func (s *Separator) reduceModulo2() {
	z := &s.parity
	z.sums.reset(len(z.rows), len(z.cols)+len(z.rows))
	s.charge(len(z.sums.words) / 4)
	z.isOdd = filled(z.isOdd, len(z.rows), false)
	z.isPivot = filled(z.isPivot, len(z.rows), false)
	z.slack = filled(z.slack, len(z.rows), 0)
	z.found = 0
	for i, row := range z.rows {
		bits := z.sums.row(i)
		bits.add(len(z.cols) + i)
		z.cost = append(z.cost, s.slack(row))
		z.slack[i] = s.slack(row)
		parity, _ := s.index.columns[s.activityOf(row)].nearer()
		for _, t := range s.rows[row].Terms {
			if t.Coef&1 == 0 {
				continue
			}
			if bound, _ := s.index.columns[t.Col].nearer(); arith.Abs(bound) != Infinity {
				parity ^= bound
			}
			if bit := z.bitOf[t.Col]; bit != unseen {
				bits.add(int(bit))
			}
		}
		z.isOdd[i] = parity&1 != 0
	}
}

// eliminate cancels a column in all sums but the tightest that has it and is no pivot yet.
func (s *Separator) eliminate(bit int, deadline int64) {
	z := &s.parity
	s.charge(2 * len(z.rows))
	pivot := noRow
	for i := range z.rows {
		if !z.isPivot[i] && z.sums.row(i).has(bit) && (pivot == noRow || z.slack[i] < z.slack[pivot]-tolerance) {
			pivot = i
		}
	}
	if pivot == noRow || z.slack[pivot] >= z.cost[bit] {
		return // Keeping the column costs less than cancelling it.
	}
	z.isPivot[pivot] = true
	for i := range z.rows {
		bits := z.sums.row(i)
		if i == pivot || !bits.has(bit) || s.Work >= deadline {
			continue
		}
		for w, word := range z.sums.row(pivot) {
			bits[w] ^= word
		}
		z.isOdd[i] = z.isOdd[i] != z.isOdd[pivot]
		s.judgeSum(i)
	}
}

// judgeSum brings the slack of a sum up to date, and offers its cut if that is violated.
func (s *Separator) judgeSum(i int) {
	z := &s.parity
	cost := 0.0
	steps := z.sums.width
	z.slack[i] = 0
	for bit := range z.sums.row(i).all() {
		steps++
		cost += z.cost[bit]
		if bit >= len(z.cols) {
			z.slack[i] += z.cost[bit]
		}
	}
	s.charge(steps)
	if !z.isOdd[i] || cost >= maxParityCost || z.found >= maxParityCuts {
		return
	}
	for bit := range z.sums.row(i).all() {
		if bit >= len(z.cols) {
			row := z.rows[bit-len(z.cols)]
			s.addRow(&s.base.equation, row, s.upperSign(row))
		}
	}
	if s.shiftBase() && s.offerRounding(rounding{1, 2}) {
		z.found++
	}
}
