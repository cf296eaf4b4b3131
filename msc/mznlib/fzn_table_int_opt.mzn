% An absent variable matches any entry, and an absent entry any variable.
predicate fzn_table_int_opt(array [int] of var opt int: xs, array [int, int] of opt int: tuples) =
  exists (r in index_set_1of2(tuples)) (
    forall (c in index_set(xs) where occurs(tuples[r, c])) (absent(xs[c]) \/ deopt(xs[c]) = deopt(tuples[r, c]))
  );
