// Package alias groups variables that are equal up to a sign and an offset,
// and keeps one domain for each group.
//
// It is a union-find whose links are views. Each class has a root, and Find
// gives any member as a view of that root, or as a constant once the domain has
// a single value. Every other method takes such views, or literals over them.
//
// Two invariants serve the callers. A class with a member over 0..1 has a root
// over 0..1. And only a class with moderate bounds has offsets, so every view
// stays within ±signed.MaxValue even if a variable is unbounded.
package alias

import (
	"slices"
	"sort"

	"regsat/solver/signed"
)

const (
	// moderate limits the offsets, and the bounds that go with them, so far
	// below signed.MaxValue that sums of a few cannot overflow.
	moderate = 1 << 56

	// maxPunctured is the number of intervals beyond which Assert makes no more
	// holes. Each hole copies the domain, which would take quadratic time.
	maxPunctured = 128
)

// Classes is a partition of variables. Make one with New.
type Classes struct {
	nodes  []node
	sparse map[signed.Var]signed.Set // a root's domain is this set, if any, within its bounds
	failed bool

	scratch signed.Set
}

type node struct {
	parent signed.View     // the node's value; a root is its own view
	bounds signed.Interval // of a root; both ends are in its domain
}

// New returns a partition that has only signed.Zero, and room for n more variables.
func New(n int) *Classes {
	return &Classes{nodes: make([]node, 1, n+1), sparse: map[signed.Var]signed.Set{}}
}

// Add returns a new variable in a class of its own. They are numbered from 1.
func (c *Classes) Add(domain signed.Set) signed.Var {
	x := signed.Var(len(c.nodes))
	c.nodes = append(c.nodes, node{parent: x.View()})
	c.setDomain(x, domain)
	return x
}

func (c *Classes) setDomain(x signed.Var, domain signed.Set) {
	if len(domain) == 0 {
		c.failed = true
		return
	}
	c.nodes[x].bounds = signed.Interval{Min: domain[0].Min, Max: domain[len(domain)-1].Max}
	if len(domain) > 1 {
		c.sparse[x] = slices.Clone(domain)
	} else {
		delete(c.sparse, x)
	}
}

// Failed reports whether some class has lost all its values. If so, nothing
// else that c reports has a meaning.
func (c *Classes) Failed() bool { return c.failed }

// Find returns x as a view of its root, or as a constant if it is fixed.
func (c *Classes) Find(x signed.Var) signed.View {
	v := x.View()
	for {
		n := &c.nodes[v.Var]
		if n.parent.Var != v.Var {
			n.parent = Compose(n.parent, c.nodes[n.parent.Var].parent)
			v = Compose(v, n.parent)
			continue
		}
		if n.bounds.Min == n.bounds.Max {
			return Compose(v, signed.Constant(n.bounds.Min))
		}
		return v
	}
}

// Compose returns outer with inner in the place of its variable.
func Compose(outer, inner signed.View) signed.View {
	if outer.Negated {
		inner = inner.Neg()
	}
	inner.Negated = inner.Negated && inner.Var != signed.Zero
	return inner.Plus(outer.Offset)
}

// Merge states that v = w. It reports false, and does nothing, if that would
// need an offset that is not safe from overflow.
func (c *Classes) Merge(v, w signed.View) bool {
	switch {
	case w.Var == signed.Zero:
		return c.Assert(v.Equal(w.Offset))
	case v.Var == signed.Zero:
		return c.Assert(w.Equal(v.Offset))
	case !isModerate(v.Offset) || !isModerate(w.Offset):
		return false
	}
	if c.outranks(v.Var, w.Var) {
		v, w = w, v
	}
	child := v.Var
	link := Compose(inverse(v), w)
	switch {
	case child == link.Var && link.Negated && link.Offset%2 == 0:
		c.Assert(child.Equal(link.Offset / 2))
	case child == link.Var:
		c.failed = c.failed || link != child.View()
	case link.Offset != 0 && !c.isModerate(child) && !c.isModerate(link.Var):
		return false
	default:
		c.Restrict(link, c.AppendDomain(make(signed.Set, 0, 1), child))
		c.nodes[child].parent = link
		delete(c.sparse, child)
	}
	return true
}

// outranks reports whether x makes a better root than y. After the Booleans
// come the domains with most intervals, which then need not be copied.
func (c *Classes) outranks(x, y signed.Var) bool {
	if c.IsBoolean(x) != c.IsBoolean(y) {
		return c.IsBoolean(x)
	}
	if m, n := len(c.holes(x)), len(c.holes(y)); m != n {
		return m > n
	}
	return x < y
}

func isModerate(k int64) bool { return -moderate <= k && k <= moderate }

func (c *Classes) isModerate(x signed.Var) bool {
	b := c.nodes[x].bounds
	return isModerate(b.Min) && isModerate(b.Max)
}

// inverse returns the view that undoes the sign and the offset of v.
func inverse(v signed.View) signed.View {
	if !v.Negated {
		v.Offset = -v.Offset
	}
	return v
}

// image returns the values of v when its variable ranges over r.
func image(v signed.View, r signed.Interval) signed.Interval {
	if v.Negated {
		r.Min, r.Max = -r.Max, -r.Min
	}
	if r.Min != -signed.Infinity {
		r.Min += v.Offset
	}
	if r.Max != signed.Infinity {
		r.Max += v.Offset
	}
	return r
}

