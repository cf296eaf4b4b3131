include "regsat_graphs.mzn";

% As in the standard definition, a chosen edge must enter a chosen node but may leave any.
predicate fzn_dag_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es, var bool: b
) =
  let { array [int] of var int: depth = regsat_depths(from, to, index_set(ns), es) } in
  b <-> forall (d in depth) (d < length(ns)) /\ forall (e in index_set(es)) (es[e] -> ns[to[e]]);
