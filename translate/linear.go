package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A layout says how the arguments of a comparison make up its left side minus
// its right side.
type layout uint8

const (
	difference layout = iota // (x, y): x - y
	addition                 // (x, y, z): x + y - z
	weighted                 // (as, xs, y): the sum of as[i] × xs[i], minus y
)

// A comparator states "sign × (left - right), op, bound".
type comparator struct {
	sign  int64
	op    signed.Op
	bound int64
}

var (
	eq = comparator{+1, signed.Equal, 0}
	ne = comparator{+1, signed.NotEqual, 0}
	le = comparator{+1, signed.AtMost, 0}
	lt = comparator{+1, signed.AtMost, -1}
	ge = comparator{-1, signed.AtMost, 0}
	gt = comparator{-1, signed.AtMost, -1}
)

// A comparison is a linear relation. Those on Booleans are among them, and
// come out as clauses.
type comparison struct {
	layout
	comparator
}

func compare(relation string, l layout, op comparator) rule {
	c := comparison{l, op}
	return rule{relation: relation, literal: c.literal, narrow: c.narrow, tally: c.tally, post: c.post}
}

// read returns the comparison over the classes, reduced. It is valid until the next read.
func (c comparison) read(t *translator, args flatzinc.Array) *sum {
	s := c.start(&t.sum)
	right := 2
	switch c.layout {
	case difference:
		s.add(c.sign, t.find(args.At(0)))
		right = 1
	case addition:
		s.add(c.sign, t.find(args.At(0)))
		s.add(c.sign, t.find(args.At(1)))
	case weighted:
		coefs := args.At(0).Array()
		for i, e := range args.At(1).Array().All() {
			s.add(c.sign*coefs.At(i).Int(), t.find(e))
		}
	}
	s.add(-c.sign, t.find(args.At(right)))
	s.reduce()
	return s
}

func (c comparison) literal(t *translator, args flatzinc.Array) (signed.Lit, bool) {
	return c.read(t, args).literal()
}

// narrow merges the variables of x = ±y + k.
func (c comparison) narrow(t *translator, args flatzinc.Array, holds bool) bool {
	s := c.read(t, args)
	if !s.isPair() {
		return false
	}
	if t.isBooleanPair(s) {
		x := s.terms[0].Var.View()
		y := s.terms[1].Var.View()
		table := s.tabulate()
		if !holds {
			table = table.not()
		}
		same := truthTable{{true, false}, {false, true}}
		return table == same && t.classes.Merge(x, y) ||
			table == same.not() && t.classes.Merge(x, y.Neg().Plus(1))
	}
	isEquation := holds && s.op == signed.Equal || !holds && s.op == signed.NotEqual
	x, xIsUnit := s.unit(0)
	y, yIsUnit := s.unit(1)
	return isEquation && xIsUnit && yIsUnit && t.classes.Merge(x, y.Neg().Plus(s.bound))
}

func (t *translator) isBooleanPair(s *sum) bool {
	return s.isPair() && t.classes.IsBoolean(s.terms[0].Var) && t.classes.IsBoolean(s.terms[1].Var)
}

func (c comparison) tally(t *translator, args flatzinc.Array) {
	s := c.read(t, args)
	for _, term := range s.terms {
		helpful := signed.View{Var: term.Var, Negated: term.Coef > 0}
		t.favour(helpful)
		if s.op != signed.AtMost {
			t.favour(helpful.Neg())
		}
	}
}

func (c comparison) post(t *translator, args flatzinc.Array, when control) {
	t.postComparison(c.read(t, args), when)
}

// postComparison posts a reduced sum over the classes.
func (t *translator) postComparison(s *sum, when control) {
	if l, ok := s.literal(); ok {
		t.postLiteral(t.lower(l), when)
	} else if t.isBooleanPair(s) {
		x := t.lower(s.terms[0].Var.AtLeast(1))
		y := t.lower(s.terms[1].Var.AtLeast(1))
		table := s.tabulate()
		t.implyTable(when.holds, x, y, table)
		t.implyTable(when.fails, x, y, table.not())
	} else {
		t.postSum(s, when)
	}
}

// implyTable adds the clauses that cond implies a relation on the truth of x and y.
func (t *translator) implyTable(cond, x, y signed.Lit, table truthTable) {
	xIsNot, yIsNot := [2]signed.Lit{x, x.Not()}, [2]signed.Lit{y, y.Not()}
	row := func(i int) bool { return table[i][0] || table[i][1] }
	column := func(j int) bool { return table[0][j] || table[1][j] }
	for i := range 2 {
		if !row(i) {
			t.imply(cond, xIsNot[i])
		}
		if !column(i) {
			t.imply(cond, yIsNot[i])
		}
		for j := range 2 {
			if !table[i][j] && row(i) && column(j) {
				t.imply(cond, xIsNot[i], yIsNot[j])
			}
		}
	}
}

// postSum posts a sum over the classes as one Linear for each side of the control.
func (t *translator) postSum(overClasses *sum, when control) {
	s := &t.lowered
	s.reset(overClasses.op, overClasses.bound)
	s.spill = append(s.spill, overClasses.spill...)
	for _, term := range overClasses.terms {
		s.add(term.Coef, t.lowerView(term.Var.View()))
	}
	t.postLowered(s, when)
}

// postLowered posts a sum of the formula's variables.
func (t *translator) postLowered(s *sum, when control) {
	s.reduce() // Booleans that differ over the classes may share an indicator

	terms := t.termSlab.take(len(s.terms) + len(s.spill))
	spilled := terms[copy(terms, s.terms):]
	for i, p := range s.spill {
		spilled[i] = signed.Term{Coef: p.coef, Var: t.fixedVar(p.value)}
	}
	test := signed.Lit{Op: s.op, Value: s.bound}
	t.implyLinear(when.holds, terms, test)
	t.implyLinear(when.fails, terms, test.Not())
}

// implyLinear adds that cond implies the comparison in test, for the sum of terms.
func (t *translator) implyLinear(cond signed.Lit, terms []signed.Term, test signed.Lit) {
	if cond == signed.False() {
		return
	}
	if test.Value > signed.MaxValue {
		terms = append(slices.Clip(terms), signed.Term{Coef: -1, Var: t.fixedVar(1)})
		test.Value--
	}
	c := &t.linearSlab.take(1)[0]
	*c = signed.Linear{If: cond, Terms: terms, Op: test.Op, Bound: test.Value}
	t.f.Add(c)
}
