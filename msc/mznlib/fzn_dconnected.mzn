include "regsat_connected.mzn";

predicate fzn_dconnected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  if length(ns) = 0 then
    false
  else
    let { var index_set(ns): root } in regsat_reaches(from, to, root, ns, es, regsat_weightless(es), 0)
  endif;
