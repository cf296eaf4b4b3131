include "regsat_trees.mzn";

predicate fzn_dsteiner(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es, var int: total
) =
  regsat_dtree(from, to, root, ns, es, regsat_raised(w), regsat_raised_total(w, ns, total)) /\
  total = regsat_weight(w, es);
