% The globals on connected subgraphs, at the root. All are built on the two
% predicates below, which take nodes that are counted from 1. They say that the
% chosen edges join chosen nodes, lead from the first of those to all the others,
% and weigh at most the limit. No weight may be negative.

include "regsat_globals.mzn";

predicate regsat_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  array [int] of int: w, var int: limit);
% The same, with directed edges.
predicate regsat_rooted(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  array [int] of int: w, var int: limit);

% The ends of the edges, counted from 1. An end that is no node becomes the first,
% which is harmless if regsat_ends_exist holds.
function array [int] of int: regsat_ends(array [int] of int: ends, set of int: Node) =
  [if v in Node then v - min(Node) + 1 else 1 endif | v in ends];

% No chosen edge has an end that is not one.
predicate regsat_ends_exist(
  array [int] of int: from, array [int] of int: to, set of int: Node, array [int] of var bool: es
) = forall (e in index_set(es) where not (from[e] in Node /\ to[e] in Node)) (not es[e]);

function array [int] of int: regsat_weightless(array [int] of var bool: es) = [0 | e in index_set(es)];

% The chosen edges connect the chosen nodes, of which there is at least one.
predicate regsat_connects(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  array [int] of int: w, var int: limit
) =
  let { set of int: Node = index_set(ns) } in
  if card(Node) = 0 then
    false
  else
    regsat_ends_exist(from, to, Node, es) /\ exists (v in Node) (ns[v]) /\
    regsat_connected(regsat_ends(from, Node), regsat_ends(to, Node), array1d(ns), array1d(es), array1d(w), limit)
  endif;

% The chosen edges lead from the root to all chosen nodes. The solver gets one
% more node, in front, whose only chosen edge leads to the root.
predicate regsat_reaches(
  array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: limit
) =
  let {
    set of int: Node = index_set(ns);
    array [int] of int: roots = [v | v in Node where not has_bounds(root) \/ v in dom(root)];
  } in
  if length(roots) = 0 then
    false
  else
    regsat_ends_exist(from, to, Node, es) /\ root in Node /\
    regsat_rooted(
      [v + 1 | v in regsat_ends(from, Node)] ++ [1 | v in roots],
      [v + 1 | v in regsat_ends(array1d(to) ++ roots, Node)],
      [true] ++ array1d(ns), array1d(es) ++ [root = v | v in roots], array1d(w) ++ [0 | v in roots], limit
    )
  endif;

% The node is one of the chosen.
predicate regsat_is_chosen(var int: node, array [int] of var bool: ns) =
  node in index_set(ns) /\ forall (v in index_set(ns)) (node = v -> ns[v]);
