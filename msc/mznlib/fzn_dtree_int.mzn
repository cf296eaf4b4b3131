include "regsat_trees.mzn";

predicate fzn_dtree(
  int: N, int: E, array [int] of int: from, array [int] of int: to, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es
) = regsat_dtree(from, to, root, ns, es, regsat_weightless(es), 0);
