package bounds

import (
	"math/big"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// appendVars appends the variables of r, or none if apply has no use for r.
func (r *rule) appendVars(vars []signed.Var) []signed.Var {
	addViews := func(views ...signed.View) {
		for _, v := range views {
			vars = append(vars, v.Var)
		}
	}
	switch c := r.constraint.(type) {
	case nil:
		for _, l := range r.clause {
			vars = append(vars, l.Var)
		}
	case *signed.AnyOf:
		for _, s := range c.Signs {
			vars = append(vars, s.Var)
		}
	case *signed.Indicator:
		vars = append(vars, c.Var, c.Lit.Var)
	case *signed.Linear:
		vars = append(vars, c.If.Var)
		for _, t := range c.Terms {
			vars = append(vars, t.Var)
		}
	case *signed.Element:
		addViews(c.Index, c.Result)
		addViews(c.Array...)
	case *signed.Max:
		addViews(c.Result)
		addViews(c.Args...)
	case *signed.Arithmetic:
		addViews(c.X, c.Y, c.Result)
	}
	return vars
}

// apply narrows bounds by r. It aims at finite bounds, not at the tightest.
func (n *network) apply(r *rule) {
	switch c := r.constraint.(type) {
	case nil:
		n.clause(r.clause...)
	case *signed.AnyOf:
		n.anyOf(c)
	case *signed.Indicator:
		n.clause(c.Var.AtMost(0), c.Lit)
		n.clause(c.Var.AtLeast(1), c.Lit.Not())
	case *signed.Linear:
		n.linear(c)
	case *signed.Element:
		n.element(c)
	case *signed.Max:
		n.max(c)
	case *signed.Arithmetic:
		n.arithmetic(c)
	}
}

// of returns the bounds of v.
func (n *network) of(v signed.View) signed.Interval {
	b := n.bounds[v.Var]
	if v.Negated {
		b.Min, b.Max = -b.Max, -b.Min
	}
	return signed.Interval{Min: plus(b.Min, v.Offset), Max: plus(b.Max, v.Offset)}
}

// confine keeps v within r.
func (n *network) confine(v signed.View, r signed.Interval) {
	n.raise(v, r.Min)
	n.raise(v.Neg(), -r.Max)
}

// raise keeps v at k or above.
func (n *network) raise(v signed.View, k int64) {
	if k >= -signed.MaxValue {
		n.assert(v.AtLeast(min(k, signed.MaxValue+1)))
	}
}

func (n *network) clause(lits ...signed.Lit) {
	last := -1
	for i, l := range lits {
		if n.refutes(l) {
			continue
		}
		if last >= 0 {
			return
		}
		last = i
	}
	if last < 0 {
		n.fail()
	} else {
		n.assert(lits[last])
	}
}

// anyOf bounds a variable once only its signs can hold.
func (n *network) anyOf(c *signed.AnyOf) {
	var last change
	possible := false
	for _, s := range c.Signs {
		values := s.Values.Intersect(signed.Set{n.bounds[s.Var]})
		if len(values) == 0 {
			continue
		}
		r := hull(values[0], values[len(values)-1])
		if possible {
			if s.Var != last.x {
				return
			}
			r = hull(r, last.bounds)
		}
		last, possible = change{s.Var, r}, true
	}
	if possible {
		n.narrow(last.x, last.bounds)
	} else {
		n.fail()
	}
}

func (n *network) linear(c *signed.Linear) {
	if !n.refutes(c.If.Not()) {
		return
	}
	if c.Op == signed.AtMost || c.Op == signed.Equal {
		n.atMost(c, +1)
	}
	if c.Op == signed.AtLeast || c.Op == signed.Equal {
		n.atMost(c, -1)
	}
}

// atMost applies "sign × sum <= sign × bound": a term can be no more than what
// the least values of the others leave.
func (n *network) atMost(c *signed.Linear, sign int64) {
	// term returns term i as a positive coefficient times a view.
	term := func(i int) (int64, signed.View) {
		coef := sign * c.Terms[i].Coef
		return max(coef, -coef), signed.View{Var: c.Terms[i].Var, Negated: coef < 0}
	}
	// least returns the least value of a term in scratch space, or nil if it has none.
	least := func(coef int64, v signed.View) *big.Int {
		k := n.of(v).Min
		if k == -signed.Infinity && coef != 0 {
			return nil
		}
		return n.part.Mul(n.factor.SetInt64(coef), n.value.SetInt64(k))
	}

	slack := n.total.SetInt64(sign * c.Bound)
	from, to := 0, len(c.Terms) // the terms that can be bounded
	bottomless := 0
	for i := range c.Terms {
		if k := least(term(i)); k != nil {
			slack.Sub(slack, k)
		} else {
			from, to, bottomless = i, i+1, bottomless+1
			if bottomless > 1 {
				return
			}
		}
	}
	for i := from; i < to; i++ {
		coef, v := term(i)
		if coef == 0 {
			continue
		}
		most := n.part.SetInt64(0)
		if bottomless == 0 {
			most = least(coef, v)
		}
		most.Add(most, slack)
		most.DivMod(most, n.factor.SetInt64(coef), &n.value)
		n.raise(v.Neg(), -saturate(most))
	}
}

func (n *network) element(c *signed.Element) {
	last := int64(len(c.Array) - 1)
	n.confine(c.Index, signed.Interval{Min: 0, Max: last})
	index := n.of(c.Index)
	if n.failed {
		return
	}
	chosen := c.Array[index.Min]
	values := n.of(chosen)
	for _, v := range c.Array[index.Min+1 : index.Max+1] {
		values = hull(values, n.of(v))
	}
	n.confine(c.Result, values)
	if index.Min == index.Max {
		n.confine(chosen, n.of(c.Result))
	}
}

func (n *network) max(c *signed.Max) {
	most := int64(-signed.Infinity)
	for _, v := range c.Args {
		n.raise(v.Neg(), -n.of(c.Result).Max)
		n.raise(c.Result, n.of(v).Min)
		most = max(most, n.of(v).Max)
	}
	n.raise(c.Result.Neg(), -most)
}

func (n *network) arithmetic(c *signed.Arithmetic) {
	x, y, z := n.of(c.X), n.of(c.Y), n.of(c.Result)
	if x.Min >= 0 && (y.Min >= 0 || c.Operator == signed.Mod || c.Operator == signed.Pow) {
		n.raise(c.Result, 0)
	}
	switch c.Operator {
	case signed.Times:
		n.confine(c.Result, signedmath.Product(x, y))
		if c.X == c.Y {
			n.raise(c.Result, 0)
			n.confine(c.X, within(squareRoot(z.Max)))
		}
		if excludesZero(y) || excludesZero(z) {
			n.confine(c.X, within(signedmath.Magnitude(z)))
		}
		if excludesZero(x) || excludesZero(z) {
			n.confine(c.Y, within(signedmath.Magnitude(z)))
		}
	case signed.Div:
		n.confine(c.Result, within(signedmath.Magnitude(x)))
		n.confine(c.X, within(arith.Times(plus(signedmath.Magnitude(z), 1), signedmath.Magnitude(y))))
		if excludesZero(z) {
			n.confine(c.Y, within(signedmath.Magnitude(x)))
		}
	case signed.Mod:
		n.confine(c.Result, hull(x, within(0)))
		n.confine(c.Result, within(plus(signedmath.Magnitude(y), -1)))
	case signed.Pow:
		n.confine(c.Result, within(arith.Power(max(signedmath.Magnitude(x), 1), max(y.Max, 0))))
		if y.Min > 0 {
			n.confine(c.X, within(signedmath.Magnitude(z)))
		}
		if (x.Min > 1 || x.Max < -1) && signedmath.IsFinite(z) {
			const maxExponent = 62
			n.raise(c.Y.Neg(), -maxExponent)
			if excludesZero(z) {
				n.raise(c.Y, 0)
			}
		}
	}
}
