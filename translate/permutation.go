package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		{relation: "regsat_all_different", post: postAllDifferent},
		{relation: "regsat_inverse", narrow: narrowInverse, post: postInverse},
		{relation: "regsat_circuit", narrow: narrowCircuit, post: postCircuit(signed.Circuit{})},
		{relation: "regsat_subcircuit", narrow: narrowSubcircuit, post: postCircuit(signed.Circuit{Partial: true})},
	})
}

func postAllDifferent(t *translator, args flatzinc.Array, _ control) {
	t.f.Add(&signed.AllDifferent{Args: t.views(args.At(0)), Except: slices.Clone(t.findSet(args.At(1).Set()))})
}

func narrowInverse(t *translator, args flatzinc.Array, _ bool) bool {
	f, g := args.At(0), args.At(2)
	if f.Array().Len() != g.Array().Len() {
		return t.classes.Assert(signed.False())
	}
	t.restrictAll(f, indices(args.At(3).Int(), g.Array().Len()))
	t.restrictAll(g, indices(args.At(1).Int(), f.Array().Len()))
	return false
}

// postInverse makes f[i] = j and g[j] = i equivalent. As each variable takes exactly
// one value, it follows that each array takes each value once.
func postInverse(t *translator, args flatzinc.Array, _ control) {
	channel := func(f []signed.View, firstOfF int64, g []signed.View, firstOfG int64) {
		for i, x := range f {
			for j := range t.values(x) {
				t.imply(t.lower(x.Equal(j)), t.lower(g[j-firstOfG].Equal(firstOfF+int64(i))))
			}
		}
	}
	f, g := t.findAll(args.At(0)), t.findAll(args.At(2))
	channel(f, args.At(1).Int(), g, args.At(3).Int())
	channel(g, args.At(3).Int(), f, args.At(1).Int())
}

// narrowSubcircuit keeps the successors among the nodes, which also makes them
// safe to shift.
func narrowSubcircuit(t *translator, args flatzinc.Array, _ bool) bool {
	t.restrictAll(args.At(0), indices(args.At(1).Int(), args.At(0).Array().Len()))
	return false
}

func narrowCircuit(t *translator, args flatzinc.Array, holds bool) bool {
	for i, e := range args.At(0).Array().All() {
		t.classes.Assert(t.find(e).NotEqual(args.At(1).Int() + int64(i)))
	}
	return narrowSubcircuit(t, args, holds)
}

// postCircuit returns the rule that fills in the successors of a kind of circuit.
func postCircuit(kind signed.Circuit) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		c := kind
		for _, next := range t.views(args.At(0)) {
			c.Next = append(c.Next, next.Plus(-args.At(1).Int()))
		}
		t.f.Add(&c)
	}
}
