include "fzn_arg_sort_int.mzn";

predicate fzn_arg_sort_int_reif(array [int] of var int: xs, array [int] of var int: permutation, var bool: b) =
  if length(permutation) != length(xs) then
    not b
  else
    let { array [index_set(permutation)] of var index_set(xs): order } in
    fzn_arg_sort_int(xs, order) /\ (b <-> forall (k in index_set(order)) (permutation[k] = order[k]))
  endif;
