include "all_different.mzn";

% The standard body of 2.6.4 aborts on empty arrays.
predicate fzn_sort(array [int] of var int: xs, array [int] of var int: ys) =
  let { array [index_set(xs)] of var index_set(ys): place } in
  all_different(place) /\
  forall (i in index_set(xs)) (xs[i] = ys[place[i]]) /\
  forall (k in index_set(ys) where k + 1 in index_set(ys)) (ys[k] <= ys[k + 1]);
