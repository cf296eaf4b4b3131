package cuts

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

// hasCycle follows every trail of used edges.
func hasCycle(g *Graph, x []int64) bool {
	taken := make([]bool, len(g.Edges))
	var returns func(start, at int32) bool
	returns = func(start, at int32) bool {
		for i, e := range g.Edges {
			if !g.Directed && e.To == at {
				e.From, e.To = e.To, e.From
			}
			if taken[i] || e.From != at || !e.Used.in(x) {
				continue
			}
			taken[i] = true
			if e.To == start || returns(start, e.To) {
				return true
			}
			taken[i] = false
		}
		return false
	}
	for v := range int32(len(g.Nodes)) {
		if returns(v, v) {
			return true
		}
	}
	return false
}

func TestCyclesKeepEverySolution(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p := &Point{}
		nodes := 2 + r.Int32N(4)
		g := &Graph{Nodes: make([]Lit, nodes), Directed: r.IntN(2) == 0}
		for range 1 + r.IntN(7) {
			used := p.addLit(r, pick(r, 1, 0.9, r.Float64()))
			g.Edges = append(g.Edges, Arc{r.Int32N(nodes), r.Int32N(nodes), used})
		}
		s := start(p)
		s.Cycles(g)
		return checkCuts(t, s, func(x []int64) bool { return !hasCycle(g, x) })
	})
}

func TestCyclesFindTriangle(t *testing.T) {
	s := start(binaries(0.75, 0.75, 0.75))
	s.Cycles(&Graph{
		Nodes:    []Lit{Always, Always, Always},
		Edges:    []Arc{{0, 1, Lit{Col: 0}}, {1, 2, Lit{Col: 1}}, {2, 0, Lit{Col: 2}}},
		Directed: true,
	})
	wantCut(t, s, atMost(2, 1, 1, 1))
}
