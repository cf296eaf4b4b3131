package equations

import (
	"math/big"
	"math/bits"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/lattice"
	"regsat/solver/signed"
)

// The integer solutions of linear equations are a lattice. If that is sparse, bounds
// creep from one of its points to the next, so each variable is restated as a sum of new
// ones that count the steps along a reduced basis (Aardal, Hurkens and Lenstra, 2000).

// thresholds say which systems are worth solving. Any other is settled by a short search.
type thresholds struct {
	width uint64 // an equation is taken if two of its unknowns are this wide
	step  int64  // a lattice is sparse if its reduced basis has an entry of this size
}

var worthwhile = thresholds{width: 1 << 10, step: 16}

const (
	maxColumns  = 256 // of one component
	maxRestated = 48  // the same, for reducing its basis
	integerWork = 20_000_000
)

// integers is the equations on wide variables. The column of a quotient has signed.Zero for
// its variable.
type integers struct {
	system
	f         *signed.Formula
	least     thresholds
	equations []equation
	terms     [][]lattice.Term // by row
	vars      []signed.Var     // by column
	work      int64            // left
}

func width(b signed.Interval) uint64 { return uint64(b.Max - b.Min) }

func solveIntegers(f *signed.Formula, restate bool, least thresholds) {
	s := &integers{f: f, least: least, work: integerWork}
	columns := map[signed.Var]column{}
	for c, origin := range f.Constraints() {
		q, ok := asEquation(f, c)
		if ok && s.isWide(q) {
			q.origin = origin
			s.add(q, columns)
		}
	}
	s.columns = len(s.vars)
	for _, part := range s.components(s.peel(s.defines)) {
		if len(part.columns) <= maxColumns && s.work > 0 {
			f.SetOrigin(s.equations[part.rows[0]].origin)
			s.solve(part, restate)
		}
	}
}

func (s *integers) isWide(q equation) bool {
	wide := 0
	if q.modulus != 0 {
		wide++
	}
	for _, t := range q.terms {
		if width(s.f.Bounds(t.Var.View())) >= s.least.width {
			wide++
		}
	}
	return wide >= 2
}

func (s *integers) add(q equation, columns map[signed.Var]column) {
	var terms []lattice.Term
	var row []column
	add := func(coef int64, x signed.Var) {
		c, known := columns[x]
		if !known || x == signed.Zero {
			c = column(len(s.vars))
			columns[x] = c
			s.vars = append(s.vars, x)
		}
		terms = append(terms, lattice.Term{Coef: coef, Column: int(c)})
		row = append(row, c)
	}
	for _, t := range q.terms {
		if t.Var != signed.Zero {
			add(t.Coef, t.Var)
		}
	}
	if q.modulus != 0 {
		add(q.modulus, signed.Zero)
	}
	slices.Sort(row)
	s.rows = append(s.rows, slices.Compact(row))
	s.terms = append(s.terms, terms)
	s.equations = append(s.equations, q)
}

// defines reports whether a row leaves its other columns free. That needs a unit coefficient
// on a variable with room to make up for a step of any other.
func (s *integers) defines(row int, c column) bool {
	unit := false
	var largest int64
	for _, t := range s.terms[row] {
		unit = unit || t.Column == int(c) && arith.Abs(t.Coef) == 1
		largest = max(largest, arith.Abs(t.Coef))
	}
	return unit && width(s.bounds(c)) >= uint64(largest-1)
}

func (s *integers) bounds(c column) signed.Interval {
	if s.vars[c] == signed.Zero {
		return signed.Interval{Min: -signed.Infinity, Max: signed.Infinity}
	}
	return s.f.Bounds(s.vars[c].View())
}

func (s *integers) solve(part component, restate bool) {
	// Quotients come last, where they are easily cut off.
	quotients := slices.DeleteFunc(slices.Clone(part.columns), func(c column) bool { return s.vars[c] != signed.Zero })
	columns := slices.DeleteFunc(part.columns, func(c column) bool { return s.vars[c] == signed.Zero })
	places := map[int]int{}
	for i, c := range slices.Concat(columns, quotients) {
		places[int(c)] = i
	}
	points := lattice.New(len(places))
	defer func() { s.work -= points.Work }()
	for i, c := range columns {
		b := s.bounds(c)
		if b.Min == b.Max {
			points.Restrict([]lattice.Term{{Coef: 1, Column: i}}, b.Min)
		}
	}
	for _, row := range part.rows {
		terms := slices.Clone(s.terms[row])
		for i := range terms {
			terms[i].Column = places[terms[i].Column]
		}
		if points.Work >= s.work {
			return
		}
		if !points.Restrict(terms, s.equations[row].constant) {
			s.f.AddClause()
			return
		}
	}

	// A quotient follows from the variables, so the basis stays independent without it.
	points.Origin = points.Origin[:len(columns)]
	for i, v := range points.Basis {
		points.Basis[i] = v[:len(columns)]
	}
	for i, c := range columns {
		if !slices.ContainsFunc(points.Basis, func(v lattice.Vector) bool { return v[i].Sign() != 0 }) {
			s.fix(s.vars[c], &points.Origin[i])
		}
	}
	if restate && len(columns) <= maxRestated && s.isSparse(points) {
		s.restate(points, columns)
	}
}

