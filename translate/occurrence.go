package translate

import (
	"cmp"
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// settleOccurrences rewrites a choice among vars that counts constraints as one
// that does not. The solver could count only what the presolve and the encoding
// leave, where one constraint may have become many, or none. The counts of the
// model never change, and ties go to the first, so sorting says the same.
func (t *translator) settleOccurrences(vars flatzinc.Array, b *signed.Branching) {
	switch b.Pick {
	case signed.Occurrence:
		b.Pick = signed.InputOrder
	case signed.MostConstrained:
		b.Pick = signed.FirstFail
	default:
		return
	}
	if t.degrees == nil {
		t.degrees = t.countConstraints()
	}
	var open []flatzinc.Expr
	for _, e := range vars.All() {
		if t.find(e).Var != signed.Zero {
			open = append(open, e)
		}
	}
	slices.SortStableFunc(open, func(x, y flatzinc.Expr) int {
		return cmp.Compare(t.degrees[t.find(y).Var], t.degrees[t.find(x).Var])
	})
	for i, e := range open {
		b.Views[i] = t.view(e)
	}
}

// countConstraints returns, by root, the number of the model's constraints that it occurs in.
func (t *translator) countConstraints() []int32 {
	degrees := make([]int32, len(t.roots))
	marks := make([]bool, len(t.roots))
	var scope []signed.View
	for i := range t.model.NumConstraints() {
		scope = t.appendScope(scope[:0], t.model.Constraint(i).Args())
		for _, x := range distinctVars(scope, marks) {
			degrees[x]++
		}
	}
	return degrees
}

// appendScope appends the integer and Boolean variables among exprs, as views over the classes.
func (t *translator) appendScope(scope []signed.View, exprs flatzinc.Array) []signed.View {
	for _, e := range exprs.All() {
		switch e.Kind() {
		case flatzinc.KindVar:
			scope = append(scope, t.find(e))
		case flatzinc.KindArray:
			scope = t.appendScope(scope, e.Array())
		}
	}
	return scope
}
