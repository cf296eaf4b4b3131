include "regsat_graphs.mzn";

predicate fzn_connected_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es, var bool: b
) = b <-> regsat_is_reachable(from, to, regsat_first_chosen(ns), ns, es);
