package transform

import (
	"math/big"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type arithmetic struct{ *signed.Arithmetic }

func init() { operand.Bind(&faces, func(c *signed.Arithmetic) Face { return arithmetic{c} }) }

var (
	_ Bounder    = arithmetic{}
	_ Simplifier = arithmetic{}
	_ Function   = arithmetic{}
)

// resultRange returns bounds on the result wherever it is defined, given those of
// the operands. Any of them may be infinite. In a square, both operands are one view.
func (c arithmetic) resultRange(x, y signed.Interval, square bool) signed.Interval {
	switch c.Operator {
	case signed.Times:
		r := signedmath.Product(x, y)
		if square {
			r.Min = max(r.Min, 0)
		}
		return r
	case signed.Div:
		return signedmath.Within(signedmath.Magnitude(x))
	case signed.Mod:
		most := signedmath.Shift(signedmath.Magnitude(y), -1)
		return signed.Interval{Min: max(min(x.Min, 0), -most), Max: min(max(x.Max, 0), most)}
	}
	return signedmath.Within(arith.Power(max(signedmath.Magnitude(x), 1), max(y.Max, 0)))
}

func (c arithmetic) Bound(n Network) {
	x, y, z := n.Bounds(c.X), n.Bounds(c.Y), n.Bounds(c.Result)
	if x.Min >= 0 && (y.Min >= 0 || c.Operator == signed.Mod || c.Operator == signed.Pow) {
		n.Raise(c.Result, 0)
	}
	confine(n, c.Result, c.resultRange(x, y, c.X == c.Y))

	limit := func(v signed.View, magnitude int64) { confine(n, v, signedmath.Within(magnitude)) }
	switch c.Operator {
	case signed.Times:
		if c.X == c.Y {
			limit(c.X, squareRoot(z.Max))
		}
		if excludesZero(y) || excludesZero(z) {
			limit(c.X, signedmath.Magnitude(z))
		}
		if excludesZero(x) || excludesZero(z) {
			limit(c.Y, signedmath.Magnitude(z))
		}
	case signed.Div:
		limit(c.X, arith.Times(signedmath.Shift(signedmath.Magnitude(z), 1), signedmath.Magnitude(y)))
		if excludesZero(z) {
			limit(c.Y, signedmath.Magnitude(x))
		}
	case signed.Pow:
		if y.Min > 0 {
			limit(c.X, signedmath.Magnitude(z))
		}
		if (x.Min > 1 || x.Max < -1) && signedmath.IsFinite(z) {
			const maxExponent = 62
			n.Raise(c.Y.Neg(), -maxExponent)
			if excludesZero(z) {
				n.Raise(c.Y, 0)
			}
		}
	}
}

func excludesZero(r signed.Interval) bool { return r.Min > 0 || r.Max < 0 }

// squareRoot returns the root of k, rounded down.
func squareRoot(k int64) int64 {
	if k == signed.Infinity {
		return k
	}
	return new(big.Int).Sqrt(big.NewInt(max(k, 0))).Int64()
}

func (arithmetic) Cost() int { return 2 }

// Simplify bounds the result, and replaces the constraint where a constant
// operand makes it linear.
func (c arithmetic) Simplify(p Presolver) signed.Constraint {
	if c.Operator == signed.Div || c.Operator == signed.Mod {
		p.Assert(c.Y.NotEqual(0))
	}
	x, y, z := p.View(c.X), p.View(c.Y), p.View(c.Result)
	if c.Operator == signed.Times && x.Var == signed.Zero {
		x, y = y, x
	}
	if x.Var == signed.Zero && y.Var == signed.Zero {
		value, ok := signedmath.Evaluate(c.Operator, x.Offset, y.Offset)
		if !ok {
			p.Fail()
		}
		p.Narrow(z, signedmath.Point(value))
		return nil
	}
	if c.Operator != signed.Pow {
		p.Narrow(z, c.finiteRange(p, x, y))
	}

	left, right := p.Bounds(x), p.Bounds(y)
	replaced := false
	switch {
	case p.Failed():
	case c.Operator == signed.Mod:
		replaced = signedmath.Magnitude(left) < right.Min && p.Equate(z, x)
	case right == signedmath.Point(1):
		replaced = p.Equate(z, x)
	case c.Operator == signed.Times && y.Var == signed.Zero:
		replaced = p.AddEquation(z, y.Offset, x, 0)
	case c.Operator == signed.Times && left.Min >= 0 && right.Min >= 0:
		narrowFactor(p, x, right, p.Bounds(z))
		narrowFactor(p, y, left, p.Bounds(z))
	}
	if replaced {
		return nil
	}
	return c.Arithmetic
}

// finiteRange is resultRange for presolve, where all bounds are finite. That
// allows a tighter quotient. An end that is out of range becomes ±signed.MaxValue.
func (c arithmetic) finiteRange(p Presolver, x, y signed.View) signed.Interval {
	a, b := p.Bounds(x), p.Bounds(y)
	if c.Operator == signed.Div && excludesZero(b) {
		return signedmath.Span(a.Min/b.Min, a.Min/b.Max, a.Max/b.Min, a.Max/b.Max)
	}
	clamp := func(k int64) int64 { return max(-signed.MaxValue, min(k, signed.MaxValue)) }
	r := c.resultRange(a, b, x == y)
	return signed.Interval{Min: clamp(r.Min), Max: clamp(r.Max)}
}

// narrowFactor bounds x by those of the other factor and of the product. None
// of the three is negative.
func narrowFactor(p Presolver, x signed.View, other, product signed.Interval) {
	if other.Max > 0 {
		p.Narrow(x, from(arith.CeilDiv(product.Min, other.Max)))
	}
	if other.Min > 0 {
		p.Narrow(x, upTo(product.Max/other.Min))
	}
}

func (c arithmetic) Output() signed.View { return c.Result }

func (c arithmetic) AppendKey(key []signed.View, _ bool) (_ []signed.View, commutative bool) {
	return append(key, signed.Constant(int64(c.Operator)), c.X, c.Y), c.Operator == signed.Times
}

func (c arithmetic) IsTotal(p Presolver, fits func(signed.Interval) bool) bool {
	if c.Operator == signed.Pow {
		return false
	}
	defined := c.Operator == signed.Times || p.Refutes(c.Y.Equal(0))
	return defined && fits(c.finiteRange(p, c.X, c.Y))
}

func (c arithmetic) Evaluate(a signed.Assignment) int64 {
	value, _ := signedmath.Evaluate(c.Operator, a.Value(c.X), a.Value(c.Y))
	return value
}

// Clone need not copy, as the constraint has no array.
func (c arithmetic) Clone() signed.Constraint { return c.Arithmetic }

const (
	// unaryValues is the largest domain over which a function of one variable,
	// such as a square or a remainder by a constant, is tabulated.
	unaryValues = 256

	// binaryPairs is the most pairs of operands for which an operation on two
	// variables is tabulated, at one value literal for each pair.
	binaryPairs = 64
)

// Encode prefers linear constraints, and then tables over small domains. If it
// must, it writes a case for each value of one operand.
func (c arithmetic) Encode(e *Encoder) bool {
	x, y := c.X, c.Y
	if c.Operator == signed.Times {
		if e.Size(x) < e.Size(y) {
			x, y = y, x
		}
		if e.linearProduct(x, y, c.Result) || e.linearProduct(y, x, c.Result) {
			return true
		}
	}
	// A table has no row for a result beyond ±MaxValue, so it would invent that
	// bound without the solver knowing.
	if grows := c.Operator == signed.Times || c.Operator == signed.Pow; grows && !signedmath.IsFinite(e.Formula.Bounds(c.Result)) {
		e.NeedBounds(c.Result)
		return false
	}
	arg, function, unary := c.asUnary(e)
	pairs := arith.Times(e.Size(x), e.Size(y))
	switch {
	case unary && e.Size(arg) <= unaryValues && e.Affords(literalsPerEntry*e.Size(arg)):
		e.Tabulate(arg, c.Result, function)
	case !unary && pairs <= binaryPairs && e.Affords(3*literalsPerEntry*pairs):
		c.tabulatePairs(e)
	case c.linearDivision(e):
	case !e.Eager:
		return false
	case unary:
		e.Tabulate(arg, c.Result, function)
	default:
		for k := range e.Values(y) {
			e.arithmeticCase(c.Operator, y.Equal(k), x, k, c.Result)
		}
	}
	return true
}

// arithmeticCase writes that if condition holds, then "x operator k" is z.
func (e *Encoder) arithmeticCase(operator signed.Operator, condition signed.Lit, x signed.View, k int64, z signed.View) {
	switch operator {
	case signed.Times:
		e.PostLinear(condition, signed.Equal, 0, Summand{k, x}, Minus(z))
	case signed.Div:
		e.quotient(condition, x, k, z)
	default:
		for v := range e.Values(x) {
			outcome := signed.False()
			if w, ok := evaluate(operator, v, k); ok {
				outcome = z.Equal(w)
			}
			e.Clause(condition.Not(), x.NotEqual(v), outcome)
		}
	}
}

// linearProduct posts x × y = z as linear constraints if y is a constant or
// lies in 0..1, and otherwise reports false.
func (e *Encoder) linearProduct(x, y, z signed.View) bool {
	if k, ok := e.Fixed(y); ok {
		e.arithmeticCase(signed.Times, signed.True(), x, k, z)
		return true
	}
	if e.Formula.Bounds(y) != (signed.Interval{Min: 0, Max: 1}) {
		return false
	}
	if e.Formula.Bounds(x).Max <= 0 {
		x, z = x.Neg(), z.Neg()
	}
	b := e.Formula.Bounds(x)
	on := y.AtLeast(1)
	if !e.Restrict(z, signed.Range(min(0, b.Min), b.Max)) {
		return true
	}
	e.Clause(on, z.AtMost(0))
	e.Clause(on, z.AtLeast(0))
	e.PostLinear(on, signed.AtMost, 0, Plus(x), Minus(z))
	// Where x has no negative value, z <= x holds before y is known.
	if b.Min >= 0 {
		on = signed.True()
	}
	e.PostLinear(on, signed.AtMost, 0, Plus(z), Minus(x))
	return true
}

// linearDivision posts a quotient or remainder by a constant as linear
// constraints, or reports false. While the sign of the dividend is open, those
// propagate less than the solver's own constraint.
func (c arithmetic) linearDivision(e *Encoder) bool {
	k, constant := e.Fixed(c.Y)
	b := e.Formula.Bounds(c.X)
	oneSign := b.Min >= 0 || b.Max <= 0
	switch {
	case !constant:
		return false
	case c.Operator == signed.Div && (oneSign || e.Eager):
		e.quotient(signed.True(), c.X, k, c.Result)
		return true
	case c.Operator != signed.Mod || k == 0 || !oneSign || !signedmath.IsFinite(b) || e.Eager:
		return false
	}
	m := max(k, -k)
	remainders := signed.Range(0, m-1)
	if b.Min < 0 {
		remainders = signed.Range(1-m, 0)
	}
	e.Restrict(c.Result, remainders)
	q := e.Formula.NewVar(signed.Range(b.Min/m, b.Max/m))
	e.PostLinear(signed.True(), signed.Equal, 0, Plus(c.X), Summand{-m, q.View()}, Minus(c.Result))
	return true
}

// quotient posts that if condition holds, then x / k, rounded towards zero, is
// z: the remainder x - k·z is smaller than k in size and has the sign of x.
func (e *Encoder) quotient(condition signed.Lit, x signed.View, k int64, z signed.View) {
	if k == 0 {
		e.Clause(condition.Not())
		return
	}
	for _, side := range []struct {
		x    signed.View
		coef int64
	}{{x, -k}, {x.Neg(), k}} {
		if b := e.Formula.Bounds(side.x); b.Min < 0 && b.Max <= 0 {
			continue
		}
		remainder := []Summand{Plus(side.x), {side.coef, z}}
		e.PostLinear(condition, signed.AtMost, max(k, -k)-1, remainder...)
		e.PostLinear(e.Both(condition, side.x.AtLeast(0)), signed.AtLeast, 0, remainder...)
	}
}

// asUnary returns c as a function of one view, if only one variable is open.
func (c arithmetic) asUnary(e *Encoder) (arg signed.View, function func(int64) (int64, bool), ok bool) {
	x, xFixed := e.Fixed(c.X)
	y, yFixed := e.Fixed(c.Y)
	if !xFixed && !yFixed && c.X.Var != c.Y.Var {
		return signed.View{}, nil, false
	}
	arg = c.X.Var.View()
	if xFixed {
		arg = c.Y.Var.View()
	}
	valueOf := func(view signed.View, constant, v int64) int64 {
		if view.Var != arg.Var {
			return constant
		}
		return valueAt(view, v)
	}
	return arg, func(v int64) (int64, bool) {
		return evaluate(c.Operator, valueOf(c.X, x, v), valueOf(c.Y, y, v))
	}, true
}

// tabulatePairs numbers the solutions of c, and makes both operands and the
// result functions of that number. That gives domain consistency.
func (c arithmetic) tabulatePairs(e *Encoder) {
	var rows [][3]int64
	possible := e.Domain(c.Result)
	for x := range e.Values(c.X) {
		for y := range e.Values(c.Y) {
			if z, ok := evaluate(c.Operator, x, y); ok && possible.Contains(z) {
				rows = append(rows, [3]int64{x, y, z})
			}
		}
	}
	if len(rows) == 0 {
		e.Clause()
		return
	}
	number := e.Formula.NewVar(signed.Range(0, int64(len(rows)-1))).View()
	for column, v := range []signed.View{c.X, c.Y, c.Result} {
		e.Tabulate(number, v, func(i int64) (int64, bool) { return rows[i][column], true })
	}
}

// evaluate returns "x operator y", or false if that is undefined or out of range.
func evaluate(operator signed.Operator, x, y int64) (int64, bool) {
	z, defined := signedmath.Evaluate(operator, x, y)
	return z, defined && arith.InRange(z)
}
