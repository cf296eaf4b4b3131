package flatzinc

// These are the predicates into which MiniZinc 2.8 and later compile
// on_restart. They tell the search which variables to fix at each restart, and
// one assignment cannot show whether it has. So as constraints they say no more
// than which values are possible.
var _ = register(9, []relation{
	{"fzn_on_restart_status", takes(varInt), plain, nil, func(a arguments) bool {
		return 1 <= a.int(0) && a.int(0) <= 5
	}},
	{"fzn_on_restart_uniform_int", takes(parInt, parInt, varInt), plain, nil, func(a arguments) bool {
		return a.int(0) <= a.int(2) && a.int(2) <= a.int(1)
	}},
	{"fzn_on_restart_sol_int", takes(varInt, varInt), plain, nil, anyValues},
	{"fzn_on_restart_sol_bool", takes(varBool, varBool), plain, nil, anyValues},
	{"fzn_on_restart_last_val_int", takes(varInt, varInt), plain, nil, anyValues},
	{"fzn_on_restart_last_val_bool", takes(varBool, varBool), plain, nil, anyValues},
	{"fzn_on_restart_complete", takes(varBool), plain, nil, anyValues},
})

func anyValues(arguments) bool { return true }
