package recognize

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/route"
	"regsat/solver/signed"
)

// A sequence is a tour that is written as the node at each position: a permutation,
// with a cost that looks up each pair of adjacent positions in one matrix.
type sequence struct {
	positions []signed.View
	values    []int64 // by node

	// If the sequence is not closed, a further node stands for all that lies before
	// its first position and after its last.
	closed bool
}

// A lookup is a term of the cost that is an entry of a constant array. The
// index is a constant plus multiples of one or two variables.
type lookup struct {
	coef   int64
	array  []signed.View
	base   int64
	inputs []signed.Term
}

// findSequence reads the first permutation that the cost makes a tour of.
func (d *finder) findSequence() Specialist {
	var lookups []lookup
	for _, c := range all[*signed.AllDifferent](d.Formula) {
		s := d.permutation(c)
		if s == nil {
			continue
		}
		if lookups == nil {
			lookups = d.lookups()
		}
		if len(lookups) < len(s.positions)-1 {
			continue
		}
		p := s.read(d.Formula, lookups)
		d.work += int64(len(lookups))
		if p != nil {
			d.work += 20 * int64(len(p.Cost)*len(p.Cost))
			return newRouter(p, s, d.seed)
		}
	}
	return nil
}

// permutation returns the open positions of c and the values left for them, if those are as many.
func (d *finder) permutation(c *signed.AllDifferent) *sequence {
	if len(c.Args) < 4 || len(c.Args) >= route.MaxNodes || len(c.Except) > 0 {
		return nil
	}
	s := new(sequence)
	var taken []int64
	hull := d.Bounds(c.Args[0])
	for _, v := range c.Args {
		b := d.Bounds(v)
		hull = signed.Interval{Min: min(hull.Min, b.Min), Max: max(hull.Max, b.Max)}
		if b.Min == b.Max {
			taken = append(taken, b.Min)
		} else {
			s.positions = append(s.positions, v)
		}
	}
	if arith.Sub(hull.Max, hull.Min) > int64(len(c.Args)) || len(s.positions) < 4 {
		return nil
	}
	s.values = slices.Collect(signed.Set{hull}.Intersect(signed.Values(taken...).Complement()).All())
	if len(s.values) != len(s.positions) {
		return nil
	}
	return s
}

// lookups returns the terms of the cost that are lookups.
func (d *finder) lookups() []lookup {
	tables := map[signed.Var]*signed.Element{}
	isIndex := make([]bool, d.NumVars())
	for _, c := range all[*signed.Element](d.Formula) {
		tables[c.Result.Var] = c
		isIndex[c.Index.Var] = true
	}
	equations := map[signed.Var]*signed.Linear{}
	for _, row := range all[*signed.Linear](d.Formula) {
		if row.If != signed.True() || row.Op != signed.Equal || len(row.Terms) < 2 || len(row.Terms) > 3 {
			continue
		}
		for _, t := range row.Terms {
			narrower := func(u signed.Term) bool { return width(d.Formula, u.Var) > width(d.Formula, t.Var) }
			if isIndex[t.Var] && arith.Abs(t.Coef) == 1 && !slices.ContainsFunc(row.Terms, narrower) {
				equations[t.Var] = row
			}
		}
	}
	lookups := []lookup{}
	for _, t := range d.cost.terms {
		c := tables[t.Var]
		if c != nil && isConstant(d.Formula, c.Array) {
			lookups = append(lookups, newLookup(t.Coef, c, equations[c.Index.Var]))
		}
	}
	return lookups
}

// newLookup substitutes the equation of the index, if it has one.
func newLookup(coef int64, c *signed.Element, equation *signed.Linear) lookup {
	direction := func(v signed.View) int64 { return valueAt(v, 1) - v.Offset }
	l := lookup{coef: coef * direction(c.Result), array: c.Array, base: c.Index.Offset}
	if equation == nil {
		l.inputs = []signed.Term{{Coef: direction(c.Index), Var: c.Index.Var}}
		return l
	}
	own := slices.IndexFunc(equation.Terms, func(t signed.Term) bool { return t.Var == c.Index.Var })
	factor := direction(c.Index) * equation.Terms[own].Coef
	l.base = arith.Add(l.base, factor*equation.Bound)
	for i, t := range equation.Terms {
		if i != own {
			l.inputs = append(l.inputs, signed.Term{Coef: -factor * t.Coef, Var: t.Var})
		}
	}
	return l
}

