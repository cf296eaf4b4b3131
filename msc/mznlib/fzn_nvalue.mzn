include "regsat_globals.mzn";

predicate fzn_nvalue(var int: n, array [int] of var int: xs) = regsat_nvalue(xs, n);
