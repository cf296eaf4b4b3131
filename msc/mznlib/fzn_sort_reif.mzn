include "fzn_sort.mzn";

% The standard body aborts unless both arrays start at the same index.
predicate fzn_sort_reif(array [int] of var int: xs, array [int] of var int: ys, var bool: b) =
  if length(xs) = 0 then
    b
  else
    let {
      array [index_set(ys)] of var int: sorted;
      constraint if forall (x in xs) (has_bounds(x)) then forall (y in sorted) (y in dom_array(xs)) else true endif;
    } in
    fzn_sort(xs, sorted) /\ (b <-> forall (k in index_set(ys)) (ys[k] = sorted[k]))
  endif;
