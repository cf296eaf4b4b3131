package cuts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// completeCircuit has a column for each arc, and for each loop of an optional node.
func completeCircuit(nodes int32, weight func(u, v int32) float64, isOptional func(v int32) bool) (*Point, *Circuit) {
	p, c := &Point{}, &Circuit{}
	for u := range nodes {
		for v := range nodes {
			if u != v {
				c.Arcs = append(c.Arcs, Arc{u, v, Lit{Col: p.addColumn(weight(u, v), 0, 1)}})
			}
		}
		c.Loops = append(c.Loops, Lit{Col: NoCol})
		if isOptional(u) {
			c.Loops[u].Col = p.addColumn(weight(u, u), 0, 1)
		}
	}
	return p, c
}

func never(int32) bool { return false }

// twoTriangles joins the corners of two triangles by arcs of the given weight, in both directions.
func twoTriangles(rung float64) (*Point, *Circuit) {
	return completeCircuit(6, func(u, v int32) float64 {
		switch {
		case u/3 == v/3:
			return (1 - rung) / 2
		case u%3 == v%3:
			return rung
		}
		return 0
	}, never)
}

// eachCircuit visits the values of the columns in every solution.
func eachCircuit(c *Circuit, cols int, visit func(x []int64)) {
	x := make([]int64, cols)
	var extend func(path []int32)
	extend = func(path []int32) {
		isSolution := len(path) != 1
		for v, loop := range c.Loops {
			isSkipped := !slices.Contains(path, int32(v))
			loop.set(x, isSkipped)
			isSolution = isSolution && loop.in(x) == isSkipped
		}
		if isSolution {
			used := 0
			for _, a := range c.Arcs {
				i := slices.Index(path, a.From)
				a.Used.set(x, i >= 0 && path[(i+1)%len(path)] == a.To)
				if a.Used.in(x) {
					used++
				}
			}
			if used == len(path) {
				visit(x)
			}
		}
		for v := range int32(len(c.Loops)) {
			if len(path) == 0 || v > path[0] && !slices.Contains(path, v) {
				extend(append(path, v))
			}
		}
	}
	extend(nil)
}

// randomCircuit returns a mean of permutations, which satisfies the degree equations.
func randomCircuit(r *rand.Rand, nodes int32) (*Point, *Circuit) {
	var weight [12][12]float64
	count := 1 + r.IntN(4)
	permutation := r.Perm(int(nodes))
	for range count {
		for range 1 + r.IntN(3) {
			i, j := r.Int32N(nodes), r.Int32N(nodes)
			if permutation[j] != int(i) && permutation[i] != int(j) {
				permutation[i], permutation[j] = permutation[j], permutation[i]
			}
		}
		for u, v := range permutation {
			weight[u][v] += 1 / float64(count)
		}
	}
	share := pick(r, 0, 0.6, 1)
	p, c := completeCircuit(nodes,
		func(u, v int32) float64 { return weight[u][v] },
		func(v int32) bool { return weight[v][v] > 0 || r.Float64() < share })
	isSparse := r.IntN(2) == 0
	c.Arcs = slices.DeleteFunc(c.Arcs, func(a Arc) bool { return isSparse && weight[a.From][a.To] == 0 && r.IntN(3) > 0 })
	return p, c
}

func TestSubtoursKeepEveryCircuit(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p, c := randomCircuit(r, 3+r.Int32N(4))
		if r.IntN(3) == 0 {
			p, c = twoTriangles(pick(r, 0.25, 0.5))
			for v := range c.Loops {
				if r.IntN(3) > 0 {
					c.Loops[v] = p.addLit(r, 0)
				}
			}
		}
		s := start(p)
		s.Subtours(c)
		cuts := allCuts(s)
		checked := 0
		if len(cuts) > 0 {
			eachCircuit(c, len(p.Value), func(x []int64) { checked = checkSolution(t, s, cuts, x) })
		}
		return checked
	})
}

func TestSubtoursMissNoViolatedSet(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p, c := randomCircuit(r, 4+r.Int32N(6))
		s := start(p)
		s.Subtours(c)
		if len(s.pool.cuts) > 0 {
			return 1
		}
		for set := 1; set < 1<<(len(c.Loops)-1); set++ {
			var visit [2]float64
			for v, loop := range c.Loops {
				visit[set>>v&1] = max(visit[set>>v&1], 1-p.truth(loop))
			}
			violation := visit[0] + visit[1] - 1
			for _, a := range c.Arcs {
				if set>>a.From&1 > set>>a.To&1 {
					violation -= p.truth(a.Used)
				}
			}
			if violation > 0.01 {
				t.Fatalf("set %b of %v is violated by %v at %v", set, *c, violation, p.Value)
			}
		}
		return 0
	})
}

