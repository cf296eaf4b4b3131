include "regsat_globals.mzn";

predicate fzn_cumulative_opt(
  array [int] of var opt int: start, array [int] of var int: duration,
  array [int] of var int: resource, var int: capacity
) = regsat_cumulative(regsat_values(start), duration, regsat_presences(start), resource, capacity);
