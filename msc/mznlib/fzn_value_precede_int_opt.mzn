include "fzn_value_precede_chain_int_opt.mzn";

predicate fzn_value_precede_int_opt(int: before, int: after, array [int] of var opt int: xs) =
  fzn_value_precede_chain_int_opt([before, after], xs);
