// Package tractable recognises and decides the signed formulas for which
// satisfiability is polynomial (Beckert, Hähnle and Manyà, "The SAT Problem of
// Signed CNF Formulas", section 7). For a formula of length n it takes time
// O(n log n), whatever the numbers of truth values, if those form chains. Over a
// lattice it takes time linear in n and polynomial in the size of the lattice.
//
// A [clausal.Clause] has merged its literals on one variable, which can hide the
// class: x ≤ 1 or x ≥ 3 is a regular Horn clause. So here each span of a sign
// counts as a literal.
package tractable

import (
	"slices"

	"regsat/solver/internal/classic/clausal"
)

// A classSet is a set of the classes.
type classSet uint8

const (
	horn classSet = 1 << iota
	regular2
	monosigned2
	interval2 // includes the other two kinds of 2-CNF
)

type class struct {
	set   classSet
	name  string
	solve func(*clausal.Formula) (clausal.Model, bool)
}

// classes lists the classes in order of preference.
var classes = [...]class{
	{horn, "regular Horn", solveHorn},
	{regular2, "regular 2-CNF", solveBinary},
	{monosigned2, "monosigned 2-CNF", solveBinary},
	{interval2, "interval 2-CNF", solveBinary},
}

// Class names a polynomial class that f is in. If f is in none, Class returns "",
// having read only as far as the clause that shows it.
//
// If all values form chains, a further clause of one regular or monosigned literal
// leaves f in some class.
func Class(f *clausal.Formula) string { return classOf(f).name }

// Decide is Class, and also decides a formula that has one, with a model if it is
// satisfiable. Of any other it says Unknown.
func Decide(f *clausal.Formula) (class string, v clausal.Verdict, m clausal.Model) {
	c := classOf(f)
	if c.solve == nil {
		return "", clausal.Unknown, nil
	}
	if m, ok := c.solve(f); ok {
		return c.name, clausal.Satisfiable, m
	}
	return c.name, clausal.Unsatisfiable, nil
}

// classOf returns the first class that f is in, or else the zero class.
func classOf(f *clausal.Formula) class {
	for _, c := range latticeClasses {
		if f.Orders != nil && c.has(f) {
			return c.class
		}
	}
	set := horn | regular2 | monosigned2 | interval2
	for i := 0; i < len(f.Clauses) && set != 0; i++ {
		set &= classify(f, f.Clauses[i])
	}
	for _, c := range classes {
		if set&c.set != 0 {
			return c
		}
	}
	return class{}
}

// classify returns the classes that allow c.
func classify(f *clausal.Formula, c clausal.Clause) (set classSet) {
	var spans, positive, inner int
	var values int64
	for _, l := range c {
		n := countSpans(l, f.Sizes[l.Var])
		spans += len(l.Sign)
		positive += n.positive
		inner += n.inner
		values += n.values
	}
	if values <= 2 {
		set |= monosigned2
	}
	// The other classes need a chain.
	if f.Orders != nil && slices.ContainsFunc(c, func(l clausal.Lit) bool { return f.Order(l.Var) != nil }) {
		return set
	}
	if inner == 0 && positive <= 1 {
		set |= horn
	}
	if inner == 0 && spans <= 2 {
		set |= regular2
	}
	if spans <= 2 {
		set |= interval2
	}
	return set
}

// spanCounts describe a sign over a chain.
type spanCounts struct {
	positive int // spans that reach only the greatest value
	inner    int // spans that reach neither end
	values   int64
}

func countSpans(l clausal.Lit, size clausal.Value) (n spanCounts) {
	for _, s := range l.Sign {
		n.values += int64(s.Hi-s.Lo) + 1
		switch {
		case s.Lo == 0:
		case s.Hi == size-1:
			n.positive++
		default:
			n.inner++
		}
	}
	return n
}

// group gathers items by their keys, which are below n, into one array. It calls
// list twice, and both calls must emit the same.
func group[K ~int32, T any](n int, list func(emit func(K, T))) groups[T] {
	// Counting two places up and filling one place up leaves each start in place.
	starts := make([]int, n+2)
	list(func(k K, _ T) { starts[k+2]++ })
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	items := make([]T, starts[n+1])
	list(func(k K, item T) {
		items[starts[k+1]] = item
		starts[k+1]++
	})
	return groups[T]{items, starts[:n+1]}
}

// groups are lists that lie end to end.
type groups[T any] struct {
	items  []T
	starts []int // by key, and one more
}

func (g groups[T]) of(key int) []T { return g.items[g.starts[key]:g.starts[key+1]] }
