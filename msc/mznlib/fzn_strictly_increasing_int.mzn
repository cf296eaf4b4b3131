% The standard body of 2.10 is false on an empty array.
predicate fzn_strictly_increasing_int(array [int] of var int: xs) =
  forall (i in index_set(xs) where i + 1 in index_set(xs)) (xs[i] < xs[i + 1]);
