package mixed

// This file builds the relaxation, and keeps its rows.

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/reals"
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// A Relaxation is a linear relaxation of a whole formula. Its first columns are
// those of a [relax.Builder], and the rest are the continuous variables.
type Relaxation struct {
	program
	integers int // the number of the builder's columns

	// The first rows of the simplex stay there. The others come from the pool when they are violated.
	fixtures int
	pool     []*row
	poolSize int // in terms
	scanWork int64
	purgeAt  int64 // the solve after which idle rows are next looked for

	cutter   cutter
	brancher brancher
}

// NewRelaxation adds the continuous part of a theory to the rows that a builder has
// collected, and uses up the builder. It must be called at the root.
func NewRelaxation(t *Theory, b *relax.Builder, cost cdcl.View, f *signed.Formula) *Relaxation {
	x := &Relaxation{program: program{e: t.e, ledger: t.ledger, noise: 1e-11}}
	images := make([]cuts.Affine, len(t.part.Vars))
	for j, v := range t.part.Vars {
		var ok bool
		if v.Tied {
			images[j], ok = b.Affine(v.View)
		}
		if !ok {
			images[j].Coef = isContinuous
		}
	}
	conditions := make([]cuts.Lit, len(t.part.Rows))
	for i, r := range t.part.Rows {
		conditions[i], _ = b.Lit(r.If) // the theory has made every literal
	}
	var integerCost cuts.Affine
	var hasIntegerCost bool
	if f.Sense != signed.Satisfy && !t.IsGraded() {
		integerCost, hasIntegerCost = b.Affine(f.Objective)
	}
	wholeRows := x.takeIntegers(b)
	for j := range images {
		if images[j].Coef == isContinuous {
			images[j] = cuts.Affine{Col: cuts.Col(len(x.columns)), Coef: 1}
			x.columns = append(x.columns, t.continuousColumn(j))
		}
	}

	var rows []*row
	for _, r := range t.part.Rows {
		rows = append(rows, imageOf(r, images))
	}
	for i, r := range rows {
		r.cond = t.loaded[i].cond
	}
	rows = append(rows, wholeRows...)
	x.propagateRoot(rows)

	var definition *row
	if t.IsGraded() {
		definition = x.takeObjective(goal{cost, true}, images[t.part.Objective], t.sign, rows)
	} else if hasIntegerCost {
		definition = x.takeObjective(goal{cost, false}, integerCost, t.sign, rows)
	}
	var fixtures []*row
	for i, r := range rows {
		switch {
		case r == definition || len(r.terms) == 0 || x.e.IsFalse(r.cond):
		case i >= len(conditions):
			x.addToPool(r)
		case x.e.IsTrue(r.cond):
			r.cond = cdcl.True
			x.tighten(r)
			fixtures = append(fixtures, r)
		case !x.addBigM(r, conditions[i]):
			fixtures = append(fixtures, r)
		}
	}
	x.fixtures = len(fixtures)
	x.start(fixtures)
	x.brancher.pseudoCosts = make([][2]mean, x.integers)
	return x
}

// isContinuous marks an image that has yet to get its column. No integer has this coefficient.
const isContinuous = 2

// continuousColumn returns a column for a variable that has none among the integers.
func (t *Theory) continuousColumn(j int) column {
	c := t.columns[j]
	if c.isInteger {
		return continuousColumn(c.least, c.most)
	}
	return c
}

// takeIntegers takes the columns and the separators of a builder, and returns its rows.
func (x *Relaxation) takeIntegers(b *relax.Builder) []*row {
	sources, whole, separators := b.Finish()
	x.integers = len(sources)
	x.cutter.structural = separators
	for _, source := range sources {
		lo, hi := floatBounds(source.Bounds(x.e))
		x.columns = append(x.columns, column{lo: lo, hi: hi, isInteger: true, source: source})
	}
	rows := make([]*row, len(whole))
	for i := range whole {
		rows[i] = wholeRow(&whole[i])
	}
	return rows
}

