package signedtest

import (
	"math/big"

	"regsat/solver/signed"
)

// A Kind is a family of random constraints.
type Kind struct {
	Name string
	draw func(*generator) signed.Constraint
}

// Kinds lists every kind. Together they cover every constraint type.
var Kinds []Kind

// register adds a kind to Kinds. A constraint type has one kind for each shape that
// solvers treat apart, and may declare them in a file of its own.
func register(name string, draw func(*generator) signed.Constraint) Kind {
	kind := Kind{name, draw}
	Kinds = append(Kinds, kind)
	return kind
}

// length draws the length of an array: mostly from 2..most, sometimes 0 or 1.
func (g *generator) length(most int64) int64 {
	if g.oneIn(10) {
		return g.between(0, 1)
	}
	return g.between(2, most)
}

// Linear draws linear constraints of any shape.
var Linear = register("Linear", (*generator).linear)

func (g *generator) linear() signed.Constraint {
	return g.row(g.condition(), repeat(g.length(6), func() signed.Term {
		return signed.Term{Coef: g.number(-4, 4), Var: g.view(-2, 2).Var}
	}))
}

// Difference draws linear constraints on two variables, with coefficients of 1 or -1.
var Difference = register("Difference", (*generator).difference)

func (g *generator) difference() signed.Constraint {
	return g.row(g.condition(), repeat(2, func() signed.Term {
		return signed.Term{Coef: pick[int64](g, 1, -1), Var: g.view(-3, 4).Var}
	}))
}

// BooleanSum draws linear constraints on variables that are mostly Booleans.
var BooleanSum = register("BooleanSum", (*generator).booleanSum)

func (g *generator) booleanSum() signed.Constraint {
	heaviest := pick[int64](g, 1, 1, 3, 20)
	return g.row(g.condition(), repeat(g.length(10), func() signed.Term {
		return signed.Term{Coef: pick[int64](g, 1, 1, -1) * g.number(1, heaviest), Var: g.view(0, 1).Var}
	}))
}

// row completes a linear constraint with a bound that the sum can about reach.
func (g *generator) row(condition signed.Lit, terms []signed.Term) signed.Constraint {
	sum := new(big.Int)
	for _, t := range terms {
		sum.Add(sum, new(big.Int).Mul(big.NewInt(t.Coef), big.NewInt(g.near(t.Var.View()))))
	}
	c := &signed.Linear{If: condition, Terms: terms, Op: pick(g, ops...), Bound: g.number(-3, 3)}
	if sum.IsInt64() && inRange(sum.Int64(), 0) && !g.oneIn(8) {
		c.Bound = sum.Int64()
	}
	return c
}

// Indicator draws a [signed.Indicator].
var Indicator = register("Indicator", (*generator).indicator)

func (g *generator) indicator() signed.Constraint {
	return &signed.Indicator{Lit: g.lit(), Var: g.view(pick[int64](g, 0, 0, -1), pick[int64](g, 1, 1, 2)).Var}
}

// Xor draws a [signed.Xor].
var Xor = register("Xor", (*generator).xor)

func (g *generator) xor() signed.Constraint {
	return &signed.Xor{Lits: repeat(g.length(9), g.lit)}
}

// AtMostOne draws a [signed.AtMostOne].
var AtMostOne = register("AtMostOne", (*generator).atMostOne)

func (g *generator) atMostOne() signed.Constraint {
	return &signed.AtMostOne{Lits: repeat(g.length(9), g.lit)}
}

// Element draws a [signed.Element].
var Element = register("Element", (*generator).element)

func (g *generator) element() signed.Constraint {
	n, hi := g.length(4), pick[int64](g, 1, 3)
	return &signed.Element{Index: g.view(-1, n), Result: g.view(0, hi), Array: g.views(n, 0, hi)}
}

// ConstantElement draws elements of an array of constants.
var ConstantElement = register("ConstantElement", (*generator).constantElement)

func (g *generator) constantElement() signed.Constraint {
	n, hi := g.length(12), pick[int64](g, 1, 4, 9)
	array := repeat(n, func() signed.View { return signed.Constant(g.number(-1, hi)) })
	return &signed.Element{Index: g.view(-1, n), Result: g.view(-1, hi), Array: array}
}

