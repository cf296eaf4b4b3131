package recognize

import (
	"iter"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// A costMatrix is a variable that may be an entry of a small matrix. Such a lookup
// has no index, but clauses "x ≠ a ∨ y ≠ b ∨ cost ≥ v" on its two coordinates.
type costMatrix struct {
	coordinates [2]signed.Var
	cells       int     // the clauses of that form
	least       []int64 // by cell: what the clauses ask of the cost; nil until they are enough
}

const minCells, maxCells = 32, 1 << 12

// splitCell takes a clause apart into a lower bound and the values of one or two variables that imply it.
func splitCell(f *signed.Formula, clause []signed.Lit, cost int) (at [2]signed.Lit, ok bool) {
	if len(clause) < 2 || len(clause) > 3 || clause[cost].Op != signed.AtLeast {
		return at, false
	}
	for k := 1; k < len(clause); k++ {
		l := clause[(cost+k)%len(clause)]
		value, single := soleValue(f, l.Not())
		if !single || l.Var == clause[cost].Var || !f.Domain(l.Var).Contains(value) {
			return at, false
		}
		at[k-1] = l.Var.Equal(value)
	}
	return at, at[0].Var != at[1].Var
}

// findCostMatrices returns, by variable, the matrices that some clauses spell out.
// A cost occurs in no constraint but sums.
func findCostMatrices(f *signed.Formula, clauses iter.Seq[[]signed.Lit]) []*costMatrix {
	mayCost := make([]bool, f.NumVars())
	for x := range mayCost {
		mayCost[x] = width(f, signed.Var(x)) > 1
	}
	exclude := operand.Visitor{View: func(v signed.View) { mayCost[v.Var] = false }, Lit: func(signed.Lit) {}}
	for c := range f.Constraints() {
		_, isSum := c.(*signed.Linear)
		if !isSum {
			exclude.Visit(c)
		}
	}
	matrices := make([]*costMatrix, f.NumVars())
	visit := func(note func(m **costMatrix, bound signed.Lit, at [2]signed.Lit)) {
		for clause := range clauses {
			for k := 0; k < len(clause) && len(clause) <= 3; k++ {
				if !mayCost[clause[k].Var] {
					continue
				}
				at, ok := splitCell(f, clause, k)
				if ok {
					note(&matrices[clause[k].Var], clause[k], at)
				}
			}
		}
	}
	visit(func(m **costMatrix, _ signed.Lit, at [2]signed.Lit) {
		pair := [2]signed.Var{min(at[0].Var, at[1].Var), max(at[0].Var, at[1].Var)}
		if *m == nil && pair[0] != signed.Zero {
			*m = &costMatrix{coordinates: pair}
		}
		if *m != nil && (*m).coordinates == pair {
			(*m).cells++
		}
	})
	found := false
	for x, m := range matrices {
		if m == nil {
			continue
		}
		size := arith.Times(m.extent(f, 0), m.extent(f, 1))
		origin := max(arith.Abs(f.Bounds(m.coordinates[0].View()).Min), arith.Abs(f.Bounds(m.coordinates[1].View()).Min))
		if m.cells < minCells || size > min(maxCells, 4*int64(m.cells)) || origin > 1<<24 {
			matrices[x] = nil
			continue
		}
		m.least = slices.Repeat([]int64{f.Bounds(signed.Var(x).View()).Min}, int(size))
		found = true
	}
	if found {
		visit(func(m **costMatrix, bound signed.Lit, at [2]signed.Lit) { (*m).raise(f, at, bound.Value) })
	}
	return matrices
}

func (m *costMatrix) extent(f *signed.Formula, axis int) int64 {
	return arith.Add(width(f, m.coordinates[axis]), 1)
}

// raise notes a lower bound on a cell, or on a whole line if only one coordinate is given.
func (m *costMatrix) raise(f *signed.Formula, at [2]signed.Lit, bound int64) {
	if m == nil {
		return
	}
	spans := [2]signed.Interval{{Max: m.extent(f, 0) - 1}, {Max: m.extent(f, 1) - 1}}
	for _, l := range at {
		axis := slices.Index(m.coordinates[:], l.Var)
		if axis >= 0 {
			position := l.Value - f.Bounds(l.Var.View()).Min
			spans[axis] = signed.Interval{Min: position, Max: position}
		} else if l.Var != signed.Zero {
			return
		}
	}
	for i := spans[0].Min; i <= spans[0].Max; i++ {
		for j := spans[1].Min; j <= spans[1].Max; j++ {
			cell := &m.least[i*m.extent(f, 1)+j]
			*cell = max(*cell, bound)
		}
	}
}

// state adds an index, its equation, and an Element that gives the cost.
func (m *costMatrix) state(f *signed.Formula, cost signed.Var) {
	x, y := m.coordinates[0], m.coordinates[1]
	index := f.NewVar(signed.Range(0, int64(len(m.least))-1))
	stride := m.extent(f, 1)
	f.Add(&signed.Linear{
		Terms: []signed.Term{{Coef: stride, Var: x}, {Coef: 1, Var: y}, {Coef: -1, Var: index}},
		Op:    signed.Equal, Bound: stride*f.Bounds(x.View()).Min + f.Bounds(y.View()).Min,
	})
	element := &signed.Element{Index: index.View(), Result: cost.View()}
	for _, value := range m.least {
		element.Array = append(element.Array, signed.Constant(value))
	}
	f.Add(element)
}

// explains reports whether a clause has only the cost and its coordinates.
func (m *costMatrix) explains(cost signed.Var, clause []signed.Lit) bool {
	return m != nil && isWithin(clause, cost, m.coordinates[0], m.coordinates[1])
}

// isWithin reports whether a clause has no variables but the given ones.
func isWithin(clause []signed.Lit, vars ...signed.Var) bool {
	return !slices.ContainsFunc(clause, func(l signed.Lit) bool { return !slices.Contains(vars, l.Var) })
}
