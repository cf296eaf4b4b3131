include "regsat_graphs.mzn";

predicate fzn_steiner_reif(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: ns, array [int] of var bool: es, var int: weight_bound, var bool: b
) = b <-> regsat_is_tree(from, to, regsat_first_chosen(ns), ns, es) /\ weight_bound = regsat_weight(w, es);
