package recognize

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/route"
	"regsat/solver/signed"
)

// A family has a view for each node of a circuit, such as its time or its load. It
// is a dimension if arcs bound the differences of its members. So is its negation,
// if they bound them from above, as an equation or a circuit of predecessors does.
type family []signed.View

const (
	maxFamilies = 4
	maxBudgets  = 4

	// unlimited is a level that no tour reaches.
	unlimited = 8 * route.MaxValue
)

func (f family) negated() family {
	negated := make(family, len(f))
	for i, v := range f {
		negated[i] = v.Neg()
	}
	return negated
}

// indexedFamilies returns the arrays of variables that are indexed by a neighbour in the tour.
func (c *circuit) indexedFamilies() (families []family) {
	for _, e := range all[*signed.Element](c.Formula) {
		isSame := func(f family) bool { return slices.Equal(f, e.Array) }
		fits := c.follows[e.Index.Var] && len(e.Array) == len(c.next) && len(families) < maxFamilies
		if fits && !isConstant(c.Formula, e.Array) && !slices.ContainsFunc(families, isSame) {
			families = append(families, e.Array)
		}
	}
	return families
}

// An ownership finds the families of a model that says "if j follows i, then …". A
// variable belongs to the one node that all the arcs that mention it have in common.
type ownership struct {
	candidates [][]int // by variable; nil until an arc mentions it
	kin        partition
}

func newOwnership(vars int) ownership { return ownership{make([][]int, vars), newPartition(vars)} }

func (o ownership) observe(d *deducer, i, j int) {
	for _, row := range d.rows {
		open, count, _ := d.reduce(row)
		if row.If == signed.True() || count != 2 {
			continue
		}
		o.kin.join(int(open[0].Var), int(open[1].Var))
		for _, v := range open {
			if o.candidates[v.Var] == nil {
				o.candidates[v.Var] = []int{i, j}
			}
			o.candidates[v.Var] = slices.DeleteFunc(o.candidates[v.Var], func(node int) bool { return node != i && node != j })
		}
	}
}

// families gives the constant 0 to a node that has no variable. Its arcs are then measured from there.
func (o ownership) families(n int) (families []family) {
	for _, class := range o.kin.classes() {
		if len(class) < max(2, n/4) {
			continue
		}
		f := make(family, n)
		for _, x := range class {
			if len(o.candidates[x]) == 1 {
				f[o.candidates[x][0]] = signed.Var(x).View()
			}
		}
		families = append(families, f)
	}
	return families
}

// A gauge is a family that is being read as a dimension.
type gauge struct {
	route.Dimension
	members family
	carries bool // some arc relates two variables
}

func (c *circuit) newGauge(f family) gauge {
	g := gauge{members: f, Dimension: route.Dimension{Transit: route.NewMatrix(len(f), route.Unrelated)}}
	for _, v := range f {
		b := c.Bounds(v)
		g.Min = append(g.Min, max(-unlimited, min(b.Min, unlimited)))
		g.Max = append(g.Max, max(-unlimited, min(b.Max, unlimited)))
	}
	return g
}

func (g *gauge) enter(d *deducer, i, j int) {
	from, to := g.members[i], g.members[j]
	transit := d.lead(from, to)
	if i != j && arith.Abs(transit) <= route.MaxValue {
		g.Transit[i][j] = transit
		g.carries = g.carries || !d.known[from.Var] && !d.known[to.Var]
	}
}

// mayBind reports whether some tour may exceed a limit, judged by the greatest transit from each node.
func (g *gauge) mayBind(p *route.Problem) bool {
	depot := int(p.Depot)
	floor, ceiling := int64(-unlimited), int64(unlimited)
	var sum int64
	least := int64(unlimited)
	for i, row := range g.Transit {
		greatest := slices.Max(slices.Concat(row[:depot], row[depot+1:]))
		if i == depot {
			floor = max(floor, g.Min[i]+greatest)
			continue
		}
		floor = max(floor, g.Min[i])
		ceiling = min(ceiling, g.Max[i])
		sum += max(0, greatest)
		least = min(least, max(0, greatest))
	}
	top := floor + sum - least // the last node leads to the depot
	return top > ceiling || slices.ContainsFunc(g.Transit, func(row []int64) bool { return top+row[depot] > g.Max[depot] })
}

