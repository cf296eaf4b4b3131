% The graph globals as formulas that can stand in any context. Their only new
% variables are distances, which every choice of edges determines, so their size
% is linear in that of the graph.
%
% The nodes are the indices of ns, and the edges those of from, to and es.

include "regsat_precedence.mzn";

% The first position from lo to hi whose value is at least v, or else hi + 1.
function int: regsat_bisect(array [int] of int: sorted, int: v, int: lo, int: hi) =
  let { int: middle = (lo + hi) div 2 } in
  if lo > hi then
    lo
  elseif sorted[middle] < v then
    regsat_bisect(sorted, v, middle + 1, hi)
  else
    regsat_bisect(sorted, v, lo, middle - 1)
  endif;

% For each node, the edges that have it as the given end. Sorting spares the
% compiler a pass over all edges for each node.
function array [int] of set of int: regsat_edges_at(array [int] of int: end, set of int: Node) =
  let {
    array [int] of int: edges = sort_by([e | e in index_set(end)], array1d(end));
    array [int] of int: ends = [end[e] | e in edges];
    int: last = length(edges);
  } in
  array1d(Node, [{edges[k] | k in regsat_bisect(ends, v, 1, last)..regsat_bisect(ends, v + 1, 1, last) - 1} | v in Node]);

% For each node, whether the chosen edges lead to it from a source. The distance
% of a node that they do not reach is the number of nodes.
function array [int] of var bool: regsat_reached(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: source, array [int] of var bool: es
) :: promise_total =
  let {
    set of int: Node = index_set(source);
    int: far = card(Node);
    array [int] of set of int: entering = regsat_edges_at(to, Node);
    array [Node] of var 0..far: distance;
    constraint forall (v in Node) (source[v] <-> distance[v] = 0);
    constraint forall (e in index_set(es) where from[e] != to[e]) (es[e] -> distance[to[e]] <= distance[from[e]] + 1);
    constraint forall (v in Node) (
      source[v] \/ distance[v] = far \/
      exists (e in entering[v] where from[e] != v) (es[e] /\ distance[from[e]] < distance[v])
    );
  } in array1d(Node, [distance[v] < far | v in Node]);

% For each node, whether it is the first of the chosen ones.
function array [int] of var bool: regsat_first_chosen(array [int] of var bool: ns) :: promise_total =
  let { array [int] of var bool: earlier = regsat_any_before(ns) } in
  array1d(index_set(ns), [ns[v] /\ not earlier[v] | v in index_set(ns)]);

% For each node, whether it is the given one.
function array [int] of var bool: regsat_only(var int: node, set of int: Node) :: promise_total =
  array1d(Node, [node = v | v in Node]);

% The chosen edges join chosen nodes, and lead to all of them from the one node
% that root marks, which is chosen too.
predicate regsat_is_dreachable(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: root,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  let { array [int] of var bool: reached = regsat_reached(from, to, root, es) } in
  exists (v in index_set(ns)) (root[v]) /\
  forall (e in index_set(es)) (es[e] -> ns[from[e]] /\ ns[to[e]]) /\
  forall (v in index_set(ns)) (ns[v] <-> reached[v]);

predicate regsat_is_reachable(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: root,
  array [int] of var bool: ns, array [int] of var bool: es
) = regsat_is_dreachable(array1d(from) ++ array1d(to), array1d(to) ++ array1d(from), root, ns, array1d(es) ++ array1d(es));

predicate regsat_has_tree_size(array [int] of var bool: ns, array [int] of var bool: es) =
  sum (e in es) (bool2int(e)) = sum (v in ns) (bool2int(v)) - 1;

predicate regsat_is_dtree(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: root,
  array [int] of var bool: ns, array [int] of var bool: es
) = regsat_is_dreachable(from, to, root, ns, es) /\ regsat_has_tree_size(ns, es);

predicate regsat_is_tree(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: root,
  array [int] of var bool: ns, array [int] of var bool: es
) = regsat_is_reachable(from, to, root, ns, es) /\ regsat_has_tree_size(ns, es);

% A directed path is a tree from the source that never forks, and stops at the sink.
predicate regsat_is_dpath(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  let { array [int] of set of int: leaving = regsat_edges_at(from, index_set(ns)) } in
  regsat_is_dtree(from, to, regsat_only(source, index_set(ns)), ns, es) /\
  forall (v in index_set(ns)) (sum (e in leaving[v]) (bool2int(es[e])) + bool2int(sink = v) = bool2int(ns[v]));

% Each chosen node has two edges, an end of the path counting as one.
predicate regsat_has_path_degrees(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  let {
    array [int] of set of int: leaving = regsat_edges_at(from, index_set(ns));
    array [int] of set of int: entering = regsat_edges_at(to, index_set(ns));
  } in
  forall (v in index_set(ns)) (
    sum (e in leaving[v] union entering[v]) (bool2int(es[e])) + bool2int(source = v) + bool2int(sink = v) =
      2 * bool2int(ns[v])
  );

predicate regsat_is_path(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  regsat_is_tree(from, to, regsat_only(source, index_set(ns)), ns, es) /\
  regsat_has_path_degrees(from, to, source, sink, ns, es);

% For each node, the number of edges in the longest walk that ends there, or the
% number of nodes if that is less. Only a cycle makes a walk so long.
function array [int] of var int: regsat_depths(
  array [int] of int: from, array [int] of int: to, set of int: Node, array [int] of var bool: es
) :: promise_total =
  let {
    int: endless = card(Node);
    array [int] of set of int: entering = regsat_edges_at(to, Node);
    array [Node] of var 0..endless: depth;
    constraint forall (e in index_set(es)) (es[e] -> depth[to[e]] > depth[from[e]] \/ depth[to[e]] = endless);
    constraint forall (v in Node) (
      depth[v] = 0 \/ exists (e in entering[v]) (es[e] /\ depth[v] <= depth[from[e]] + 1)
    );
  } in depth;

function var int: regsat_weight(array [int] of int: w, array [int] of var bool: es) =
  sum (e in index_set(es)) (w[e] * bool2int(es[e]));
