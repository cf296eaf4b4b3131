package transform

import (
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type maximum struct{ *signed.Max }

func init() { operand.Bind(&faces, func(c *signed.Max) Face { return maximum{c} }) }

var (
	_ Bounder    = maximum{}
	_ Simplifier = maximum{}
	_ Function   = maximum{}
)

// resultRange returns the bounds of the greatest argument, and the first argument
// that gives the lower one.
func (c maximum) resultRange(bounds func(signed.View) signed.Interval) (r signed.Interval, leader int) {
	r = signedmath.Point(-signed.Infinity)
	for i, v := range c.Args {
		b := bounds(v)
		if b.Min > r.Min {
			r.Min = b.Min
			leader = i
		}
		r.Max = max(r.Max, b.Max)
	}
	return r, leader
}

func (c maximum) Bound(n Network) {
	for _, v := range c.Args {
		n.Raise(v.Neg(), -n.Bounds(c.Result).Max)
	}
	values, _ := c.resultRange(n.Bounds)
	confine(n, c.Result, values)
}

func (c maximum) Cost() int { return len(c.Args) }

// Simplify bounds the result and the arguments by each other, and drops the
// arguments that cannot matter.
func (c maximum) Simplify(p Presolver) signed.Constraint {
	if len(c.Args) == 0 {
		p.Fail()
		return c.Max
	}
	result := p.View(c.Result)
	values, leader := c.resultRange(func(v signed.View) signed.Interval { return p.Bounds(p.View(v)) })
	p.Narrow(result, values)
	limits := p.Bounds(result)

	matters := func(i int, v signed.View) bool {
		most := p.Bounds(v).Max
		return most >= limits.Min && (most > values.Min || i == leader)
	}
	shrinks := false
	for i, v := range c.Args {
		v = p.View(v)
		p.Narrow(v, upTo(limits.Max))
		shrinks = shrinks || !matters(i, v)
	}
	left := c.Max
	if shrinks {
		var args []signed.View
		for i, v := range c.Args {
			v = p.View(v)
			if matters(i, v) {
				args = append(args, v)
			}
		}
		left = &signed.Max{Args: slices.Clip(args), Result: result}
	}

	switch {
	case p.Failed():
	case len(left.Args) == 0 || limits.Min == limits.Max:
		attained := make([]signed.Lit, len(left.Args))
		for i, v := range left.Args {
			attained[i] = v.AtLeast(limits.Min)
		}
		p.AddClause(attained...)
		return nil
	case len(left.Args) == 1 && p.Equate(result, left.Args[0]):
		return nil
	}
	return left
}

func (c maximum) Output() signed.View { return c.Result }

func (c maximum) AppendKey(key []signed.View, _ bool) (_ []signed.View, commutative bool) {
	const tag = -3
	key = append(key, signed.Constant(tag))
	return append(key, c.Args...), true
}

func (c maximum) IsTotal(p Presolver, fits func(signed.Interval) bool) bool {
	values, _ := c.resultRange(p.Bounds)
	return len(c.Args) > 0 && fits(values)
}

func (c maximum) Evaluate(a signed.Assignment) int64 {
	value := int64(-signed.Infinity)
	for _, v := range c.Args {
		value = max(value, a.Value(v))
	}
	return value
}

func (c maximum) Clone() signed.Constraint {
	return &signed.Max{Args: slices.Clone(c.Args), Result: c.Result}
}

// maxLiterals is the largest Max that becomes clauses, at three literals for
// each argument and value. A result of two values always does.
const maxLiterals = 120

// Encode writes clauses for a result of few values, and differences for one of very many.
func (c maximum) Encode(e *Encoder) bool {
	hull, _ := c.resultRange(e.Formula.Bounds)
	if c.isAbs() {
		hull.Min = max(hull.Min, 0)
	}
	if len(c.Args) == 0 {
		e.Clause()
		return true
	}
	if !e.Restrict(c.Result, signed.Set{hull}) {
		return true
	}

	values := e.Size(c.Result)
	literals := arith.Times(values, 3*int64(len(c.Args)))
	switch {
	case (e.Eager && !e.KeepsLinear || values <= 2 || literals <= maxLiterals) && e.Affords(literals):
		c.encodeByBounds(e)
	case e.Eager || values > wideValues || len(c.Args) == 1:
		c.encodeByDifferences(e)
	default:
		return false
	}
	return true
}

func (c maximum) isAbs() bool { return len(c.Args) == 2 && c.Args[0] == c.Args[1].Neg() }

// encodeByBounds says, for each value, that the result reaches it if and only if
// some argument does.
func (c maximum) encodeByBounds(e *Encoder) {
	if !e.Restrict(c.Result, e.Union(c.Args)) {
		return
	}
	var support []signed.Lit
	for w := range e.Values(c.Result) {
		support = append(support[:0], c.Result.AtLeast(w).Not())
		for _, v := range c.Args {
			support = append(support, v.AtLeast(w))
			e.Clause(c.Result.AtMost(w).Not(), v.AtMost(w))
		}
		e.Clause(support...)
	}
}

// encodeByDifferences says that the result is at least every argument, and at most
// one that a literal selects.
func (c maximum) encodeByDifferences(e *Encoder) {
	var selectors []signed.Lit
	switch {
	case len(c.Args) == 1:
		selectors = []signed.Lit{signed.True()}
	case c.isAbs():
		first := c.Args[0].AtLeast(0)
		selectors = []signed.Lit{first, first.Not()}
	case len(c.Args) == 2:
		first := e.Formula.NewBool()
		selectors = []signed.Lit{first, first.Not()}
	default:
		for range c.Args {
			selectors = append(selectors, e.Formula.NewBool())
		}
		e.Clause(selectors...)
	}
	for i, v := range c.Args {
		e.PostLinear(signed.True(), signed.AtMost, 0, Plus(v), Minus(c.Result))
		e.PostLinear(selectors[i], signed.AtMost, 0, Plus(c.Result), Minus(v))
	}
}
