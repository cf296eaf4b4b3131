include "regsat_trees.mzn";

predicate fzn_bounded_path(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  var int: source, var int: sink, array [int] of var bool: ns, array [int] of var bool: es, var int: total
) =
  regsat_path(from, to, source, sink, ns, es, regsat_raised(w), regsat_raised_total(w, ns, total)) /\
  total = regsat_weight(w, es);
