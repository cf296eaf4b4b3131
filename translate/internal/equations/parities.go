package equations

import (
	"cmp"
	"math/bits"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// Equations modulo 2 come from exclusive ors, from the clauses that spell those out, from
// remainders by an even number, and from linear equations.

// A bit is an unknown modulo 2: the truth of a literal whose Op is AtLeast or Equal, or else
// the parity of its variable.
type bit struct {
	lit      signed.Lit
	isParity bool
}

// parities is the equations modulo 2. Each says whether an odd number of its columns are 1.
type parities struct {
	system
	f       *signed.Formula
	bits    numbering[bit]
	odd     []bool          // by row
	origins []signed.Origin // by row
	stated  []bool          // by row: the model speaks of parity there
	work    int64           // left, in words

	row    []column // under construction
	rowOdd bool
}

// maxSpelled is the longest exclusive or that is recognised in clauses.
const maxSpelled = 5

func solveParities(f *signed.Formula, restate bool) {
	s := &parities{f: f, work: parityWork}
	s.addSpelled()
	s.addConstraints(true)
	if len(s.rows) < 2 {
		return
	}
	s.addConstraints(false)
	s.columns = len(s.bits.keys)
	for _, part := range s.components(s.peel(func(int, column) bool { return true })) {
		// Where most rows are ordinary sums, their parity says too little to be worth the time.
		stated := 0
		for _, row := range part.rows {
			if s.stated[row] {
				stated++
			}
		}
		if stated >= 2 && 4*stated >= len(part.rows) {
			f.SetOrigin(s.origins[part.rows[0]])
			s.solve(part, restate)
		}
	}
}

// addConstraints adds the constraints that speak of parity, or else the others that have one.
func (s *parities) addConstraints(stated bool) {
	for c, origin := range s.f.Constraints() {
		switch c := c.(type) {
		case *signed.Xor:
			if stated {
				s.addLits(c.Lits...)
				s.endRow(true, origin, stated)
			}
		case *signed.Indicator:
			if !stated && width(s.f.Bounds(c.Var.View())) == 1 {
				s.addParity(c.Var)
				s.addLits(c.Lit)
				s.endRow(false, origin, stated)
			}
		default:
			q, ok := asEquation(s.f, c)
			if !ok || q.modulus%2 != 0 || statesParity(q) != stated {
				continue
			}
			for _, t := range q.terms {
				if t.Coef%2 != 0 {
					s.addParity(t.Var)
				}
			}
			s.endRow(q.constant%2 != 0, origin, stated)
		}
	}
}

// statesParity reports whether q is a remainder, or a plain sum that is twice a variable.
func statesParity(q equation) bool {
	doubled := 0
	for _, t := range q.terms {
		switch arith.Abs(t.Coef) {
		case 1:
		case 2:
			doubled++
		default:
			return false
		}
	}
	return q.modulus != 0 || doubled == 1
}

// addSpelled finds the exclusive ors whose clauses stand one after another, as those who
// write them leave them. Each such clause forbids one assignment of the same bits.
func (s *parities) addSpelled() {
	var run, sorted []signed.Lit // the literals of the run's first clause, and of the present one
	var forbidden [2]uint32      // by parity: the set of assignments
	for lits, origin := range s.f.Clauses() {
		if len(lits) < 3 || len(lits) > maxSpelled {
			continue
		}
		sorted = append(sorted[:0], lits...)
		slices.SortFunc(sorted, func(l, m signed.Lit) int { return cmp.Compare(l.Var, m.Var) })
		var assignment uint32
		for i, l := range sorted {
			if isNegative(l) {
				sorted[i] = l.Not()
				assignment |= 1 << i
			}
		}
		if !slices.Equal(sorted, run) {
			run, sorted = sorted, run
			forbidden = [2]uint32{}
		}
		parity := bits.OnesCount32(assignment) % 2
		forbidden[parity] |= 1 << assignment
		if bits.OnesCount32(forbidden[parity]) == 1<<(len(run)-1) {
			forbidden[parity] = 0
			s.addLits(run...)
			s.endRow(parity == 0, origin, true)
		}
	}
}

func isNegative(l signed.Lit) bool { return l.Op == signed.AtMost || l.Op == signed.NotEqual }

func (s *parities) addLits(lits ...signed.Lit) {
	for _, l := range lits {
		if isNegative(l) {
			l = l.Not()
			s.rowOdd = !s.rowOdd
		}
		s.row = append(s.row, s.bits.column(bit{lit: l}))
	}
}

func (s *parities) addParity(x signed.Var) {
	b := s.f.Bounds(x.View())
	if width(b) > 1 {
		s.row = append(s.row, s.bits.column(bit{lit: signed.Lit{Var: x}, isParity: true}))
		return
	}
	s.rowOdd = s.rowOdd != (b.Min%2 != 0)
	if b.Min < b.Max {
		s.addLits(x.AtLeast(b.Max))
	}
}

// endRow says whether the sum of what was added since the last row is odd.
func (s *parities) endRow(odd bool, origin signed.Origin, stated bool) {
	slices.Sort(s.row)
	var row []column
	for _, c := range s.row {
		last := len(row) - 1
		if last >= 0 && row[last] == c {
			row = row[:last]
		} else {
			row = append(row, c)
		}
	}
	s.rows = append(s.rows, row)
	s.odd = append(s.odd, odd != s.rowOdd)
	s.origins = append(s.origins, origin)
	s.stated = append(s.stated, stated)
	s.row = s.row[:0]
	s.rowOdd = false
}
