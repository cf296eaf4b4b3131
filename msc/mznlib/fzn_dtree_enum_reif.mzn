include "regsat_graphs.mzn";

predicate fzn_dtree_reif(
  array [int] of int: from, array [int] of int: to, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es, var bool: b
) = b <-> regsat_is_dtree(from, to, regsat_only(root, index_set(ns)), ns, es);
