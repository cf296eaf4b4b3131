include "regsat_globals.mzn";

predicate fzn_bin_packing_load(
  array [int] of var int: load, array [int] of var int: bin, array [int] of int: weight
) = regsat_bin_packing_load(load, regsat_first(index_set(load)), bin, weight);
