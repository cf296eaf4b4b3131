include "regsat_graphs.mzn";

predicate fzn_dwst_reif(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: root,
  array [int] of var bool: es, var int: weight_bound, var bool: b
) =
  b <-> regsat_is_dtree(from, to, regsat_only(root, 1..N), [true | v in 1..N], es) /\
        weight_bound = regsat_weight(w, es);
