package presolve

import (
	"math/rand/v2"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// A planter builds a small formula out of the patterns that the techniques look
// for, over shared variables, so that they also meet each other.
type planter struct {
	*rand.Rand
	f     *signed.Formula
	space int64 // by what factor the number of assignments may still grow
	far   int64 // is added to some domains
	unit  int64 // multiplies some coefficients
}

const plantedSpace = 3000

var patterns = []func(*planter){
	(*planter).row, (*planter).parallelRows, (*planter).equation, (*planter).sumChain, (*planter).booleanSum,
	(*planter).clauses, (*planter).cycle, (*planter).gate, (*planter).indicators, (*planter).functions,
	(*planter).parity, (*planter).disequalities, (*planter).exclusions, (*planter).signs,
}

// plant returns a formula with some patterns. If large, its numbers are around
// the limit of what is moderate.
func plant(random *rand.Rand, large bool) *signed.Formula {
	g := &planter{Rand: random, f: signed.New(), space: plantedSpace, unit: 1}
	if large {
		g.far, g.unit = pick[int64](g, 0, 1<<30, moderate/16, moderate-8), pick[int64](g, 1, 1<<24, moderate/32)
	}
	for i := range g.between(1, 4) {
		g.f.SetOrigin(signed.Origin(i))
		pick(g, patterns...)(g)
	}
	return g.f
}

func pick[T any](g *planter, options ...T) T { return options[g.IntN(len(options))] }

func several[T any](g *planter, lo, hi int64, draw func() T) []T {
	items := make([]T, g.between(lo, hi))
	for i := range items {
		items[i] = draw()
	}
	return items
}

func (g *planter) between(lo, hi int64) int64 { return lo + g.Int64N(hi-lo+1) }

func (g *planter) oneIn(n int) bool { return g.IntN(n) == 0 }

// fresh returns a new variable, or an old one if there is no space for that.
func (g *planter) fresh(domain signed.Set) signed.Var {
	if n := domain.Size(); n <= g.space {
		g.space /= n
		return g.f.NewVar(domain)
	}
	return g.old()
}

func (g *planter) old() signed.Var { return signed.Var(g.between(min(1, g.last()), g.last())) }

func (g *planter) last() int64 { return int64(g.f.NumVars() - 1) }

func (g *planter) boolean() signed.Var {
	if x := g.old(); g.oneIn(2) && g.f.Bounds(x.View()) == signedmath.Span(0, 1) {
		return x
	}
	return g.fresh(signed.Range(0, 1))
}

func (g *planter) integer() signed.Var {
	if g.last() > 1 && g.oneIn(2) {
		return g.old()
	}
	lo := g.between(-2, 2) + pick(g, 0, g.far, -g.far)
	if g.oneIn(3) {
		return g.fresh(signed.Values(several(g, 2, 3, func() int64 { return lo + g.between(0, 5) })...))
	}
	return g.fresh(signed.Range(lo, lo+g.between(1, 3)))
}

// result returns a variable for values, which it may not quite cover.
func (g *planter) result(values signed.Interval) signed.Var {
	if signedmath.Magnitude(values) >= signed.MaxValue/2 {
		return g.old()
	}
	return g.fresh(signed.Range(values.Min+pick[int64](g, 0, 0, 0, -1, 1), values.Max+1).
		Intersect(signed.Range(-signed.MaxValue, max(values.Min+1, values.Max+pick[int64](g, 0, 0, 0, -1, 1)))))
}

func (g *planter) value(x signed.Var) int64 {
	b := g.f.Bounds(x.View())
	return g.between(b.Min, b.Max)
}

func (g *planter) op() signed.Op { return signed.Op(g.IntN(4)) }

func (g *planter) bit() signed.Lit { return negateIf(g.oneIn(2), g.boolean().AtLeast(1)) }

func (g *planter) lit() signed.Lit {
	if g.oneIn(3) {
		x := g.integer()
		return signed.Lit{Var: x, Op: g.op(), Value: g.value(x)}
	}
	return g.bit()
}

func (g *planter) view() signed.View {
	if g.oneIn(5) {
		return signed.Constant(g.between(-2, 3))
	}
	return signed.View{Var: g.integer(), Negated: g.oneIn(4), Offset: pick[int64](g, 0, 0, 1, -2)}
}

func (g *planter) term() signed.Term {
	return signed.Term{Coef: pick(g, 1, 1, -1, -1, 2, -3, 7*g.unit), Var: g.integer()}
}

// someSum returns a value within the bounds of a sum, if those are in range.
func (g *planter) someSum(terms []signed.Term) (sum int64) {
	for _, t := range terms {
		sum = max(-signed.MaxValue/4, min(signed.MaxValue/4, sum+times(t.Coef, g.value(t.Var))))
	}
	return sum
}

// compare adds a comparison: plain, half-reified or reified.
func (g *planter) compare(terms []signed.Term, op signed.Op, bound int64) {
	cond := signed.True()
	if !g.oneIn(3) {
		cond = g.lit()
	}
	g.f.Add(&signed.Linear{If: cond, Terms: terms, Op: op, Bound: bound})
	if opposite := (signed.Lit{Op: op, Value: bound}).Not(); !g.oneIn(3) {
		g.f.Add(&signed.Linear{If: cond.Not(), Terms: terms, Op: opposite.Op, Bound: opposite.Value})
	}
}

func (g *planter) row() {
	terms := several(g, 2, 3, g.term)
	g.compare(terms, g.op(), g.someSum(terms))
}

func (g *planter) parallelRows() {
	terms := several(g, 2, 2, g.term)
	bound := g.someSum(terms)
	if g.oneIn(4) {
		cond := pick(g, signed.True(), g.lit())
		g.f.Add(&signed.Linear{If: cond, Terms: terms, Op: signed.AtMost, Bound: bound})
		g.f.Add(&signed.Linear{If: cond, Terms: terms, Op: signed.AtLeast, Bound: bound})
		return
	}
	for range g.between(2, 4) {
		factor := pick[int64](g, 1, 1, -1, 2)
		scaled := operand.Mapped(terms, func(t signed.Term) signed.Term { return signed.Term{Coef: factor * t.Coef, Var: t.Var} })
		g.compare(scaled, g.op(), factor*bound+pick[int64](g, 0, 0, 1, -1))
	}
}

// define returns a variable that is the sum of terms, plus a constant.
func (g *planter) define(terms ...signed.Term) signed.Var {
	offset := g.between(-2, 2)
	values := signedmath.Point(offset)
	for _, t := range terms {
		b := g.f.Bounds(t.Var.View())
		r := signedmath.Span(times(t.Coef, b.Min)/4, times(t.Coef, b.Max)/4)
		if signedmath.Magnitude(r) < moderate {
			r = signedmath.Span(t.Coef*b.Min, t.Coef*b.Max)
		}
		values = signed.Interval{Min: values.Min + r.Min, Max: values.Max + r.Max}
	}
	x := g.result(values)
	g.f.Add(&signed.Linear{Terms: append(terms, signed.Term{Coef: -1, Var: x}), Op: signed.Equal, Bound: -offset})
	return x
}

func (g *planter) equation() {
	x := g.define(g.term())
	g.f.AddClause(signed.Lit{Var: x, Op: g.op(), Value: g.value(x)}, g.lit())
}

func (g *planter) sumChain() {
	bit := func() signed.Term { return signed.Term{Coef: pick[int64](g, 1, -1, 2), Var: g.boolean()} }
	inner := signed.Term{Coef: pick[int64](g, 1, -1, 2), Var: g.define(bit(), pick(g, bit, g.term)())}
	if terms := []signed.Term{inner, bit()}; g.oneIn(2) {
		g.define(terms...)
	} else {
		g.compare(terms, g.op(), g.someSum(terms))
	}
}

func (g *planter) booleanSum() {
	terms := several(g, 2, 5, func() signed.Term {
		return signed.Term{Coef: pick[int64](g, 1, 1, 1, 1, -1, 2, 5), Var: g.boolean()}
	})
	g.compare(terms, g.op(), pick(g, 1, g.someSum(terms)))
}

func (g *planter) clauses() {
	lits := several(g, 1, 3, g.lit)
	g.f.AddClause(lits...)
	g.f.AddClause(append(lits, several(g, 0, 2, g.lit)...)...)
}

func (g *planter) cycle() {
	lits := several(g, 2, 4, g.lit)
	for i, l := range lits {
		g.f.AddClause(l.Not(), lits[(i+1)%len(lits)])
	}
}

func (g *planter) gate() {
	inputs, output := several(g, 2, 3, g.lit), g.fresh(signed.Range(0, 1)).AtLeast(1)
	for _, l := range inputs {
		g.f.AddClause(l.Not(), output)
	}
	g.f.AddClause(append(inputs, output.Not())...)
	g.f.AddClause(negateIf(g.oneIn(2), output), g.lit())
}

func (g *planter) indicators() {
	x := g.integer()
	l := signed.Lit{Var: x, Op: g.op(), Value: g.value(x)}
	for range g.between(1, 2) {
		g.f.Add(&signed.Indicator{Var: g.boolean(), Lit: negateIf(g.oneIn(2), l)})
	}
}

func (g *planter) functions() {
	args := several(g, 2, 3, g.view)
	a, b := g.f.Bounds(args[0]), g.f.Bounds(args[1])
	values := signedmath.Span(a.Min, a.Max, b.Min, b.Max)
	var function func(result signed.View) signed.Constraint
	switch g.IntN(4) {
	case 0:
		function = func(result signed.View) signed.Constraint { return &signed.Max{Args: args, Result: result} }
	case 1:
		operator := signed.Operator(g.IntN(4))
		if operator == signed.Times {
			values = signedmath.Span(times(a.Min, b.Min), times(a.Min, b.Max), times(a.Max, b.Min), times(a.Max, b.Max))
		}
		function = func(result signed.View) signed.Constraint {
			return &signed.Arithmetic{Operator: operator, X: args[0], Y: args[1], Result: result}
		}
	case 2:
		values = signedmath.Span(0, 3)
		args = several(g, operand.MinShared, operand.MinShared+1, func() signed.View { return signed.Constant(g.between(0, 3)) })
		fallthrough
	default:
		x := g.integer()
		index := x.View().Plus(g.between(-1, 0) - g.f.Bounds(x.View()).Min)
		function = func(result signed.View) signed.Constraint {
			return &signed.Element{Index: index, Array: pick(g, args, slices.Clone(args)), Result: result}
		}
	}
	for range g.between(1, 2) {
		g.f.Add(function(g.result(values).View()))
	}
}

func (g *planter) parity() { g.f.Add(&signed.Xor{Lits: several(g, 2, 4, g.lit)}) }

// signs adds a general clause, in which a variable may have another to replace it.
func (g *planter) signs() {
	g.f.Add(&signed.AnyOf{Signs: several(g, 2, 3, func() signed.Sign {
		x := g.integer()
		if g.oneIn(2) {
			x = g.define(signed.Term{Coef: pick[int64](g, 1, -1, 2), Var: x})
		}
		values := signed.Values(several(g, 1, 3, func() int64 { return g.value(x) })...)
		return signed.Sign{Var: x, Values: pick(g, values, values.Complement())}
	})})
}

func (g *planter) disequalities() {
	views := several(g, 4, 5, func() signed.View {
		return g.fresh(signed.Range(g.far, g.far+2)).View().Plus(g.between(0, 2))
	})
	for i, v := range views {
		for _, w := range views[:i] {
			if terms := []signed.Term{{Coef: 1, Var: v.Var}, {Coef: -1, Var: w.Var}}; v.Var != w.Var && !g.oneIn(20) {
				g.f.Add(&signed.Linear{Terms: terms, Op: signed.NotEqual, Bound: w.Offset - v.Offset})
			}
		}
	}
}

func (g *planter) exclusions() {
	lits := several(g, 6, 8, func() signed.Lit { return negateIf(g.oneIn(4), g.fresh(signed.Range(0, 1)).AtLeast(1)) })
	for i, l := range lits {
		for _, m := range lits[:i] {
			if l.Var != m.Var && !g.oneIn(40) {
				g.f.AddClause(l.Not(), m.Not())
			}
		}
	}
}

// addGoal gives f a random projection, objective and search advice.
func addGoal(random *rand.Rand, f *signed.Formula) {
	g := &planter{Rand: random, f: f}
	view := func() signed.View { return signed.View{Var: g.old(), Negated: g.oneIn(2)} }
	f.Projected = g.oneIn(2)
	if f.Projected {
		rarity := pick(g, 1, 2, 4)
		for x := range signed.Var(g.last()) {
			if g.oneIn(rarity) {
				f.Shown = append(f.Shown, x+1)
			}
		}
	}
	if g.oneIn(2) {
		f.Sense, f.Objective = pick(g, signed.Minimize, signed.Maximize), view()
	}
	if g.oneIn(3) {
		f.Search.Branchings = []signed.Branching{{Views: several(g, 1, 4, view)}}
	}
	f.Search.Groups = [][]signed.Var{several(g, 2, 4, g.old)}
}
