% Only MiniZinc 2.8 and later include this file.
predicate fzn_on_restart_uniform_float(float: low, float: high, var float: out);
