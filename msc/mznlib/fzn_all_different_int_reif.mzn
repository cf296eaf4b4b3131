include "fzn_alldifferent_except_reif.mzn";

predicate fzn_all_different_int_reif(array [int] of var int: xs, var bool: b) = fzn_alldifferent_except_reif(xs, {}, b);
