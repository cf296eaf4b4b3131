package translate

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"

	"regsat/solver/signed"
)

// A diagram is a layered graph whose paths, from the one node at the top to the
// one at the bottom, spell the solutions of a constraint. Layer i gives the
// value of variable i. Its arcs are sorted by source, target and value; the
// nodes between two layers are numbered from 0, and each lies on some path.
type diagram [][]arc

type arc struct {
	from, to node
	value    int64
}

type node int32

// An automaton describes a diagram by states, which need only be distinct
// within a layer.
type automaton struct {
	start   int64
	moves   func(layer int, state int64, move func(value, next int64))
	accepts func(state int64) bool
}

func anyState(int64) bool { return true }

// unroll returns the diagram of the words of length n that a accepts, and
// reports whether there are any. If a is deterministic, no diagram is smaller.
func (a automaton) unroll(n int) (_ diagram, ok bool) {
	d := make(diagram, n)
	states := []int64{a.start}
	widths := make([]int, n)
	for i := range d {
		var from node
		var reached []int64
		nodes := map[int64]node{}
		move := func(value, next int64) {
			to, known := nodes[next]
			if !known {
				to = node(len(reached))
				nodes[next] = to
				reached = append(reached, next)
			}
			d[i] = append(d[i], arc{from, to, value})
		}
		for _, state := range states {
			a.moves(i, state, move)
			from++
		}
		widths[i] = len(states)
		states = reached
	}

	merged := make([]node, len(states))
	for k, state := range states {
		if !a.accepts(state) {
			merged[k] = deadEnd
		}
	}
	for i := n - 1; i >= 0; i-- {
		d[i], merged = mergeSources(d[i], widths[i], merged)
	}
	return d, merged[0] != deadEnd
}

// deadEnd replaces a node from which no path leads to the bottom.
const deadEnd node = -1

// mergeSources reduces a layer in place, given the new number of each target node.
// Sources with the same arcs become one node. It returns the new number of each
// source.
func mergeSources(arcs []arc, width int, targets []node) (kept []arc, sources []node) {
	kept = arcs[:0]
	sources = slices.Repeat([]node{deadEnd}, width)
	byArcs := map[string]node{}
	var key []byte
	for leaving := range groups(arcs, func(a arc) node { return a.from }) {
		source := leaving[0].from
		fresh := node(len(byArcs))
		live := leaving[:0]
		for _, a := range leaving {
			if to := targets[a.to]; to != deadEnd {
				live = append(live, arc{fresh, to, a.value})
			}
		}
		if len(live) == 0 {
			continue
		}
		slices.SortFunc(live, func(a, b arc) int { return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.value, b.value)) })
		live = slices.Compact(live)
		key = key[:0]
		for _, a := range live {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(a.to)), a.value)
		}
		twin, known := byArcs[string(key)]
		if !known {
			twin = fresh
			byArcs[string(key)] = fresh
			kept = append(kept, live...)
		}
		sources[source] = twin
	}
	return kept, sources
}

// groups yields the longest stretches of s whose elements have the same key.
func groups[E any, K comparable](s []E, key func(E) K) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for len(s) > 0 {
			n := 1
			for n < len(s) && key(s[n]) == key(s[0]) {
				n++
			}
			if !yield(s[:n]) {
				return
			}
			s = s[n:]
		}
	}
}

// values returns the value of each arc in a layer.
func (d diagram) values(layer int) []int64 {
	values := make([]int64, len(d[layer]))
	for i, a := range d[layer] {
		values[i] = a.value
	}
	return values
}

// postAutomaton posts that a accepts xs, which are views over the classes.
func (t *translator) postAutomaton(a automaton, xs []signed.View) {
	d, ok := a.unroll(len(xs))
	if !ok {
		t.f.AddClause()
		return
	}
	for i, x := range xs {
		t.confine(x, d.values(i))
	}
	t.postDiagram(d, func(layer int, value int64) signed.Lit { return t.lower(xs[layer].Equal(value)) })
}

// A spelling returns the literal of the formula that says that the variable of a
// layer has the given value. Of the values that occur in a layer, exactly one must
// hold.
type spelling func(layer int, value int64) signed.Lit

// A strand is a chain of nodes and edges with no fork or join inside. A path takes
// all of it or none of it, so one literal can stand for the whole chain.
type strand int32

// An edge is all the arcs between two nodes.
type edge struct {
	arcs   []arc
	strand strand
}

func (e edge) from() node { return e.arcs[0].from }
func (e edge) to() node   { return e.arcs[0].to }

// A support is an edge that has a value.
type support struct {
	value int64
	edge  *edge
}

func (s support) key() int64 { return s.value }

// A vertex describes a node.
type vertex struct {
	strand  strand
	in, out int32 // numbers of edges
}

// A tier is a layer of a diagram, divided into strands.
type tier struct {
	sources, targets []vertex
	edges            []edge
	supports         []support // by value
}

