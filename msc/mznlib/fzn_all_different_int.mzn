include "regsat_globals.mzn";

predicate fzn_all_different_int(array [int] of var int: xs) = regsat_all_different(xs, {});
