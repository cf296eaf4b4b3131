package search

import (
	"cmp"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A structure is what the optimisation strategies know of a formula's shape, in
// terms of engine variables. It is read-only, so workers share one.
type structure struct {
	// pools are sets of variables that may determine a solution between them,
	// each in the model's order. Neighbourhoods fix part of one pool.
	pools [][]cdcl.Var
	relax []cdcl.Var // the pool that relax_and_reconstruct names
	keep  int        // the percentage of that pool to keep

	// The cost is at least offset plus the sum of terms, whose coefficients are positive.
	terms  []cdcl.Term
	offset int64

	graph    graph
	network  network
	schedule constraint.Schedule
}

// maxPools limits the pools, since each takes trials to judge.
const maxPools = 6

// newStructure reads f, which p has loaded. It adds no variable to p.
func newStructure(p *load.Problem, f *signed.Formula) *structure {
	s := &structure{keep: f.Search.Keep}
	s.findTerms(p, f)
	s.findPools(p, f)
	s.schedule = constraint.FindSchedule(p, f)
	s.network = findNetwork(p, f)
	s.graph = newGraph(p, f)
	return s
}

// findTerms takes the longest linear constraint that bounds the cost from below, and unfolds it.
func (s *structure) findTerms(p *load.Problem, f *signed.Formula) {
	cost := f.Objective
	if f.Sense == signed.Maximize {
		cost = cost.Neg()
	}
	var longest *signed.Linear
	var parts []signed.Term // of that row
	var factor int64
	for c := range f.Constraints() {
		row, ok := c.(*signed.Linear)
		if !ok || row.If != signed.True() || row.Op == signed.NotEqual || len(row.Terms) <= max(len(s.terms)+1, 2) {
			continue
		}
		i := slices.IndexFunc(row.Terms, func(t signed.Term) bool { return t.Var == cost.Var })
		if i < 0 || row.Terms[i].Coef != 1 && row.Terms[i].Coef != -1 {
			continue
		}
		// Multiplied by sign, the row has the cost with coefficient -1.
		sign := -row.Terms[i].Coef
		if cost.Negated {
			sign = -sign
		}
		if row.Op == signed.AtMost && sign < 0 || row.Op == signed.AtLeast && sign > 0 {
			continue
		}
		others := slices.Delete(slices.Clone(row.Terms), i, i+1)
		terms, constant, ok := p.Sum(others, sign)
		if ok && p.FitsRow(nil, row.Bound) && p.FitsRow(nil, cost.Offset) {
			s.terms = terms
			s.offset = constant - sign*row.Bound + cost.Offset
			longest, parts, factor = row, others, sign
		}
	}
	if longest == nil {
		return
	}
	leaves, shift := unfold(f, longest, parts)
	terms, constant, ok := p.Sum(leaves, factor)
	if ok {
		s.terms = terms
		s.offset = constant + factor*(shift-longest.Bound) + cost.Offset
	}
}

func (s *structure) findPools(p *load.Problem, f *signed.Formula) {
	listed := make([]bool, p.NumVars())
	pool := func(vars []signed.Var) (pool []cdcl.Var) {
		for _, v := range vars {
			x := p.VarOf(v)
			if v != f.Objective.Var && !listed[x] && !p.IsFixed(x.View()) {
				pool = append(pool, x)
				listed[x] = true
			}
		}
		for _, x := range pool {
			listed[x] = false
		}
		return pool
	}
	add := func(pool []cdcl.Var) {
		const minPool = 4
		repeats := func(other []cdcl.Var) bool { return sameVars(pool, other) }
		if len(pool) >= minPool && len(s.pools) < maxPools && !slices.ContainsFunc(s.pools, repeats) {
			s.pools = append(s.pools, pool)
		}
	}

	var advised []signed.Var
	for _, b := range f.Search.Branchings {
		advised = append(advised, varsOf(b.Views)...)
	}
	add(pool(advised))
	if len(f.Search.Branchings) > 1 {
		add(pool(varsOf(f.Search.Branchings[0].Views)))
	}
	s.relax = pool(varsOf(f.Search.Relax))

	// Then the model's arrays: first those that the advice branches on soonest.
	turn := make(map[signed.Var]int, len(advised))
	for i, x := range slices.Backward(advised) {
		turn[x] = i - len(advised)
	}
	meanTurn := func(group []signed.Var) int {
		sum := 0
		for _, x := range group {
			sum += turn[x]
		}
		return sum / max(len(group), 1)
	}
	type candidate struct {
		vars []signed.Var
		turn int
	}
	var groups []candidate
	for _, group := range f.Search.Groups {
		t := meanTurn(group)
		if t < 0 || len(advised) == 0 || len(groups) < maxPools {
			groups = append(groups, candidate{group, t})
		}
	}
	slices.SortStableFunc(groups, func(a, b candidate) int { return cmp.Compare(a.turn, b.turn) })
	for _, g := range groups {
		if len(s.pools) < maxPools {
			add(pool(g.vars))
		}
	}
	if len(s.pools) == 0 {
		all := make([]signed.Var, f.NumVars())
		for x := range all {
			all[x] = signed.Var(x)
		}
		add(pool(all))
	}
}

func varsOf(views []signed.View) []signed.Var {
	vars := make([]signed.Var, len(views))
	for i, v := range views {
		vars[i] = v.Var
	}
	return vars
}

func sameVars(a, b []cdcl.Var) bool {
	return len(a) == len(b) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}
