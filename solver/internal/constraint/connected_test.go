package constraint

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A graphDraw makes graphs that are larger than those of package signedtest, with
// a variable of its own for each open node and edge.
type graphDraw struct {
	*rand.Rand
	f *signed.Formula
}

func newGraphDraw(t *rapid.T) graphDraw {
	return graphDraw{rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "graph"), 0)), signed.New()}
}

// graph draws six nodes, of which the first and some others are certain to be chosen.
func (d graphDraw) graph(certain, edges int) signed.Graph {
	const nodes = 6
	g := signed.Graph{Directed: d.IntN(2) == 0, Nodes: []signed.Lit{signed.True()}}
	for _, rank := range d.Perm(nodes - 1) {
		if rank < certain-1 {
			g.Nodes = append(g.Nodes, signed.True())
		} else {
			g.Nodes = append(g.Nodes, d.f.NewBool())
		}
	}
	for i := range edges {
		from, to := d.IntN(nodes), d.IntN(nodes)
		if i+1 < nodes && d.IntN(10) > 0 {
			from = d.IntN(i + 1)
			to = i + 1
		}
		g.From = append(g.From, from)
		g.To = append(g.To, to)
		g.Edges = append(g.Edges, d.f.NewBool())
	}
	return g
}

func (d graphDraw) weights(edges int) (weights []int64) {
	for range edges {
		weights = append(weights, d.Int64N(6))
	}
	return weights
}

// checkConsistent fixes some variables, and expects propagation to leave just the
// values that are in a solution.
func (d graphDraw) checkConsistent(t *rapid.T) {
	for x := signed.Zero + 1; int(x) < d.f.NumVars(); x++ {
		if d.IntN(4) == 0 {
			d.f.Restrict(x, signed.Values(d.Int64N(2)))
		}
	}
	solutions := signedtest.Solutions(d.f)
	p := Load(d.f, 0, new(atomic.Bool))
	if p.Propagate() != (len(solutions) > 0) {
		t.Fatalf("propagation misjudges %d solutions of\n%s", len(solutions), signedtest.Dump(d.f))
	}
	for x := signed.Zero + 1; int(x) < d.f.NumVars() && len(solutions) > 0; x++ {
		v := p.View(x.View())
		for _, value := range []int64{p.Min(v), p.Max(v)} {
			if !slices.ContainsFunc(solutions, func(a signed.Assignment) bool { return a[x] == value }) {
				t.Fatalf("x%d = %d is left in\n%s", x, value, signedtest.Dump(d.f))
			}
		}
	}
}

func TestConnectedIsDomainConsistent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGraphDraw(t)
		d.f.Add(&signed.Connected{Graph: d.graph(2, 9)})
		d.checkConsistent(t)
	})
}

func TestExplanationsOnLargerGraphs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGraphDraw(t)
		c := &signed.Connected{Graph: d.graph(2+d.IntN(4), 8)}
		if d.IntN(4) > 0 {
			c.Weights = d.weights(8)
			most := 6 + d.Int64N(10)
			c.MaxWeight = d.f.NewVar(signed.Values(most-3, most)).View()
		}
		d.f.Add(c)
		checkExplanations(t, d.f)
	})
}

func weightOf(c *signed.Connected, a signed.Assignment) (total int64) {
	for i, edge := range c.Edges {
		total += c.Weights[i] * a[edge.Var]
	}
	return total
}

func TestFirstSolutionIsAShortestPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const edges, ample = 8, 100
		d := newGraphDraw(t)
		c := &signed.Connected{Graph: d.graph(2, edges), Weights: d.weights(edges), MaxWeight: signed.Constant(ample)}
		d.f.Add(c)
		p := Load(d.f, 0, new(atomic.Bool))
		if p.Search(&cdcl.Plan{}) != cdcl.Solved {
			return
		}
		var first int64
		for i, edge := range p.AppendLits(nil, c.Edges) {
			if p.IsTrue(edge) {
				first += c.Weights[i]
			}
		}
		for _, a := range signedtest.Solutions(d.f) {
			if weightOf(c, a) < first {
				t.Fatalf("the first solution weighs %d, but %v is lighter, in\n%s", first, a, signedtest.Dump(d.f))
			}
		}
	})
}

func TestWeightBoundIsExactForPathsAndSpanningTrees(t *testing.T) {
	for name, certain := range map[string]int{"path": 2, "spanning tree": 6} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			const edges, ample = 8, 100
			d := newGraphDraw(t)
			c := &signed.Connected{Graph: d.graph(certain, edges), Weights: d.weights(edges), MaxWeight: signed.Constant(ample)}
			d.f.Add(c)
			lightest := int64(ample)
			for _, a := range signedtest.Solutions(d.f) {
				lightest = min(lightest, weightOf(c, a))
			}
			c.MaxWeight = d.f.NewVar(signed.Range(0, ample)).View()
			p := Load(d.f, 0, new(atomic.Bool))
			if p.Propagate() && p.Min(p.View(c.MaxWeight)) != lightest {
				t.Fatalf("the bound is %d, want %d, in\n%s", p.Min(p.View(c.MaxWeight)), lightest, signedtest.Dump(d.f))
			}
		}))
	}
}
