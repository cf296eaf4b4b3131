// Package route finds short tours by local search. It knows nothing of formulas:
// package recognize states a [Problem], and the engine checks each tour.
//
// Several vehicles make one giant tour, in which fixed arcs lead from the end of
// each route to the start of the next.
package route

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A Node is a place to visit. Nodes are numbered from 0.
type Node int32

// These limits keep every sum along a tour within 63 bits.
const (
	MaxNodes = 1 << 12
	MaxValue = 1 << 34 // of a cost, a transit or a level, in absolute value

	Forbidden = 1 << 48  // the cost of an arc that no tour may use
	Unrelated = -1 << 40 // the transit of an arc that does not carry a level over
)

// A Problem asks for the cheapest cycle through at least four nodes.
type Problem struct {
	// Cost[i][j] is the cost of going from i to j, and Cost[i][i] that of leaving i out.
	Cost [][]int64

	Dimensions []Dimension

	// Depot is the node at which the tour begins, with the least level of each
	// dimension, and ends, with at most the greatest. It is never left out.
	Depot Node
}

// A Dimension is a quantity that accumulates along the tour, such as time or load.
// The level at each node lies from Min to Max, and if j follows i, the level at j
// is at least that at i plus Transit[i][j].
type Dimension struct {
	Min, Max []int64
	Transit  [][]int64
}

// A Search improves a tour. Its course depends on the problem and the seed alone.
type Search interface {
	// Advance searches for about the given work, counted in memory visits, and
	// reports whether Best has changed.
	Advance(work int64) bool

	// Best returns the successor of each node in the best tour that keeps all
	// limits, or nil if none is known. A node that is left out succeeds itself.
	Best() []Node

	// Adopt takes a tour that was found elsewhere, if it is better than Best.
	Adopt(next []Node)
}

// New returns the search that suits p, which it keeps.
func New(p *Problem, seed uint64) Search {
	rng := rand.New(rand.NewPCG(seed, 0))
	if p.IsPlain() {
		return newKicker(p, rng)
	}
	return newAnnealer(p, rng)
}

// IsPlain reports whether p is a travelling salesman problem and no more.
func (p *Problem) IsPlain() bool {
	for i := range p.Cost {
		if p.isOptional(Node(i)) {
			return false
		}
	}
	return len(p.Dimensions) == 0
}

func (p *Problem) isOptional(i Node) bool { return i != p.Depot && p.Cost[i][i] != Forbidden }

// IsSymmetric reports whether every arc costs the same in both directions.
func (p *Problem) IsSymmetric() bool {
	for i, row := range p.Cost {
		for j, cost := range row[:i] {
			if cost != p.Cost[j][i] {
				return false
			}
		}
	}
	return true
}

// NewMatrix returns a square matrix that is filled with one value.
func NewMatrix(n int, value int64) [][]int64 {
	return slices.Collect(slices.Chunk(slices.Repeat([]int64{value}, n*n), n))
}

// neighbours returns, for each of n nodes, at most count others by rising distance.
func neighbours(n, count int, distance func(from, to Node) int64) [][]Node {
	lists := make([][]Node, n)
	for i := range Node(n) {
		list := make([]Node, 0, count+1)
		byDistance := func(j Node, d int64) int { return cmp.Compare(distance(i, j), d) }
		for j := range Node(n) {
			d := distance(i, j)
			if j == i || d == Forbidden || len(list) == count && d >= distance(i, list[count-1]) {
				continue
			}
			at, _ := slices.BinarySearchFunc(list, d, byDistance)
			list = slices.Insert(list, at, j)
			list = list[:min(count, len(list))]
		}
		lists[i] = list
	}
	return lists
}

// A record is the best tour so far.
type record struct {
	next    []Node
	cost    int64
	changed bool // since Advance last returned
}

// Best implements Search.
func (r *record) Best() []Node { return r.next }

func (r *record) isBeatenBy(cost int64) bool {
	return cost < Forbidden/2 && (r.next == nil || cost < r.cost)
}

// set records a cycle through some of n nodes.
func (r *record) set(cycle []Node, n int, cost int64) {
	r.next = r.next[:0]
	for i := range Node(n) {
		r.next = append(r.next, i)
	}
	last := cycle[len(cycle)-1]
	for _, i := range cycle {
		r.next[last] = i
		last = i
	}
	r.cost = cost
	r.changed = true
}

func (r *record) takeChange() bool {
	changed := r.changed
	r.changed = false
	return changed
}

// AppendCycle appends the nodes of the cycle through first, in order.
func AppendCycle(out []Node, next []Node, first Node) []Node {
	out = append(out, first)
	for i := next[first]; i != first; i = next[i] {
		out = append(out, i)
	}
	return out
}
