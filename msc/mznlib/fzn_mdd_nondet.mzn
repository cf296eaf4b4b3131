include "regsat_diagrams.mzn";

% The standard body takes the levels for indices of xs. Here an edge is used if
% it lies on a path that spells the whole word, and each value needs a used edge.
predicate fzn_mdd_nondet(
  array [int] of var int: xs, int: N, array [int] of int: level, int: E,
  array [int] of int: from, array [int] of set of int: label, array [int] of int: to
) =
  let {
    array [int] of var int: word = array1d(xs);
    array [int] of var bool: taken = regsat_edges_taken(xs, level, from, label, to);
    array [int] of set of int: leaving = regsat_edges_at(from, 1..N);
    array [int] of set of int: layer = regsat_edges_at([level[v] | v in from], index_set(word));
    array [0..N] of var bool: alive;
    array [int] of var bool: used = [taken[e] /\ alive[to[e]] | e in 1..E];
  } in
  alive[0] /\ alive[1] /\
  forall (v in 1..N) (alive[v] <-> exists (e in leaving[v]) (used[e])) /\
  forall (i in index_set(word)) (
    let { set of int: Value = array_union([label[e] | e in layer[i]]) } in
    word[i] in Value /\
    forall (value in Value intersect dom(word[i])) (
      word[i] = value -> exists (e in layer[i] where value in label[e]) (used[e])
    )
  );
