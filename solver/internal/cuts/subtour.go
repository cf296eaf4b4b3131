package cuts

// Subtour elimination (Dantzig, Fulkerson and Johnson, 1954), with nodes that may be
// skipped (Balas, "The prize collecting traveling salesman problem", 1989). If the
// circuit visits i in a set S and j outside it, it leaves S:
//
//	Σ arcs that leave S ≥ 1 - loop(i) - loop(j).
//
// The node that is most visited, the anchor, is always a best choice for j. As much
// enters a set as leaves it, so the support graph can be taken as undirected. Its
// components are tried first. If they give no cut, it is shrunk as by Padberg and
// Rinaldi, "An efficient algorithm for the minimum capacity cut problem" (1990), and
// a minimum cut between each node and the anchor finds a violated set if there is one.

import (
	"cmp"
	"slices"
)

// An Arc leads from one node to another, and is part of the solution if Used is true.
type Arc struct {
	From, To int32
	Used     Lit
}

// A Circuit says that the used arcs form one cycle through the nodes that are not
// skipped. Every node is skipped, or else has one used arc in and one out.
type Circuit struct {
	Arcs  []Arc // between different nodes; one from a node to itself is ignored
	Loops []Lit // one for each node, true if the node is skipped
}

const (
	// minViolation is the least violation of a cut on a graph that is worth finding.
	minViolation = 1e-3

	maxShrinkPasses = 8
)

// An edge joins u < v, and weighs what the arcs between them carry in both directions.
type edge struct {
	u, v   int32
	weight float64
}

// A tour is the support graph of a circuit.
type tour struct {
	circuit *Circuit
	visit   []float64 // by node, 1 less its loop
	anchor  int32
	support []edge
	shrunk  []edge
	classes partition
	degree  []float64 // by leader, at least the weight of the edges that leave its class
	order   []int32

	isIndexed bool
	out       [][]int32 // by node, the arcs that leave it
	inDegree  []int

	inSet   []bool // by node, the set of the cut at hand
	teeth   []edge
	isTried []bool // by leader
}

// Subtours offers the subtour elimination cuts of a circuit, and blossoms if its
// support is connected. The point must satisfy the degree equations for all violated
// sets to be found; the cuts are valid in any case.
func (s *Separator) Subtours(c *Circuit) {
	if len(c.Loops) < 3 {
		return
	}
	s.loadTour(c)
	if s.cutComponents() {
		return
	}
	s.shrink()
	s.cutShrunk()
	s.blossoms()
}

func (s *Separator) loadTour(c *Circuit) {
	t := &s.tour
	t.circuit = c
	t.isIndexed = false
	t.visit = t.visit[:0]
	t.anchor = 0
	for v, loop := range c.Loops {
		t.visit = append(t.visit, 1-s.point.truth(loop))
		if t.visit[v] > t.visit[t.anchor] {
			t.anchor = int32(v)
		}
	}
	t.inSet = filled(t.inSet, len(c.Loops), false)
	t.support = t.support[:0]
	s.charge(len(c.Arcs) + 4*len(c.Loops))
	for _, a := range c.Arcs {
		if weight := s.point.truth(a.Used); weight > tolerance {
			t.support = append(t.support, edge{a.From, a.To, weight})
		}
	}
	t.classes.reset(len(c.Loops))
	t.support = s.contract(t.support)
}

// contract moves the edges to the leaders of their ends, and adds up the parallel ones.
func (s *Separator) contract(edges []edge) []edge {
	s.charge(25 * len(edges))
	for i, e := range edges {
		u, v := s.tour.classes.leader(e.u), s.tour.classes.leader(e.v)
		edges[i] = edge{min(u, v), max(u, v), e.weight}
	}
	edges = slices.DeleteFunc(edges, func(e edge) bool { return e.u == e.v })
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v)) })
	merged := edges[:0]
	for _, e := range edges {
		if last := len(merged) - 1; last >= 0 && merged[last].u == e.u && merged[last].v == e.v {
			merged[last].weight += e.weight
		} else {
			merged = append(merged, e)
		}
	}
	return merged
}

// demand returns how much must leave a set that has the node and not the anchor.
func (t *tour) demand(v int32) float64 { return t.visit[v] + t.visit[t.anchor] - 1 - minViolation }

// selectClass makes the set at hand the class of a leader.
func (s *Separator) selectClass(leader int32) {
	t := &s.tour
	s.charge(len(t.inSet))
	for v := range t.inSet {
		t.inSet[v] = t.classes.leader(int32(v)) == leader
	}
}

// cutComponents offers the cuts of the components of the support, and reports whether there was one.
func (s *Separator) cutComponents() bool {
	t := &s.tour
	for _, e := range t.support {
		t.classes.join(e.u, e.v)
	}
	t.isTried = filled(t.isTried, len(t.visit), false)
	t.isTried[t.classes.leader(t.anchor)] = true
	count := 0
	for v := range int32(len(t.visit)) {
		leader := t.classes.leader(v)
		if t.isTried[leader] || t.demand(v) <= 0 {
			continue
		}
		t.isTried[leader] = true
		s.selectClass(leader)
		if s.offerSubtour() {
			count++
		}
	}
	if count > 1 {
		// With only two components, the anchor's would give the same cut again.
		s.selectClass(t.classes.leader(t.anchor))
		s.offerSubtour()
	}
	return count > 0
}

