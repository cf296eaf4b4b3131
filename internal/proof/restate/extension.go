package restate

import (
	"maps"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

// The constraints here list their solutions. Each has a Boolean for each row or
// edge, which is true if that row or edge is taken.

func init() {
	define(map[string]definition{
		"regsat_table": table, "regsat_regular": regular, "regsat_cost_regular": costRegular, "regsat_mdd": mdd,
		"regsat_regular_nfa": regularNFA,
	})
}

// supports maps a value of a variable to literals of which it needs one.
type supports map[int64][]signed.Lit

// support states that x has a value of s, and that each needs one of its literals.
func (r *reader) support(x signed.View, s supports) {
	values := slices.Sorted(maps.Keys(s))
	r.restrict(signed.Values(values...), x)
	for _, v := range values {
		r.Imply(x.Equal(v), s[v]...)
	}
}

func table(r *reader) {
	xs := r.views(0)
	var rows [][]int64
	var taken []signed.Lit
	for row := range slices.Chunk(r.ints(1), len(xs)) {
		if slices.EqualFunc(xs, row, r.canBe) {
			rows = append(rows, row)
			taken = append(taken, r.NewBool())
		}
	}
	r.AddClause(taken...)
	for i, x := range xs {
		s := supports{}
		for k, row := range rows {
			r.Imply(taken[k], x.Equal(row[i]))
			s[row[i]] = append(s[row[i]], taken[k])
		}
		r.support(x, s)
	}
}

func (r *reader) canBe(x signed.View, value int64) bool {
	return r.Domain(x.Var).Contains(x.Equal(value).Value)
}

// A graph is walked for one edge in each of several layers.
type graph struct {
	layers  int
	start   int64
	accepts func(node int64) bool

	// leave calls edge for each edge out of a node. That returns the literal that
	// holds if the edge is taken.
	leave func(layer int, node int64, edge func(to int64) signed.Lit)
}

// walk states that what is taken of g consists of paths from its start to an accepted node.
func (r *reader) walk(g graph) {
	visited := map[int64]signed.Lit{g.start: signed.True()}
	for layer := range g.layers {
		entering := supports{}
		for _, node := range slices.Sorted(maps.Keys(visited)) {
			var leaving []signed.Lit
			g.leave(layer, node, func(to int64) signed.Lit {
				taken := r.NewBool()
				leaving = append(leaving, taken)
				entering[to] = append(entering[to], taken)
				return taken
			})
			r.Or(plain.ExactlyIf(visited[node]), leaving...)
		}
		clear(visited)
		for _, node := range slices.Sorted(maps.Keys(entering)) {
			visited[node] = r.NewBool()
			r.Or(plain.ExactlyIf(visited[node]), entering[node]...)
		}
	}
	for _, node := range slices.Sorted(maps.Keys(visited)) {
		if !g.accepts(node) {
			r.AddClause(visited[node].Not())
		}
	}
}

// runAutomaton states that the automaton accepts its input, and tells take of
// each transition that a variable can make.
func (r *reader) runAutomaton(take func(layer int, transition int64, taken signed.Lit)) {
	xs := r.views(0)
	first := r.int(1)
	symbols := r.int(2)
	targets := r.ints(3)
	used := make([]supports, len(xs))
	for i := range used {
		used[i] = supports{}
	}
	r.walk(graph{len(xs), r.int(4), r.set(5).Contains, func(layer int, state int64, edge func(int64) signed.Lit) {
		for value := first; value < first+symbols; value++ {
			if transition := (state-1)*symbols + (value - first); targets[transition] != 0 && r.canBe(xs[layer], value) {
				taken := edge(targets[transition])
				r.Imply(taken, xs[layer].Equal(value))
				used[layer][value] = append(used[layer][value], taken)
				take(layer, transition, taken)
			}
		}
	}})
	for i, x := range xs {
		r.support(x, used[i])
	}
}

func regular(r *reader) { r.runAutomaton(func(int, int64, signed.Lit) {}) }

func costRegular(r *reader) {
	prices := r.ints(6)
	var total plain.Sum
	paid := make([]supports, len(r.views(0)))
	for i := range paid {
		paid[i] = supports{}
		total = append(total, signed.Term{Coef: 1, Var: r.NewVar(signed.Values(prices...))})
	}
	r.runAutomaton(func(layer int, transition int64, taken signed.Lit) {
		price := prices[transition]
		r.Imply(taken, total[layer].Var.Equal(price))
		paid[layer][price] = append(paid[layer][price], taken)
	})
	for i, s := range paid {
		r.support(total[i].Var.View(), s)
	}
	r.Linear(plain.Always, total, plain.Eq, r.view(7))
}

func regularNFA(r *reader) {
	xs := r.views(0)
	first := r.int(1)
	symbols := r.int(2)
	targets := each(r.args.At(3), flatzinc.Expr.Set)
	r.walk(graph{len(xs), r.int(4), r.set(5).Contains, func(layer int, state int64, edge func(int64) signed.Lit) {
		for symbol := range symbols {
			for target := range setOf(targets[(state-1)*symbols+symbol]).All() {
				r.Imply(edge(target), xs[layer].Equal(first+symbol))
			}
		}
	}})
}

func mdd(r *reader) {
	const root, terminal = 1, 0
	xs, labels, targets := r.views(0), each(r.args.At(2), flatzinc.Expr.Set), r.ints(3)
	leaving := map[int64][]int{}
	for e, from := range r.ints(1) {
		leaving[from] = append(leaving[from], e)
	}
	r.walk(graph{len(xs), root, signed.Values(terminal).Contains, func(layer int, node int64, edge func(int64) signed.Lit) {
		for _, e := range leaving[node] {
			r.Confine(edge(targets[e]), xs[layer], setOf(labels[e]))
		}
	}})
}
