package restate

import "regsat/internal/proof/plain"

// This file restates the builtins on Booleans.

func init() {
	define(map[string]definition{
		"bool_not": differ, "bool_ne": differ, "bool_xor": differ,
		"bool_eq":        func(r *reader) { r.Xor(r.when, r.lit(0), r.lit(1).Not()) },
		"array_bool_xor": func(r *reader) { r.Xor(r.when, r.lits(0)...) },
		"bool_le":        func(r *reader) { r.Or(r.when, r.lit(0).Not(), r.lit(1)) },
		"bool_or":        func(r *reader) { r.Or(r.when, r.lit(0), r.lit(1)) },
		"array_bool_or":  func(r *reader) { r.Or(r.when, r.lits(0)...) },
		"bool_clause":    func(r *reader) { r.Or(r.when, append(r.lits(0), plain.Negations(r.lits(1))...)...) },
		"bool_lt":        func(r *reader) { r.And(r.when, r.lit(0).Not(), r.lit(1)) },
		"bool_and":       func(r *reader) { r.And(r.when, r.lit(0), r.lit(1)) },
		"array_bool_and": func(r *reader) { r.And(r.when, r.lits(0)...) },
		"fzn_assume":     func(r *reader) { r.And(plain.Always, r.lits(0)...) },
	})
}

func differ(r *reader) { r.Xor(r.when, r.lit(0), r.lit(1)) }
