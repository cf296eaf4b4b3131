include "regsat_empty_bounds.mzn";
include "regsat_globals.mzn";

predicate fzn_sort(array [int] of var int: xs, array [int] of var int: ys) = regsat_sort(xs, ys);
