include "lex_lesseq.mzn";

% For any two of the permutations, xs is no greater than its image under the map
% from one to the other. The standard body needs an array that starts at 1.
predicate fzn_var_perm_sym(array [int] of var int: xs, array [int, int] of int: permutations) =
  forall (p, q in index_set_1of2(permutations) where p != q) (
    lex_lesseq(
      array1d(xs),
      [xs[permutations[q, k]] | i in index_set(xs), k in index_set_2of2(permutations) where permutations[p, k] = i]
    )
  );