// shrink merges two classes when the edge between them has half the degree of each.
// If a set has one of them, adding the other lets no more leave it. The anchor stays
// alone, as it must not be added to the set.
func (s *Separator) shrink() {
	t := &s.tour
	t.classes.reset(len(t.visit))
	t.shrunk = append(t.shrunk[:0], t.support...)
	for range maxShrinkPasses {
		t.degree = filled(t.degree, len(t.visit), 0)
		for _, e := range t.shrunk {
			t.degree[e.u] += e.weight
			t.degree[e.v] += e.weight
		}
		hasMerged := false
		for _, e := range t.shrunk {
			u, v := t.classes.leader(e.u), t.classes.leader(e.v)
			if u != v && u != t.anchor && v != t.anchor && 2*e.weight >= max(t.degree[u], t.degree[v])-tolerance {
				t.classes.join(u, v)
				t.degree[v] += t.degree[u] - float64(2*e.weight)
				hasMerged = true
			}
		}
		if !hasMerged {
			return
		}
		t.shrunk = s.contract(t.shrunk)
	}
}

// cutShrunk offers the minimum cut between each class and the anchor, where that is violated.
func (s *Separator) cutShrunk() {
	t := &s.tour
	n := &s.network
	n.reset(len(t.visit))
	for _, e := range t.shrunk {
		n.connect(e.u, e.v, e.weight/2, e.weight/2)
	}
	n.isSink[t.anchor] = true
	t.order = t.order[:0]
	for v := range int32(len(t.visit)) {
		t.order = append(t.order, v)
	}
	s.charge(10 * len(t.order))
	slices.SortFunc(t.order, func(u, v int32) int { return cmp.Compare(t.visit[v], t.visit[u]) })
	for _, v := range t.order {
		leader := t.classes.leader(v)
		if n.isSink[leader] || !s.isCutOff(leader, t.demand(v)) {
			continue
		}
		for u := range t.inSet {
			t.inSet[u] = n.isReached[t.classes.leader(int32(u))]
		}
		s.offerSubtour()
	}
}

// indexArcs lists the arcs that can be used by their tails. Only a call that finds a cut needs that.
func (s *Separator) indexArcs() {
	t := &s.tour
	if t.isIndexed {
		return
	}
	t.isIndexed = true
	s.charge(2 * len(t.circuit.Arcs))
	t.out = emptied(t.out, len(t.visit))
	t.inDegree = filled(t.inDegree, len(t.visit), 0)
	for i, a := range t.circuit.Arcs {
		if a.From != a.To && !s.point.isTrue(a.Used.not()) {
			t.out[a.From] = append(t.out[a.From], int32(i))
			t.inDegree[a.To]++
		}
	}
}

// A shore is one side of a cut.
type shore struct {
	nodes   int64
	best    int32 // the most visited node
	loops   int   // that can be true
	tails   int   // the arcs that start here
	heads   int   // the arcs that end here
	leaving int
}

// inside returns the number of terms of the form that counts the arcs within the shore.
func (h *shore) inside() int { return h.tails - h.leaving + h.loops }

// measureShores describes the set at hand and the rest. It reads the arcs of only the smaller.
func (s *Separator) measureShores() (set, rest shore) {
	t := &s.tour
	s.charge(3 * len(t.inSet))
	for v, inSet := range t.inSet {
		h := &rest
		if inSet {
			h = &set
		}
		if h.nodes == 0 || t.visit[v] > t.visit[h.best] {
			h.best = int32(v)
		}
		h.nodes++
		h.tails += len(t.out[v])
		h.heads += t.inDegree[v]
		if !s.point.isTrue(t.circuit.Loops[v].not()) {
			h.loops++
		}
	}
	side := set.tails <= rest.tails
	small, large := &set, &rest
	if !side {
		small, large = large, small
	}
	s.charge(small.tails)
	for v, out := range t.out {
		if t.inSet[v] != side {
			continue
		}
		for _, i := range out {
			if t.inSet[t.circuit.Arcs[i].To] != side {
				small.leaving++
			}
		}
	}
	large.leaving = small.heads - (small.tails - small.leaving)
	return set, rest
}

// offerSubtour offers the cut of the set at hand. The degree equations give it four
// forms, which count the arcs within or out of either shore; it takes the shortest.
func (s *Separator) offerSubtour() bool {
	t := &s.tour
	s.indexArcs()
	set, rest := s.measureShores()
	if set.nodes == 0 || rest.nodes == 0 {
		return false
	}
	s.cut.addRight(-1, 1)
	s.cut.addLit(t.circuit.Loops[set.best], -1)
	s.cut.addLit(t.circuit.Loops[rest.best], -1)
	shortest := min(set.inside(), rest.inside())
	if crossing := min(set.leaving, rest.leaving); crossing > 0 {
		// If no arc crosses, those forms have nothing to say it with.
		shortest = min(shortest, crossing)
	}
	switch shortest {
	case set.inside():
		s.addInside(true)
	case rest.inside():
		s.addInside(false)
	case set.leaving:
		s.addArcs(true, false, -1)
	default:
		s.addArcs(false, true, -1)
	}
	return s.offer()
}

// addArcs adds to the cut k times the arcs between two sides, where true is the set at hand.
func (s *Separator) addArcs(from, to bool, k int64) {
	t := &s.tour
	for v, out := range t.out {
		if t.inSet[v] != from {
			continue
		}
		s.charge(len(out))
		for _, i := range out {
			if a := &t.circuit.Arcs[i]; t.inSet[a.To] == to {
				s.cut.addLit(a.Used, k)
			}
		}
	}
}

// addInside adds to the cut the arcs and loops within a side, less the number of its
// nodes. By the degree equations, that is minus the arcs that leave it.
func (s *Separator) addInside(side bool) {
	s.addArcs(side, side, 1)
	for v, loop := range s.tour.circuit.Loops {
		if s.tour.inSet[v] == side {
			s.cut.addLit(loop.not(), -1)
		}
	}
}
