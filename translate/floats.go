package translate

// This file has the rules for the constraints on floats that are linear, or linear
// in each of a few cases. A case becomes a row that is conditional on a literal.

import (
	"math"

	"regsat/flatzinc"
	"regsat/internal/reals"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		compareFloats("float_eq", floatDifference, (*translator).postZero),
		compareFloats("float_ne", floatDifference, (*translator).postNonzero),
		compareFloats("float_le", floatDifference, (*translator).postAtMostZero),
		compareFloats("float_lt", floatDifference, (*translator).postNegative),
		compareFloats("float_lin_eq", floatWeighted, (*translator).postZero),
		compareFloats("float_lin_ne", floatWeighted, (*translator).postNonzero),
		compareFloats("float_lin_le", floatWeighted, (*translator).postAtMostZero),
		compareFloats("float_lin_lt", floatWeighted, (*translator).postNegative),
		compareFloats("float_plus", floatAddition, (*translator).postZero),

		{relation: "float_set_in", post: func(t *translator, args flatzinc.Array, when control) {
			t.postFloatMember(t.realOf(args.At(0)), args.At(1).FloatSet(), when)
		}},
		{relation: "int2float", post: postIntToFloat},
		{relation: "array_float_element", post: postFloatLookup},
		{relation: "array_var_float_element", post: postFloatElement},

		{relation: "float_abs", post: func(t *translator, args flatzinc.Array, _ control) {
			x := t.realOf(args.At(0))
			t.postGreatest(t.realOf(args.At(1)), x, x.neg())
		}},
		{relation: "float_max", post: func(t *translator, args flatzinc.Array, _ control) {
			t.postGreatest(t.realOf(args.At(2)), t.realOf(args.At(0)), t.realOf(args.At(1)))
		}},
		{relation: "float_min", post: func(t *translator, args flatzinc.Array, _ control) {
			t.postLeast(t.realOf(args.At(2)), t.realOf(args.At(0)), t.realOf(args.At(1)))
		}},
		{relation: "array_float_maximum", post: func(t *translator, args flatzinc.Array, _ control) {
			t.postGreatest(t.realOf(args.At(0)), t.realsOf(args.At(1))...)
		}},
		{relation: "array_float_minimum", post: func(t *translator, args flatzinc.Array, _ control) {
			t.postLeast(t.realOf(args.At(0)), t.realsOf(args.At(1))...)
		}},
	})
}

// compareFloats returns the rule that compares with zero the left side less the right.
func compareFloats(relation string, sides func(*translator, flatzinc.Array) realSum, post func(*translator, realSum, control)) rule {
	return rule{relation: relation, post: func(t *translator, args flatzinc.Array, when control) {
		post(t, sides(t, args), when)
	}}
}

func floatDifference(t *translator, args flatzinc.Array) realSum {
	return t.realOf(args.At(0)).minus(t.realOf(args.At(1)))
}

func floatAddition(t *translator, args flatzinc.Array) realSum {
	return t.realOf(args.At(0)).plus(t.realOf(args.At(1))).minus(t.realOf(args.At(2)))
}

func floatWeighted(t *translator, args flatzinc.Array) realSum {
	var s realSum
	weights := args.At(0).Array()
	for i, e := range args.At(1).Array().All() {
		t.addReal(&s, weights.At(i).Float(), e)
	}
	t.addReal(&s, -1, args.At(2))
	return s
}

func (t *translator) realsOf(array flatzinc.Expr) []realSum {
	var sums []realSum
	for _, e := range array.Array().All() {
		sums = append(sums, t.realOf(e))
	}
	return sums
}

func (t *translator) postAtMostZero(s realSum, when control) {
	t.postRow(when.holds, s, reals.AtMost)
	if when.fails != signed.False() {
		t.postRow(when.fails, s.neg(), reals.Below)
	}
}

func (t *translator) postNegative(s realSum, when control) { t.postAtMostZero(s.neg(), when.negated()) }
func (t *translator) postNonzero(s realSum, when control)  { t.postZero(s, when.negated()) }

func (t *translator) postZero(s realSum, when control) {
	t.postRow(when.holds, s, reals.Equal)
	if when.fails != signed.False() {
		sides := t.cases(when.fails, 2)
		t.postRow(sides[0], s, reals.Below)
		t.postRow(sides[1], s.neg(), reals.Below)
	}
}

// cases returns n literals, of which one holds if cond does, and none otherwise.
func (t *translator) cases(cond signed.Lit, n int) []signed.Lit {
	switch {
	case n == 1:
		return []signed.Lit{cond}
	case n == 2 && cond == signed.True():
		first := t.f.NewBool()
		return []signed.Lit{first, first.Not()}
	}
	lits := make([]signed.Lit, n)
	for i := range lits {
		lits[i] = t.f.NewBool()
		t.imply(lits[i], cond)
	}
	t.imply(cond, lits...)
	return lits
}