// Restrict removes the values of v that are not allowed. The finite ends of
// those must be within ±signed.MaxValue.
func (c *Classes) Restrict(v signed.View, allowed signed.Set) {
	if len(allowed) == 1 {
		c.narrow(v, allowed[0])
		return
	}
	domain := c.scratch[:0]
	for _, r := range allowed {
		if r, ok := c.Clip(v, r); ok {
			domain = append(domain, image(inverse(v), r))
		}
	}
	c.scratch = domain
	if v.Negated {
		slices.Reverse(domain)
	}
	if set := c.holes(v.Var); set != nil {
		domain = domain.Intersect(set)
	}
	c.setDomain(v.Var, domain)
}

func (c *Classes) narrow(v signed.View, r signed.Interval) {
	if r, ok := c.Clip(v, r); ok {
		c.nodes[v.Var].bounds = image(inverse(v), r)
	} else {
		c.failed = true
	}
}

// Assert removes the values that falsify l. It reports false, and does nothing,
// if the domain would get too many holes or an end beyond ±signed.MaxValue.
func (c *Classes) Assert(l signed.Lit) bool {
	l = c.Simplify(l)
	x, k := l.Var, l.Value
	switch {
	case x == signed.Zero:
		c.failed = c.failed || l == signed.False()
	case max(k, -k) > signed.MaxValue:
		return false
	case l.Op == signed.AtLeast:
		c.narrow(x.View(), signed.Interval{Min: k, Max: signed.Infinity})
	case l.Op == signed.AtMost:
		c.narrow(x.View(), signed.Interval{Min: -signed.Infinity, Max: k})
	case l.Op == signed.Equal:
		c.narrow(x.View(), signed.Interval{Min: k, Max: k})
	case max(k, -k) == signed.MaxValue || len(c.holes(x)) > maxPunctured:
		return false
	default:
		c.Restrict(x.View(), signed.Range(k, k).Complement())
	}
	return true
}

// holes returns the set that gives the root x its holes, or nil. It may reach
// beyond the bounds of x.
func (c *Classes) holes(x signed.Var) signed.Set {
	if b := c.nodes[x].bounds; uint64(b.Max-b.Min) < 2 {
		return nil
	}
	return c.sparse[x]
}

// overlap returns the intervals of s that share a value with r.
func overlap(s signed.Set, r signed.Interval) signed.Set {
	s = s[sort.Search(len(s), func(i int) bool { return s[i].Max >= r.Min }):]
	return s[:sort.Search(len(s), func(i int) bool { return s[i].Min > r.Max })]
}

// AppendDomain appends the domain of the root x to dst.
func (c *Classes) AppendDomain(dst signed.Set, x signed.Var) signed.Set {
	bounds := c.nodes[x].bounds
	set := c.holes(x)
	if set == nil {
		return append(dst, bounds)
	}
	for _, r := range overlap(set, bounds) {
		dst = append(dst, intersect(r, bounds))
	}
	return dst
}

func intersect(r, s signed.Interval) signed.Interval {
	return signed.Interval{Min: max(r.Min, s.Min), Max: min(r.Max, s.Max)}
}

// Bounds returns the least and the greatest value of v. Either may be infinite.
func (c *Classes) Bounds(v signed.View) signed.Interval { return image(v, c.nodes[v.Var].bounds) }

// IsBoolean reports whether the domain of the root x is 0..1.
func (c *Classes) IsBoolean(x signed.Var) bool {
	return c.nodes[x].bounds == signed.Interval{Min: 0, Max: 1}
}

// Clip returns the least and the greatest value of v in r, if it has any.
func (c *Classes) Clip(v signed.View, r signed.Interval) (_ signed.Interval, ok bool) {
	r = intersect(r, c.Bounds(v))
	if r.Min > r.Max {
		return r, false
	}
	set := c.holes(v.Var)
	if set == nil {
		return r, true
	}
	r = image(inverse(v), r)
	set = overlap(set, r)
	if len(set) == 0 {
		return r, false
	}
	return image(v, intersect(r, signed.Interval{Min: set[0].Min, Max: set[len(set)-1].Max})), true
}

// Simplify returns signed.True or signed.False if the domain decides l.
// Otherwise it returns an equivalent literal. Equivalent regular literals give
// the same result, and so do all literals over a pair of neighbours.
func (c *Classes) Simplify(l signed.Lit) signed.Lit {
	if l.Op == signed.AtMost || l.Op == signed.NotEqual {
		return c.Simplify(l.Not()).Not()
	}
	x, bounds := l.Var, c.nodes[l.Var].bounds
	wanted := signed.Interval{Min: l.Value, Max: signed.Infinity}
	if l.Op == signed.Equal {
		wanted.Max = l.Value
	}
	r, ok := c.Clip(x.View(), wanted)
	switch {
	case !ok:
		return signed.False()
	case r == bounds:
		return signed.True()
	case l.Op == signed.AtLeast || bounds.Min+1 == bounds.Max && r.Min == bounds.Max:
		return x.AtLeast(r.Min)
	case bounds.Min+1 == bounds.Max:
		return x.AtMost(r.Max)
	}
	return l
}

// Number returns a view that is 1 if l holds and 0 otherwise. There is one if
// the domain decides l, or is a pair of neighbours.
func (c *Classes) Number(l signed.Lit) (_ signed.View, ok bool) {
	l = c.Simplify(l)
	switch bounds := c.nodes[l.Var].bounds; {
	case l == signed.True():
		return signed.Constant(1), true
	case l == signed.False():
		return signed.Constant(0), true
	case bounds.Min+1 != bounds.Max:
		return signed.View{}, false
	case l.Op == signed.AtLeast:
		return l.Var.View().Plus(-bounds.Min), true
	default:
		return l.Var.View().Neg().Plus(bounds.Max), true
	}
}
