package search

import (
	"slices"

	"regsat/solver/internal/constraint"
	"regsat/solver/internal/local"
	"regsat/solver/internal/recognize"
	"regsat/solver/signed"
)

// newGeneralist returns the local search that takes any formula. It first tries to do
// without the lexicographic orders and value precedences, in the hope that they only break symmetries.
func newGeneralist(f *signed.Formula) *localSearch {
	strict := func(w *worker, f *signed.Formula) recognize.Specialist {
		return buildGeneralist(w, f, recognize.Stated(f))
	}
	l := &localSearch{formula: f, rating: generalistRating}
	l.build = func(w *worker, f *signed.Formula) recognize.Specialist {
		orders, rest := recognize.SplitOrders(recognize.Stated(f))
		g := buildGeneralist(w, f, rest)
		if len(orders) == 0 {
			return g
		}
		l.fallback = &localSearch{formula: f, build: strict, rating: generalistRating}
		return &sorter{generalist: g, orders: orders}
	}
	return l
}

// A generalist gives a local.Optimizer the methods of a specialist.
type generalist struct {
	*local.Optimizer
	vars int // of the formula in the engine; the optimizer may have more
}

// buildGeneralist returns a search on a restatement of f.
func buildGeneralist(w *worker, f, stated *signed.Formula) generalist {
	w.Stats.Work += readingWork(f)
	return generalist{constraint.LocalOptimizer(stated, w.Rand.Uint64()), f.NumVars()}
}

func (generalist) Name() string { return "local search" }

func (generalist) Patience() int64 { return 3e7 }

func (g generalist) Proposals() [][]signed.Lit { return [][]signed.Lit{g.inEngine(g.Proposal())} }

func (g generalist) inEngine(lits []signed.Lit) []signed.Lit {
	return slices.DeleteFunc(lits, func(l signed.Lit) bool { return int(l.Var) >= g.vars })
}

// A sorter is a generalist that ignores some orders, and sorts its solutions to meet them.
type sorter struct {
	generalist
	orders []recognize.Order
	debt   int64 // the work of sorting that the search has yet to make up for
}

func (s *sorter) Advance(work int64) bool {
	work -= s.debt
	s.debt = 0
	return s.generalist.Advance(work)
}

// Proposals leaves the derived variables to the engine, as the sort outdates them. The second proposal
// has only the ordered variables, for a model in which others must be permuted along with them. Both
// ask that the sort has cost nothing, as is so if the orders only break symmetries.
func (s *sorter) Proposals() [][]signed.Lit {
	values := s.Best()
	s.debt += recognize.Sort(values, s.orders)
	var ordered []signed.Var
	for _, order := range s.orders {
		for _, p := range order {
			ordered = append(ordered, p.Lesser.Var, p.Greater.Var)
		}
	}
	propose := func(vars []signed.Var) []signed.Lit {
		lits := []signed.Lit{s.AsGoodAsBest()}
		slices.Sort(vars)
		for _, x := range slices.Compact(vars) {
			lits = append(lits, x.Equal(max(-signed.MaxValue, min(signed.MaxValue, values[x]))))
		}
		return s.inEngine(lits)
	}
	return [][]signed.Lit{propose(append(s.Movable(), ordered...)), propose(ordered)}
}
