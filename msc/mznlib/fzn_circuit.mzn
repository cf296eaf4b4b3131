include "regsat_globals.mzn";

predicate fzn_circuit(array [int] of var int: xs) = regsat_circuit(xs, regsat_first(index_set(xs)));
