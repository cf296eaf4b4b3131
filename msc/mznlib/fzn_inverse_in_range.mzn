include "global_cardinality.mzn";

% The standard body aborts on an empty array.
predicate fzn_inverse_in_range(array [int] of var int: xs, array [int] of var int: ys) =
  forall (i in index_set(xs), j in index_set(ys)) (xs[i] = j <-> ys[j] = i) /\
  redundant_constraint(regsat_takes_each_once(xs, ys) /\ regsat_takes_each_once(ys, xs));

% If ys[j] can only be an index of xs, exactly one of xs is j.
predicate regsat_takes_each_once(array [int] of var int: xs, array [int] of var int: ys) =
  let { array [int] of int: taken = [j | j in index_set(ys) where dom(ys[j]) subset index_set(xs)] } in
  if length(taken) = 0 then true else global_cardinality(xs, taken, [1 | j in taken]) endif;