func inRange(n *big.Int) bool { return n.IsInt64() && arith.InRange(n.Int64()) }

// fix gives x a value. One that is out of range is left for the solver to report, unless a
// finite bound excludes it.
func (s *integers) fix(x signed.Var, value *big.Int) {
	b := s.f.Bounds(x.View())
	switch {
	case inRange(value):
		s.f.AddClause(x.AtLeast(value.Int64()))
		s.f.AddClause(x.AtMost(value.Int64()))
	case value.Sign() > 0 && b.Max != signed.Infinity, value.Sign() < 0 && b.Min != -signed.Infinity:
		s.f.AddClause()
	}
}

func (s *integers) isSparse(points *lattice.Lattice) bool {
	step := big.NewInt(s.least.step)
	for _, v := range points.Basis {
		for i := range v {
			if v[i].CmpAbs(step) >= 0 {
				return true
			}
		}
	}
	return false
}

// restate adds a variable for each vector of a reduced basis, and an equation for each column.
func (s *integers) restate(points *lattice.Lattice, columns []column) {
	// A step counts for more in a narrow domain, so that few vectors move such a variable.
	metric := make(lattice.Metric, len(columns))
	target := make(lattice.Vector, len(columns))
	box := make([]signed.Interval, len(columns))
	widest := 0
	for i, c := range columns {
		box[i] = s.bounds(c)
		widest = max(widest, bits.Len64(width(box[i])))
	}
	for i, b := range box {
		metric[i] = new(big.Int).Lsh(big.NewInt(1), uint(2*(widest-bits.Len64(width(b)))))
		target[i].SetInt64(max(b.Min, min(0, b.Max)))
	}
	frame := points.Reduce(metric, target, s.work)
	if frame == nil || !s.isSparse(points) {
		return
	}

	ranges := make([]signed.Interval, len(points.Basis))
	for j, dual := range frame.Duals() {
		ranges[j] = rangeOf(dual, points.Origin, box)
		if ranges[j].Min > ranges[j].Max {
			s.f.AddClause()
			return
		}
	}
	// A step that is fixed moves the origin instead, as its vector may be out of range.
	var open []int
	for j, r := range ranges {
		if r.Min < r.Max {
			open = append(open, j)
			continue
		}
		for i := range points.Origin {
			points.Origin[i].Add(&points.Origin[i], new(big.Int).Mul(big.NewInt(r.Min), &points.Basis[j][i]))
		}
	}
	for i := range columns {
		if !inRange(&points.Origin[i]) || slices.ContainsFunc(open, func(j int) bool { return !inRange(&points.Basis[j][i]) }) {
			return
		}
	}

	// The last vectors are the longest, and leave the fewest choices.
	slices.Reverse(open)
	steps := make([]signed.Var, len(open))
	for k, j := range open {
		steps[k] = s.f.NewVar(signed.Set{ranges[j]})
		hint := signed.Hint{View: steps[k].View(), Value: max(ranges[j].Min, min(0, ranges[j].Max)), After: len(s.f.Search.Branchings)}
		s.f.Search.WarmStart = append(slices.Clip(s.f.Search.WarmStart), hint)
	}
	for i, c := range columns {
		terms := []signed.Term{{Coef: 1, Var: s.vars[c]}}
		for k, j := range open {
			coef := points.Basis[j][i].Int64()
			if coef != 0 {
				terms = append(terms, signed.Term{Coef: -coef, Var: steps[k]})
			}
		}
		s.f.Add(&signed.Linear{Terms: terms, Op: signed.Equal, Bound: points.Origin[i].Int64()})
	}
}

// rangeOf returns bounds on the integer dual · (x - origin), for x in a box. An end is
// infinite if it is out of range.
func rangeOf(dual []*big.Rat, origin lattice.Vector, box []signed.Interval) signed.Interval {
	greatest := func(sign int64) int64 { // of sign times that
		sum := new(big.Rat)
		for i, b := range box {
			coef := new(big.Rat).Mul(dual[i], big.NewRat(sign, 1))
			end := b.Max
			if coef.Sign() < 0 {
				end = b.Min
			}
			if coef.Sign() != 0 && !arith.InRange(end) {
				return signed.Infinity
			}
			distance := new(big.Rat).SetInt(new(big.Int).Sub(big.NewInt(end), &origin[i]))
			sum.Add(sum, coef.Mul(coef, distance))
		}
		floor := new(big.Int).Div(sum.Num(), sum.Denom())
		if !inRange(floor) {
			return signed.Infinity
		}
		return floor.Int64()
	}
	return signed.Interval{Min: -greatest(-1), Max: greatest(1)}
}
