include "regsat_globals.mzn";

predicate fzn_sort_reif(array [int] of var int: xs, array [int] of var int: ys, var bool: b) =
  let { array [int] of var int: sorted = regsat_sorted(xs) } in
  b <-> forall (k in index_set(sorted)) (array1d(ys)[k] = sorted[k]);

function array [int] of var int: regsat_sorted(array [int] of var int: xs) :: promise_total =
  if length(xs) = 0 then
    []
  elseif forall (x in xs) (has_bounds(x)) then
    let { array [1..length(xs)] of var lb_array(xs)..ub_array(xs): ys; constraint regsat_sort(xs, ys) } in ys
  else
    let { array [1..length(xs)] of var int: ys; constraint regsat_sort(xs, ys) } in ys
  endif;
