package recognize

import (
	"iter"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// Stated returns f as near as can be to how its model stated it. Constraints take
// the place of the clauses that were written for them, and the variables that only
// those clauses needed are left in no constraint. The index of a matrix may be added,
// after the variables of f. Origins and breakers are kept.
func Stated(f *signed.Formula) *signed.Formula {
	encoding := operand.EncodingOf(f)
	if !encoding.Complete {
		encoding = operand.Encoding{Clauses: f.NumClauses(), Constraints: f.NumConstraints()}
	}
	stated := f.Unconstrained()
	operand.AddBreakers(stated, operand.BreakersOf(f)...)
	for c, origin := range f.Constraints() {
		if stated.NumConstraints() == encoding.Constraints {
			break
		}
		stated.SetOrigin(origin)
		stated.Add(c)
	}
	for _, c := range encoding.Encoded {
		stated.SetOrigin(c.Origin)
		stated.Add(c.Constraint)
	}
	stated.SetOrigin(signed.NoOrigin)
	withOrigins := func(yield func([]signed.Lit, signed.Origin) bool) {
		left := encoding.Clauses
		for clause, origin := range f.Clauses() {
			if left == 0 || !yield(clause, origin) {
				return
			}
			left--
		}
	}
	clauses := func(yield func([]signed.Lit) bool) {
		withOrigins(func(clause []signed.Lit, _ signed.Origin) bool { return yield(clause) })
	}

	indices := listIndices(stated, clauses)
	for clause := range clauses {
		if len(clause) == 2 {
			indices[clause[0].Var].observe(stated, clause[0], clause[1])
			indices[clause[1].Var].observe(stated, clause[1], clause[0])
		}
	}
	for x, index := range indices {
		equation := index.equation(stated, signed.Var(x))
		if equation != nil {
			stated.Add(equation)
		} else {
			indices[x] = nil
		}
	}
	matrices := findCostMatrices(stated, clauses)
	for x, m := range matrices {
		if m != nil {
			m.state(stated, signed.Var(x))
		}
	}
	for clause, origin := range withOrigins {
		explained := func(l signed.Lit) bool {
			return indices[l.Var].explains(l.Var, clause) || matrices[l.Var].explains(l.Var, clause)
		}
		if !slices.ContainsFunc(clause, explained) {
			stated.SetOrigin(origin)
			stated.AddClause(clause...)
		}
	}
	stated.SetOrigin(signed.NoOrigin)
	return stated
}

// A matrixIndex is a variable that may be a position in a matrix. The
// equation of such a position is written as clauses, among them one for each position
// and coordinate that says what the coordinate is there.
type matrixIndex struct {
	positions   signed.Interval
	coordinates []coordinate
}

type coordinate struct {
	x      signed.Var
	values []int64 // by position, counted from the first
}

const (
	// maxCoordinates leaves room for some variables that the index also decides.
	maxCoordinates = 4

	unseen = -signed.Infinity
)

// listIndices returns, by variable, a matrixIndex for each that has a binary clause for every value.
func listIndices(f *signed.Formula, clauses iter.Seq[[]signed.Lit]) []*matrixIndex {
	counts := make([]int64, f.NumVars())
	for clause := range clauses {
		if len(clause) == 2 {
			counts[clause[0].Var]++
			counts[clause[1].Var]++
		}
	}
	indices := make([]*matrixIndex, f.NumVars())
	for x := range signed.Var(len(counts)) {
		if width(f, x) > 2 && counts[x] >= f.Domain(x).Size() && counts[x] > width(f, x)/256 {
			indices[x] = &matrixIndex{positions: f.Bounds(x.View())}
		}
	}
	return indices
}

// observe takes note of a binary clause whose literal own is on the index.
func (m *matrixIndex) observe(f *signed.Formula, own, other signed.Lit) {
	if m == nil || width(f, other.Var) >= width(f, own.Var) {
		return
	}
	position, single := soleValue(f, own.Not())
	if !single || position < m.positions.Min || position > m.positions.Max {
		return
	}
	value, decided := soleValue(f, other)
	k := slices.IndexFunc(m.coordinates, func(c coordinate) bool { return c.x == other.Var })
	if !decided || k < 0 && len(m.coordinates) == maxCoordinates {
		return
	}
	if k < 0 {
		k = len(m.coordinates)
		m.coordinates = append(m.coordinates, coordinate{other.Var, slices.Repeat([]int64{unseen}, int(width(f, own.Var))+1)})
	}
	m.coordinates[k].values[position-m.positions.Min] = value
}

// equation returns the equation between the index x and one or two coordinates, if there is one.
func (m *matrixIndex) equation(f *signed.Formula, x signed.Var) *signed.Linear {
	if m == nil || len(m.coordinates) == 0 {
		return nil
	}
	var positions []int64
	for position := range f.Domain(x).All() {
		positions = append(positions, position-m.positions.Min)
	}
	m.coordinates = slices.DeleteFunc(m.coordinates, func(c coordinate) bool {
		return slices.ContainsFunc(positions, func(p int64) bool { return arith.Abs(c.values[p]) > 1<<24 })
	})
	if len(m.coordinates) == 0 || len(m.coordinates) > 2 || arith.Abs(m.positions.Min) > 1<<24 {
		return nil
	}
	equation := &signed.Linear{Terms: []signed.Term{{Coef: 1, Var: x}}, Op: signed.Equal}
	for k, c := range m.coordinates {
		equation.Terms = append(equation.Terms, signed.Term{Coef: -m.stride(k, positions), Var: c.x})
	}
	for i, p := range positions {
		sum := m.positions.Min + p
		for k, c := range m.coordinates {
			sum += equation.Terms[k+1].Coef * c.values[p]
		}
		if i > 0 && sum != equation.Bound {
			return nil
		}
		equation.Bound = sum
	}
	return equation
}

// stride returns how far the position moves for a unit of one coordinate, judged by two positions that differ only in that.
func (m *matrixIndex) stride(k int, positions []int64) int64 {
	own := m.coordinates[k].values
	firsts := map[int64]int64{} // by the value of the other coordinate
	for _, p := range positions {
		var other int64
		if len(m.coordinates) == 2 {
			other = m.coordinates[1-k].values[p]
		}
		first, met := firsts[other]
		if met && own[p] != own[first] {
			return (p - first) / (own[p] - own[first])
		}
		firsts[other] = p
	}
	return 0
}

// explains reports whether a clause has only the index x and its coordinates.
func (m *matrixIndex) explains(x signed.Var, clause []signed.Lit) bool {
	return m != nil && isWithin(clause, x, m.coordinates[0].x, m.coordinates[len(m.coordinates)-1].x)
}
