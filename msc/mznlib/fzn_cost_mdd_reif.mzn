include "regsat_diagrams.mzn";

predicate fzn_cost_mdd_reif(
  array [int] of var int: xs, int: N, array [int] of int: level, int: E, array [int] of int: from,
  array [int] of set of int: label, array [int] of int: cost, array [int] of int: to, var int: total_cost,
  var bool: b
) =
  let { array [int] of var bool: taken = regsat_edges_taken(xs, level, from, label, to) } in
  b <-> regsat_reaches_terminal(taken, to) /\ total_cost = regsat_weight(cost, taken);
