package recognize

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/signed"
)

// An Order says that one vector is not greater than another, lexicographically. Most
// such constraints only break a symmetry, and forbid nearly every move of a local
// search. It does better to leave them out, and to sort what it finds.
type Order []Pair

// A Pair is one position of the two vectors of an [Order].
type Pair struct{ Lesser, Greater signed.View }

// A comparison is a constraint on one or two variables, under a condition on a third. An
// order is written as comparisons, whose conditions are on the position of the first difference.
type comparison struct {
	when signed.Lit
	vars [2]signed.Var // sorted; the first is Zero if there is only one
	lit  signed.Lit    // what it asks, if there is only one
	pair Pair          // it asks that Lesser < Greater, if there are two and isInequality

	isInequality bool
}

// SplitOrders returns the orders in f, which comes from [Stated], and the rest of f.
func SplitOrders(f *signed.Formula) (orders []Order, rest *signed.Formula) {
	isPosition := make([]bool, f.NumVars())
	leads := map[Pair]bool{} // the first comparison of each order, which has no condition
	for x, comparisons := range listComparisons(f) {
		order := readOrder(f, signed.Var(x), comparisons)
		if order != nil {
			orders = append(orders, order)
			isPosition[x] = true
			leads[Pair{order[0].Lesser, order[0].Greater.Plus(1)}.normal()] = true
		}
	}
	if len(orders) == 0 {
		return nil, f
	}
	isPart := func(c comparison, ok bool) bool {
		return ok && (isPosition[c.when.Var] || c.when == signed.True() && c.isInequality && leads[c.pair.normal()])
	}
	rest = f.Unconstrained()
	for clause := range f.Clauses() {
		if !isPart(clauseComparison(f, clause)) {
			rest.AddClause(clause...)
		}
	}
	for c := range f.Constraints() {
		if !isPart(linearComparison(c)) {
			rest.Add(c)
		}
	}
	return orders, rest
}

// listComparisons returns, for each variable that occurs only in their conditions, its comparisons.
func listComparisons(f *signed.Formula) [][]comparison {
	lists := make([][]comparison, f.NumVars())
	hasOtherUse := make([]bool, f.NumVars())
	hasOtherUse[signed.Zero] = true
	hasOtherUse[f.Objective.Var] = true
	exclude := func(x signed.Var) {
		hasOtherUse[x] = true
		lists[x] = nil
	}
	add := func(c comparison) {
		exclude(c.vars[0])
		exclude(c.vars[1])
		if !hasOtherUse[c.when.Var] {
			lists[c.when.Var] = append(lists[c.when.Var], c)
		}
	}
	for k := range f.Constraints() {
		c, ok := linearComparison(k)
		if ok {
			add(c)
		} else {
			operand.Visit(k, func(v signed.View) { exclude(v.Var) }, func(l signed.Lit) { exclude(l.Var) })
		}
	}
	for clause := range f.Clauses() {
		c, ok := clauseComparison(f, clause)
		if ok {
			add(c)
			continue
		}
		for _, l := range clause {
			exclude(l.Var)
		}
	}
	return lists
}

// clauseComparison reads a clause on one or two Booleans, and at most one other variable.
func clauseComparison(f *signed.Formula, clause []signed.Lit) (c comparison, ok bool) {
	var truths [2]signed.View // 1 if the literal holds, and otherwise 0
	count := 0
	for _, l := range clause {
		value, single := soleValue(f, l)
		switch {
		case width(f, l.Var) > 1 && c.when == signed.True():
			c.when = l.Not()
		case width(f, l.Var) != 1 || !single || count == len(truths) || arith.Abs(value) > maxShift:
			return c, false
		default:
			truths[count] = truthOf(f, l.Var, value)
			count++
			c.lit = l.Var.Equal(value)
		}
	}
	c.vars = sortedVars(truths[0].Var, truths[1].Var)
	c.pair = Pair{truths[0].Neg(), truths[1]}
	c.isInequality = count == 2
	return c, count > 0
}

// truthOf returns the view that is 1 if x, which has two adjacent values, has the given one, and otherwise 0.
func truthOf(f *signed.Formula, x signed.Var, value int64) signed.View {
	if value == f.Bounds(x.View()).Max {
		return x.View().Plus(1 - value)
	}
	return x.View().Neg().Plus(1 + value)
}

// maxShift limits the offsets in an order, so that exchanges of values cannot overflow.
const maxShift = 1 << 24

// linearComparison reads a linear constraint with two terms whose coefficients are ±1.
func linearComparison(k signed.Constraint) (c comparison, ok bool) {
	l, isLinear := k.(*signed.Linear)
	if !isLinear || len(l.Terms) != 2 || arith.Abs(l.Bound) > maxShift {
		return c, false
	}
	var views [2]signed.View
	for i, t := range l.Terms {
		if arith.Abs(t.Coef) != 1 {
			return c, false
		}
		views[i] = signed.View{Var: t.Var, Negated: t.Coef < 0}
	}
	c = comparison{when: l.If, vars: sortedVars(views[0].Var, views[1].Var), isInequality: l.Op < signed.Equal}
	c.pair = Pair{views[0], views[1].Neg().Plus(l.Bound + 1)}
	if l.Op == signed.AtLeast {
		c.pair = Pair{views[0].Neg(), views[1].Plus(1 - l.Bound)}
	}
	return c, true
}

