include "fzn_mdd.mzn";
include "regsat_diagrams.mzn";

% The standard body loses solutions if a cost is negative, and takes the levels
% for indices of xs. The native diagram propagates what the edges taken do not.
predicate fzn_cost_mdd(
  array [int] of var int: xs, int: N, array [int] of int: level, int: E, array [int] of int: from,
  array [int] of set of int: label, array [int] of int: cost, array [int] of int: to, var int: total_cost
) =
  let {
    array [int] of var bool: taken = regsat_edges_taken(xs, level, from, label, to);
    array [int] of set of int: layer = regsat_edges_at([level[v] | v in from], 1..length(xs));
    array [1..length(xs)] of var int: step;
  } in
  fzn_mdd(xs, N, level, E, from, label, to) /\
  total_cost = sum(step) /\
  forall (i in 1..length(xs)) (
    let { set of int: Cost = {cost[e] | e in layer[i]} } in
    step[i] in Cost /\
    forall (c in Cost) (step[i] = c <-> exists (e in layer[i] where cost[e] = c) (taken[e]))
  );
