include "fzn_bin_packing_capa.mzn";
include "fzn_bin_packing_capa_reif.mzn";

% The absent items go into a spare bin after the last. The standard body lets
% the others in too, and loses the index set of the items.
predicate fzn_bin_packing_capa_opt(array [int] of int: capacity, array [int] of var opt int: bin, array [int] of int: weight) =
  let {
    int: first = regsat_first(index_set(capacity));
    int: spare = first + length(capacity);
  } in
  forall (x in bin) (absent(x) \/ deopt(x) != spare) /\
  fzn_bin_packing_capa(
    array1d(first..spare, array1d(capacity) ++ [sum(weight)]), [x default spare | x in bin], array1d(weight));
