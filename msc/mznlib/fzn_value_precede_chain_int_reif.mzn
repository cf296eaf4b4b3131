include "regsat_precedence.mzn";

predicate fzn_value_precede_chain_int_reif(array [int] of int: order, array [int] of var int: xs, var bool: b) =
  b <-> forall (k in index_set(order) where k + 1 in index_set(order)) (
    regsat_precedes([x = order[k] | x in xs], [x = order[k + 1] | x in xs])
  );
