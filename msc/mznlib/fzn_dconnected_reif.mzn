include "regsat_graphs.mzn";

% Some chosen node must reach all the others. To find the only candidate, take
% the nodes in order and start a search at each that no earlier one reaches: a
% node that reaches everything is, or is reached from, the last such start.
%
% Here origin[v] is the first node that reaches v, so v is a start if it is its
% own origin. The steps from the origin keep a cycle from inventing one.
predicate fzn_dconnected_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es, var bool: b
) =
  if length(ns) = 0 then
    not b
  else
    let {
      set of int: Node = index_set(ns);
      array [int] of set of int: entering = regsat_edges_at(to, Node);
      array [Node] of var Node: origin;
      array [Node] of var 0..card(Node) - 1: steps;
      var int: last_start = max (v in Node) (min(Node) + (v - min(Node)) * bool2int(ns[v] /\ origin[v] = v));
    } in
    forall (v in Node) (origin[v] <= v /\ (origin[v] = v <-> steps[v] = 0)) /\
    forall (e in index_set(es) where from[e] != to[e]) (
      (es[e] -> origin[to[e]] <= origin[from[e]]) /\
      (es[e] -> origin[to[e]] < origin[from[e]] \/ steps[to[e]] <= steps[from[e]] + 1)
    ) /\
    forall (v in Node) (
      origin[v] = v \/
      exists (e in entering[v] where from[e] != v) (es[e] /\ origin[from[e]] <= origin[v] /\ steps[from[e]] < steps[v])
    ) /\
    (b <-> regsat_is_dreachable(from, to, regsat_only(last_start, Node), ns, es))
  endif;
