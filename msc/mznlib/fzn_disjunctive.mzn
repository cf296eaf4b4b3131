include "regsat_globals.mzn";

predicate fzn_disjunctive(array [int] of var int: start, array [int] of var int: duration) =
  regsat_disjunctive(start, duration, [true | s in start]);
