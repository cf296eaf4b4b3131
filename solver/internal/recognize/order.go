package recognize

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

// An Order says that one vector is not greater than another, lexicographically. Most
// such constraints only break a symmetry, and forbid nearly every move of a local
// search. It does better to leave them out, and to sort what it finds.
//
// That the value s precedes t in x is an order too: the vector of the truths of x[i] = t is not
// greater than that of x[i] = s. To exchange those vectors is to exchange the two values.
type Order []Pair

// A Pair is one position of the two vectors of an [Order].
type Pair struct {
	Lesser, Greater signed.View

	areTests bool // the entries are not the views, but the truths that they are 0
}

// get returns the entry for one of the views of p.
func (p Pair) get(a signed.Assignment, v signed.View) int64 {
	switch {
	case !p.areTests:
		return a.Value(v)
	case a.Value(v) == 0:
		return 1
	}
	return 0
}

// set changes the entry for one of the views of p. A test is made false by making the other one true.
func (p Pair) set(a signed.Assignment, v signed.View, entry int64) {
	switch {
	case v.Var == signed.Zero:
	case !p.areTests:
		a[v.Var] = v.Equal(entry).Value
	case entry == 1:
		a[v.Var] = v.Equal(0).Value
	}
}

// maxPrecedencePairs limits the memory for the orders of one chain of values. A larger chain stays in the formula.
const maxPrecedencePairs = 1 << 18

// SplitOrders returns the orders for the breakers of f, which comes from [Stated], and the rest of f.
func SplitOrders(f *signed.Formula) (orders []Order, rest *signed.Formula) {
	isSplit := map[signed.Origin]bool{}
	for _, b := range operand.BreakersOf(f) {
		if len(b.Vector)*len(b.Chain) <= maxPrecedencePairs {
			orders = append(orders, ordersOf(b)...)
			isSplit[b.Origin] = true
		}
	}
	if len(orders) == 0 {
		return nil, f
	}
	rest = f.Unconstrained()
	for clause, origin := range f.Clauses() {
		if !isSplit[origin] {
			rest.AddClause(clause...)
		}
	}
	for c, origin := range f.Constraints() {
		if !isSplit[origin] || mayServeOthers(c) {
			rest.Add(c)
		}
	}
	return orders, rest
}

// mayServeOthers reports whether presolve may have put more into c than its origin says. It uses
// the literal of an indicator in place of its Boolean, and gathers at-most-ones from many clauses.
func mayServeOthers(c signed.Constraint) bool {
	switch c.(type) {
	case *signed.Indicator, *signed.AtMostOne:
		return true
	}
	return false
}

// ordersOf returns one order for a lexicographic order, and one for each two neighbours in a chain of values.
func ordersOf(b operand.Breaker) (orders []Order) {
	if len(b.Greater) > 0 {
		order := make(Order, len(b.Vector))
		for i, x := range b.Vector {
			order[i] = Pair{Lesser: x, Greater: b.Greater[i]}
		}
		return []Order{order}
	}
	for k := 1; k < len(b.Chain); k++ {
		order := make(Order, len(b.Vector))
		for i, x := range b.Vector {
			order[i] = Pair{Lesser: x.Plus(-b.Chain[k]), Greater: x.Plus(-b.Chain[k-1]), areTests: true}
		}
		orders = append(orders, order)
	}
	return orders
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
			k := slices.IndexFunc(order, func(p Pair) bool { return p.get(a, p.Lesser) != p.get(a, p.Greater) })
			if k < 0 {
				work += int64(len(order))
				continue
			}
			work += int64(k) + 1
			p := order[k]
			if p.get(a, p.Lesser) > p.get(a, p.Greater) {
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
		buffer = append(buffer, p.get(a, p.Lesser), p.get(a, p.Greater))
	}
	for i, p := range o {
		p.set(a, p.Greater, buffer[2*i])
	}
	for i, p := range o {
		p.set(a, p.Lesser, buffer[2*i+1])
	}
	return buffer
}
