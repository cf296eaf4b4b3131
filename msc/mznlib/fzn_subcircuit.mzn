include "regsat_globals.mzn";

predicate fzn_subcircuit(array [int] of var int: xs) = regsat_subcircuit(xs, regsat_first(index_set(xs)));
