package mixed

// This file chooses the combinations of rows that are rounded to cuts: rows of the
// tableau, which give Gomory's mixed-integer cuts, and short paths that eliminate
// continuous variables (Marchand and Wolsey, 2001). With variable bounds put in for
// the continuous variables, the latter include the flow covers.

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
)

// A tie is a row with its value in the solution.
type tie struct {
	*row
	value float64
}

// slack returns the distance to the nearer side, and 1 if that is the upper side, or else -1.
func (t *tie) slack() (distance, sign float64) {
	if t.hi-t.value <= t.value-t.lo {
		return max(0, t.hi-t.value), 1
	}
	return max(0, t.value-t.lo), -1
}

// A use is a row that has a column, with the coefficient there.
type use struct {
	*tie
	coef float64
}

// A summand is a multiple of a row.
type summand struct {
	*tie
	factor float64
}

// A variableBound is a row that bounds a continuous column by a multiple of an integer.
type variableBound struct {
	use
	distance float64 // of the column from it
}

// rounding holds what a round knows of the solution, and its scratch space.
type rounding struct {
	x    *Relaxation
	ties []tie // by simplex.Row, and then the rows of the pool that are not loaded

	// By continuous column.
	uses         [][]use
	lower, upper []variableBound // the nearest ones

	summands []summand
	base     base
	inverse  []simplex.RowMultiplier
}

func (g *rounding) begin(x *Relaxation) {
	g.x = x
	g.ties = g.ties[:0]
	for _, r := range x.loaded {
		g.ties = append(g.ties, tie{r, activity(r.terms, x.point)})
	}
	for _, r := range x.pool {
		if !r.isLoaded && !r.isCut {
			g.ties = append(g.ties, tie{r, activity(r.terms, x.point)})
		}
	}
	g.uses = make([][]use, len(x.columns))
	g.lower = make([]variableBound, len(x.columns))
	g.upper = make([]variableBound, len(x.columns))
	for i := range g.ties {
		t := &g.ties[i]
		x.sum.work += int64(len(t.terms))
		if !t.isUnconditional() || g.noteBound(t) || t.isCut {
			continue
		}
		for _, term := range t.terms {
			if !x.columns[term.Col].isInteger {
				g.uses[term.Col] = append(g.uses[term.Col], use{t, term.Coef})
			}
		}
	}
}

// noteBound records a row if it is a variable bound, and reports whether it is.
func (g *rounding) noteBound(t *tie) bool {
	columns := g.x.columns
	if len(t.terms) != 2 || columns[t.terms[0].Col].isInteger == columns[t.terms[1].Col].isInteger {
		return false
	}
	term := t.terms[0]
	if columns[term.Col].isInteger {
		term = t.terms[1]
	}
	distance, sign := t.slack()
	bound := variableBound{use{t, term.Coef}, distance / math.Abs(term.Coef)}
	nearest := &g.lower[term.Col]
	if sign*term.Coef > 0 {
		nearest = &g.upper[term.Col]
	}
	if nearest.tie == nil || bound.distance < nearest.distance {
		*nearest = bound
	}
	return true
}

// distances returns how far a continuous column is from its nearest bounds of either kind.
func (g *rounding) distances(j simplex.Col) (below, above float64) {
	c, value := &g.x.columns[j], g.x.point[j]
	below, above = value-c.least, c.most-value
	if g.lower[j].tie != nil {
		below = min(below, g.lower[j].distance)
	}
	if g.upper[j].tie != nil {
		above = min(above, g.upper[j].distance)
	}
	return below, above
}

// cutByTableau rounds the rows of the tableau whose integers are the most fractional.
func (g *rounding) cutByTableau() {
	const maxRows = 100
	x := g.x
	fraction := func(j int) float64 { return math.Abs(x.point[j] - math.Round(x.point[j])) }
	var fractional []int
	for j := range x.integers {
		if x.isFractional(j) && fraction(j) > minFraction && x.lp.IsBasic(simplex.Col(j)) {
			fractional = append(fractional, j)
		}
	}
	slices.SortStableFunc(fractional, func(i, j int) int { return cmp.Compare(fraction(j), fraction(i)) })
	for _, j := range fractional[:min(len(fractional), maxRows)] {
		g.inverse = x.lp.InverseRow(simplex.Col(j), g.inverse)
		g.summands = g.summands[:0]
		isGlobal := true
		for _, m := range g.inverse {
			if t := &g.ties[m.Row]; math.Abs(m.Value)*t.largest > 1e-12 {
				g.summands = append(g.summands, summand{t, m.Value})
				isGlobal = isGlobal && t.isUnconditional()
			}
		}
		if isGlobal {
			g.round(g.summands, 1, true)
		}
	}
}

// cutByAggregation starts from each row that is about tight, and adds rows until the sum gives a cut.
func (g *rounding) cutByAggregation() {
	const maxRows = 6
	x := g.x
	limit := x.sum.work + 300_000 + 30*int64(len(x.columns)+len(g.ties))
	for _, i := range x.e.Rand.Perm(len(x.loaded)) {
		t := &g.ties[i]
		distance, _ := t.slack()
		if t.isCut || !t.isUnconditional() || distance > 0.1*t.norm || g.noteBound(t) || x.sum.work > limit {
			continue
		}
		g.summands = append(g.summands[:0], summand{t, 1})
		for {
			forwards := g.round(g.summands, 1, false)
			backwards := g.round(g.summands, -1, false)
			if forwards || backwards || len(g.summands) == maxRows || !g.eliminate() {
				break
			}
		}
	}
}

// eliminate adds a tight row that cancels the continuous column which is farthest
// from its bounds, as that one weakens the cut most. It reports whether there is one.
func (g *rounding) eliminate() bool {
	x, s := g.x, &g.x.sum
	s.reset()
	for _, m := range g.summands {
		s.add(m.factor, m.terms, 0)
	}
	var next summand
	farthest := 1e-6
	for _, j := range s.touched {
		if x.columns[j].isInteger || s.cells[j].cancels(x.noise) {
			continue
		}
		distance := min(g.distances(j))
		if distance <= farthest {
			continue
		}
		if u, ok := g.tightestUse(j); ok {
			next = summand{u.tie, -s.cells[j].value / u.coef}
			farthest = distance
		}
	}
	if next.tie == nil {
		return false
	}
	g.summands = append(g.summands, next)
	return true
}

// tightestUse returns a row of the column that is not yet in the sum, and is tight and short.
func (g *rounding) tightestUse(j simplex.Col) (best use, ok bool) {
	least := math.Inf(1)
	for _, u := range g.uses[j] {
		distance, _ := u.slack()
		cost := distance/u.norm + float64(1e-4*float64(len(u.terms))*(1+g.x.e.Rand.Float64()))
		isNew := !slices.ContainsFunc(g.summands, func(m summand) bool { return m.tie == u.tie })
		if isNew && cost < least && distance < 0.1*u.norm && math.Abs(u.coef) > 1e-4*u.largest {
			best, least = u, cost
		}
	}
	g.x.sum.work += int64(len(g.uses[j]))
	return best, best.tie != nil
}
