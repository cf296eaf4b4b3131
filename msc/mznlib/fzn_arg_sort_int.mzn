include "all_different.mzn";
include "fzn_arg_sort_int_reif.mzn";
include "regsat_globals.mzn";

% The solver orders each pair of variables. For a long array it is cheaper to
% compare only the neighbours in the permutation.
predicate fzn_arg_sort_int(array [int] of var int: xs, array [int] of var int: permutation) =
  let { array [int] of var int: p = array1d(permutation) } in
  if length(p) != length(xs) then
    false
  elseif length(xs) <= 256 then
    regsat_arg_sort(xs, regsat_first(index_set(xs)), p)
  else
    forall (i in p) (i in index_set(xs)) /\ all_different(p) /\
    forall (k in 2..length(p)) (xs[p[k - 1]] + bool2int(p[k - 1] > p[k]) <= xs[p[k]])
  endif;
