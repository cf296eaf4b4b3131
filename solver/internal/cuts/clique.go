package cuts

// A clique of the conflict graph whose literals add up to more than 1 gives a cut.
// Such cliques are sought among the fractional literals by the search of Bron and
// Kerbosch (1973), pruned by weight and limited for each first literal. The heaviest
// literal is tried first, so the first descent is the greedy one. A clique is then
// extended by literals at zero, which costs no violation and saves later rounds, as
// in Brito and Santos, "Preprocessing and cutting planes with conflict graphs" (2021).

import (
	"cmp"
	"slices"
)

const (
	maxCliqueVertices = 2048

	// maxBranches limits the search from one first literal, beyond its first descent.
	maxBranches = 50

	minCliqueWeight = 1.01
)

type cliqueSearch struct {
	vertices []vertex  // the fractional literals, the heaviest first
	weight   []float64 // by place in vertices, as are the bitsets
	placeOf  []int32   // by vertex; unseen if it is not fractional
	adjacent bitMatrix
	open     bitMatrix // by depth: the vertices that may still join
	isUsed   []bool    // in a clique that was offered

	path, best []int
	bestWeight float64
	branches   int

	members  []vertex // of the clique that is being extended
	joinable []vertex
	isMarked []bool // by vertex; false between uses
}

// Cliques looks for violated cliques of g, until it has spent about the given work.
func (s *Separator) Cliques(g *ConflictGraph, work int64) {
	deadline := s.deadline(work)
	q := &s.cliques
	s.listFractional(g)
	s.connectFractional(g, s.deadline(work/2))
	for first := range q.vertices {
		if s.Work >= deadline {
			return
		}
		if q.isUsed[first] {
			continue
		}
		q.path = append(q.path[:0], first)
		q.best = q.best[:0]
		q.bestWeight = minCliqueWeight
		q.branches = maxBranches
		copy(q.open.row(1), q.adjacent.row(first))
		s.growClique(q.weight[first])
		if len(q.best) > 0 {
			s.offerClique(g, deadline)
		}
	}
}

func (s *Separator) listFractional(g *ConflictGraph) {
	q := &s.cliques
	p := s.point
	q.vertices = q.vertices[:0]
	for v, cliques := range g.cliquesOf {
		if len(cliques) == 0 {
			continue
		}
		if value := p.truth(vertex(v).lit()); tolerance < value && value < 1+tolerance {
			q.vertices = append(q.vertices, vertex(v))
		}
	}

	// A literal at 1 is in a violated clique only with a neighbour that is not at 0. That
	// is rare, so such literals are the first to go if there are too many.
	if len(q.vertices) > maxCliqueVertices {
		q.vertices = slices.DeleteFunc(q.vertices, func(v vertex) bool { return p.truth(v.lit()) > 1-tolerance })
	}
	s.charge(len(g.cliquesOf) + 30*len(q.vertices))
	slices.SortFunc(q.vertices, func(a, b vertex) int { return cmp.Compare(p.truth(b.lit()), p.truth(a.lit())) })
	q.vertices = q.vertices[:min(len(q.vertices), maxCliqueVertices)]
	q.placeOf = filled(q.placeOf, len(g.cliquesOf), unseen)
	q.isMarked = filled(q.isMarked, len(g.cliquesOf), false)
	q.isUsed = filled(q.isUsed, len(q.vertices), false)
	q.weight = q.weight[:0]
	for i, v := range q.vertices {
		q.placeOf[v] = int32(i)
		q.weight = append(q.weight, p.truth(v.lit()))
	}
}

// connectFractional finds the edges between the listed literals, as far as the deadline allows.
func (s *Separator) connectFractional(g *ConflictGraph, deadline int64) {
	q := &s.cliques
	n := len(q.vertices)
	q.adjacent.reset(n, n)
	q.open.reset(n+2, n)
	s.charge(len(q.adjacent.words) / 2)
	connect := func(i int, w vertex) {
		if j := int(q.placeOf[w]); j != unseen && j != i {
			q.adjacent.row(i).add(j)
			q.adjacent.row(j).add(i)
		}
	}
	for i, v := range q.vertices {
		if s.Work >= deadline {
			return
		}
		connect(i, v^1)
		for _, c := range g.cliquesOf[v] {
			s.charge(len(g.clique(c)) / 2)
			for _, w := range g.clique(c) {
				connect(i, w)
			}
		}
	}
}

// growClique searches for the heaviest clique that contains the path, whose weight is given.
func (s *Separator) growClique(weight float64) {
	q := &s.cliques
	if weight > q.bestWeight {
		q.bestWeight = weight
		q.best = append(q.best[:0], q.path...)
	}
	depth := len(q.path)
	open := q.open.row(depth)
	reach := weight
	steps := 2 * len(open)
	for v := range open.all() {
		reach += q.weight[v]
		steps++
	}
	s.charge(steps)
	for v := range open.all() {
		if reach <= q.bestWeight+tolerance || q.branches <= 0 {
			return
		}
		open.remove(v)
		next := q.open.row(depth + 1)
		for w, word := range q.adjacent.row(v) {
			next[w] = open[w] & word
		}
		q.path = append(q.path, v)
		s.growClique(weight + q.weight[v])
		q.path = q.path[:depth]
		q.branches--
		reach -= q.weight[v]
	}
}

// offerClique extends the best clique to a maximal one, if the deadline allows, and offers it.
func (s *Separator) offerClique(g *ConflictGraph, deadline int64) {
	q := &s.cliques
	q.members = q.members[:0]
	for _, i := range q.best {
		q.isUsed[i] = true
		q.members = append(q.members, q.vertices[i])
	}
	q.joinable = q.joinable[:0]
	for _, c := range g.cliquesOf[q.members[0]] {
		for _, w := range g.clique(c) {
			if !q.isMarked[w] {
				q.isMarked[w] = true
				q.joinable = append(q.joinable, w)
			}
		}
	}
	for _, w := range q.joinable {
		q.isMarked[w] = false
	}
	for _, v := range q.members {
		s.keepNeighbours(g, v)
	}
	for len(q.joinable) > 0 && s.Work < deadline {
		v := q.joinable[s.random.IntN(len(q.joinable))]
		q.members = append(q.members, v)
		s.keepNeighbours(g, v)
	}
	s.cut.addRight(1, 1)
	for _, v := range q.members {
		s.cut.addLit(v.lit(), 1)
	}
	s.offer()
}

// keepNeighbours removes v, and all that are not in conflict with it, from the joinable literals.
func (s *Separator) keepNeighbours(g *ConflictGraph, v vertex) {
	q := &s.cliques
	if len(q.joinable) == 0 {
		return
	}
	s.markNeighbours(g, v, true)
	s.charge(len(q.joinable))
	q.joinable = slices.DeleteFunc(q.joinable, func(w vertex) bool { return w == v || !q.isMarked[w] })
	s.markNeighbours(g, v, false)
}

func (s *Separator) markNeighbours(g *ConflictGraph, v vertex, mark bool) {
	for _, c := range g.cliquesOf[v] {
		s.charge(len(g.clique(c)) / 3)
		for _, w := range g.clique(c) {
			s.cliques.isMarked[w] = mark
		}
	}
}
