include "all_different.mzn";

% The standard body needs a permutation that starts at index 1, and leaves one
% of a single element free.
predicate fzn_arg_sort_int(array [int] of var int: xs, array [int] of var int: permutation) =
  let { array [int] of var int: p = array1d(permutation) } in
  length(p) = length(xs) /\ forall (i in p) (i in index_set(xs)) /\ all_different(p) /\
  forall (k in 2..length(p)) (xs[p[k - 1]] + bool2int(p[k - 1] > p[k]) <= xs[p[k]]);