func wholeRow(whole *cuts.Row) *row {
	terms := make([]simplex.Entry, len(whole.Terms))
	for k, t := range whole.Terms {
		terms[k] = simplex.Entry{Col: simplex.Col(t.Col), Coef: float64(t.Coef)}
	}
	r := newRow(terms, float64(whole.Lo), float64(whole.Hi))
	if whole.Lo == -cuts.Infinity {
		r.lo = math.Inf(-1)
	}
	if whole.Hi == cuts.Infinity {
		r.hi = math.Inf(1)
	}
	r.whole = whole
	return r
}

// imageOf returns a row on the columns that its variables have. Each number is rounded only once.
func imageOf(r reals.Row, images []cuts.Affine) *row {
	var terms []reals.Term
	bound := r.Bound
	for _, t := range r.Terms {
		image := images[t.Var]
		if image.Offset != 0 {
			bound = bound.Add(reals.Integer(-image.Offset).Mul(t.Coef))
		}
		if image.Col != cuts.NoCol {
			terms = append(terms, reals.Term{Coef: reals.Integer(image.Coef).Mul(t.Coef), Var: reals.Var(image.Col)})
		}
	}
	return rowWith(entriesOf(reals.Merge(terms)), r.Relation, bound.Float())
}

// takeObjective minimises sign × a column. It returns the row that defines that
// column, if the relaxation has no more need of it.
func (x *Relaxation) takeObjective(g goal, image cuts.Affine, sign float64, rows []*row) *row {
	if image.Col == cuts.NoCol || !reals.IsSmallInteger(float64(image.Offset)) {
		x.objective.goal = g
		return nil
	}
	cost := simplex.Entry{Col: simplex.Col(image.Col), Coef: sign * float64(image.Coef)}
	x.objective = objective{exists: true, goal: g, terms: []simplex.Entry{cost}, constant: sign * float64(image.Offset)}
	c := &x.columns[cost.Col]
	if !g.isGraded {
		// The program must not hear of better bounds on the cost: they would make all duals zero.
		*c = column{lo: math.Inf(-1), hi: math.Inf(1), least: c.least, most: c.most, source: c.source}
	}
	definition := x.objective.substitute(rows, false)
	if definition == nil {
		if !g.isGraded && cost.Coef > 0 {
			c.lo = c.least
		} else if !g.isGraded {
			c.hi = c.most
		}
		return nil
	}
	// The bounds of the column matter only if the other terms can pass them.
	lo, hi := cost.Coef*c.lo, cost.Coef*c.hi
	offset := x.objective.constant - sign*float64(image.Offset)
	least := offset - x.greatestActivity(x.objective.terms, -1)
	most := offset + x.greatestActivity(x.objective.terms, 1)
	if least < min(lo, hi)-float64(1e-9*math.Abs(lo)) || most > max(lo, hi)+float64(1e-9*math.Abs(hi)) {
		return nil
	}
	return definition
}

// addBigM adds the sides of a conditional row, each relaxed by as much as it can be
// violated where the condition fails. It reports whether that says all that the row does.
func (x *Relaxation) addBigM(r *row, cond cuts.Lit) (isComplete bool) {
	const largestM = 1e6 // times the largest coefficient; beyond it the tolerances void the row
	col := simplex.Col(cond.Col)
	if cond.Col == cuts.NoCol || slices.ContainsFunc(r.terms, func(t simplex.Entry) bool { return t.Col == col }) {
		return false
	}
	isComplete = true
	for _, sign := range [...]float64{1, -1} {
		side := sign * r.sideFor(sign)
		most := x.greatestActivity(r.terms, sign)
		if most <= side {
			continue
		}
		bigM := most - side + float64(4*ulp*(math.Abs(most)+math.Abs(side)))
		if !(bigM <= largestM*r.largest) {
			isComplete = false
			continue
		}
		bigM = max(bigM, r.leastAddition())
		terms := scaled(r.terms, sign)
		if cond.Negated {
			terms = append(terms, simplex.Entry{Col: col, Coef: -bigM})
		} else {
			terms = append(terms, simplex.Entry{Col: col, Coef: bigM})
			side += bigM + float64(2*ulp*(bigM+math.Abs(side)))
		}
		x.addToPool(newRow(terms, math.Inf(-1), side))
	}
	return isComplete
}

// leastAddition returns the least coefficient that may be put into a row. A mere
// rounding error as a coefficient would throw off the scaling of the whole program.
func (r *row) leastAddition() float64 {
	smallest := r.largest
	for _, t := range r.terms {
		smallest = min(smallest, math.Abs(t.Coef))
	}
	return 1e-3 * smallest
}

