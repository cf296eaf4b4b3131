package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// MiniZinc flattens cost[x, y] to an index, k = n×x + y, and an element on k. Taken as
// it stands, that has a literal for each cell. Each value given to x then falsifies
// nearly all of them, and the search learns about cells rather than about x and y.
// So where the index serves nothing but costs, the clauses tie each cost to x and y
// directly. The index is left in a plain equation, which presolve removes.
// The same goes for cost[x, y, z]. This file finds such lookups, and cells.go posts them.

// The sizes of the matrices that are looked up directly.
const (
	maxAxes     = 4
	minCells    = 64 // with fewer, the literals of the index cost little
	maxCells    = 1 << 14
	maxAllCells = 1 << 18 // of a model

	// maxFlatCells is the limit with two axes. Local search reads no larger matrix
	// back from its clauses.
	maxFlatCells = 1 << 12

	// maxCellsPerIndex keeps out sums such as x + y + z, which have few values for their cells.
	maxCellsPerIndex = 16
)

// A lookup is an element on an array of constants.
type lookup struct {
	origin        signed.Origin
	index, result signed.View
	array         flatzinc.Array
}

// at returns the result for a value of the index's variable.
func (l lookup) at(k int64) int64 {
	if l.index.Negated {
		k = -k
	}
	return l.array.At(int(k + l.index.Offset - 1)).Int()
}

// A matrixFinder knows how the pending constraints use each root.
type matrixFinder struct {
	*translator
	indices   []signed.Var // in the order of the model
	lookups   map[signed.Var][]lookup
	equations map[signed.Var]signed.Origin // one that is annotated with domain

	uses, sums []int32 // by root: its occurrences, and those in sums on bounds
	rewarded   []bool  // by root: a higher value makes the objective better
}

// findMatrices gives other rules to the constraints that look up costs in a matrix.
func (t *translator) findMatrices() {
	f := matrixFinder{translator: t, lookups: map[signed.Var][]lookup{}, equations: map[signed.Var]signed.Origin{}}
	f.findLookups()
	if len(f.indices) == 0 {
		return
	}
	f.countUses()
	if t.ownRules == nil {
		t.ownRules = map[signed.Origin]*rule{}
	}
	room := int64(maxAllCells)
	for _, index := range f.indices {
		m, definition, costs := f.describe(index)
		if len(costs) == 0 || !f.isWorthwhile(m, costs) {
			continue
		}
		cells := t.numCells(m) * int64(len(costs))
		if cells > room {
			continue
		}
		room -= cells
		for _, origin := range definition {
			f.replace(origin, func() {})
		}
		f.replace(definition[0], func() { t.postMatrix(m) })
		for _, l := range costs {
			rewarded := f.rewarded[l.result.Var] != l.result.Negated
			f.replace(l.origin, func() { t.postCosts(m, l, rewarded) })
		}
	}
}

func (f *matrixFinder) replace(origin signed.Origin, post func()) {
	f.ownRules[origin] = &rule{post: func(*translator, flatzinc.Array, control) { post() }}
}

func (f *matrixFinder) findLookups() {
	for _, i := range f.pending {
		c := f.model.Constraint(int(i))
		if c.Predicate().Relation() != "array_int_element" || c.Predicate().Form() != flatzinc.Plain {
			continue
		}
		l := lookup{i, f.find(c.Args().At(0)), f.find(c.Args().At(2)), c.Args().At(1).Array()}
		x := l.index.Var
		if l.array.Len() < minCells || f.size(l.index) < minCells || f.size(l.index) > maxCells || !f.isSmall(x.View()) {
			continue
		}
		if f.lookups[x] == nil {
			f.indices = append(f.indices, x)
		}
		f.lookups[x] = append(f.lookups[x], l)
	}
}

func (f *matrixFinder) countUses() {
	f.uses = make([]int32, len(f.roots))
	f.sums = make([]int32, len(f.roots))
	f.rewarded = make([]bool, len(f.roots))
	solve := f.model.Solve()
	hasIntegerObjective := solve.Goal != flatzinc.Satisfy && solve.Objective.Kind() == flatzinc.KindVar
	var scope []signed.View
	for _, i := range f.pending {
		c := f.model.Constraint(int(i))
		relation := c.Predicate().Relation()
		isEquation := relation == "int_lin_eq" && c.Predicate().Form() == flatzinc.Plain
		scope = f.appendScope(scope[:0], c.Args())
		for _, v := range scope {
			f.uses[v.Var]++
			if isEquation && c.WantsDomain() {
				f.equations[v.Var] = i
			} else if isEquation || relation == "int_lin_le" {
				f.sums[v.Var]++
			}
		}
		if isEquation && hasIntegerObjective {
			f.noteRewards(comparison{weighted, eq}.read(f.translator, c.Args()))
		}
	}
}