// Max draws a [signed.Max].
var Max = register("Max", (*generator).maximum)

func (g *generator) maximum() signed.Constraint {
	c := &signed.Max{Result: g.view(-2, 4), Args: g.views(g.length(4), -2, 3)}
	if len(c.Args) == 2 && g.oneIn(2) {
		c.Args[1] = c.Args[0].Neg()
	}
	return c
}

// These draw a [signed.Arithmetic] with one operator.
var (
	Times = register("Times", arithmetic(signed.Times))
	Div   = register("Div", arithmetic(signed.Div))
	Mod   = register("Mod", arithmetic(signed.Mod))
	Pow   = register("Pow", arithmetic(signed.Pow))
)

func arithmetic(operator signed.Operator) func(*generator) signed.Constraint {
	return func(g *generator) signed.Constraint {
		c := &signed.Arithmetic{Operator: operator}
		c.Y = g.view(pick[int64](g, -3, 0), pick[int64](g, 1, 3))
		if g.oneIn(4) {
			c.Y = signed.Constant(g.number(-3, 4))
		}
		c.X = g.view(pick[int64](g, -5, 0), pick[int64](g, 0, 6))
		c.Result = g.view(-6, 9)
		if operator == signed.Times && g.oneIn(2) {
			c.X, c.Y = c.Y, pick(g, c.X, c.X, c.Y)
		}
		return c
	}
}

// AllDifferent draws a [signed.AllDifferent].
var AllDifferent = register("AllDifferent", (*generator).allDifferent)

func (g *generator) allDifferent() signed.Constraint {
	n := g.length(5)
	c := &signed.AllDifferent{Args: g.views(n, 0, max(0, n-g.between(0, 1)))}
	if g.oneIn(3) {
		c.Except = signed.Values(repeat(g.between(1, 2), func() int64 { return g.number(0, n) })...)
	}
	return c
}

// Circuit draws a [signed.Circuit].
var Circuit = register("Circuit", (*generator).circuit)

func (g *generator) circuit() signed.Constraint {
	n := g.length(5)
	c := &signed.Circuit{Partial: g.oneIn(2)}
	if g.space <= 1 || g.oneIn(3) {
		c.Next = g.views(n, g.between(-1, 0), max(0, n-1))
		return c
	}
	// Arbitrary views seldom form a permutation, let alone one with two cycles.
	for i := range n {
		successors := []int64{(i + 1) % n}
		for j := range n {
			if j != successors[0] && !g.oneIn(n) {
				successors = append(successors, j)
			}
		}
		c.Next = append(c.Next, g.newView(successors))
	}
	return c
}

func (g *generator) tasks() []signed.Task {
	n := g.length(5)
	return repeat(n, func() signed.Task {
		return signed.Task{Start: g.view(-1, n), Duration: g.amount(3), Present: g.condition()}
	})
}

// Disjunctive draws a [signed.Disjunctive].
var Disjunctive = register("Disjunctive", (*generator).disjunctive)

func (g *generator) disjunctive() signed.Constraint {
	return &signed.Disjunctive{Tasks: g.tasks()}
}

// Cumulative draws a [signed.Cumulative].
var Cumulative = register("Cumulative", (*generator).cumulative)

func (g *generator) cumulative() signed.Constraint {
	c := &signed.Cumulative{Capacity: g.amount(5), Tasks: g.tasks()}
	c.Demands = repeat(int64(len(c.Tasks)), func() signed.View { return g.amount(3) })
	return c
}

// AnyOf draws a [signed.AnyOf].
var AnyOf = register("AnyOf", (*generator).anyOf)

func (g *generator) anyOf() signed.Constraint {
	return &signed.AnyOf{Signs: repeat(g.length(3), g.sign)}
}

// sign draws a literal, an interval or a set, or the complement of one.
func (g *generator) sign() signed.Sign {
	if g.oneIn(5) {
		return g.lit().Sign()
	}
	x := g.view(-1, 5).Var
	values := signed.Values(repeat(g.length(3), func() int64 { return g.near(x.View()) })...)
	if len(values) > 1 && g.oneIn(3) {
		values = signed.Range(values[0].Min, values[len(values)-1].Max)
	}
	if g.oneIn(3) {
		values = values.Complement()
	}
	return signed.Sign{Var: x, Values: values}
}
