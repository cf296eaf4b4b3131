package presolve

import (
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// resultOf returns the result of c, if it is a function.
func resultOf(c signed.Constraint) (_ signed.View, ok bool) {
	switch c := c.(type) {
	case *signed.Element:
		return c.Result, true
	case *signed.Max:
		return c.Result, true
	case *signed.Arithmetic:
		return c.Result, true
	}
	return signed.View{}, false
}

// simplifyElement drops the positions whose entries cannot be the result, and
// bounds the result by the others. It reports whether nothing is left of c.
func (p *presolver) simplifyElement(c *signed.Element) (done bool) {
	index, result := p.view(c.Index), p.view(c.Result)
	p.narrow(index, signed.Interval{Min: 0, Max: int64(len(c.Array)) - 1})
	if p.failed {
		return true
	}
	if b := p.domains.Bounds(index); !p.spend(int(b.Max - b.Min)) {
		return false
	}

	var (
		kept   signed.Set // of the variable of the index
		pruned bool
		values = signed.Interval{Min: signed.Infinity, Max: -signed.Infinity}
		trend  trend
	)
	for k := range p.domain(index.Var).All() {
		entry := p.view(c.Array[affineOf(index).at(k)])
		common, ok := p.domains.Clip(result, p.domains.Bounds(entry))
		if !ok {
			pruned = true
			continue
		}
		kept = signedmath.Extend(kept, signedmath.Point(k))
		values.Min, values.Max = min(values.Min, common.Min), max(values.Max, common.Max)
		trend.add(k, entry)
	}
	if pruned {
		p.restrict(index.Var.View(), kept)
	}
	p.narrow(result, values)

	switch x := index.Var.View().Plus(-trend.start); {
	case p.failed || trend.broken:
		return false
	case trend.slope == 0:
		return p.equate(result, trend.first)
	case trend.slope == 1:
		return p.equate(result, x.Plus(trend.first.Offset))
	case trend.slope == -1:
		return p.equate(result, x.Neg().Plus(trend.first.Offset))
	default:
		// Over more values, a row would not carry holes across as the table does.
		return trend.count == 2 && p.addEquation(result, trend.slope, x, trend.first.Offset)
	}
}

// A trend tells whether the entries of an array are all one view, or are
// constants on a line: first + slope × (position - start).
type trend struct {
	first        signed.View
	start, slope int64
	count        int
	broken       bool
}

func (t *trend) add(position int64, entry signed.View) {
	t.count++
	switch {
	case t.count == 1:
		t.first, t.start = entry, position
	case entry.Var != signed.Zero || t.first.Var != signed.Zero:
		t.broken = t.broken || entry != t.first
	default:
		run, climb := position-t.start, entry.Offset-t.first.Offset
		if t.count == 2 {
			t.slope = climb / run
		}
		t.broken = t.broken || times(t.slope, run) != climb
	}
}

// maxRange returns the bounds of the greatest of args, and the first argument
// that gives the lower one. There must be an argument.
func (p *presolver) maxRange(args []signed.View) (r signed.Interval, leader int) {
	r = signedmath.Point(-signed.Infinity)
	for i, v := range args {
		b := p.domains.Bounds(p.view(v))
		if b.Min > r.Min {
			r.Min, leader = b.Min, i
		}
		r.Max = max(r.Max, b.Max)
	}
	return r, leader
}

// simplifyMax bounds the result and the arguments by each other, and drops the
// arguments that cannot matter.
func (p *presolver) simplifyMax(o *other, c *signed.Max) {
	if len(c.Args) == 0 {
		p.failed = true
		return
	}
	result := p.view(c.Result)
	values, leader := p.maxRange(c.Args)
	p.narrow(result, values)
	limits := p.domains.Bounds(result)

	matters := func(i int, v signed.View) bool {
		most := p.domains.Bounds(v).Max
		return most >= limits.Min && (most > values.Min || i == leader)
	}
	args, shrinks := c.Args, false
	for i, v := range c.Args {
		v = p.view(v)
		p.narrow(v, upTo(limits.Max))
		shrinks = shrinks || !matters(i, v)
	}
	if shrinks {
		args = nil
		for i, v := range c.Args {
			v = p.view(v)
			if matters(i, v) {
				args = append(args, v)
			}
		}
		o.c = &signed.Max{Args: slices.Clip(args), Result: result}
	}

	switch {
	case p.failed:
	case len(args) == 0 || limits.Min == limits.Max:
		o.removed = true
		attained := p.disjuncts[:0]
		for _, v := range args {
			attained = append(attained, v.AtLeast(limits.Min))
		}
		p.addClause(attained...)
	case len(args) == 1:
		o.removed = p.equate(result, args[0])
	}
}

// simplifyArithmetic bounds the result, and reports whether it has replaced c.
func (p *presolver) simplifyArithmetic(c *signed.Arithmetic) (done bool) {
	if c.Operator == signed.Div || c.Operator == signed.Mod {
		p.assert(c.Y.NotEqual(0))
	}
	x, y, z := p.view(c.X), p.view(c.Y), p.view(c.Result)
	if c.Operator == signed.Times && x.Var == signed.Zero {
		x, y = y, x
	}
	if x.Var == signed.Zero && y.Var == signed.Zero {
		value, ok := signedmath.Evaluate(c.Operator, x.Offset, y.Offset)
		p.failed = p.failed || !ok
		p.narrow(z, signedmath.Point(value))
		return true
	}
	if values, ok := p.arithmeticRange(c.Operator, x, y); ok {
		p.narrow(z, values)
	}

	left, right := p.domains.Bounds(x), p.domains.Bounds(y)
	switch {
	case p.failed:
	case c.Operator == signed.Mod:
		return signedmath.Magnitude(left) < right.Min && p.equate(z, x)
	case right == signedmath.Point(1):
		return p.equate(z, x)
	case c.Operator == signed.Times && y.Var == signed.Zero:
		return p.addEquation(z, y.Offset, x, 0)
	case c.Operator == signed.Times && left.Min >= 0 && right.Min >= 0:
		p.narrowFactor(x, right, p.domains.Bounds(z))
		p.narrowFactor(y, left, p.domains.Bounds(z))
	}
	return false
}

// narrowFactor bounds x by those of the other factor and of the product. None
// of the three is negative.
func (p *presolver) narrowFactor(x signed.View, other, product signed.Interval) {
	if other.Max > 0 {
		p.narrow(x, from(arith.CeilDiv(product.Min, other.Max)))
	}
	if other.Min > 0 {
		p.narrow(x, upTo(product.Max/other.Min))
	}
}

// arithmeticRange returns bounds on "x op y" wherever that is defined. It has
// none for a power.
func (p *presolver) arithmeticRange(op signed.Operator, x, y signed.View) (_ signed.Interval, ok bool) {
	a, b := p.domains.Bounds(x), p.domains.Bounds(y)
	switch {
	case op == signed.Times && x == y && a.Min < 0 && a.Max > 0:
		return span(0, times(signedmath.Magnitude(a), signedmath.Magnitude(a))), true
	case op == signed.Times:
		return span(times(a.Min, b.Min), times(a.Min, b.Max), times(a.Max, b.Min), times(a.Max, b.Max)), true
	case op == signed.Div && (b.Min > 0 || b.Max < 0):
		return span(a.Min/b.Min, a.Min/b.Max, a.Max/b.Min, a.Max/b.Max), true
	case op == signed.Div:
		return span(-signedmath.Magnitude(a), signedmath.Magnitude(a)), true
	case op == signed.Mod:
		most := signedmath.Magnitude(b) - 1
		return signed.Interval{Min: max(min(a.Min, 0), -most), Max: min(max(a.Max, 0), most)}, true
	}
	return signed.Interval{}, false
}
