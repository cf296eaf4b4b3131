% Only MiniZinc 2.8 and later include this file.
predicate fzn_on_restart_sol_float(var float: input, var float: out);