func scaled(terms []simplex.Entry, factor float64) []simplex.Entry {
	result := slices.Clone(terms)
	for k := range result {
		result[k].Coef *= factor
	}
	return result
}

// tighten lowers the coefficients of 0/1 columns that are larger than the most by
// which an inequality can be violated: x <= 1000y becomes x <= 30y if x <= 30.
func (x *Relaxation) tighten(r *row) {
	most := x.greatestActivity(r.terms, 1)
	pad := float64(8 * ulp * (math.Abs(most) + math.Abs(r.hi)))
	violation := most - r.hi + pad
	if !math.IsInf(r.lo, -1) || violation <= 1e6*pad {
		return
	}
	violation = max(violation, r.leastAddition())
	for k, t := range r.terms {
		c := &x.columns[t.Col]
		if !c.isInteger || c.least != 0 || c.most != 1 || violation > 0.99*math.Abs(t.Coef) {
			continue
		}
		r.terms[k].Coef = math.Copysign(violation, t.Coef)
		if t.Coef > 0 {
			r.hi += violation - t.Coef + float64(4*ulp*(t.Coef+math.Abs(r.hi)))
		}
	}
	r.measure()
}

func (x *Relaxation) addToPool(r *row) {
	x.pool = append(x.pool, r)
	x.poolSize += len(r.terms)
}

const (
	// minViolation is the distance from a row at which a point violates it, and
	// minCutViolation that for a cut to come back within the search.
	minViolation    = 1e-6
	minCutViolation = 0.02

	// idleSolves is how long a row may have no multiplier before it leaves, times how often it has entered.
	idleSolves = 50
)

// Tighten implements cdcl.Tightener.
func (x *Relaxation) Tighten(e *cdcl.Engine) bool {
	const rounds = 3
	if x.isCurrent() {
		return true
	}
	limits := x.limits(nodePivots)
	status := x.solve(limits)
	for round := 0; round < rounds && x.stands && x.scanWork < x.lpWork/2 && x.loadViolated(minCutViolation); round++ {
		status = x.solve(limits)
	}
	ok := x.infer(status)
	x.brancher.observe(x, ok)
	if x.solves >= x.purgeAt {
		x.purgeAt = x.solves + idleSolves
		x.unloadIdle(idleSolves)
	}
	return ok
}

// loadViolated gives the simplex the rows that its solution violates most, and reports
// whether there were any. A cut must be violated by more than cutThreshold.
func (x *Relaxation) loadViolated(cutThreshold float64) bool {
	var violated []scoredRow
	for _, r := range x.pool {
		if r.isLoaded {
			continue
		}
		if v := r.violation(x.point); v > minViolation && (!r.isCut || v > cutThreshold) {
			violated = append(violated, scoredRow{r, v})
		}
	}
	work := int64(len(x.pool)/3 + x.poolSize/10)
	x.scanWork += work
	x.e.Stats.Work += work
	slices.SortStableFunc(violated, scoredRow.compare)
	for _, r := range violated[:min(len(violated), 200+len(x.loaded)/2)] {
		x.load(r.row)
	}
	return len(violated) > 0
}

type scoredRow struct {
	*row
	score float64
}

// compare puts the better row first.
func (r scoredRow) compare(other scoredRow) int { return cmp.Compare(other.score, r.score) }

// unloadIdle returns to the pool the rows that are slack and have not been used for a while.
func (x *Relaxation) unloadIdle(patience int64) {
	isIdle := func(i simplex.Row) bool {
		r := x.loaded[i]
		return int(i) >= x.fixtures && x.solves-r.lastUsed > patience*r.admissions && x.lp.RowIsBasic(i)
	}
	var idle []*row
	for i, r := range x.loaded {
		if isIdle(simplex.Row(i)) {
			idle = append(idle, r)
		}
	}
	if len(idle) <= len(x.loaded)/16 { // too few to pay for a new factorisation
		return
	}
	x.lp.DeleteRows(isIdle)
	for _, r := range idle {
		r.isLoaded = false
	}
	x.loaded = slices.DeleteFunc(x.loaded, func(r *row) bool { return !r.isLoaded })
}
