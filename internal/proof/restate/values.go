package restate

import (
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() {
	define(map[string]definition{
		"regsat_nvalue":   nvalue,
		"regsat_arg_max":  firstExtreme(plain.Le, plain.Lt),
		"regsat_arg_min":  firstExtreme(plain.Ge, plain.Gt),
		"regsat_sort":     sorted,
		"regsat_arg_sort": sortedIndices,
	})
}

// nvalue counts the variables that equal no earlier one.
func nvalue(r *reader) {
	xs := r.views(0)
	var count plain.Sum
	for i, x := range xs {
		var differences []signed.Lit
		for _, earlier := range xs[:i] {
			differences = append(differences, r.match(earlier, x).AtMost(0))
		}
		isNew := r.NewBool()
		r.And(plain.ExactlyIf(isNew), differences...)
		count = r.Plus(count, 1, isNew.Var.View())
	}
	r.Linear(plain.Always, count, plain.Eq, r.view(1))
}

// pick returns a variable that equals the one of xs at a position, counted from 0.
func (r *reader) pick(xs []signed.View, position signed.View) signed.View {
	hull := r.Bounds(xs[0])
	for _, x := range xs {
		hull.Min = min(hull.Min, r.Bounds(x).Min)
		hull.Max = max(hull.Max, r.Bounds(x).Max)
	}
	picked := r.NewVar(signed.Range(hull.Min, hull.Max)).View()
	r.Add(&signed.Element{Index: position, Array: xs, Result: picked})
	return picked
}

// firstExtreme compares each variable with the one at the index, and strictly if it comes earlier.
func firstExtreme(weak, strict plain.Comparison) definition {
	return func(r *reader) {
		xs := r.views(0)
		if len(xs) == 0 {
			r.AddClause()
			return
		}
		position := r.positions(r.int(1), len(xs), r.view(2))[0]
		extreme := r.pick(xs, position)
		for i, x := range xs {
			r.Compare(plain.Always, x, weak, extreme)
			r.Compare(plain.OnlyIf(position.AtLeast(int64(i+1))), x, strict, extreme)
		}
	}
}

// sorted gives each variable a place of its own in an ascending array.
func sorted(r *reader) {
	xs, ys := r.views(0), r.views(1)
	places := make([]signed.View, len(xs))
	for i, x := range xs {
		places[i] = r.NewVar(signed.Range(0, int64(len(ys)-1))).View()
		r.Add(&signed.Element{Index: places[i], Array: ys, Result: x})
	}
	r.Add(&signed.AllDifferent{Args: places})
	for k := 1; k < len(ys); k++ {
		r.Compare(plain.Always, ys[k-1], plain.Le, ys[k])
	}
}

// sortedIndices states that the values at the indices ascend, and strictly where the indices fall.
func sortedIndices(r *reader) {
	xs := r.views(0)
	indices := r.views(2)
	positions := r.positions(r.int(1), len(xs), indices...)
	r.Add(&signed.AllDifferent{Args: indices})
	values := make([]signed.View, len(xs))
	for k, position := range positions {
		values[k] = r.pick(xs, position)
	}
	for k := 1; k < len(values); k++ {
		falls := r.NewBool()
		r.Compare(plain.ExactlyIf(falls), indices[k-1], plain.Gt, indices[k])
		r.Compare(plain.Always, values[k-1], plain.Le, values[k])
		r.Compare(plain.OnlyIf(falls), values[k-1], plain.Lt, values[k])
	}
}
