include "regsat_trees.mzn";

predicate fzn_tree(
  array [int] of int: from, array [int] of int: to, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es
) = regsat_tree(from, to, ns, es, regsat_weightless(es), 0) /\ regsat_is_chosen(root, ns);
