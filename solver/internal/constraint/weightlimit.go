package constraint

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
)

// weightLimit enforces that the chosen edges of a connected subgraph weigh at most
// the limit. It always adds up the edges that are chosen. Within a budget it also
// bounds the weight of those that are still needed, by dual ascent.
type weightLimit struct {
	*subgraph
	weights []int64
	limit   cdcl.View

	ascent *dualAscent // nil if the weights are too large for it
	budget budget
	reason []cdcl.Lit

	// Far from the limit, an ascent only raises its lower bound, which the budget
	// takes for a gain. So each ascent in a row that excludes nothing lengthens a pause.
	pause int // in calls
	skips int // the calls that are left of it
}

// maxPause is the most calls that pass between two ascents for that reason.
const maxPause = 256

func postWeightLimit(e *cdcl.Engine, g *subgraph, weights []int64, limit cdcl.View) {
	p := &weightLimit{subgraph: g, weights: slices.Clone(weights), limit: limit, budget: newBudget(len(g.edges))}
	var total int64
	for _, weight := range weights {
		total = arith.Add(total, weight)
	}
	if total <= cdcl.MaxOffset {
		p.ascent = newDualAscent(g, p.weights)
		p.suggestTree(e)
	}
	id := e.AddPropagator(p, cdcl.Dear)
	g.watchReach(e, id)
	e.WatchMin(id, limit.Neg())
	for _, edge := range g.edges {
		e.WatchLit(id, edge)
	}
}

func (p *weightLimit) Propagate(e *cdcl.Engine) bool {
	if !p.addUpChosen(e) {
		return false
	}
	if p.skips > 0 && e.Level() > 0 {
		p.skips--
		return true
	}
	return p.ascent == nil || p.budget.run(e, p.prune)
}

// suggestTree steers the first descent towards a light tree: the ways from the root
// to the chosen nodes along arcs that an ascent leaves without cost.
func (p *weightLimit) suggestTree(e *cdcl.Engine) {
	root := p.findRoot(e)
	if root == noNode {
		return
	}
	p.ascent.run(e, root)
	free := newRegion(len(p.nodes))
	free.search(e, root, p.leaving, func(a arc) bool { return p.ascent.costs[a.id] == 0 && !e.IsFalse(a.used) })
	inTree := make([]bool, len(p.nodes))
	inTree[root] = true
	for _, terminal := range free.nodes {
		if !e.IsTrue(p.nodes[terminal]) {
			continue
		}
		for i := terminal; !inTree[i]; i = free.via[i].other {
			inTree[i] = true
			e.Lean(p.nodes[i], free.via[i].used)
		}
	}
}

func (p *weightLimit) addUpChosen(e *cdcl.Engine) bool {
	e.Stats.Work += int64(len(p.edges)) / 4
	most := e.Max(p.limit)
	var total int64
	p.reason = p.reason[:0]
	for i, edge := range p.edges {
		if p.weights[i] == 0 || !e.IsTrue(edge) {
			continue
		}
		p.reason = append(p.reason, edge)
		if p.weights[i] > most-total {
			p.reason = append(p.reason, e.MaxLit(p.limit))
			return e.Fail(e.Because(p.reason...))
		}
		total += p.weights[i]
	}
	return imply(e, p.limit.AtLeast(total), p.reason...)
}

// prune raises the limit to the bound of a dual ascent, and excludes each node and
// edge whose reduced cost would take that bound beyond the limit.
func (p *weightLimit) prune(e *cdcl.Engine) bool {
	root := p.findRoot(e)
	if root == noNode {
		return true
	}
	a := p.ascent
	a.run(e, root)
	most := e.Max(p.limit)
	if a.bound > most {
		p.pause = 0
		p.reason = a.explain(e, p.reason[:0], a.bound-most-1)
		p.reason = append(p.reason, e.MaxLit(p.limit))
		return e.Fail(e.Because(p.reason...))
	}

	gap := most - a.bound
	a.findDetours(e, min(gap, cdcl.MaxOffset))
	p.reason = a.explain(e, p.reason[:0], 0)
	if !imply(e, p.limit.AtLeast(a.bound), p.reason...) {
		return false
	}
	p.reason = append(p.reason, e.MaxLit(p.limit))
	if p.excludeCostly(e, gap) {
		p.pause = 0
	} else {
		p.skips = p.pause
		p.pause = min(p.pause+1+p.pause/4, maxPause)
	}
	return true
}

// excludeCostly excludes what would add more than gap to the bound, all for one
// reason. It reports whether there was any such node or edge.
func (p *weightLimit) excludeCostly(e *cdcl.Engine, gap int64) bool {
	var why cdcl.Reason
	stored := false
	exclude := func(l cdcl.Lit) {
		if !stored {
			why = e.Because(p.reason...)
			stored = true
		}
		e.Set(l.Not(), why) // cannot fail, as l is open
	}
	for i, chosen := range p.nodes {
		if e.IsOpen(chosen) && p.ascent.detours[i] > gap {
			exclude(chosen)
		}
	}
	for i, edge := range p.edges {
		if e.IsOpen(edge) && p.ascent.detourThrough(i) > gap {
			exclude(edge)
		}
	}
	return stored
}
