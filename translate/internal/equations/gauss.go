package equations

import (
	"cmp"
	"math/bits"
	"slices"

	"regsat/solver/signed"
)

const (
	parityWork = 100_000_000 // in words, of which a processor adds about 10^9 a second
	maxMatrix  = 1 << 22     // in words

	// The solved form of a system is added if it has at most so many literals.
	maxSolvedForm = 1 << 16
)

// A bitRow is a set of places.
type bitRow []uint64

func (r bitRow) has(i int) bool { return r[i/64]>>(i%64)&1 != 0 }

func (r bitRow) flip(i int) { r[i/64] ^= 1 << (i % 64) }

// places yields the members of r in ascending order.
func (r bitRow) places(yield func(int) bool) {
	for i, word := range r {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// solve brings a component into reduced row echelon form, by Gauss-Jordan elimination.
func (s *parities) solve(part component, restate bool) {
	// The parities of integers are eliminated first, as no literal states them. Then come
	// the last variables, so that deciding the first ones, as search does, propagates the rest.
	columns := part.columns
	rank := func(c column) int64 {
		b := s.bits.keys[c]
		if b.isParity {
			return signed.Infinity
		}
		return int64(b.lit.Var)
	}
	slices.SortStableFunc(columns, func(c, d column) int { return cmp.Compare(rank(d), rank(c)) })
	places := make(map[column]int, len(columns))
	for i, c := range columns {
		places[c] = i
	}
	constant := len(columns) // the place that tells whether a row is odd
	words := constant/64 + 1
	if words*len(part.rows) > maxMatrix || s.work <= 0 {
		return
	}
	matrix := make([]bitRow, len(part.rows))
	for i, row := range part.rows {
		matrix[i] = make(bitRow, words)
		for _, c := range s.rows[row] {
			matrix[i].flip(places[c])
		}
		if s.odd[row] {
			matrix[i].flip(constant)
		}
	}

	pivots := 0
	integral := 0 // the first rows, which have the parity of an integer
	for i, c := range columns {
		if s.work <= 0 {
			return
		}
		if s.eliminate(matrix, pivots, i) {
			pivots++
		}
		if s.bits.keys[c].isParity {
			integral = pivots
		}
	}
	if slices.ContainsFunc(matrix[pivots:], func(r bitRow) bool { return r.has(constant) }) {
		s.f.AddClause()
		return
	}
	s.addSolved(matrix[integral:pivots], columns, restate)
}

// eliminate moves to position top a row from there on that has the place, and clears the
// place in all others. It reports whether there is such a row.
func (s *parities) eliminate(matrix []bitRow, top, place int) bool {
	s.work -= int64(len(matrix))
	k := slices.IndexFunc(matrix[top:], func(r bitRow) bool { return r.has(place) })
	if k < 0 {
		return false
	}
	matrix[top], matrix[top+k] = matrix[top+k], matrix[top]
	pivot := matrix[top][place/64:] // it has nothing before
	for i, r := range matrix {
		if i == top || !r.has(place) {
			continue
		}
		r = r[place/64:]
		for w, word := range pivot {
			r[w] ^= word
		}
		s.work -= int64(len(pivot))
	}
	return true
}

// addSolved adds the rows that give a value or an equivalence, and the others if they are few.
func (s *parities) addSolved(rows []bitRow, columns []column, restate bool) {
	size := 0
	for _, r := range rows {
		for _, word := range r {
			size += bits.OnesCount64(word)
		}
	}
	restate = restate && size <= maxSolvedForm
	for _, r := range rows {
		var lits []signed.Lit
		for i := range r.places {
			if i < len(columns) {
				lits = append(lits, s.bits.keys[columns[i]].lit)
			}
			if len(lits) > 2 && !restate {
				break
			}
		}
		if !r.has(len(columns)) {
			lits[0] = lits[0].Not()
		}
		switch {
		case len(lits) == 1:
			s.f.AddClause(lits[0])
		case len(lits) == 2:
			s.f.AddClause(lits[0], lits[1])
			s.f.AddClause(lits[0].Not(), lits[1].Not())
		case restate:
			s.f.Add(&signed.Xor{Lits: lits})
		}
	}
}
