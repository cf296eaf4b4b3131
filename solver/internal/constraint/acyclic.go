package constraint

import (
	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type acyclicFace struct{ *signed.Acyclic }

func init() { operand.Bind(&faces, func(c *signed.Acyclic) face { return acyclicFace{c} }) }

func (c acyclicFace) post(p *load.Problem) { postAcyclic(p.Engine, postSubgraph(p, &c.Graph)) }

func (c acyclicFace) addViolation(m *local.Compiler) { m.AddByDefinition(c.Acyclic) }

func (acyclicFace) describe(*load.Problem, *Schedule) {}

// relax adds the cuts that each cycle lacks an edge.
func (c acyclicFace) relax(b *relax.Builder) tightness {
	g, ok := relaxSubgraph(b, &c.Graph)
	if ok {
		b.AddSeparator(func(s *cuts.Separator) { s.Cycles(g) })
	}
	return approximate
}

// acyclic excludes each edge that would close a cycle. It links the chosen edges
// one at a time. A new link makes ways from all that leads to its start to all that
// its end leads to, so no edge may lead back from the latter to the former.
type acyclic struct {
	*subgraph
	links  []link // in the order in which they were made
	linked []bool // by edge

	// These are scratch for searches. Explain has its own, as it may be called during link.
	before, after, way region
}

// A link is a chosen edge whose consequences have been drawn.
type link struct {
	edge  int
	level cdcl.Checkpoint
}

func postAcyclic(e *cdcl.Engine, g *subgraph) {
	n := len(g.nodes)
	p := &acyclic{subgraph: g, linked: make([]bool, len(g.edges)), before: newRegion(n), after: newRegion(n), way: newRegion(n)}
	id := e.AddPropagator(p, cdcl.Medium)
	for i, edge := range g.edges {
		if g.from[i] == g.to[i] {
			e.AddClause(edge.Not())
		}
		e.WatchLit(id, edge)
	}
}

func (p *acyclic) Propagate(e *cdcl.Engine) bool {
	p.dropUndoneLinks(e)
	e.Stats.Work += int64(len(p.edges)) / 4
	for i, edge := range p.edges {
		if !p.linked[i] && e.IsTrue(edge) && !p.link(e, i) {
			return false
		}
	}
	return true
}

func (p *acyclic) dropUndoneLinks(e *cdcl.Engine) {
	n := len(p.links)
	for n > 0 && !e.IsCurrent(p.links[n-1].level) {
		n--
		p.linked[p.links[n].edge] = false
	}
	p.links = p.links[:n]
}

func (p *acyclic) link(e *cdcl.Engine, edge int) bool {
	isLinked := func(a arc) bool { return p.linked[a.id.edge()] }
	p.before.search(e, p.from[edge], p.entering, isLinked)
	p.after.search(e, p.to[edge], p.leaving, isLinked)

	// The edges back can be found from either side, so take the smaller.
	near, far, arcs := &p.after, &p.before, p.leaving
	if len(far.nodes) < len(near.nodes) {
		near, far, arcs = &p.before, &p.after, p.entering
	}
	for _, i := range near.nodes {
		for _, a := range arcs[i] {
			closing := a.id.edge()
			if far.has[a.other] && closing != edge && !e.Set(a.used.Not(), e.Lazily(uint32(closing))) {
				return false
			}
		}
	}
	p.linked[edge] = true
	p.links = append(p.links, link{edge, e.Checkpoint()})
	return true
}

// Explain gives the shortest way that led from the end of an edge back to its start.
func (p *acyclic) Explain(e *cdcl.Engine, _ cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	closing := int(data)
	wasChosen := func(a arc) bool { return a.id.edge() != closing && e.WasTrue(a.used, at) }
	p.way.search(e, p.to[closing], p.leaving, wasChosen)
	for i := p.from[closing]; i != p.to[closing]; i = p.way.via[i].other {
		out = append(out, p.way.via[i].used)
	}
	return out
}
