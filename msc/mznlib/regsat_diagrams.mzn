% A decision diagram read as a circuit: the word determines which edges it
% takes, whether or not it is accepted. Node 1 is the root and 0 the terminal.
include "regsat_graphs.mzn";

% For each edge, whether some path from the root spells a prefix of xs and ends with it.
function array [int] of var bool: regsat_edges_taken(
  array [int] of var int: xs, array [int] of int: level,
  array [int] of int: from, array [int] of set of int: label, array [int] of int: to
) :: promise_total =
  let {
    array [int] of var int: word = array1d(xs);
    array [int] of set of int: entering = regsat_edges_at(to, index_set(level));
    array [index_set(level)] of var bool: reached;
    array [int] of var bool: taken = [reached[from[e]] /\ word[level[from[e]]] in label[e] | e in index_set(from)];
    constraint forall (v in index_set(level)) (reached[v] <-> v = 1 \/ exists (e in entering[v]) (taken[e]));
  } in taken;

predicate regsat_reaches_terminal(array [int] of var bool: taken, array [int] of int: to) =
  exists (e in index_set(to) where to[e] = 0) (taken[e]);
