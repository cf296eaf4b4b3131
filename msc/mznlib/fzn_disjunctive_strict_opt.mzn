include "regsat_globals.mzn";

predicate fzn_disjunctive_strict_opt(array [int] of var opt int: start, array [int] of var int: duration) =
  regsat_disjunctive_strict(regsat_values(start), duration, regsat_presences(start));
