include "regsat_empty_bounds.mzn";

predicate fzn_knapsack(
  array [int] of int: weight, array [int] of int: profit, array [int] of var int: xs,
  var int: total_weight, var int: total_profit
) =
  forall (x in xs) (x >= 0) /\ total_weight >= 0 /\ total_profit >= 0 /\
  total_profit = regsat_weighted_sum(profit, xs) /\ total_weight = regsat_weighted_sum(weight, xs);

function var int: regsat_weighted_sum(array [int] of int: factor, array [int] of var int: xs) =
  sum (i in index_set(xs)) (factor[i] * xs[i]);
