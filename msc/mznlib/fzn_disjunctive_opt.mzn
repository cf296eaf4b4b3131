include "regsat_globals.mzn";

predicate fzn_disjunctive_opt(array [int] of var opt int: start, array [int] of var int: duration) =
  regsat_disjunctive(regsat_values(start), duration, regsat_presences(start));
