include "regsat_globals.mzn";

predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  regsat_all_different(xs, except);
