package restate

import (
	"regsat/flatzinc"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

// This file restates the builtins on integers.

func init() {
	define(map[string]definition{
		"int_eq": compared(plain.Eq), "int_ne": compared(plain.Ne), "bool2int": bool2int,
		"int_le": compared(plain.Le), "int_lt": compared(plain.Lt), "int_ge": compared(plain.Ge), "int_gt": compared(plain.Gt),

		"int_lin_eq": weighted(plain.Eq), "int_lin_ne": weighted(plain.Ne), "bool_lin_eq": weighted(plain.Eq), "bool_lin_le": weighted(plain.Le),
		"int_lin_le": weighted(plain.Le), "int_lin_lt": weighted(plain.Lt), "int_lin_ge": weighted(plain.Ge), "int_lin_gt": weighted(plain.Gt),

		"int_plus": func(r *reader) {
			r.Linear(plain.Always, r.Plus(r.Plus(nil, 1, r.view(0)), 1, r.view(1)), plain.Eq, r.view(2))
		},
		"set_in": member,

		"array_int_element": element, "array_var_int_element": element,
		"array_bool_element": element, "array_var_bool_element": element,

		"int_abs":           func(r *reader) { r.maximum(r.view(1), r.view(0), r.view(0).Neg()) },
		"int_max":           func(r *reader) { r.maximum(r.view(2), r.view(0), r.view(1)) },
		"int_min":           func(r *reader) { r.minimum(r.view(2), r.view(0), r.view(1)) },
		"array_int_maximum": func(r *reader) { r.maximum(r.view(0), r.views(1)...) },
		"array_int_minimum": func(r *reader) { r.minimum(r.view(0), r.views(1)...) },

		"int_times": arithmetic(signed.Times), "int_div": arithmetic(signed.Div), "int_mod": arithmetic(signed.Mod),
		"int_pow": arithmetic(signed.Pow), "int_pow_fixed": arithmetic(signed.Pow),
	})
}

func compared(c plain.Comparison) definition {
	return func(r *reader) { r.Compare(r.when, r.view(0), c, r.view(1)) }
}

func bool2int(r *reader) {
	if r.view(0) != r.view(1) {
		r.Compare(plain.Always, r.view(0), plain.Eq, r.view(1))
	}
}

func weighted(c plain.Comparison) definition {
	return func(r *reader) {
		coefs := r.ints(0)
		s := make(plain.Sum, 0, len(coefs)+1)
		for i, v := range r.views(1) {
			s = r.Plus(s, coefs[i], v)
		}
		r.Linear(r.when, s, c, r.view(2))
	}
}

func member(r *reader) {
	if set := r.args.At(1); set.Kind() == flatzinc.KindSetVar {
		r.contains(r.when, set, r.view(0))
		return
	}
	if r.when == plain.Always {
		r.restrict(r.set(1), r.view(0))
		return
	}
	r.Confine(r.when.Holds, r.view(0), r.set(1))
	r.Confine(r.when.Fails, r.view(0), r.set(1).Complement())
}

func element(r *reader) {
	array := r.views(1)
	r.Add(&signed.Element{Index: r.positions(1, len(array), r.view(0))[0], Array: array, Result: r.view(2)})
}

func (r *reader) maximum(result signed.View, args ...signed.View) {
	r.Add(&signed.Max{Args: args, Result: result})
}

func (r *reader) minimum(result signed.View, args ...signed.View) {
	negated := make([]signed.View, len(args))
	for i, v := range args {
		negated[i] = v.Neg()
	}
	r.maximum(result.Neg(), negated...)
}

func arithmetic(op signed.Operator) definition {
	return func(r *reader) {
		r.Add(&signed.Arithmetic{Operator: op, X: r.view(0), Y: r.view(1), Result: r.view(2)})
	}
}
