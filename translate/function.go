package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// narrowElement keeps the index within the array. That also makes it safe to shift.
func narrowElement(t *translator, args flatzinc.Array, _ bool) bool {
	array := args.At(1).Array()
	t.classes.Restrict(t.find(args.At(0)), signed.Range(1, int64(array.Len())))
	index := t.find(args.At(0))
	return !t.classes.Failed() && index.Var == signed.Zero &&
		t.classes.Merge(t.find(array.At(int(index.Offset-1))), t.find(args.At(2)))
}

// maxListedResults is the length up to which a constant array becomes the domain of
// the result. For a longer array, computing that domain again for each constraint on
// it would cost too much.
const maxListedResults = 128

func narrowIntElement(t *translator, args flatzinc.Array, holds bool) bool {
	if array := args.At(1); array.Array().Len() <= maxListedResults {
		t.classes.Restrict(t.find(args.At(2)), t.valueSet(array))
	}
	return narrowElement(t, args, holds)
}

// valueSet returns the set of the elements of a constant array.
func (t *translator) valueSet(array flatzinc.Expr) signed.Set {
	set, ok := t.valueSets[array]
	if !ok {
		set = signed.Values(constants(array)...)
		t.valueSets[array] = set
	}
	return set
}

func postElement(t *translator, args flatzinc.Array, _ control) {
	t.f.Add(&signed.Element{
		Index:  t.view(args.At(0)).Plus(-1),
		Array:  t.views(args.At(1)),
		Result: t.view(args.At(2)),
	})
}

// postBoolElement posts that the result reifies "the index is where the
// constant array is true".
func postBoolElement(t *translator, args flatzinc.Array, _ control) {
	var positions []int64
	for i, e := range args.At(1).Array().All() {
		if e.Int() == 1 {
			positions = append(positions, int64(i+1))
		}
	}
	result := t.lit(args.At(2))
	t.postSplit(t.split(t.find(args.At(0)), signed.Values(positions...)), control{result, result.Not()})
}

func narrowAbs(t *translator, args flatzinc.Array, _ bool) bool {
	t.classes.Assert(t.find(args.At(1)).AtLeast(0))
	return false
}

func postAbs(t *translator, args flatzinc.Array, _ control) {
	x := t.view(args.At(0))
	t.addExtreme(greatest, t.view(args.At(1)), x, x.Neg())
}

// An extreme chooses between the maximum and the minimum.
type extreme uint8

const (
	greatest extreme = iota
	least
)

// addExtreme adds that result is the greatest, or the least, of views.
func (t *translator) addExtreme(e extreme, result signed.View, views ...signed.View) {
	if len(views) == 0 {
		t.f.AddClause()
		return
	}
	c := &signed.Max{Args: t.viewSlab.take(len(views)), Result: result}
	copy(c.Args, views)
	if e == least {
		c.Result = result.Neg()
		for i, v := range views {
			c.Args[i] = v.Neg()
		}
	}
	t.f.Add(c)
}

func postExtremeOfPair(e extreme) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		t.addExtreme(e, t.view(args.At(2)), t.view(args.At(0)), t.view(args.At(1)))
	}
}

func postExtreme(e extreme) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		t.addExtreme(e, t.view(args.At(0)), t.views(args.At(1))...)
	}
}

func narrowDivisor(t *translator, args flatzinc.Array, _ bool) bool {
	t.classes.Assert(t.find(args.At(1)).NotEqual(0))
	return false
}

func postArithmetic(op signed.Operator) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		t.f.Add(&signed.Arithmetic{
			Operator: op,
			X:        t.view(args.At(0)),
			Y:        t.view(args.At(1)),
			Result:   t.view(args.At(2)),
		})
	}
}
