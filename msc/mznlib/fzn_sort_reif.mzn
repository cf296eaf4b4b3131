include "fzn_arg_sort_int.mzn";

% The standard body aborts unless both arrays start at the same index. The stable
% order is unique, so xs determines it even if values repeat.
predicate fzn_sort_reif(array [int] of var int: xs, array [int] of var int: ys, var bool: b) =
  let { array [index_set(ys)] of var index_set(xs): order } in
  fzn_arg_sort_int(xs, order) /\ (b <-> forall (k in index_set(ys)) (ys[k] = xs[order[k]]));