// at returns the cost when the inputs are as two literals x = v say.
func (l lookup) at(f *signed.Formula, a, b signed.Lit) int64 {
	index := l.base
	for _, t := range l.inputs {
		value := b.Value
		if t.Var == a.Var {
			value = a.Value
		}
		index = arith.Add(index, arith.Times(t.Coef, value))
	}
	if index < 0 || index >= int64(len(l.array)) {
		return route.Forbidden
	}
	cost := arith.Times(l.coef, f.Bounds(l.array[index]).Min)
	if arith.Abs(cost) > route.MaxValue {
		return route.Forbidden
	}
	return cost
}

// read returns the routing problem, or nil if the lookups are not those of a tour through the positions in their order.
func (s *sequence) read(f *signed.Formula, lookups []lookup) *route.Problem {
	n := len(s.positions)
	places := map[signed.Var]int{}
	for k, v := range s.positions {
		places[v.Var] = k
	}
	legs := make([]*lookup, n) // by the position that they leave
	var ends []lookup
	for i, l := range lookups {
		first, hasFirst := places[l.inputs[0].Var]
		second, hasSecond := places[l.inputs[len(l.inputs)-1].Var]
		switch {
		case !hasFirst || !hasSecond:
			return nil
		case first == second && (first == 0 || first == n-1):
			ends = append(ends, l)
		case second == (first+1)%n && legs[first] == nil:
			legs[first] = &lookups[i]
		case first == (second+1)%n && legs[second] == nil:
			legs[second] = &lookups[i]
		default:
			return nil
		}
	}
	s.closed = legs[n-1] != nil
	if slices.Contains(legs[:n-1], nil) || s.closed && len(ends) > 0 {
		return nil
	}
	leg := func(k, i, j int) int64 {
		return legs[k].at(f, s.positions[k].Equal(s.values[i]), s.positions[(k+1)%n].Equal(s.values[j]))
	}
	for k := range n {
		for i := 0; i < n && legs[k] != nil; i++ {
			j := (i + 1 + k%(n-1)) % n
			if leg(k, i, j) != leg(n/2, i, j) {
				return nil
			}
		}
	}

	p := &route.Problem{Cost: route.NewMatrix(s.nodes(), 0)}
	for i := range n {
		for j := range n {
			p.Cost[i][j] = leg(n/2, i, j)
		}
		for _, l := range ends {
			k := places[l.inputs[0].Var]
			value := s.positions[k].Equal(s.values[i])
			cost := &p.Cost[i][n]
			if k == 0 {
				cost = &p.Cost[n][i]
			}
			*cost = min(*cost+l.at(f, value, value), route.Forbidden)
		}
	}
	for i, row := range p.Cost {
		row[i] = route.Forbidden
	}
	return p
}

func (s *sequence) nodes() int {
	if s.closed {
		return len(s.values)
	}
	return len(s.values) + 1
}

func (s *sequence) lits(next []route.Node) []signed.Lit {
	var node route.Node
	if !s.closed {
		node = next[len(s.values)]
	}
	var lits []signed.Lit
	for _, v := range s.positions {
		lits = append(lits, v.Equal(s.values[node]))
		node = next[node]
	}
	return lits
}

func (s *sequence) tour(a signed.Assignment) []route.Node {
	var order []route.Node
	for _, v := range s.positions {
		node, _ := slices.BinarySearch(s.values, a.Value(v))
		order = append(order, route.Node(node))
	}
	if !s.closed {
		order = append(order, route.Node(len(s.values)))
	}
	next := make([]route.Node, len(order))
	for k, node := range order {
		next[node] = order[(k+1)%len(order)]
	}
	return next
}