// postDiagram has a literal for each strand: that the path takes it. Every node
// and every value that is taken needs an edge, and every edge its ends and one
// of its values. Unit propagation on that is domain consistent (Abío, Gange,
// Mayer-Eichberger and Stuckey, "On CNF encodings of decision diagrams").
func (t *translator) postDiagram(d diagram, spell spelling) {
	tiers, strands := d.tiers()
	taken := t.nameStrands(tiers, strands, spell)
	var lits []signed.Lit
	for i, tier := range tiers {
		values := 0
		for supports := range groups(tier.supports, support.key) {
			values++
			if len(supports) == len(tier.edges) {
				continue
			}
			lits = lits[:0]
			for _, s := range supports {
				lits = append(lits, taken[s.edge.strand])
			}
			t.imply(spell(i, supports[0].value), lits...)
		}
		for _, e := range tier.edges {
			if len(e.arcs) < values {
				lits = lits[:0]
				for _, a := range e.arcs {
					lits = append(lits, spell(i, a.value))
				}
				t.imply(taken[e.strand], lits...)
			}
		}
		t.linkEnds(tier.edges, tier.sources, edge.from, taken)
		byTarget := slices.SortedStableFunc(slices.Values(tier.edges), func(a, b edge) int { return cmp.Compare(a.to(), b.to()) })
		t.linkEnds(byTarget, tier.targets, edge.to, taken)
		t.excludeRivals(tier.sources, taken)
	}
}

// tiers divides d into strands, and returns their number too.
func (d diagram) tiers() (tiers []tier, strands int) {
	newStrand := func() strand {
		strands++
		return strand(strands - 1)
	}
	sources := []vertex{{strand: newStrand()}}
	for _, arcs := range d {
		width := slices.MaxFunc(arcs, func(a, b arc) int { return cmp.Compare(a.to, b.to) }).to + 1
		t := tier{sources: sources, targets: make([]vertex, width), supports: make([]support, 0, len(arcs))}
		for parallel := range groups(arcs, func(a arc) [2]node { return [2]node{a.from, a.to} }) {
			e := edge{arcs: parallel}
			t.edges = append(t.edges, e)
			t.sources[e.from()].out++
			t.targets[e.to()].in++
		}
		for k := range t.edges {
			e := &t.edges[k]
			e.strand = t.sources[e.from()].strand
			if t.sources[e.from()].out > 1 {
				e.strand = newStrand()
			}
			t.targets[e.to()].strand = e.strand
			for _, a := range e.arcs {
				t.supports = append(t.supports, support{a.value, e})
			}
		}
		for k := range t.targets {
			if t.targets[k].in > 1 {
				t.targets[k].strand = newStrand()
			}
		}
		slices.SortStableFunc(t.supports, func(a, b support) int { return cmp.Compare(a.value, b.value) })
		tiers = append(tiers, t)
		sources = t.targets
	}
	return tiers, strands
}

// nameStrands returns the literal of each strand. One that every path takes is
// true, and one that is taken just when a layer has some value is that literal.
// So a binary table, or the index of a matrix, needs no new variable.
func (t *translator) nameStrands(tiers []tier, strands int, spell spelling) []signed.Lit {
	unnamed := signed.False()
	taken := slices.Repeat([]signed.Lit{unnamed}, strands)
	taken[0] = signed.True()
	for i, tier := range tiers {
		if len(tier.targets) == 1 {
			taken[tier.targets[0].strand] = signed.True()
		}
		for supports := range groups(tier.supports, support.key) {
			if e := supports[0].edge; len(supports) == 1 && len(e.arcs) == 1 && taken[e.strand] == unnamed {
				taken[e.strand] = spell(i, supports[0].value)
			}
		}
	}
	for s, l := range taken {
		if l == unnamed {
			taken[s] = t.f.NewBool()
		}
	}
	return taken
}

// linkEnds adds that a node is taken exactly if one of its edges is. The edges
// are sorted by that end.
func (t *translator) linkEnds(edges []edge, nodes []vertex, end func(edge) node, taken []signed.Lit) {
	for meeting := range groups(edges, end) {
		visited := taken[nodes[end(meeting[0])].strand]
		t.disjuncts = t.disjuncts[:0]
		for _, e := range meeting {
			t.imply(taken[e.strand], visited)
			t.disjuncts = append(t.disjuncts, taken[e.strand])
		}
		t.imply(visited, t.disjuncts...)
	}
}

// excludeRivals adds that a path takes only one of nodes, if some of them is both a
// join and a fork. Without this constraint, a decision that the path takes such a
// node would propagate nothing.
func (t *translator) excludeRivals(nodes []vertex, taken []signed.Lit) {
	if len(nodes) == 1 || !slices.ContainsFunc(nodes, func(v vertex) bool { return v.in > 1 && v.out > 1 }) {
		return
	}
	lits := make([]signed.Lit, len(nodes))
	for k, v := range nodes {
		lits[k] = taken[v.strand]
	}
	t.f.Add(&signed.AtMostOne{Lits: lits})
}
