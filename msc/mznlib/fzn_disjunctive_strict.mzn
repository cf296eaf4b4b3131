include "regsat_globals.mzn";

predicate fzn_disjunctive_strict(array [int] of var int: start, array [int] of var int: duration) =
  regsat_disjunctive_strict(start, duration, [true | s in start]);
