include "regsat_globals.mzn";
include "regsat_load.mzn";

predicate fzn_cumulative_opt_reif(
  array [int] of var opt int: start, array [int] of var int: duration,
  array [int] of var int: resource, var int: capacity, var bool: b
) = b <-> regsat_within_capacity(regsat_values(start), duration, regsat_presences(start), resource, capacity);
