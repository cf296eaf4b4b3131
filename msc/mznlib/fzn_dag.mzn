include "regsat_globals.mzn";

% The chosen edges join chosen nodes, which are counted from 1, and form no cycle.
predicate regsat_dag(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es);

% As in the standard definition, a chosen edge must enter a chosen node but may leave any.
predicate fzn_dag(array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es) =
  let {
    set of int: Node = index_set(ns);
    set of int: Edge = {e | e in index_set(es) where from[e] in Node /\ to[e] in Node};
    int: shift = regsat_first(Node) - 1;
  } in
  regsat_dag([from[e] - shift | e in Edge], [to[e] - shift | e in Edge], [true | v in Node], [es[e] | e in Edge]) /\
  forall (e in index_set(es)) (if e in Edge then es[e] -> ns[to[e]] else not es[e] endif);
