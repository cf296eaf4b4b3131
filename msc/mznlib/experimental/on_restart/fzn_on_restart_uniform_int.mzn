% Only MiniZinc 2.8 and later include this file.
predicate fzn_on_restart_uniform_int(int: low, int: high, var int: out);
