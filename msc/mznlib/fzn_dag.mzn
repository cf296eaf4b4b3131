include "regsat_graphs.mzn";

% The standard body of 2.6.4 does not compile if the edges are an enum. As in
% that body, a chosen edge must enter a chosen node but may leave any.
predicate fzn_dag(array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es) =
  let { array [int] of var int: depth = regsat_depths(from, to, index_set(ns), es) } in
  forall (d in depth) (d < length(ns)) /\ forall (e in index_set(es)) (es[e] -> ns[to[e]]);
