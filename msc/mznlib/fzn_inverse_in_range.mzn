include "global_cardinality.mzn";

% The standard body aborts on an empty array.
predicate fzn_inverse_in_range(array [int] of var int: xs, array [int] of var int: ys) =
  regsat_maps_back(xs, ys) /\ regsat_maps_back(ys, xs) /\
  redundant_constraint(regsat_takes_each_once(xs, ys) /\ regsat_takes_each_once(ys, xs));

% Wherever xs holds an index of ys, ys leads back.
predicate regsat_maps_back(array [int] of var int: xs, array [int] of var int: ys) =
  if length(ys) = 0 then true else forall (i in index_set(xs)) (xs[i] in index_set(ys) -> ys[xs[i]] = i) endif;

% If ys[j] can only be an index of xs, exactly one of xs is j.
predicate regsat_takes_each_once(array [int] of var int: xs, array [int] of var int: ys) =
  let { array [int] of int: taken = [j | j in index_set(ys) where dom(ys[j]) subset index_set(xs)] } in
  if length(taken) = 0 then true else global_cardinality(xs, taken, [1 | j in taken]) endif;
