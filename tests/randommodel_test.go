package tests

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// This file makes small random MiniZinc models. Each expression comes with its
// meaning in Go, so that brute force can judge a model without any solver.

const declarations = `include "all_different.mzn"; include "increasing.mzn"; ` +
	"array [1..3] of var 1..3: a; var 1..4: x; var 1..4: y; var 0..3: u; var bool: p;"

// A valuation gives values to the declared variables.
type valuation struct {
	a       [3]int
	x, y, u int
	p       bool
}

func allValuations() (all []valuation) {
	for n := range 3 * 3 * 3 * 4 * 4 * 4 * 2 {
		digit := func(base int) int {
			d := n % base
			n /= base
			return d
		}
		a := [3]int{1 + digit(3), 1 + digit(3), 1 + digit(3)}
		all = append(all, valuation{a, 1 + digit(4), 1 + digit(4), digit(4), digit(2) == 1})
	}
	return all
}

// A term is an integer expression. Where it is undefined, the condition around it is false.
type term struct {
	text  string
	value func(valuation) (n int, defined bool)
}

type condition struct {
	text  string
	holds func(valuation) bool
}

func constantTerm(n int) term {
	return term{fmt.Sprint(n), func(valuation) (int, bool) { return n, true }}
}

func elementTerm(index term) term {
	return term{"a[" + index.text + "]", func(v valuation) (int, bool) {
		i, defined := index.value(v)
		if !defined || i < 1 || i > len(v.a) {
			return 0, false
		}
		return v.a[i-1], true
	}}
}

var variableTerms = []term{
	{"x", func(v valuation) (int, bool) { return v.x, true }},
	{"y", func(v valuation) (int, bool) { return v.y, true }},
	{"u", func(v valuation) (int, bool) { return v.u, true }},
	elementTerm(constantTerm(1)), elementTerm(constantTerm(2)), elementTerm(constantTerm(3)),
}

var operations = []struct {
	format  string
	apply   func(m, n int) int
	divides bool
}{
	{"(%s + %s)", func(m, n int) int { return m + n }, false},
	{"(%s * %s)", func(m, n int) int { return m * n }, false},
	{"abs(%s - %s)", func(m, n int) int { return max(m-n, n-m) }, false},
	{"max(%s, %s)", func(m, n int) int { return max(m, n) }, false},
	{"(%s div %s)", func(m, n int) int { return m / n }, true},
	{"(%s mod %s)", func(m, n int) int { return m % n }, true},
}

var comparisons = []struct {
	symbol string
	holds  func(m, n int) bool
}{
	{"=", func(m, n int) bool { return m == n }},
	{"!=", func(m, n int) bool { return m != n }},
	{"<", func(m, n int) bool { return m < n }},
	{">=", func(m, n int) bool { return m >= n }},
}

var connectives = []struct {
	symbol string
	holds  func(a, b bool) bool
}{
	{`\/`, func(a, b bool) bool { return a || b }},
	{`/\`, func(a, b bool) bool { return a && b }},
	{"->", func(a, b bool) bool { return !a || b }},
	{"<->", func(a, b bool) bool { return a == b }},
	{"xor", func(a, b bool) bool { return a != b }},
}

// A modeller draws on a few terms and conditions, so that its items share many.
type modeller struct {
	*rand.Rand
	terms []term
	atoms []condition
}

func anyOf[T any](m *modeller, choices []T) T { return choices[m.IntN(len(choices))] }

func newModeller(seed uint64) *modeller {
	m := &modeller{Rand: rand.New(rand.NewPCG(seed, 0)), terms: slices.Clone(variableTerms)}
	m.terms = append(m.terms, elementTerm(anyOf(m, variableTerms[:3])))
	for range 3 {
		m.terms = append(m.terms, m.operation())
	}
	m.atoms = []condition{{"p", func(v valuation) bool { return v.p }}, m.global()}
	for range 6 {
		m.atoms = append(m.atoms, m.comparison())
	}
	return m
}

func (m *modeller) variables() []term {
	shuffled := slices.Clone(variableTerms)
	m.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	return shuffled
}

func (m *modeller) operation() term {
	op, operands := anyOf(m, operations), m.variables()
	return term{fmt.Sprintf(op.format, operands[0].text, operands[1].text), func(v valuation) (int, bool) {
		left, _ := operands[0].value(v)
		right, _ := operands[1].value(v)
		if op.divides && right == 0 {
			return 0, false
		}
		return op.apply(left, right), true
	}}
}

func (m *modeller) comparison() condition {
	op, left, right := anyOf(m, comparisons), anyOf(m, m.terms), anyOf(m, m.terms)
	if left.text == right.text || m.IntN(2) == 0 {
		right = constantTerm(2 + m.IntN(2))
	}
	return condition{left.text + " " + op.symbol + " " + right.text, func(v valuation) bool {
		l, leftDefined := left.value(v)
		r, rightDefined := right.value(v)
		return leftDefined && rightDefined && op.holds(l, r)
	}}
}

func (m *modeller) global() condition {
	name, holds := "all_different", func(a, b, c int) bool { return a != b && b != c && a != c }
	if m.IntN(3) == 0 {
		name, holds = "increasing", func(a, b, c int) bool { return a <= b && b <= c }
	}
	args := m.variables()
	return condition{fmt.Sprintf("%s([%s, %s, %s])", name, args[0].text, args[1].text, args[2].text), func(v valuation) bool {
		a, _ := args[0].value(v)
		b, _ := args[1].value(v)
		c, _ := args[2].value(v)
		return holds(a, b, c)
	}}
}

func (m *modeller) connect(a, b condition) condition {
	op := anyOf(m, connectives)
	return condition{"(" + a.text + ") " + op.symbol + " (" + b.text + ")", func(v valuation) bool {
		return op.holds(a.holds(v), b.holds(v))
	}}
}

func (m *modeller) loop() condition {
	op, bound, excuse := anyOf(m, comparisons), anyOf(m, m.terms), anyOf(m, m.atoms)
	text := fmt.Sprintf(`forall (i in 1..3) (a[i] %s %s \/ (%s))`, op.symbol, bound.text, excuse.text)
	return condition{text, func(v valuation) bool {
		n, defined := bound.value(v)
		return excuse.holds(v) || defined && op.holds(v.a[0], n) && op.holds(v.a[1], n) && op.holds(v.a[2], n)
	}}
}

func (m *modeller) item() condition {
	atom := anyOf(m, m.atoms)
	switch m.IntN(10) {
	case 0, 1:
		return atom
	case 2:
		return m.comparison()
	case 3:
		return condition{"not (" + atom.text + ")", func(v valuation) bool { return !atom.holds(v) }}
	case 4:
		return m.loop()
	case 5:
		return m.connect(atom, m.connect(anyOf(m, m.atoms), m.comparison()))
	}
	return m.connect(atom, anyOf(m, m.atoms))
}

// unsatisfiableItems returns constraints that conflict, though each has solutions.
func (m *modeller) unsatisfiableItems(all []valuation) (items []condition) {
	for hasSolution(all, items) {
		item := m.item()
		if hasSolution(all, []condition{item}) {
			items = append(items, item)
		}
	}
	m.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

func hasSolution(all []valuation, items []condition) bool {
	return slices.ContainsFunc(all, func(v valuation) bool {
		return !slices.ContainsFunc(items, func(c condition) bool { return !c.holds(v) })
	})
}
