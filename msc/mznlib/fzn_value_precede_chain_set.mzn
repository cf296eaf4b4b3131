include "fzn_value_precede_set.mzn";

predicate fzn_value_precede_chain_set(array [int] of int: order, array [int] of var set of int: xs) =
  forall (k in index_set(order) where k + 1 in index_set(order)) (fzn_value_precede_set(order[k], order[k + 1], xs));
