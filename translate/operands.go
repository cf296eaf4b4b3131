package translate

import (
	"slices"

	"regsat/flatzinc"
)

// operands are the arguments of an annotation, which no signature has checked.
// The accessors return a zero value for one that is missing or of another kind.
type operands struct{ exprs flatzinc.Array }

func (o operands) has(i int, k flatzinc.Kind) bool {
	return i < o.exprs.Len() && o.exprs.At(i).Kind() == k
}

func (o operands) array(i int) flatzinc.Array {
	if !o.has(i, flatzinc.KindArray) {
		return flatzinc.Array{}
	}
	return o.exprs.At(i).Array()
}

// hasArrayOf reports whether argument i is an array whose elements are all of the given kinds.
func (o operands) hasArrayOf(i int, kinds ...flatzinc.Kind) bool {
	for _, e := range o.array(i).All() {
		if !slices.Contains(kinds, e.Kind()) {
			return false
		}
	}
	return o.has(i, flatzinc.KindArray)
}

func (o operands) hasValues(i int) bool {
	return o.hasArrayOf(i, flatzinc.KindInt, flatzinc.KindBool, flatzinc.KindFloat)
}

func (o operands) hasNumbers(i int) bool {
	return o.hasArrayOf(i, flatzinc.KindInt, flatzinc.KindBool, flatzinc.KindVar, flatzinc.KindFloat, flatzinc.KindFloatVar)
}

func (o operands) hasScalars(i int) bool {
	return o.hasArrayOf(i, flatzinc.KindInt, flatzinc.KindBool, flatzinc.KindVar)
}

// hasChoices reports whether the first argument is followed by a variable choice,
// a value choice and at most an exploration.
func (o operands) hasChoices() bool { return o.exprs.Len() == 3 || o.exprs.Len() == 4 }

// word returns the name of an annotation, or another argument as it is written.
func (o operands) word(i int) string {
	if i >= o.exprs.Len() {
		return ""
	}
	return nameOfAnnotation(o.exprs.At(i))
}

func (o operands) int(i int) (_ int64, ok bool) {
	if !o.has(i, flatzinc.KindInt) && !o.has(i, flatzinc.KindBool) {
		return 0, false
	}
	return o.exprs.At(i).Int(), true
}

func (o operands) float(i int) float64 {
	if o.has(i, flatzinc.KindFloat) {
		return o.exprs.At(i).Float()
	}
	k, _ := o.int(i)
	return float64(k)
}
