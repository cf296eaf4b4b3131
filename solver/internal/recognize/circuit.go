package recognize

import (
	"cmp"
	"iter"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/route"
	"regsat/solver/signed"
)

// A circuit is a Circuit that is being read as a routing problem.
type circuit struct {
	*finder
	*deducer
	next []signed.View

	// By variable: some arc fixes it, and its value when none does.
	follows []bool
	resting []int64
}

// maxCircuitWork is what reading a circuit may take. It is about two seconds.
const maxCircuitWork = 1e8

// findCircuit reads the largest circuit of the formula.
func (d *finder) findCircuit() Specialist {
	circuits := all[*signed.Circuit](d.Formula)
	if len(circuits) == 0 {
		return nil
	}
	largest := slices.MaxFunc(circuits, func(a, b *signed.Circuit) int { return cmp.Compare(len(a.Next), len(b.Next)) })
	n := len(largest.Next)
	var arcs int64
	for _, v := range largest.Next {
		arcs += d.Domain(v.Var).Intersect(preimage(v, n)).Size()
	}
	// The searches keep full matrices, which would dwarf a large and sparse graph.
	if n < 4 || n > route.MaxNodes || int64(n*n) > max(1<<20, 8*arcs) {
		return nil
	}
	c := &circuit{finder: d, deducer: newDeducer(d.Formula), next: largest.Next}
	defer func() { d.work += c.deducer.work }()
	families := c.survey(largest.Partial)
	p := c.read(largest.Partial, families)
	if p == nil {
		return nil
	}
	return newRouter(p, successors(c.next), d.seed)
}

// arcs supposes each arc that the domains allow in turn, and yields its ends.
func (c *circuit) arcs(loops bool) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		for i, v := range c.next {
			for x := range c.Domain(v.Var).Intersect(preimage(v, len(c.next))).All() {
				j := int(valueAt(v, x))
				if i == j && !loops {
					continue
				}
				c.suppose(v, int64(j))
				if c.isOverdue() || !yield(i, j) {
					return
				}
			}
		}
	}
}

func (c *circuit) isOverdue() bool { return c.deducer.work > maxCircuitWork || c.stop.Load() }

// preimage returns the values of a variable that put its view v among n positions.
func preimage(v signed.View, n int) signed.Set {
	first, last := v.Equal(0).Value, v.Equal(int64(n-1)).Value
	return signed.Range(min(first, last), max(first, last))
}

// survey finds the variables that follow from the arcs, and returns the families.
func (c *circuit) survey(loops bool) []family {
	c.follows = make([]bool, c.NumVars())
	c.resting = make([]int64, c.NumVars())
	raised := make([]bool, c.NumVars())
	owners := newOwnership(c.NumVars())
	for i, j := range c.arcs(loops) {
		for _, x := range c.fixed {
			c.follows[x] = true
			raised[x] = raised[x] || c.values[x] != 0
		}
		owners.observe(c.deducer, i, j)
	}
	// A Boolean that arcs can only make false says that none of them is taken.
	for x, follows := range c.follows {
		if follows && !raised[x] {
			c.resting[x] = 1
		}
	}
	return append(c.indexedFamilies(), owners.families(len(c.next))...)
}

// A tally is a sum whose variables follow from the arcs, as an amount for each arc.
type tally struct {
	coefs   map[signed.Var]int64
	amounts [][]int64
}

func newTally(terms []signed.Term, n int, elsewhere int64) tally {
	t := tally{map[signed.Var]int64{}, route.NewMatrix(n, elsewhere)}
	for _, term := range terms {
		t.coefs[term.Var] = arith.Add(t.coefs[term.Var], term.Coef)
	}
	return t
}

// enter records the amount of the arc that is supposed, and reports whether it is of moderate size.
func (c *circuit) enter(t tally, i, j int) bool {
	var sum int64
	for _, x := range c.fixed {
		sum = arith.Add(sum, arith.Times(t.coefs[x], c.values[x]-c.resting[x]))
	}
	t.amounts[i][j] = sum
	return arith.Abs(sum) <= route.MaxValue
}

// read returns the routing problem, or nil if its numbers are too large.
func (c *circuit) read(loops bool, families []family) *route.Problem {
	n := len(c.next)
	cost := newTally(c.cost.terms, n, route.Forbidden)
	budgets := c.budgets()
	var gauges []gauge
	for _, f := range families[:min(len(families), maxFamilies)] {
		gauges = append(gauges, c.newGauge(f), c.newGauge(f.negated()))
	}
	priced := false
	for i, j := range c.arcs(loops) {
		moderate := c.enter(cost, i, j)
		for _, b := range budgets {
			moderate = moderate && c.enter(b.tally, i, j)
		}
		if !moderate {
			return nil
		}
		priced = priced || cost.amounts[i][j] != 0
		for k := range gauges {
			gauges[k].enter(c.deducer, i, j)
		}
	}
	if c.isOverdue() {
		return nil
	}

	gauges = slices.DeleteFunc(gauges, func(g gauge) bool { return !g.carries })
	p := &route.Problem{Cost: cost.amounts}
	p.Depot = chooseDepot(p, gauges)
	if !priced {
		priceByTransit(p, gauges)
	}
	for _, g := range gauges {
		if g.mayBind(p) {
			p.Dimensions = append(p.Dimensions, g.Dimension)
		}
	}
	for _, b := range budgets {
		p.Dimensions = b.appendDimension(p.Dimensions, p)
	}
	c.finder.work += int64(n * n * (2 + len(gauges)))
	return p
}

// An encoding converts between tours and the values of a formula's variables.
type encoding interface {
	lits(next []route.Node) []signed.Lit
	tour(signed.Assignment) []route.Node
}

// successors encode a tour by the node after each node.
type successors []signed.View

func (s successors) lits(next []route.Node) []signed.Lit {
	lits := make([]signed.Lit, len(s))
	for i, v := range s {
		lits[i] = v.Equal(int64(next[i]))
	}
	return lits
}

func (s successors) tour(a signed.Assignment) []route.Node {
	next := make([]route.Node, len(s))
	for i, v := range s {
		next[i] = route.Node(a.Value(v))
	}
	return next
}

// A router is the specialist for tours.
type router struct {
	search     route.Search
	encoding   encoding
	reversible bool
	patience   int64
}

func newRouter(p *route.Problem, e encoding, seed uint64) *router {
	n := int64(len(p.Cost))
	r := &router{search: route.New(p, seed), encoding: e, patience: 2e4 * n * n}
	if p.IsPlain() {
		r.reversible = p.IsSymmetric()
		r.patience = 500 * n * n
	}
	return r
}

func (*router) Name() string { return "local tour" }

func (r *router) Patience() int64 { return r.patience }

func (r *router) Advance(work int64) bool { return r.search.Advance(work) }

func (r *router) Adopt(a signed.Assignment) { r.search.Adopt(r.encoding.tour(a)) }

// Proposals has a symmetric tour in both directions, since a model often rules one out.
func (r *router) Proposals() [][]signed.Lit {
	next := r.search.Best()
	proposals := [][]signed.Lit{r.encoding.lits(next)}
	if r.reversible {
		previous := make([]route.Node, len(next))
		for i, j := range next {
			previous[j] = route.Node(i)
		}
		proposals = append(proposals, r.encoding.lits(previous))
	}
	return proposals
}
