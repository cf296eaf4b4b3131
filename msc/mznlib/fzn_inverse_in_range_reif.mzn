include "fzn_inverse_in_range.mzn";

predicate fzn_inverse_in_range_reif(array [int] of var int: xs, array [int] of var int: ys, var bool: b) =
  b <-> regsat_maps_back(xs, ys) /\ regsat_maps_back(ys, xs);
