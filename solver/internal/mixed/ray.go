package mixed

// This file proves that the cost can fall without end. That takes a solution, and a
// direction that lowers the cost and that no row or bound ever stops. The simplex
// method proposes the direction, and it is checked in rational arithmetic.

import (
	"math"
	"math/big"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/reals"
	"regsat/internal/simplex"
	"regsat/solver/signed"
)

// A recession describes the directions that the bounds and the integer constraints
// allow. An integer may move too if it is only in unconditional linear constraints:
// some multiple of a rational direction is whole.
type recession struct {
	// The coordinates are the variables of the continuous part, and then the integers that may move.
	ways []way
	rows []reals.Row // on the coordinates, beside those of the part

	objective reals.Var // a coordinate, or reals.NoVar if the objective cannot move
	sign      float64   // of that coordinate in the cost
}

// A way is the range of a coordinate in a direction: each end is zero, or infinite where there is no bound.
type way struct{ lo, hi float64 }

func wayOf(falls, rises bool) (w way) {
	if falls {
		w.lo = math.Inf(-1)
	}
	if rises {
		w.hi = math.Inf(1)
	}
	return w
}

func (r *recession) movesIntegers() bool { return len(r.rows) > 0 && r.objective != reals.NoVar }

func newRecession(f *signed.Formula, part *reals.Program) recession {
	r := recession{objective: part.Objective, sign: 1}
	if (f.Sense == signed.Maximize) != (f.Objective.Negated && part.Objective == reals.NoVar) {
		r.sign = -1
	}
	anyEndless := false
	for _, v := range part.Vars {
		r.ways = append(r.ways, wayOf(!v.Tied && math.IsInf(v.Min, -1), !v.Tied && math.IsInf(v.Max, 1)))
		anyEndless = anyEndless || v.Tied && integerWay(f, v.View) != way{}
	}
	if !anyEndless {
		return r
	}
	held, linear := heldIntegers(f, part)
	coordinates := map[signed.Var]reals.Var{}
	for x := range signed.Var(f.NumVars()) {
		if w := integerWay(f, x.View()); w != (way{}) && !held[x] {
			coordinates[x] = reals.Var(len(r.ways))
			r.ways = append(r.ways, w)
		}
	}
	if x, moves := coordinates[f.Objective.Var]; moves {
		r.objective = x
	}
	for j, v := range part.Vars {
		if x, moves := coordinates[v.View.Var]; moves {
			r.ways[j] = wayOf(true, true)
			tie := []reals.Term{{Coef: reals.Decimal(-1), Var: reals.Var(j)}, {Coef: signOf(!v.View.Negated), Var: x}}
			r.rows = append(r.rows, reals.Row{Terms: tie, Relation: reals.Equal})
		}
	}
	for _, c := range linear {
		var row reals.Row
		if c.Op == signed.Equal {
			row.Relation = reals.Equal
		}
		for _, term := range c.Terms {
			if x, moves := coordinates[term.Var]; moves {
				row.Terms = append(row.Terms, reals.Term{Coef: signOf(c.Op != signed.AtLeast).Mul(reals.Integer(term.Coef)), Var: x})
			}
		}
		if len(row.Terms) > 0 {
			r.rows = append(r.rows, row)
		}
	}
	return r
}

func signOf(isPositive bool) reals.Number {
	if isPositive {
		return reals.Decimal(1)
	}
	return reals.Decimal(-1)
}

func integerWay(f *signed.Formula, v signed.View) way {
	bounds := f.Bounds(v)
	return wayOf(bounds.Min == -signed.Infinity, bounds.Max == signed.Infinity)
}

// heldIntegers returns the unconditional linear constraints of f, and marks the variables of all else.
func heldIntegers(f *signed.Formula, part *reals.Program) (held []bool, linear []*signed.Linear) {
	held = make([]bool, f.NumVars())
	holdView := func(v signed.View) { held[v.Var] = true }
	holdLit := func(l signed.Lit) { held[l.Var] = true }
	for clause := range f.Clauses() {
		for _, l := range clause {
			holdLit(l)
		}
	}
	for _, r := range part.Rows {
		holdLit(r.If)
	}
	for c := range f.Constraints() {
		if row, ok := c.(*signed.Linear); ok && row.If == signed.True() && row.Op != signed.NotEqual {
			linear = append(linear, row)
		} else {
			operand.Visit(c, holdView, holdLit)
		}
	}
	return held, linear
}

// findsRay reports whether there is such a direction for the active rows.
func (t *Theory) findsRay() bool {
	rows := slices.Clone(t.recession.rows)
	for i, r := range t.part.Rows {
		if t.loaded[i].isActive {
			rows = append(rows, r)
		}
	}
	guess := t.proposeRay(rows)
	if guess == nil {
		return false
	}
	// The first unknown keeps its guess, so the objective trades places with it.
	unknownOf := func(x reals.Var) int {
		switch x {
		case t.recession.objective:
			return 0
		case 0:
			return int(t.recession.objective)
		}
		return int(x)
	}
	var equations []equation
	for _, r := range rows {
		var slope cell
		eq := equation{}
		for _, term := range r.Terms {
			if guess[term.Var] != 0 {
				slope.addProduct(term.Coef.Float(), guess[term.Var])
				eq.add(unknownOf(term.Var), term.Coef.Rat())
			}
		}
		if r.Relation == reals.Equal || slope.cancels(meantToCancel) {
			equations = append(equations, eq)
		}
	}
	guess[0], guess[t.recession.objective] = guess[t.recession.objective], guess[0]
	direction := nearestSolution(equations, guess, t.e)
	if direction == nil {
		return false
	}
	direction[0], direction[t.recession.objective] = direction[t.recession.objective], direction[0]
	return t.isRay(direction, rows)
}

// proposeRay returns a direction in which the cost falls by 1, or nil.
func (t *Theory) proposeRay(rows []reals.Row) []float64 {
	lp := simplex.New(t.e.Rand.Uint64())
	for _, w := range t.recession.ways {
		lp.AddColumn(0, w.lo, w.hi)
	}
	lp.SetBounds(simplex.Col(t.recession.objective), -t.recession.sign, -t.recession.sign)
	for _, r := range rows {
		homogeneous := rowWith(entriesOf(r.Terms), r.Relation, 0)
		lp.AddRow(homogeneous.terms, homogeneous.lo, homogeneous.hi)
	}
	status := lp.Solve(t.unlimited())
	t.e.Stats.Work += lp.Work()
	if status != simplex.Optimal {
		return nil
	}
	lp.Refine()
	direction := make([]float64, lp.NumCols())
	for j := range direction {
		direction[j] = lp.Value(simplex.Col(j))
	}
	return direction
}

func (t *Theory) isRay(direction []*big.Rat, rows []reals.Row) bool {
	for j, w := range t.recession.ways {
		if sign := float64(direction[j].Sign()); sign < w.lo || sign > w.hi {
			return false
		}
	}
	for _, r := range rows {
		slope := new(big.Rat)
		for _, term := range r.Terms {
			slope.Add(slope, product(term.Coef.Rat(), direction[term.Var]))
		}
		if slope.Sign() > 0 || slope.Sign() < 0 && r.Relation == reals.Equal {
			return false
		}
	}
	return float64(direction[t.recession.objective].Sign())*t.recession.sign < 0
}
