include "regsat_globals.mzn";

predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  regsat_inverse(f, regsat_first(index_set(f)), invf, regsat_first(index_set(invf)));
