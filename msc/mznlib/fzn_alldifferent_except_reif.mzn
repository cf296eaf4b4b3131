include "regsat_globals.mzn";

% A long array over few values is judged by the count of each value, since
% compiling all its pairs takes too long.
predicate fzn_alldifferent_except_reif(array [int] of var int: xs, set of int: except, var bool: b) =
  if length(xs) > 30 /\ forall (x in xs) (has_bounds(x)) /\ card(dom_array(xs)) <= 4 * length(xs) then
    let {
      array [int] of int: cover = [v | v in dom_array(xs) diff except];
      array [index_set(cover)] of var 0..length(xs): counts;
    } in
    regsat_global_cardinality(xs, cover, counts) /\ (b <-> forall (c in counts) (c <= 1))
  elseif except = {} then
    b <-> forall (i, j in index_set(xs) where i < j) (xs[i] != xs[j])
  else
    b <-> forall (i, j in index_set(xs) where i < j) (xs[i] in except \/ xs[i] != xs[j])
  endif;
