package presolve

import (
	"cmp"

	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type variable struct {
	// link, if not 0, is the place in links of the expression that has replaced
	// the variable. Its domain then goes stale, but still holds all its values.
	link int32

	// meaning, if not 0, is the place in meanings of a literal that stands for
	// this Boolean wherever it is not used as a number. An indicator ties the two.
	meaning int32

	next    signed.Var // in a ring of all variables that lead to the same root
	role    role
	plain   bool  // it is a root over 0..1 without a meaning
	changed bool  // it is on the agenda
	wakes   uint8 // how often a change has been passed on in this propagation
}

// A role is a set of facts that limit what may happen to a variable. A root
// takes on the roles of the variables that it replaces.
type role uint8

const (
	shown      role = 1 << iota // its value tells solutions apart
	advised                     // the objective or the search advice has a view of it
	pinned                      // a constraint that is set aside needs it as it is
	stretched                   // it has replaced a variable by scaling
	eliminated                  // the postsolve computes it

	// observed are the roles under which a variable must keep its exact value.
	observed = shown | advised | pinned
)

func (p *presolver) has(x signed.Var, r role) bool { return p.vars[x].role&r != 0 }

func (p *presolver) bounds(x signed.Var) signed.Interval { return p.domains.Bounds(x.View()) }

func (p *presolver) isFixed(x signed.Var) bool {
	b := p.bounds(x)
	return b.Min == b.Max
}

// isPair reports whether the domain of x is two neighbours.
func (p *presolver) isPair(x signed.Var) bool {
	b := p.bounds(x)
	return b.Min+1 == b.Max
}

// isRoot reports whether x is still a variable of the formula in its own right.
func (p *presolver) isRoot(x signed.Var) bool {
	return p.vars[x].link == 0 && !p.has(x, eliminated) && !p.isFixed(x)
}

// domain returns the values of x. They are valid until the next call.
func (p *presolver) domain(x signed.Var) signed.Set {
	p.set = p.domains.AppendDomain(p.set[:0], x)
	return p.set
}

// find returns x in terms of a root, or of signed.Zero if it is fixed.
func (p *presolver) find(x signed.Var) affine {
	a := affine{x, 1, 0}
	for p.vars[a.x].link != 0 {
		link := &p.links[p.vars[a.x].link]
		if up := p.vars[link.x].link; up != 0 {
			*link = link.of(p.links[up])
		}
		a = a.of(*link)
	}
	if b := p.bounds(a.x); b.Min == b.Max {
		return affine{signed.Zero, 1, a.at(b.Min)}
	}
	return a
}

// view returns v as a view of a root, or as a constant.
func (p *presolver) view(v signed.View) signed.View {
	switch {
	case v.Var == signed.Zero:
		return signed.Constant(v.Offset)
	case p.vars[v.Var].plain:
		return v
	}
	a := affineOf(v).of(p.find(v.Var))
	if a.x == signed.Zero {
		return signed.Constant(a.offset)
	}
	return a.view()
}

// lit returns the normal form of l: signed.True, signed.False, or a literal over a
// root that is the same for all equivalent literals.
func (p *presolver) lit(l signed.Lit) signed.Lit {
	if p.vars[l.Var].plain && (l.Op == signed.AtLeast && l.Value == 1 || l.Op == signed.AtMost && l.Value == 0) {
		return l
	}
	l = p.rootLit(l)
	if i := p.vars[l.Var].meaning; i != 0 {
		// If the variable of the meaning has only two values left, the Boolean serves as
		// well and is kept.
		if meaning := p.rootLit(p.meanings[i]); !p.isPair(meaning.Var) {
			return negateIf(l.Op == signed.AtMost, meaning)
		}
	}
	return l
}

// rootLit is like lit, but leaves a Boolean that has a meaning in its place.
func (p *presolver) rootLit(l signed.Lit) signed.Lit {
	if l == signed.True() || l == signed.False() {
		return l
	}
	// Simplifying first also brings the value within the moderate range.
	l = p.domains.Simplify(l)
	if p.vars[l.Var].link != 0 {
		l = p.domains.Simplify(p.find(l.Var).compare(l.Op, l.Value))
	}
	if l.Op == signed.Equal || l.Op == signed.NotEqual {
		switch b := p.bounds(l.Var); l.Value {
		case b.Min:
			return negateIf(l.Op == signed.NotEqual, p.domains.Simplify(l.Var.AtMost(b.Min)))
		case b.Max:
			return negateIf(l.Op == signed.NotEqual, l.Var.AtLeast(b.Max))
		}
	}
	return l
}

func negateIf(negate bool, l signed.Lit) signed.Lit {
	if negate {
		return l.Not()
	}
	return l
}

// assert removes the values that falsify l. It reports false, and does nothing,
// if the domain has too many holes to take another.
func (p *presolver) assert(l signed.Lit) bool {
	l = p.rootLit(l)
	if l == signed.True() {
		return true
	}
	if !p.domains.Assert(l) {
		return false
	}
	p.narrowed(l.Var)
	return true
}

// narrow keeps v, a view of a root, within r.
func (p *presolver) narrow(v signed.View, r signed.Interval) {
	if b := p.domains.Bounds(v); b.Min < r.Min || b.Max > r.Max {
		p.restrict(v, signed.Set{r})
	}
}

// restrict keeps v, a view of a root, within allowed.
func (p *presolver) restrict(v signed.View, allowed signed.Set) {
	p.domains.Restrict(v, allowed)
	p.narrowed(v.Var)
}

// narrowed follows up on a change to the domain of x.
func (p *presolver) narrowed(x signed.Var) {
	if p.domains.Failed() {
		p.failed = true
		return
	}
	p.counts[narrowedDomain]++
	if p.isFixed(x) {
		p.settle(x)
		return
	}
	p.vars[x].plain = p.domains.IsBoolean(x) && p.vars[x].meaning == 0
	p.touch(x)
}

// settle records that x is to vanish from the constraints, or from their literals.
func (p *presolver) settle(x signed.Var) {
	p.settled++
	p.vars[x].plain = false
	p.vars[x].wakes = 0
	p.touch(x)
}

// equate states that v = w, by linking one variable to the other. It reports
// false if neither may be replaced.
func (p *presolver) equate(v, w signed.View) bool {
	v, w = p.view(v), p.view(w)
	p.narrow(v, p.domains.Bounds(w))
	p.narrow(w, p.domains.Bounds(v))
	switch {
	case p.failed || v == w || v.Var == signed.Zero || w.Var == signed.Zero:
		return true
	case v.Var == w.Var && v.Negated == w.Negated:
		p.failed = true
		return true
	case v.Var == w.Var:
		gap := affine{v.Var, 2 * affineOf(v).scale, v.Offset - w.Offset}
		return p.assert(gap.compare(signed.Equal, 0))
	case p.isFixed(v.Var) || p.isFixed(w.Var):
		return p.equate(v, w)
	}

	order := cmp.Compare(p.bulk(v.Var), p.bulk(w.Var))
	if order == 0 && (p.has(v.Var, pinned) || !p.has(w.Var, pinned) && v.Var < w.Var) || order < 0 {
		v, w = w, v
	}
	if p.has(v.Var, pinned) {
		return false
	}
	if v.Negated {
		v, w = v.Neg(), w.Neg()
	}
	p.link(v.Var, affineOf(w.Plus(-v.Offset)))
	p.counts[mergedVariable]++
	return true
}

// bulk ranks variables for equate, which replaces the bulkier of two. That keeps
// rows moderate, and a Boolean is only ever replaced by a Boolean.
func (p *presolver) bulk(x signed.Var) int64 {
	if p.domains.IsBoolean(x) {
		return 0
	}
	return signedmath.Magnitude(p.bounds(x))
}

// link replaces the root x by an expression over another root.
func (p *presolver) link(x signed.Var, a affine) {
	// The root takes over the domain of x. A positive scale keeps the intervals in
	// ascending order.
	rising := a
	y := a.x.View()
	if a.scale < 0 {
		rising.scale = -a.scale
		y = y.Neg()
	}
	domain := p.domain(x)
	allowed := domain[:0]
	for _, r := range domain {
		r = rising.preimage(r)
		if r.Min <= r.Max {
			allowed = signedmath.Extend(allowed, r)
		}
	}
	if len(allowed) == 1 {
		p.narrow(y, allowed[0])
	} else {
		p.restrict(y, allowed)
	}

	child, root := &p.vars[x], &p.vars[a.x]
	child.link = int32(len(p.links))
	p.links = append(p.links, a)
	child.next, root.next = root.next, child.next
	root.role |= child.role
	p.steps = append(p.steps, linkStep{x, a})
	p.settle(x)
}

// eliminate takes x, which no constraint mentions any more, out of the formula.
// The step computes its value.
func (p *presolver) eliminate(x signed.Var, s step) {
	p.vars[x].role |= eliminated
	p.steps = append(p.steps, s)
	p.settled++
}
