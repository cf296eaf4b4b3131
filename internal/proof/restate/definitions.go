package restate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A definition restates the reader's current constraint. If its relation has
// only the plain form, it can ignore the control.
type definition func(r *reader)

// definitions has an entry for each relation of package flatzinc.
var definitions = map[string]definition{
	"int_eq": compared(eq), "int_ne": compared(ne), "bool2int": bool2int,
	"int_le": compared(le), "int_lt": compared(lt), "int_ge": compared(ge), "int_gt": compared(gt),

	"int_lin_eq": weighted(eq), "int_lin_ne": weighted(ne), "bool_lin_eq": weighted(eq), "bool_lin_le": weighted(le),
	"int_lin_le": weighted(le), "int_lin_lt": weighted(lt), "int_lin_ge": weighted(ge), "int_lin_gt": weighted(gt),

	"int_plus": func(r *reader) { r.linear(always, r.plus(r.plus(nil, 1, r.view(0)), 1, r.view(1)), eq, r.view(2)) },
	"set_in":   member,

	"set_eq": noElement(inOneOnly), "set_ne": setsDiffer,
	"set_subset": noElement(inFirstOnly), "set_superset": noElement(inSecondOnly),
	"set_lt": setLess, "set_le": setAtMost, "set_gt": setGreater, "set_ge": setAtLeast,
	"set_union": setOperation(inEither), "set_intersect": setOperation(inBoth),
	"set_diff": setOperation(inFirstOnly), "set_symdiff": setOperation(inOneOnly),
	"set_card": setSize, "set_min": setExtreme(le), "set_max": setExtreme(ge),
	"array_set_element": setElement, "array_var_set_element": setElement,

	"bool_not": differ, "bool_ne": differ, "bool_xor": differ,
	"bool_eq":        func(r *reader) { r.xor(r.when, r.lit(0), r.lit(1).Not()) },
	"array_bool_xor": func(r *reader) { r.xor(r.when, r.lits(0)...) },
	"bool_le":        func(r *reader) { r.or(r.when, r.lit(0).Not(), r.lit(1)) },
	"bool_or":        func(r *reader) { r.or(r.when, r.lit(0), r.lit(1)) },
	"array_bool_or":  func(r *reader) { r.or(r.when, r.lits(0)...) },
	"bool_clause":    func(r *reader) { r.or(r.when, append(r.lits(0), negations(r.lits(1))...)...) },
	"bool_lt":        func(r *reader) { r.and(r.when, r.lit(0).Not(), r.lit(1)) },
	"bool_and":       func(r *reader) { r.and(r.when, r.lit(0), r.lit(1)) },
	"array_bool_and": func(r *reader) { r.and(r.when, r.lits(0)...) },
	"fzn_assume":     func(r *reader) { r.and(always, r.lits(0)...) },

	"array_int_element": element, "array_var_int_element": element,
	"array_bool_element": element, "array_var_bool_element": element,

	"int_abs":           func(r *reader) { r.maximum(r.view(1), r.view(0), r.view(0).Neg()) },
	"int_max":           func(r *reader) { r.maximum(r.view(2), r.view(0), r.view(1)) },
	"int_min":           func(r *reader) { r.minimum(r.view(2), r.view(0), r.view(1)) },
	"array_int_maximum": func(r *reader) { r.maximum(r.view(0), r.views(1)...) },
	"array_int_minimum": func(r *reader) { r.minimum(r.view(0), r.views(1)...) },

	"int_times": arithmetic(signed.Times), "int_div": arithmetic(signed.Div), "int_mod": arithmetic(signed.Mod),
	"int_pow": arithmetic(signed.Pow), "int_pow_fixed": arithmetic(signed.Pow),

	"regsat_all_different": func(r *reader) { r.Add(&signed.AllDifferent{Args: r.views(0), Except: r.set(1)}) },
	"regsat_inverse":       inverse,
	"regsat_circuit":       circuit(signed.Circuit{}),
	"regsat_subcircuit":    circuit(signed.Circuit{Partial: true}),

	"regsat_table": table, "regsat_regular": regular, "regsat_cost_regular": costRegular, "regsat_mdd": mdd,

	"regsat_count_eq": counted(eq), "regsat_count_ne": counted(ne), "regsat_count_le": counted(le),
	"regsat_count_lt": counted(lt), "regsat_count_ge": counted(ge), "regsat_count_gt": counted(gt),
	"regsat_global_cardinality": cardinality, "regsat_bin_packing_load": binLoads,

	"regsat_lex_less": lex(lt), "regsat_lex_lesseq": lex(le),
	"regsat_value_precede_chain": valueChain, "regsat_seq_precede_chain": numberChain,

	"regsat_disjunctive": disjunctive(1), "regsat_disjunctive_strict": disjunctive(0), "regsat_cumulative": cumulative,
	"regsat_diffn": diffn(false), "regsat_diffn_nonstrict": diffn(true),
}

func compared(c comparison) definition {
	return func(r *reader) { r.compare(r.when, r.view(0), c, r.view(1)) }
}

func bool2int(r *reader) {
	if r.view(0) != r.view(1) {
		r.compare(always, r.view(0), eq, r.view(1))
	}
}

func weighted(c comparison) definition {
	return func(r *reader) {
		coefs := r.ints(0)
		s := make(sum, 0, len(coefs)+1)
		for i, v := range r.views(1) {
			s = r.plus(s, coefs[i], v)
		}
		r.linear(r.when, s, c, r.view(2))
	}
}

func member(r *reader) {
	if set := r.args.At(1); set.Kind() == flatzinc.KindSetVar {
		r.contains(r.when, set, r.view(0))
		return
	}
	if r.when == always {
		r.restrict(r.set(1), r.view(0))
		return
	}
	r.confine(r.when.holds, r.view(0), r.set(1))
	r.confine(r.when.fails, r.view(0), r.set(1).Complement())
}

func differ(r *reader) { r.xor(r.when, r.lit(0), r.lit(1)) }

func element(r *reader) {
	array := r.views(1)
	r.Add(&signed.Element{Index: r.positions(1, len(array), r.view(0))[0], Array: array, Result: r.view(2)})
}

func (b *builder) maximum(result signed.View, args ...signed.View) {
	b.Add(&signed.Max{Args: args, Result: result})
}

func (b *builder) minimum(result signed.View, args ...signed.View) {
	negated := make([]signed.View, len(args))
	for i, v := range args {
		negated[i] = v.Neg()
	}
	b.maximum(result.Neg(), negated...)
}

func arithmetic(op signed.Operator) definition {
	return func(r *reader) {
		r.Add(&signed.Arithmetic{Operator: op, X: r.view(0), Y: r.view(1), Result: r.view(2)})
	}
}
