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
}

func postWeightLimit(e *cdcl.Engine, g *subgraph, weights []int64, limit cdcl.View) {
	p := &weightLimit{subgraph: g, weights: slices.Clone(weights), limit: limit, budget: newBudget(len(g.edges))}
	var total int64
	for _, weight := range weights {
		total = arith.Add(total, weight)
	}
	if total <= cdcl.MaxOffset {
		p.ascent = newDualAscent(g, p.weights)
	}
	id := e.AddPropagator(p, cdcl.Dear)
	g.watchReach(e, id)
	e.WatchMin(id, limit.Neg())
	for _, edge := range g.edges {
		e.WatchLit(id, edge)
	}
}

func (p *weightLimit) Propagate(e *cdcl.Engine) bool {
	return p.addUpChosen(e) && (p.ascent == nil || p.budget.run(e, p.prune))
}

func (p *weightLimit) addUpChosen(e *cdcl.Engine) bool {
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
	return p.excludeCostly(e, gap)
}

// excludeCostly excludes what would add more than gap to the bound, all for one reason.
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
	return true
}
