% The standard body of 2.6.4 rejects an absent value in f.
predicate fzn_inverse_opt(array [int] of var opt int: f, array [int] of var opt int: invf) =
  forall (x in f) (absent(x) \/ deopt(x) in index_set(invf)) /\
  forall (y in invf) (absent(y) \/ deopt(y) in index_set(f)) /\
  forall (i in index_set(f), j in index_set(invf)) (
    (occurs(f[i]) /\ deopt(f[i]) = j) <-> (occurs(invf[j]) /\ deopt(invf[j]) = i)
  );
