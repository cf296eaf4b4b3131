% Before MiniZinc 2.7.1 no value of f may be absent, for any solver. That meaning
% is kept on those versions.
predicate fzn_inverse_opt(array [int] of var opt int: f, array [int] of var opt int: invf) =
  (mzn_compiler_version() >= 27001 \/ forall (x in f) (occurs(x))) /\
  forall (x in f) (absent(x) \/ deopt(x) in index_set(invf)) /\
  forall (y in invf) (absent(y) \/ deopt(y) in index_set(f)) /\
  forall (i in index_set(f), j in index_set(invf)) (
    (occurs(f[i]) /\ deopt(f[i]) = j) <-> (occurs(invf[j]) /\ deopt(invf[j]) = i)
  );
