package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A grouping says how the arguments of a junction make up its operands.
type grouping uint8

const (
	pair        grouping = iota // (a, b)
	list                        // (as)
	signedLists                 // (as, bs), with every b negated
)

// A connective joins the operands of a junction.
type connective uint8

const (
	or connective = iota
	and
)

// A junction is a disjunction or a conjunction. The latter is handled as the
// negation of the disjunction of its negated operands.
type junction struct {
	grouping
	connective
}

func connect(relation string, g grouping, c connective) rule {
	j := junction{g, c}
	return rule{relation: relation, literal: j.literal, tally: j.tally, post: j.post}
}

// read returns the disjuncts over the classes, without those that are false.
// They are valid until the next read.
func (j junction) read(t *translator, args flatzinc.Array) []signed.Lit {
	t.disjuncts = t.disjuncts[:0]
	negated := j.connective == and
	switch j.grouping {
	case pair:
		t.addDisjunct(args.At(0), negated)
		t.addDisjunct(args.At(1), negated)
	case signedLists:
		t.addDisjuncts(args.At(0).Array(), negated)
		t.addDisjuncts(args.At(1).Array(), !negated)
	case list:
		t.addDisjuncts(args.At(0).Array(), negated)
	}
	return t.disjuncts
}

func (t *translator) addDisjuncts(operands flatzinc.Array, negated bool) {
	for _, e := range operands.All() {
		t.addDisjunct(e, negated)
	}
}

// addDisjunct adds a literal to the disjuncts. One that is true replaces all the
// others.
func (t *translator) addDisjunct(e flatzinc.Expr, negated bool) {
	v := t.find(e)
	switch {
	case len(t.disjuncts) == 1 && t.disjuncts[0] == signed.True():
	case v.Var != signed.Zero && v.Negated == negated:
		t.disjuncts = append(t.disjuncts, v.Var.AtLeast(1))
	case v.Var != signed.Zero:
		t.disjuncts = append(t.disjuncts, v.Var.AtMost(0))
	case (v.Offset == 1) != negated:
		t.disjuncts = append(t.disjuncts[:0], signed.True())
	}
}

func (j junction) literal(t *translator, args flatzinc.Array) (signed.Lit, bool) {
	disjuncts := j.read(t, args)
	l := signed.False()
	if len(disjuncts) > 0 {
		l = disjuncts[0]
	}
	if j.connective == and {
		l = l.Not()
	}
	return l, len(disjuncts) <= 1
}

func (j junction) tally(t *translator, args flatzinc.Array) {
	for _, l := range j.read(t, args) {
		t.favour(signed.View{Var: l.Var, Negated: (l.Op == signed.AtMost) == (j.connective == or)})
	}
}

func (j junction) post(t *translator, args flatzinc.Array, when control) {
	if j.connective == and {
		when = when.negated()
	}
	disjuncts := j.read(t, args)
	for i, l := range disjuncts {
		disjuncts[i] = t.lower(l)
		t.imply(when.fails, disjuncts[i].Not())
	}
	t.imply(when.holds, disjuncts...)
}

// postXor posts array_bool_xor. Reified by b, it is the parity of the operands
// and not b together.
func postXor(t *translator, args flatzinc.Array, when control) {
	odd := when.holds
	if when.fails != odd.Not() {
		odd = t.f.NewBool()
		t.postLiteral(odd, when)
	}
	var lits []signed.Lit
	flipped := false
	add := func(l signed.Lit) {
		if l.Var != signed.Zero {
			lits = append(lits, l)
		} else if l == signed.True() {
			flipped = !flipped
		}
	}
	for _, e := range args.At(0).Array().All() {
		add(t.lit(e))
	}
	add(odd.Not())

	if len(lits) == 0 {
		lits = append(lits, signed.False())
	}
	if flipped {
		lits[0] = lits[0].Not()
	}
	if len(lits) == 1 {
		t.imply(signed.True(), lits[0])
	} else {
		t.f.Add(&signed.Xor{Lits: lits})
	}
}
