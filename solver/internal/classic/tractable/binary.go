package tractable

import (
	"slices"

	"regsat/solver/internal/classic/clausal"
)

// A node is a Boolean literal: 2i says that the ith threshold is reached by its
// variable, and 2i+1 that it is not.
type node int32

func (n node) not() node { return n ^ 1 }

// solveBinary decides a formula whose clauses have at most two spans, by reducing
// it to Boolean 2-SAT over the thresholds that occur. A span is the conjunction
// of at most two regular literals, so a clause distributes into at most four.
func solveBinary(f *clausal.Formula) (clausal.Model, bool) {
	if slices.ContainsFunc(f.Clauses, func(c clausal.Clause) bool { return len(c) == 0 }) {
		return nil, false
	}
	t := thresholdsOf(f)
	component := components(group(2*len(t.items), func(edge func(from, to node)) {
		t.clauses(f, func(p, q node) {
			edge(p.not(), q)
			edge(q.not(), p)
		})
	}))

	// Aspvall, Plass and Tarjan: of a literal and its negation, the one that is
	// later in topological order can be true.
	m := make(clausal.Model, len(f.Sizes))
	for x := range m {
		for i := t.starts[x]; i < t.starts[x+1]; i++ {
			switch reached, missed := component[2*i], component[2*i+1]; {
			case reached == missed:
				return nil, false
			case reached < missed:
				m[x] = t.items[i]
			}
		}
	}
	return m, true
}

// thresholds has, for each variable x, the values k for which x ≥ k or its
// negation bounds a span, in ascending order.
type thresholds struct{ groups[clausal.Value] }

func thresholdsOf(f *clausal.Formula) thresholds {
	all := group(len(f.Sizes), func(emit func(clausal.Var, clausal.Value)) {
		for _, c := range f.Clauses {
			for _, l := range c {
				for _, s := range l.Sign {
					if s.Lo > 0 {
						emit(l.Var, s.Lo)
					}
					if s.Hi+1 < f.Sizes[l.Var] {
						emit(l.Var, s.Hi+1)
					}
				}
			}
		}
	})
	distinct := groups[clausal.Value]{all.items[:0], make([]int, 1, len(all.starts))}
	for x := range f.Sizes {
		slices.Sort(all.of(x))
		distinct.items = append(distinct.items, slices.Compact(all.of(x))...)
		distinct.starts = append(distinct.starts, len(distinct.items))
	}
	return thresholds{distinct}
}

// atLeast returns the node of x ≥ k.
func (t thresholds) atLeast(x clausal.Var, k clausal.Value) node {
	i, _ := slices.BinarySearch(t.of(int(x)), k)
	return node(2 * (t.starts[x] + i))
}

// clauses emits the Boolean clauses of f, and those that order the thresholds.
func (t thresholds) clauses(f *clausal.Formula, emit func(p, q node)) {
	for x := range f.Sizes {
		for i := t.starts[x] + 1; i < t.starts[x+1]; i++ {
			emit(node(2*i).not(), node(2*(i-1)))
		}
	}
	var sides [2][]node
	for _, c := range f.Clauses {
		n := 0
		for _, l := range c {
			for _, s := range l.Sign {
				sides[n] = sides[n][:0]
				if s.Lo > 0 {
					sides[n] = append(sides[n], t.atLeast(l.Var, s.Lo))
				}
				if s.Hi+1 < f.Sizes[l.Var] {
					sides[n] = append(sides[n], t.atLeast(l.Var, s.Hi+1).not())
				}
				n++
			}
		}
		// A lone span is paired with itself.
		for _, p := range sides[0] {
			for _, q := range sides[n-1] {
				emit(p, q)
			}
		}
	}
}

// components numbers the strongly connected components of a graph from 1, so
// that no edge leads to a higher number. It is Tarjan's algorithm with its own
// stack, as a path can be as long as the formula.
func components(edges groups[node]) []int32 {
	type frame struct {
		node
		entered int32
		next    int // its next edge
	}
	var (
		n         = len(edges.starts) - 1
		component = make([]int32, n) // 0 until known
		low       = make([]int32, n) // 0 until visited
		path      []frame
		waiting   []node // visited, with no component yet

		clock, found int32
	)
	enter := func(v node) {
		clock++
		low[v] = clock
		path = append(path, frame{v, clock, edges.starts[v]})
		waiting = append(waiting, v)
	}
	for root := range node(n) {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			v := top.node
			if top.next < edges.starts[v+1] {
				w := edges.items[top.next]
				if low[w] == 0 {
					enter(w) // and come back to this edge
					continue
				}
				if component[w] == 0 {
					low[v] = min(low[v], low[w])
				}
				top.next++
				continue
			}
			if low[v] == top.entered {
				for found++; component[v] == 0; waiting = waiting[:len(waiting)-1] {
					component[waiting[len(waiting)-1]] = found
				}
			}
			path = path[:len(path)-1]
		}
	}
	return component
}
