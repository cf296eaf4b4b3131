package presolve

import (
	"cmp"
	"iter"
	"slices"

	"regsat/solver/signed"
)

const (
	cliqueSteps = 8 // see presolver.budget

	// Below these sizes the pairs propagate as well, and faster.
	minAllDifferent = 4
	minAtMostOne    = 6
)

// gatherDisequalities replaces cliques of x != y + k by AllDifferent.
func (p *presolver) gatherDisequalities() {
	var edges []edge
	for i := range p.rows {
		r := &p.rows[i]
		if !r.removed && r.op == signed.Equal && r.fails == signed.True() && r.isOneSided() &&
			len(r.terms) == 2 && r.terms[0].Coef == 1 && r.terms[1].Coef == -1 {
			edges = append(edges, edge{node(r.terms[0].Var), arc{node(r.terms[1].Var), makeRef(rowKind, i), r.bound}})
		}
	}
	if len(edges) == 0 {
		return
	}
	p.cover(len(p.vars), slices.Values(edges), minAllDifferent, func(clique []arc) {
		args := make([]signed.View, len(clique))
		for i, a := range clique {
			args[i] = signed.Var(a.to).View().Plus(a.shift)
		}
		p.addOther(&signed.AllDifferent{Args: args})
		p.counts[foundAllDifferent]++
	})
}

// gatherExclusions replaces cliques of binary clauses by AtMostOne.
func (p *presolver) gatherExclusions() {
	if p.isLarge() {
		return
	}
	g := p.binaries()
	edges := func(yield func(edge) bool) {
		for _, c := range g.clauses {
			if !yield(edge{c.a ^ 1, arc{to: c.b ^ 1, source: makeRef(clauseKind, int(c.clause))}}) {
				return
			}
		}
	}
	p.cover(2*len(g.atoms), edges, minAtMostOne, func(clique []arc) {
		lits := make([]signed.Lit, len(clique))
		for i, a := range clique {
			lits[i] = g.lit(a.to)
		}
		p.addOther(&signed.AtMostOne{Lits: lits})
		p.counts[foundAtMostOne]++
	})
}

// An edge joins the node from, as it is, with a shifted node. It also joins the
// two under any further shift that they have in common.
type edge struct {
	from node
	arc
}

// An arc is an edge as seen from one end.
type arc struct {
	to     node
	source ref // the constraint that it stands for
	shift  int64
}

func compareArcs(a, b arc) int {
	if a.to != b.to {
		return cmp.Compare(a.to, b.to)
	}
	return cmp.Compare(a.shift, b.shift)
}

// cover greedily finds cliques of at least minSize among n nodes. It hands each
// to replace, as a list of shifted nodes, and removes the sources of its edges.
func (p *presolver) cover(n int, edges iter.Seq[edge], minSize int, replace func([]arc)) {
	degrees := make([]int32, n)
	for e := range edges {
		degrees[e.from]++
		degrees[e.to]++
	}
	c := coverer{presolver: p}
	c.arcs.build(n, func(add func(node, arc)) {
		for e := range edges {
			if int(min(degrees[e.from], degrees[e.to])) >= minSize-1 {
				add(e.from, e.arc)
				add(e.to, arc{e.from, e.source, -e.shift})
			}
		}
	})
	for v := range c.arcs.keys() {
		slices.SortFunc(c.arcs.of(v), compareArcs)
	}

	p.budget(cliqueSteps)
	for v := range c.arcs.keys() {
		for _, seed := range c.arcs.of(v) {
			// Each edge is tried from one end: the one with fewer neighbours to scan.
			order := cmp.Or(cmp.Compare(len(c.arcs.of(v)), len(c.arcs.of(seed.to))), cmp.Compare(v, seed.to))
			if order > 0 || len(c.arcs.of(v)) < minSize-1 || c.isCovered(seed) {
				continue
			}
			if p.work <= 0 {
				return
			}
			c.grow(v, seed)
			if len(c.clique) >= minSize && c.claim() {
				p.blame(p.header(seed.source))
				replace(c.clique)
			}
		}
	}
}

type coverer struct {
	*presolver
	arcs       lists[node, arc] // each list sorted
	clique     []arc            // with shifts relative to its first node
	candidates []arc            // the nodes that are joined with all of the clique
	sources    []ref
}

func (c *coverer) isCovered(a arc) bool { return c.header(a.source).removed }

// between returns the arc between two shifted nodes, if there is one.
func (c *coverer) between(a, b arc) (_ arc, ok bool) {
	arcs := c.arcs.of(a.to)
	i, ok := slices.BinarySearchFunc(arcs, arc{to: b.to, shift: b.shift - a.shift}, compareArcs)
	if !ok {
		return arc{}, false
	}
	return arcs[i], true
}

// grow finds a maximal clique that has the given edge. It prefers a node whose
// edge to the last one taken is not covered yet.
func (c *coverer) grow(v node, seed arc) {
	c.clique = append(c.clique[:0], arc{to: v})
	candidates := c.arcs.of(v)
	for next := seed; ; {
		c.clique = append(c.clique, next)
		c.work -= len(candidates)
		kept := c.candidates[:0]
		fresh := -1
		for _, b := range candidates {
			if a, ok := c.between(next, b); ok {
				if fresh < 0 && !c.isCovered(a) && !c.isCovered(b) {
					fresh = len(kept)
				}
				kept = append(kept, b)
			}
		}
		c.candidates, candidates = kept, kept
		if len(kept) == 0 {
			return
		}
		next = kept[max(fresh, 0)]
	}
}

// claim removes the sources of the edges of the clique, and reports true, unless
// so few are left that the clique would mostly repeat earlier ones.
func (c *coverer) claim() bool {
	c.sources = c.sources[:0]
	for i, a := range c.clique {
		for _, b := range c.clique[i+1:] {
			if between, _ := c.between(a, b); !c.isCovered(between) {
				c.sources = append(c.sources, between.source)
			}
		}
	}
	pairs := len(c.clique) * (len(c.clique) - 1) / 2
	c.work -= pairs
	if len(c.sources) < max(len(c.clique), pairs/3) {
		return false
	}
	for _, r := range c.sources {
		c.header(r).removed = true
	}
	return true
}