// chooseDepot returns a node that must be visited, and at which the most dimensions start afresh.
func chooseDepot(p *route.Problem, gauges []gauge) (depot route.Node) {
	most := -1
	for j := range p.Cost {
		score := 0
		if p.Cost[j][j] == route.Forbidden {
			score = len(gauges) + 1
		}
		for _, g := range gauges {
			if g.Min[j] == g.Max[j] || !slices.ContainsFunc(g.Transit, func(row []int64) bool { return row[j] != route.Unrelated }) {
				score++
			}
		}
		if score > most {
			most = score
			depot = route.Node(j)
		}
	}
	return depot
}

// priceByTransit makes an arc cost its transit in the dimension that varies the
// most. That serves a model that minimises the times at which its routes end.
func priceByTransit(p *route.Problem, gauges []gauge) {
	var transit [][]int64
	most := 0
	for _, g := range gauges {
		changes := 0
		for i, row := range g.Transit[1:] {
			for j := 1; j < len(row); j++ {
				above := g.Transit[i]
				if min(row[j], row[j-1], above[j], above[j-1]) >= 0 && row[j]-row[j-1] != above[j]-above[j-1] {
					changes++
				}
			}
		}
		if changes > most {
			most = changes
			transit = g.Transit
		}
	}
	for i, row := range transit {
		for j, t := range row {
			if p.Cost[i][j] != route.Forbidden {
				p.Cost[i][j] = max(0, t)
			}
		}
	}
}

// A budget limits a sum over the arcs of the whole tour.
type budget struct {
	tally
	limit int64
}

// budgets returns the long rows on variables that follow from the arcs, unless they are many.
func (c *circuit) budgets() (budgets []budget) {
	for _, row := range all[*signed.Linear](c.Formula) {
		if row.If != signed.True() || row.Op == signed.NotEqual || len(row.Terms) < len(c.next)/2 || slices.Contains(c.cost.rows, row) {
			continue
		}
		if row.Op != signed.AtLeast {
			budgets = c.appendBudget(budgets, row, 1)
		}
		if row.Op != signed.AtMost {
			budgets = c.appendBudget(budgets, row, -1)
		}
		if len(budgets) > maxBudgets {
			return nil
		}
	}
	return budgets
}

// appendBudget reads a row, multiplied by a sign, as an upper limit. One variable, a total, need not follow from the arcs.
func (c *circuit) appendBudget(budgets []budget, row *signed.Linear, sign int64) []budget {
	limit := sign * row.Bound
	var terms []signed.Term
	for _, t := range row.Terms {
		t.Coef *= sign
		b := c.Bounds(t.Var.View())
		if c.follows[t.Var] {
			terms = append(terms, t)
			b = signed.Interval{Min: c.resting[t.Var], Max: c.resting[t.Var]}
		}
		limit = arith.Sub(limit, min(arith.Times(t.Coef, b.Min), arith.Times(t.Coef, b.Max)))
	}
	if len(terms) < len(row.Terms)-1 || arith.Abs(limit) > route.MaxValue {
		return budgets
	}
	return append(budgets, budget{newTally(terms, len(c.next), 0), limit})
}

// appendDimension states a budget as a level that is limited only at the end, unless no tour exceeds it.
func (b budget) appendDimension(dimensions []route.Dimension, p *route.Problem) []route.Dimension {
	n := len(p.Cost)
	d := route.Dimension{Min: slices.Repeat([]int64{-unlimited}, n), Max: slices.Repeat([]int64{unlimited}, n), Transit: b.amounts}
	d.Min[p.Depot] = 0
	d.Max[p.Depot] = b.limit
	var most int64
	for i, row := range d.Transit {
		// What a node adds if it is left out is counted beforehand.
		loop := row[i]
		d.Max[p.Depot] -= loop
		greatest := int64(-unlimited)
		for j := range row {
			row[j] -= loop
			if p.Cost[i][j] != route.Forbidden {
				greatest = max(greatest, row[j])
			}
		}
		most += greatest
	}
	if most <= d.Max[p.Depot] {
		return dimensions
	}
	return append(dimensions, d)
}