func TestCutsOfTwoTriangles(t *testing.T) {
	for _, test := range []struct {
		name  string
		rung  float64
		terms int
		rhs   int64
	}{{"components", 0, 6, 2}, {"minimum cut", 0.25, 6, 2}, {"blossom", 0.5, 12, 4}} {
		p, c := twoTriangles(test.rung)
		s := start(p)
		s.Subtours(c)
		if cuts := s.Best(1); len(cuts) != 1 || len(cuts[0].Terms) != test.terms || cuts[0].Hi != test.rhs {
			t.Errorf("%s: got %v, want %d terms and right side %d", test.name, cuts, test.terms, test.rhs)
		}
	}
}

func TestBlossomsKeepCircuitsOfTwoNodes(t *testing.T) {
	// A triangle at one half, with one tooth whose arcs can form a circuit by themselves.
	p, c := completeCircuit(4, func(u, v int32) float64 {
		return [4][4]float64{{0, 0.25, 0.25, 0.5}, {0.25, 0.5, 0.25, 0}, {0.25, 0.25, 0.5, 0}, {0.5, 0, 0, 0.5}}[u][v]
	}, func(v int32) bool { return v > 0 })
	s := start(p)
	s.Subtours(c)
	eachCircuit(c, len(p.Value), func(x []int64) {
		if !satisfies(allCuts(s))(x) {
			t.Errorf("one of %v cuts off %v", allCuts(s), x)
		}
	})
}

func BenchmarkSubtours500(b *testing.B) {
	// Half of one tour and half of ten cycles of 50 nodes.
	p, c := completeCircuit(500, func(u, v int32) float64 {
		weight := 0.0
		if v == (u+1)%500 {
			weight += 0.5
		}
		if v == u/50*50+(u+7)%50 {
			weight += 0.5
		}
		return weight
	}, never)
	s := New(1)
	for b.Loop() {
		s.Reset(p, nil, nil)
		s.Subtours(c)
	}
	b.ReportMetric(float64(s.Work)/float64(b.N), "work/op")
	b.ReportMetric(float64(len(s.pool.cuts)), "cuts")
}

func isConnected(g *Graph, x []int64) bool {
	reached := make([]bool, len(g.Nodes))
	for v, chosen := range g.Nodes {
		if g.Roots != nil {
			reached[v] = chosen.in(x) && g.Roots[v].in(x)
		} else {
			reached[v] = chosen.in(x) && !slices.Contains(reached, true)
		}
	}
	for range g.Nodes {
		for _, e := range g.Edges {
			if e.Used.in(x) && g.Nodes[e.From].in(x) && g.Nodes[e.To].in(x) {
				reached[e.To] = reached[e.To] || reached[e.From]
				reached[e.From] = reached[e.From] || reached[e.To] && (!g.Directed || g.Roots == nil)
			}
		}
	}
	for v, chosen := range g.Nodes {
		if chosen.in(x) && !reached[v] {
			return false
		}
	}
	return true
}

func TestConnectivityKeepsEverySolution(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p := &Point{}
		lit := func(constant bool) Lit {
			if len(p.Value) == 9 || r.IntN(4) == 0 {
				return Lit{NoCol, constant}
			}
			return p.addLit(r, pick(r, 0, 1, r.Float64()))
		}
		g := &Graph{Directed: r.IntN(2) == 0}
		nodes := 2 + r.Int32N(4)
		isRooted := r.IntN(2) == 0
		for v := range nodes {
			g.Nodes = append(g.Nodes, lit(true))
			if isRooted {
				g.Roots = append(g.Roots, lit(v == 0))
			}
		}
		for range r.IntN(8) {
			g.Edges = append(g.Edges, Arc{r.Int32N(nodes), r.Int32N(nodes), lit(true)})
		}
		s := start(p)
		s.Connectivity(g)
		return checkCuts(t, s, func(x []int64) bool { return isConnected(g, x) })
	})
}

func TestConnectivityFindsSeparatorAndEdgeCut(t *testing.T) {
	yes, no := Lit{NoCol, true}, Lit{NoCol, false}
	s := start(binaries(1, 0.25, 0.25, 1))
	s.Connectivity(&Graph{
		Nodes: []Lit{{Col: 0}, {Col: 1}, {Col: 2}, {Col: 3}},
		Edges: []Arc{{0, 1, yes}, {0, 2, yes}, {1, 3, yes}, {2, 3, yes}},
	})
	wantCut(t, s, atMost(1, 1, -1, -1, 1))

	s = start(binaries(0.25, 0.25, 0.75, 0.75))
	s.Connectivity(&Graph{
		Nodes:    []Lit{yes, yes, yes},
		Edges:    []Arc{{0, 1, Lit{Col: 0}}, {0, 2, Lit{Col: 1}}, {1, 2, Lit{Col: 2}}, {2, 1, Lit{Col: 3}}},
		Directed: true,
		Roots:    []Lit{yes, no, no},
	})
	wantCut(t, s, atMost(-1, -1, -1))
}
