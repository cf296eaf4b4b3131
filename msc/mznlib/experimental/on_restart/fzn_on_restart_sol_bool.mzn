% Only MiniZinc 2.8 and later include this file.
predicate fzn_on_restart_sol_bool(var bool: input, var bool: out);