func sortedVars(x, y signed.Var) [2]signed.Var { return [2]signed.Var{min(x, y), max(x, y)} }

// normal returns the same pair for all ways to write Lesser < Greater. If it can, it negates neither.
func (p Pair) normal() Pair {
	if p.Lesser.Negated && p.Greater.Negated || p.Lesser.Negated != p.Greater.Negated && p.Lesser.Var > p.Greater.Var {
		p = Pair{p.Greater.Neg(), p.Lesser.Neg()}
	}
	return Pair{p.Lesser.Plus(-p.Lesser.Offset), p.Greater.Plus(-p.Lesser.Offset)}
}

func (p Pair) vars() [2]signed.Var { return sortedVars(p.Lesser.Var, p.Greater.Var) }

// readOrder returns the order whose first difference is at position x, or nil if x is no such variable.
// Each value of x must ask for one strict inequality, and a range of values for a weak one on the same pair.
func readOrder(f *signed.Formula, x signed.Var, comparisons []comparison) (order Order) {
	if int64(len(comparisons)) < f.Domain(x).Size() {
		return nil
	}
	position := func(c comparison) int64 {
		value, single := soleValue(f, c.when)
		if !single {
			return signed.Infinity
		}
		return value
	}
	slices.SortStableFunc(comparisons, func(a, b comparison) int { return cmp.Compare(position(a), position(b)) })
	isPaired := map[[2]signed.Var]bool{}
	for value := range f.Domain(x).All() {
		end := 0
		for end < len(comparisons) && position(comparisons[end]) <= value {
			end++
		}
		here := comparisons[:end]
		comparisons = comparisons[end:]
		isLast := value == f.Bounds(x.View()).Max
		if isLast && len(order) > 0 { // it also asks for the tie before it, and may ask for no more
			here = slices.DeleteFunc(here, func(c comparison) bool { return c.vars == order[len(order)-1].vars() })
		}
		pair, ok := strictest(f, here)
		if ok {
			order = append(order, pair)
			isPaired[pair.vars()] = true
		} else if !isLast || len(here) > 0 {
			return nil
		}
	}
	isForeign := func(c comparison) bool { return !isPaired[c.vars] }
	if len(comparisons) == 0 || slices.ContainsFunc(comparisons, isForeign) {
		return nil
	}
	return order
}

// strictest returns the strict inequality that some comparisons amount to. For Booleans it is two literals.
func strictest(f *signed.Formula, comparisons []comparison) (best Pair, ok bool) {
	var truths []signed.View
	for _, c := range comparisons {
		pair := c.pair.normal()
		switch {
		case c.vars[0] == signed.Zero:
			truths = append(truths, truthOf(f, c.lit.Var, c.lit.Value))
		case c.isInequality && (!ok || pair.Greater.Offset < best.Greater.Offset):
			best = pair
			ok = true
		}
	}
	if len(truths) == 2 {
		return Pair{truths[0].Neg().Plus(1), truths[1]}.normal(), true
	}
	return best, ok && len(truths) == 0
}

// maxSortWork ends a sort that is too long. Orders that contradict each other could make it endless.
const maxSortWork = 1e8

// Sort exchanges the two vectors of each order that a breaks, until a breaks none
// or the sort takes too long. It returns the work that it has done.
func Sort(a signed.Assignment, orders []Order) (work int64) {
	var values []int64
	for sweeps, sorted := 16+8*len(orders), false; !sorted && sweeps > 0 && work < maxSortWork; sweeps-- {
		sorted = true
		for _, order := range orders {
			k := slices.IndexFunc(order, func(p Pair) bool { return a.Value(p.Lesser) != a.Value(p.Greater) })
			if k < 0 {
				work += int64(len(order))
				continue
			}
			work += int64(k) + 1
			if a.Value(order[k].Lesser) > a.Value(order[k].Greater) {
				values = order.exchange(a, values[:0])
				work += 3 * int64(len(order))
				sorted = false
			}
		}
	}
	return work
}

// exchange gives each vector the values of the other. If the two share variables, as when a board is
// compared with its rotation, the lesser prevails. It appends the old values to a buffer.
func (o Order) exchange(a signed.Assignment, buffer []int64) []int64 {
	for _, p := range o {
		buffer = append(buffer, a.Value(p.Lesser), a.Value(p.Greater))
	}
	for i, p := range o {
		a[p.Greater.Var] = p.Greater.Equal(buffer[2*i]).Value
	}
	for i, p := range o {
		a[p.Lesser.Var] = p.Lesser.Equal(buffer[2*i+1]).Value
	}
	return buffer
}
