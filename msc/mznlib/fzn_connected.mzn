include "regsat_connected.mzn";

predicate fzn_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) = regsat_connects(from, to, ns, es, regsat_weightless(es), 0);