// postFloatMember posts that x is in one of the intervals of a set, or else in one of the gaps.
func (t *translator) postFloatMember(x realSum, set flatzinc.FloatSet, when control) {
	if when.holds != signed.False() {
		for i, inside := range t.cases(when.holds, len(set)) {
			t.postBetween(inside, x, set[i], reals.AtMost)
		}
		if len(set) > 1 {
			t.postBetween(when.holds, x, flatzinc.FloatInterval{Min: set[0].Min, Max: set[len(set)-1].Max}, reals.AtMost)
		}
	}
	if when.fails != signed.False() {
		gaps := gapsOf(set)
		for i, outside := range t.cases(when.fails, len(gaps)) {
			t.postBetween(outside, x, gaps[i], reals.Below)
		}
	}
}

// gapsOf returns the open intervals that a set leaves.
func gapsOf(set flatzinc.FloatSet) []flatzinc.FloatInterval {
	var gaps []flatzinc.FloatInterval
	from := math.Inf(-1)
	for _, r := range set {
		if from < r.Min {
			gaps = append(gaps, flatzinc.FloatInterval{Min: from, Max: r.Min})
		}
		from = r.Max
	}
	if !math.IsInf(from, 1) {
		gaps = append(gaps, flatzinc.FloatInterval{Min: from, Max: math.Inf(1)})
	}
	return gaps
}

func (t *translator) postBetween(cond signed.Lit, x realSum, ends flatzinc.FloatInterval, relation reals.Relation) {
	if !math.IsInf(ends.Min, -1) {
		t.postRow(cond, x.neg().plusConstant(ends.Min), relation)
	}
	if !math.IsInf(ends.Max, 1) {
		t.postRow(cond, x.plusConstant(-ends.Max), relation)
	}
}

func postIntToFloat(t *translator, args flatzinc.Array, _ control) {
	n, x := t.view(args.At(0)), args.At(1)
	if x.Kind() == flatzinc.KindFloatVar {
		v := &t.reals.Vars[t.reals.varOf[x.Var()]]
		if !v.Tied {
			v.Tied = true
			v.View = n
			return
		}
	}
	t.postRow(signed.True(), t.realOf(x).plusVar(-1, t.tiedTo(n)), reals.Equal)
}

// postGreatest posts that a result is at least each operand, and at most one of them.
func (t *translator) postGreatest(result realSum, operands ...realSum) {
	for i, attains := range t.cases(signed.True(), len(operands)) {
		excess := operands[i].minus(result)
		t.postRow(signed.True(), excess, reals.AtMost)
		t.postRow(attains, excess.neg(), reals.AtMost)
	}
}

func (t *translator) postLeast(result realSum, operands ...realSum) {
	for i := range operands {
		operands[i] = operands[i].neg()
	}
	t.postGreatest(result.neg(), operands...)
}

// selections confines an index to an array of n elements, and returns for each
// of them the literal that the index selects it.
func (t *translator) selections(index flatzinc.Expr, n int) []signed.Lit {
	i := t.find(index)
	t.imply(signed.True(), t.lower(i.AtLeast(1)))
	t.imply(signed.True(), t.lower(i.AtMost(int64(n))))
	lits := make([]signed.Lit, n)
	for k := range lits {
		lits[k] = t.lower(i.Equal(int64(k + 1)))
	}
	return lits
}

func postFloatElement(t *translator, args flatzinc.Array, _ control) {
	elements := t.realsOf(args.At(1))
	result := t.realOf(args.At(2))
	for k, selected := range t.selections(args.At(0), len(elements)) {
		t.postRow(selected, elements[k].minus(result), reals.Equal)
	}
}

// postFloatLookup states an element of constants as one equation, which relaxes
// to the convex hull where a row for each element would not.
func postFloatLookup(t *translator, args flatzinc.Array, _ control) {
	elements := args.At(1).Array()
	sum := t.realOf(args.At(2)).neg()
	for k, selected := range t.selections(args.At(0), elements.Len()) {
		value := elements.At(k).Float()
		switch {
		case selected == signed.True():
			t.addReal(&sum, 1, elements.At(k))
		case selected != signed.False() && t.accepts(value):
			indicator := t.f.NewBool().Var
			t.f.Add(&signed.Indicator{Var: indicator, Lit: selected})
			sum.terms = append(sum.terms, reals.Term{Coef: reals.Decimal(value), Var: t.tiedTo(indicator.View())})
		}
	}
	t.postRow(signed.True(), sum, reals.Equal)
}
