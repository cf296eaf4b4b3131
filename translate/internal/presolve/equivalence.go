package presolve

import (
	"math"
	"slices"

	"regsat/solver/signed"
)

// A node is a vertex of a graph. Where it stands for a literal, node^1 is the
// complement.
type node int32

// binaries are the binary clauses, with their literals numbered as nodes.
type binaries struct {
	atoms   []signed.Lit // by node/2: the literal of the even node
	clauses []binary
}

type binary struct {
	a, b   node
	clause int32 // in the store
}

func (g *binaries) lit(n node) signed.Lit { return negateIf(n&1 == 1, g.atoms[n/2]) }

func (p *presolver) binaries() *binaries {
	isBinary := func(c *clause) bool { return !c.removed && c.end-c.start == 2 }
	var count, integers int
	for i := range p.clauses {
		if c := &p.clauses[i]; isBinary(c) {
			count++
			for _, l := range p.litsOf(c) {
				if !p.vars[l.Var].plain {
					integers++
				}
			}
		}
	}

	g := &binaries{clauses: make([]binary, 0, count)}
	booleans := make([]int32, len(p.vars)) // one more than the atom of each
	seen := newHashSet(integers)
	nodeOf := func(l signed.Lit) (n node) {
		if l.Op == signed.AtMost || l.Op == signed.NotEqual {
			l = l.Not()
			n = 1
		}
		atom := int32(len(g.atoms))
		switch known := &booleans[l.Var]; {
		case !p.vars[l.Var].plain:
			atom = seen.intern(hash(0).withLit(l), atom, func(other int32) bool { return g.atoms[other] == l })
		case *known == 0:
			*known = atom + 1
		default:
			atom = *known - 1
		}
		if int(atom) == len(g.atoms) {
			g.atoms = append(g.atoms, l)
		}
		return n + node(2*atom)
	}
	for i := range p.clauses {
		if c := &p.clauses[i]; isBinary(c) {
			g.clauses = append(g.clauses, binary{nodeOf(p.lits[c.start]), nodeOf(p.lits[c.start+1]), int32(i)})
		}
	}
	return g
}

// mergeEquivalents finds the literals that imply each other through binary
// clauses. The Booleans among them become one, and that takes the meaning of a
// literal over an integer if there is such a one.
func (p *presolver) mergeEquivalents() {
	g := p.binaries()
	var implied lists[node, node]
	implied.build(2*len(g.atoms), func(add func(node, node)) {
		for _, c := range g.clauses {
			add(c.a^1, c.b)
			add(c.b^1, c.a)
		}
	})
	origins := make([]signed.Origin, len(g.atoms))
	for _, c := range g.clauses {
		origin := p.clauses[c.clause].origin
		origins[c.a/2], origins[c.b/2] = origin, origin
	}

	components(&implied, func(component []node) {
		// Each component has a mirror image, unless it is contradictory.
		slices.Sort(component)
		if p.failed || component[0]&1 == 1 {
			return
		}
		p.origin = origins[component[0]/2]
		p.failed = component[1] == component[0]^1
		if !p.failed {
			p.mergeComponent(g, component)
		}
	})
}

func (p *presolver) mergeComponent(g *binaries, component []node) {
	var truth signed.View
	var meaning signed.Lit
	for _, n := range component {
		l := p.rootLit(g.lit(n))
		switch v, ok := p.domains.Number(l); {
		case l.Var == signed.Zero:
			// Propagation will decide the others as well.
		case !ok:
			// The indicator of a value literal is free for the solver.
			if meaning.Var == signed.Zero || breaking(l) == either {
				meaning = l
			}
		case truth.Var == signed.Zero:
			truth = v
		case p.equate(truth, v):
			p.counts[equivalentBoolean]++
		}
	}
	truth = p.view(truth)
	if meaning.Var != signed.Zero && p.vars[truth.Var].plain {
		p.addIndicator(truth.Var, negateIf(truth.Negated, meaning))
		p.settled++
		p.counts[equivalentLiteral]++
	}
}

// components reports each strongly connected component that has several nodes,
// by Tarjan's algorithm. The slice may be reordered but not kept.
func components(successors *lists[node, node], report func([]node)) {
	type frame struct {
		node      node
		next, low int32
	}
	const finished = math.MaxInt32
	var (
		depth = make([]int32, successors.keys()) // in open, counted from 1
		open  []node
		path  []frame
	)
	enter := func(n node) {
		open = append(open, n)
		depth[n] = int32(len(open))
		path = append(path, frame{node: n, low: depth[n]})
	}
	for start := range successors.keys() {
		if depth[start] == 0 {
			enter(start)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if next := successors.of(top.node); int(top.next) < len(next) {
				n := next[top.next]
				top.next++
				if depth[n] == 0 {
					enter(n)
				} else {
					top.low = min(top.low, depth[n])
				}
				continue
			}
			path = path[:len(path)-1]
			if top.low < depth[top.node] {
				path[len(path)-1].low = min(path[len(path)-1].low, top.low)
				continue
			}
			component := open[top.low-1:]
			open = open[:top.low-1]
			for _, n := range component {
				depth[n] = finished
			}
			if len(component) > 1 {
				report(component)
			}
		}
	}
}
