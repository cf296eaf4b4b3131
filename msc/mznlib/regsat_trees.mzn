% Trees and paths at the root. Each is a connected subgraph with limits on its
% edges, and has weights and their limit as in regsat_connected.mzn.

include "regsat_connected.mzn";
include "regsat_graphs.mzn";

% The chosen edges join chosen nodes, which are counted from 1, and form no cycle
% in either direction.
predicate regsat_forest(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es);

% Each chosen node is the given end of one chosen edge, but for the exempt node,
% which is chosen and is that end of none.
predicate regsat_one_edge_each(
  array [int] of int: end, var int: exempt, array [int] of var bool: ns, array [int] of var bool: es
) =
  let { array [int] of set of int: edges = regsat_edges_at(end, index_set(ns)) } in
  exempt in index_set(ns) /\
  forall (v in index_set(ns)) (sum (e in edges[v]) (bool2int(es[e])) + bool2int(exempt = v) = bool2int(ns[v]));

% The forest is redundant, but excludes an edge as soon as it would close a cycle.
% Where degrees are limited, as in the predicates below, that gains nothing.
predicate regsat_tree(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  array [int] of int: w, var int: limit
) =
  let { set of int: Node = index_set(ns) } in
  if card(Node) = 0 then
    false
  else
    regsat_connects(from, to, ns, es, w, limit) /\
    regsat_forest(regsat_ends(from, Node), regsat_ends(to, Node), array1d(ns), array1d(es)) /\
    regsat_has_tree_size(ns, es)
  endif;

predicate regsat_dtree(
  array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: limit
) = regsat_reaches(from, to, root, ns, es, w, limit) /\ regsat_one_edge_each(to, root, ns, es);

predicate regsat_dpath(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: limit
) = regsat_dtree(from, to, source, ns, es, w, limit) /\ regsat_one_edge_each(from, sink, ns, es);

predicate regsat_path(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: limit
) =
  regsat_connects(from, to, ns, es, w, limit) /\ regsat_has_tree_size(ns, es) /\
  regsat_is_chosen(source, ns) /\ regsat_is_chosen(sink, ns) /\ regsat_has_path_degrees(from, to, source, sink, ns, es);

% The solver takes no negative weight, so all are raised by this much.
function int: regsat_surcharge(array [int] of int: w) = -min([0] ++ array1d(w));

function array [int] of int: regsat_raised(array [int] of int: w) =
  let { int: surcharge = regsat_surcharge(w) } in [weight + surcharge | weight in w];

% The raised weight of a tree, which has one edge fewer than it has nodes.
function var int: regsat_raised_total(array [int] of int: w, array [int] of var bool: ns, var int: total) =
  total + regsat_surcharge(w) * (sum (v in ns) (bool2int(v)) - 1);
