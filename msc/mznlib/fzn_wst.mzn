include "regsat_trees.mzn";

predicate fzn_wst(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: es, var int: total
) =
  let { array [int] of bool: ns = [true | v in 1..N] } in
  regsat_tree(from, to, ns, es, regsat_raised(w), regsat_raised_total(w, ns, total)) /\
  total = regsat_weight(w, es);
