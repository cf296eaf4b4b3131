package cuts

// Cuts for acyclic subgraphs. Each cycle lacks an edge, so over its edges the
// amounts by which they are not used add up to at least 1. With those amounts as
// lengths, the most violated cut through an edge is a shortest way from its end
// back to its start.

// A cycleSearch is the memory of those searches.
type cycleSearch struct {
	steps [][]cycleStep // by node, along the edges that the point uses

	// By node.
	distance []float64
	via      []cycleStep // back to where the search came from
	isQueued []bool

	queue []int32 // every node that has been queued, some more than once
}

type cycleStep struct{ edge, to int32 }

const (
	// edgeToll is added to each length, so that of equal cuts the shortest is found.
	edgeToll = 1e-4

	// cyclePasses limits the work of one call, in passes over the graph.
	cyclePasses = 100
)

// Cycles offers cuts for the condition that the used edges of g form no cycle.
func (s *Separator) Cycles(g *Graph) {
	if len(g.Edges) == 0 {
		return
	}
	s.prepareCycles(g)
	deadline := s.deadline(cyclePasses * int64(len(g.Nodes)+len(g.Edges)))

	// The start varies, since a call may end before it has tried every edge.
	start := s.random.IntN(len(g.Edges))
	found := 0
	for k := 0; k < len(g.Edges) && found < maxGraphCuts && s.Work < deadline; k++ {
		closing := int32((start + k) % len(g.Edges))
		if s.findWayBack(g, closing) && s.offerCycle(g, closing) {
			found++
		}
	}
}

func (s *Separator) prepareCycles(g *Graph) {
	c := &s.cycles
	s.charge(4 * (len(g.Nodes) + len(g.Edges)))
	c.steps = emptied(c.steps, len(g.Nodes))
	c.distance = filled(c.distance, len(g.Nodes), 1)
	c.via = filled(c.via, len(g.Nodes), cycleStep{})
	c.isQueued = filled(c.isQueued, len(g.Nodes), false)
	c.queue = c.queue[:0]
	for i, e := range g.Edges {
		if s.point.truth(e.Used) <= tolerance {
			continue
		}
		c.steps[e.From] = append(c.steps[e.From], cycleStep{int32(i), e.To})
		if !g.Directed {
			c.steps[e.To] = append(c.steps[e.To], cycleStep{int32(i), e.From})
		}
	}
}

// findWayBack reports whether the other edges lead from the end of an edge to its
// start by a way so short that the cycle's cut is violated.
func (s *Separator) findWayBack(g *Graph, closing int32) bool {
	c := &s.cycles
	for _, v := range c.queue {
		c.distance[v] = 1
	}
	edge := g.Edges[closing]
	limit := s.point.truth(edge.Used) - minViolation
	c.queue = append(c.queue[:0], edge.To)
	c.distance[edge.To] = 0
	for head := 0; head < len(c.queue); head++ {
		v := c.queue[head]
		c.isQueued[v] = false
		s.charge(2 * len(c.steps[v]))
		for _, step := range c.steps[v] {
			distance := c.distance[v] + (1 - s.point.truth(g.Edges[step.edge].Used)) + edgeToll
			if step.edge == closing || distance >= min(limit, c.distance[step.to], c.distance[edge.From]) {
				continue
			}
			c.distance[step.to] = distance
			c.via[step.to] = cycleStep{step.edge, v}
			if !c.isQueued[step.to] {
				c.isQueued[step.to] = true
				c.queue = append(c.queue, step.to)
			}
		}
	}
	return c.distance[edge.From] < limit
}

// offerCycle offers the cut of an edge and the way back that was just found.
func (s *Separator) offerCycle(g *Graph, closing int32) bool {
	edge := g.Edges[closing]
	s.cut.addLit(edge.Used, 1)
	for v := edge.From; v != edge.To; v = s.cycles.via[v].to {
		s.cut.addLit(g.Edges[s.cycles.via[v].edge].Used.not(), -1)
	}
	return s.offer()
}
