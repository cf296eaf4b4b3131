package constraint

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type circuitFace struct{ *signed.Circuit }

func init() { operand.Bind(&faces, func(c *signed.Circuit) face { return circuitFace{c} }) }

func (c circuitFace) post(p *load.Problem) {
	postCircuit(p.Engine, p.Views(c.Next), c.Partial)
}

func (c circuitFace) addViolation(m *local.Compiler) {
	for i, v := range c.Next {
		m.Restrict(v, 0, int64(len(c.Next))-1)
		if !c.Partial {
			m.AddClause(v.NotEqual(int64(i)))
		}
	}
	addCollisions(m, c.Next, nil)
	next := slices.Clone(c.Next)
	m.NoteCircuit(next)
	m.AddGlobal(&extraCycles{next: next, walk: make([]int32, len(next))}, next)
}

func (circuitFace) describe(*load.Problem, *Schedule) {}

// relax says that each node is entered once, and leaves the subtours to cuts. That
// each is left once follows from the rows that link a variable to its literals.
func (c circuitFace) relax(b *relax.Builder) tightness {
	var graph cuts.Circuit
	entering := make([][]signed.Lit, len(c.Next))
	for i, v := range c.Next {
		successors, ok := b.Values(v, int64(len(c.Next)))
		loop, hasLoop := b.Lit(v.Equal(int64(i)))
		if !ok || !hasLoop || successors[0].Min < 0 || successors[len(successors)-1].Max >= int64(len(c.Next)) {
			return approximate
		}
		graph.Loops = append(graph.Loops, loop)
		for j := range successors.All() {
			used, _ := b.Lit(v.Equal(j)) // Values has found it
			graph.Arcs = append(graph.Arcs, cuts.Arc{From: int32(i), To: int32(j), Used: used})
			entering[j] = append(entering[j], v.Equal(j))
		}
	}
	for _, arcs := range entering {
		sum := b.Sum()
		for _, used := range arcs {
			sum.AddLit(1, used)
		}
		sum.Equal(1)
	}
	b.AddSeparator(func(s *cuts.Separator) { s.Subtours(&graph) })
	return approximate
}

// postCircuit posts that next, whose values are positions counted from 0, is one
// cycle through all positions, or, if partial, through those that do not point
// to themselves.
func postCircuit(e *cdcl.Engine, next []cdcl.View, partial bool) {
	n := len(next)
	for _, v := range next {
		e.AddClause(v.AtLeast(0))
		e.AddClause(v.AtMost(int64(n - 1)))
	}
	if n == 0 || e.Unsat() {
		return
	}
	g := postPermutation(e, next)
	p := &subtours{
		graph: g, next: next,
		successor: make([]node, n), entered: make([]bool, n), required: make([]bool, n), inside: make([]bool, n),
	}
	id := e.AddPropagator(p, cdcl.Medium)
	for i, v := range next {
		if !partial {
			e.AddClause(g.loops[i].Not())
		}
		e.AdviseMin(id, v, i)
		e.AdviseMin(id, v.Neg(), i)
		e.WatchLit(id, g.loops[i].Not())
	}
	if n >= minStrongSize && !e.Proving() {
		postConnectivity(e, g, next)
	}
}

// postPermutation posts that each node has exactly one predecessor.
func postPermutation(e *cdcl.Engine, next []cdcl.View) *graph {
	n := len(next)
	g := &graph{leaving: make([][]arc, n), entering: make([][]arc, n), loops: make([]cdcl.Lit, n)}
	for i, v := range next {
		g.loops[i] = e.Equal(v, int64(i))
		for j := range e.AppendDomain(nil, v).All() {
			if j != int64(i) {
				used := e.Equal(v, j)
				g.leaving[i] = append(g.leaving[i], arc{used: used, other: node(j)})
				g.entering[j] = append(g.entering[j], arc{used: used, other: node(i)})
			}
		}
	}
	var lits []cdcl.Lit
	for j, arcs := range g.entering {
		lits = append(lits[:0], g.loops[j])
		for _, a := range arcs {
			lits = append(lits, a.used)
		}
		e.AddClause(lits...)
		e.AddAtMostOne(lits)
	}
	return g
}

// extraCycles is the number of cycles beyond the first, self-loops aside. Other
// rows make the successors of a Circuit a permutation.
type extraCycles struct {
	next []signed.View
	walk []int32 // for each position, the walk that reached it first, counted from 1
}

func (c *extraCycles) Measure(s *local.Search, _ local.RowID) float64 {
	clear(c.walk)
	s.Spend(2 * len(c.next))
	cycles := 0
	for from := range c.next {
		walk := int32(from + 1)
		for i := int64(from); c.walk[i] == 0; {
			c.walk[i] = walk
			j := s.Value(c.next[i])
			if j == i || j < 0 || j >= int64(len(c.next)) {
				break
			}
			i = j
			if c.walk[i] == walk {
				cycles++
			}
		}
	}
	return float64(max(0, cycles-1))
}

// Offer proposes random self-loops, and random arcs from one walk to another.
func (c *extraCycles) Offer(s *local.Search, _ local.RowID) {
	for range 4 * local.Breadth {
		i, j := s.Random(len(c.next)), s.Random(len(c.next))
		if i == j || c.walk[i] != c.walk[j] {
			s.OfferValue(c.next[i], int64(j))
		}
	}
}

// Estimate adds nothing, since each value would take a walk along the cycles.
func (*extraCycles) Estimate(*local.Search, local.RowID, int) {}
