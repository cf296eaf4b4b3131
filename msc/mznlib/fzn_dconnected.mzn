include "reachable.mzn";

% The standard body of 2.6.4 does not compile if the nodes are an enum.
predicate fzn_dconnected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) = length(ns) > 0 /\ let { var index_set(ns): root } in fzn_dreachable(from, to, root, ns, es);