// noteRewards reads the signs of the terms in an equation that defines the objective.
func (f *matrixFinder) noteRewards(s *sum) {
	objective := f.find(f.model.Solve().Objective)
	i := slices.IndexFunc(s.terms, func(t signed.Term) bool { return t.Var == objective.Var })
	if i < 0 {
		return
	}
	wantsMore := (f.f.Sense == signed.Maximize) != objective.Negated
	for _, t := range s.terms {
		f.rewarded[t.Var] = ((t.Coef > 0) != (s.terms[i].Coef > 0)) == wantsMore
	}
}

// isWorthwhile reports whether direct clauses are likely to beat the literals of the index.
func (f *matrixFinder) isWorthwhile(m matrix, costs []lookup) bool {
	cells := f.numCells(m)
	if cells > maxCellsPerIndex*f.size(m.index.View()) {
		return false
	}
	if len(m.coordinates) > 2 {
		return cells <= maxCells // here the index costs more than holes in a result are worth
	}
	return cells <= maxFlatCells && !slices.ContainsFunc(costs, f.needsValues)
}

// needsValues reports whether holes in the result of l could matter, which the
// direct clauses do not make.
func (f *matrixFinder) needsValues(l lookup) bool {
	x := l.result.Var
	return f.roots[x].underlies || f.uses[x] != f.sums[x]+1
}

// describe returns the matrix of an index, the constraints that define it, and its other
// lookups. There are none of those if the index is not just a position in a matrix.
func (f *matrixFinder) describe(index signed.Var) (m matrix, definition []signed.Origin, costs []lookup) {
	lookups := f.lookups[index]
	others := int(f.uses[index]) - len(lookups)
	if f.roots[index].underlies {
		return m, nil, nil
	}
	if equation, ok := f.equations[index]; ok && others == 1 {
		if m, ok := f.solveForIndex(index, equation); ok {
			return m, []signed.Origin{equation}, lookups
		}
	}
	// Or the model lists the coordinates of each cell in two arrays.
	const maxLookups = 8
	if others > 0 || len(lookups) > maxLookups {
		return m, nil, nil
	}
	for i, second := range lookups {
		for j, first := range lookups[:i] {
			if m, ok := f.fitCoordinates(first, second); ok {
				return m, []signed.Origin{first.origin, second.origin}, slices.Concat(lookups[:j], lookups[j+1:i], lookups[i+1:])
			}
		}
	}
	return m, nil, nil
}

// isSmall reports whether v has few values, and small enough for products of two to be in range.
func (t *translator) isSmall(v signed.View) bool {
	b := t.classes.Bounds(v)
	return max(-b.Min, b.Max) <= maxFactor && t.size(v) <= maxCells
}

// solveForIndex reads a matrix from an equation in the index and the coordinates.
func (f *matrixFinder) solveForIndex(index signed.Var, equation signed.Origin) (m matrix, ok bool) {
	s := comparison{weighted, eq}.read(f.translator, f.model.Constraint(int(equation)).Args())
	i := slices.IndexFunc(s.terms, func(t signed.Term) bool { return t.Var == index })
	if i < 0 || len(s.terms) < 3 || len(s.terms) > maxAxes+1 || len(s.spill) > 0 || arith.Abs(s.terms[i].Coef) != 1 || arith.Abs(s.bound) > maxFactor {
		return m, false
	}
	sign := s.terms[i].Coef
	m = matrix{index: index, origin: sign * s.bound}
	for axis, t := range slices.Concat(s.terms[:i], s.terms[i+1:]) {
		m.coordinates = append(m.coordinates, t.Var.View())
		m.strides[axis] = -sign * t.Coef
		if arith.Abs(t.Coef) > maxFactor || !f.isSmall(t.Var.View()) {
			return m, false
		}
	}
	return m, true
}

// fitCoordinates reports whether two lookups on one index allow just the cells of a matrix.
func (f *matrixFinder) fitCoordinates(first, second lookup) (m matrix, ok bool) {
	m = matrix{index: first.index.Var, coordinates: []signed.View{first.result, second.result}}
	if !f.isSmall(first.result) || !f.isSmall(second.result) || f.numCells(m) > maxFlatCells {
		return m, false
	}
	var cells []cell
	for k := range f.values(m.index.View()) {
		c := cell{point{first.at(k), second.at(k)}, k}
		if f.canBe(first.result, c.at[0]) && f.canBe(second.result, c.at[1]) {
			cells = append(cells, c)
		}
	}
	if len(cells) == 0 {
		return m, false
	}
	corner := cells[0]
	for axis := range 2 {
		i := slices.IndexFunc(cells, func(c cell) bool { return c.at[axis] != corner.at[axis] && c.at[1-axis] == corner.at[1-axis] })
		if i < 0 {
			return m, false
		}
		m.strides[axis] = (cells[i].value - corner.value) / (cells[i].at[axis] - corner.at[axis])
	}
	m.origin = corner.value - m.position(corner.at)
	fitted, _ := f.cellsOf(m)
	slices.SortFunc(fitted, compareValues)
	return m, slices.Equal(fitted, cells)
}
