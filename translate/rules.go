package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// A rule translates a relation, in all its forms. Each of its functions takes
// the arguments of a constraint. Only post is required.
type rule struct {
	relation string

	// literal returns the literal over the classes that the relation amounts
	// to, if there is one.
	literal func(t *translator, args flatzinc.Array) (_ signed.Lit, ok bool)

	// narrow merges and restricts classes, given that the relation holds or
	// that it does not. It reports whether that leaves nothing to post.
	narrow func(t *translator, args flatzinc.Array, holds bool) (done bool)

	// tally calls t.favour or t.observe on every variable, for a relation that
	// is never required to be false. If it is nil, all of them are observed.
	tally func(t *translator, args flatzinc.Array)

	// post adds clauses and constraints to the formula. A relation that has
	// only the plain form can ignore the control.
	post func(t *translator, args flatzinc.Array, when control)
}

// A control is a pair of literals: one that implies a relation, and one that
// implies its negation. It covers all forms, as they have (true, false) if
// plain, (b, false) if implied and (b, not b) if reified.
type control struct{ holds, fails signed.Lit }

// negated returns the control of the opposite relation.
func (c control) negated() control { return control{c.fails, c.holds} }

// These are the rules for the integer and Boolean constraints of FlatZinc.
func init() {
	register([]rule{
		compare("int_eq", difference, eq),
		compare("int_ne", difference, ne),
		compare("int_le", difference, le),
		compare("int_lt", difference, lt),
		compare("int_ge", difference, ge),
		compare("int_gt", difference, gt),
		compare("int_plus", addition, eq),
		equation("int_lin_eq"),
		compare("int_lin_ne", weighted, ne),
		compare("int_lin_le", weighted, le),
		compare("int_lin_lt", weighted, lt),
		compare("int_lin_ge", weighted, ge),
		compare("int_lin_gt", weighted, gt),

		compare("bool2int", difference, eq),
		compare("bool_eq", difference, eq),
		compare("bool_ne", difference, ne),
		compare("bool_not", difference, ne),
		compare("bool_xor", difference, ne),
		compare("bool_le", difference, le),
		compare("bool_lt", difference, lt),
		compare("bool_lin_eq", weighted, eq),
		compare("bool_lin_le", weighted, le),

		connect("bool_or", pair, or),
		connect("bool_and", pair, and),
		connect("array_bool_or", list, or),
		connect("array_bool_and", list, and),
		connect("bool_clause", signedLists, or),
		{relation: "array_bool_xor", post: postXor},

		{relation: "set_in", literal: memberLiteral, narrow: narrowMember, post: postMember},

		{relation: "array_int_element", narrow: narrowIntElement, post: postElement},
		{relation: "array_var_int_element", narrow: narrowElement, post: postElement},
		{relation: "array_bool_element", narrow: narrowElement, post: postBoolElement},
		{relation: "array_var_bool_element", narrow: narrowElement, post: postElement},

		{relation: "int_abs", narrow: narrowAbs, post: postAbs},
		{relation: "int_max", post: postExtremeOfPair(greatest)},
		{relation: "int_min", post: postExtremeOfPair(least)},
		{relation: "array_int_maximum", post: postExtreme(greatest)},
		{relation: "array_int_minimum", post: postExtreme(least)},

		{relation: "int_times", post: postArithmetic(signed.Times)},
		{relation: "int_div", narrow: narrowDivisor, post: postArithmetic(signed.Div)},
		{relation: "int_mod", narrow: narrowDivisor, post: postArithmetic(signed.Mod)},
		{relation: "int_pow", post: postArithmetic(signed.Pow)},
		{relation: "int_pow_fixed", post: postArithmetic(signed.Pow)},
	})
}

// rules is indexed by flatzinc.Predicate.
var rules = make([]rule, len(slices.Collect(flatzinc.Predicates())))

// register gives each rule to all forms of its relation. A file of rules calls it
// from an init function.
func register(table []rule) {
	byRelation := make(map[string]rule, len(table))
	for _, r := range table {
		byRelation[r.relation] = r
	}
	for p := range flatzinc.Predicates() {
		r, ok := byRelation[p.Relation()]
		if !ok {
			continue
		}
		if rules[p].post != nil {
			panic("translate: two rules for " + r.relation)
		}
		rules[p] = r
	}
}
