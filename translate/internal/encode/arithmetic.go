package encode

import (
	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

func (e *encoder) arithmetic(c *signed.Arithmetic) bool {
	x, y := c.X, c.Y
	if c.Operator == signed.Times {
		if e.size(x) < e.size(y) {
			x, y = y, x
		}
		if e.linearProduct(x, y, c.Result) || e.linearProduct(y, x, c.Result) {
			return true
		}
	}
	// A table has no row for a result beyond ±MaxValue, so it would invent that
	// bound without the solver knowing.
	if grows := c.Operator == signed.Times || c.Operator == signed.Pow; grows && !signedmath.IsFinite(e.f.Bounds(c.Result)) {
		e.needBounds(c.Result)
		return false
	}
	arg, function, unary := e.asUnary(c)
	pairs := arith.Times(e.size(x), e.size(y))
	switch {
	case unary && e.size(arg) <= unaryValues && e.affords(literalsPerEntry*e.size(arg)):
		e.tabulate(arg, c.Result, function)
	case !unary && pairs <= binaryPairs && e.affords(3*literalsPerEntry*pairs):
		e.tabulatePairs(c)
	case e.linearDivision(c):
	case !e.eager:
		return false
	case unary:
		e.tabulate(arg, c.Result, function)
	default:
		for k := range e.values(y) {
			e.arithmeticCase(c.Operator, y.Equal(k), x, k, c.Result)
		}
	}
	return true
}

// arithmeticCase writes that if condition holds, then "x operator k" is z.
func (e *encoder) arithmeticCase(operator signed.Operator, condition signed.Lit, x signed.View, k int64, z signed.View) {
	switch operator {
	case signed.Times:
		e.postLinear(condition, signed.Equal, 0, summand{k, x}, minus(z))
	case signed.Div:
		e.quotient(condition, x, k, z)
	default:
		for v := range e.values(x) {
			outcome := signed.False()
			if w, ok := evaluate(operator, v, k); ok {
				outcome = z.Equal(w)
			}
			e.clause(condition.Not(), x.NotEqual(v), outcome)
		}
	}
}

// linearProduct posts x × y = z as linear constraints if y is a constant or
// lies in 0..1, and otherwise reports false.
func (e *encoder) linearProduct(x, y, z signed.View) bool {
	if k, ok := e.fixed(y); ok {
		e.arithmeticCase(signed.Times, signed.True(), x, k, z)
		return true
	}
	if e.f.Bounds(y) != (signed.Interval{Min: 0, Max: 1}) {
		return false
	}
	if e.f.Bounds(x).Max <= 0 {
		x, z = x.Neg(), z.Neg()
	}
	b, on := e.f.Bounds(x), y.AtLeast(1)
	if !e.restrict(z, signed.Range(min(0, b.Min), b.Max)) {
		return true
	}
	e.clause(on, z.AtMost(0))
	e.clause(on, z.AtLeast(0))
	e.postLinear(on, signed.AtMost, 0, plus(x), minus(z))
	// Where x has no negative value, z <= x holds before y is known.
	if b.Min >= 0 {
		on = signed.True()
	}
	e.postLinear(on, signed.AtMost, 0, plus(z), minus(x))
	return true
}

// linearDivision posts a quotient or remainder by a constant as linear
// constraints, or reports false. While the sign of the dividend is open, those
// propagate less than the solver's own constraint.
func (e *encoder) linearDivision(c *signed.Arithmetic) bool {
	k, constant := e.fixed(c.Y)
	b := e.f.Bounds(c.X)
	oneSign := b.Min >= 0 || b.Max <= 0
	switch {
	case !constant:
		return false
	case c.Operator == signed.Div && (oneSign || e.eager):
		e.quotient(signed.True(), c.X, k, c.Result)
		return true
	case c.Operator != signed.Mod || k == 0 || !oneSign || !signedmath.IsFinite(b) || e.eager:
		return false
	}
	m := max(k, -k)
	remainders := signed.Range(0, m-1)
	if b.Min < 0 {
		remainders = signed.Range(1-m, 0)
	}
	e.restrict(c.Result, remainders)
	q := e.f.NewVar(signed.Range(b.Min/m, b.Max/m))
	e.postLinear(signed.True(), signed.Equal, 0, plus(c.X), summand{-m, q.View()}, minus(c.Result))
	return true
}

// quotient posts that if condition holds, then x / k, rounded towards zero, is
// z: the remainder x - k·z is smaller than k in size and has the sign of x.
func (e *encoder) quotient(condition signed.Lit, x signed.View, k int64, z signed.View) {
	if k == 0 {
		e.clause(condition.Not())
		return
	}
	for _, side := range []struct {
		x    signed.View
		coef int64
	}{{x, -k}, {x.Neg(), k}} {
		if b := e.f.Bounds(side.x); b.Min < 0 && b.Max <= 0 {
			continue
		}
		remainder := []summand{plus(side.x), {side.coef, z}}
		e.postLinear(condition, signed.AtMost, max(k, -k)-1, remainder...)
		e.postLinear(e.both(condition, side.x.AtLeast(0)), signed.AtLeast, 0, remainder...)
	}
}

// asUnary returns c as a function of one view, if only one variable is open.
func (e *encoder) asUnary(c *signed.Arithmetic) (arg signed.View, function func(int64) (int64, bool), ok bool) {
	x, xFixed := e.fixed(c.X)
	y, yFixed := e.fixed(c.Y)
	if !xFixed && !yFixed && c.X.Var != c.Y.Var {
		return signed.View{}, nil, false
	}
	arg = c.X.Var.View()
	if xFixed {
		arg = c.Y.Var.View()
	}
	operand := func(view signed.View, constant, v int64) int64 {
		switch {
		case view.Var != arg.Var:
			return constant
		case view.Negated:
			return view.Offset - v
		}
		return view.Offset + v
	}
	return arg, func(v int64) (int64, bool) {
		return evaluate(c.Operator, operand(c.X, x, v), operand(c.Y, y, v))
	}, true
}

// tabulatePairs numbers the solutions of c, and makes both operands and the
// result functions of that number. That gives domain consistency.
func (e *encoder) tabulatePairs(c *signed.Arithmetic) {
	var rows [][3]int64
	possible := e.domain(c.Result)
	for x := range e.values(c.X) {
		for y := range e.values(c.Y) {
			if z, ok := evaluate(c.Operator, x, y); ok && possible.Contains(z) {
				rows = append(rows, [3]int64{x, y, z})
			}
		}
	}
	if len(rows) == 0 {
		e.clause()
		return
	}
	number := e.f.NewVar(signed.Range(0, int64(len(rows)-1))).View()
	for column, v := range []signed.View{c.X, c.Y, c.Result} {
		e.tabulate(number, v, func(i int64) (int64, bool) { return rows[i][column], true })
	}
}

// evaluate returns "x operator y", or false if that is undefined or out of range.
func evaluate(operator signed.Operator, x, y int64) (int64, bool) {
	z, defined := signedmath.Evaluate(operator, x, y)
	return z, defined && arith.InRange(z)
}
