include "fzn_cost_regular.mzn";
include "regsat_automata.mzn";

% The added states and symbols cost nothing.
predicate fzn_cost_regular_reif(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F,
  array [int, int] of int: cost, var int: total_cost, var bool: b
) =
  let {
    array [int, int] of int: padded = array2d(1..Q + 2, 1..S + 3, [
      if q <= Q /\ s <= S then cost[q, s] else 0 endif
    | q in 1..Q + 2, s in 1..S + 3]);
    var bool: accepted;
    var length(xs) * min(array1d(padded))..length(xs) * max(array1d(padded)): spent;
  } in
  fzn_cost_regular(
    regsat_judged_word(xs, S, accepted), Q + 2, S + 3, regsat_judging_automaton(Q, S, d, F), q0, {Q + 2},
    padded, spent
  ) /\
  (b <-> accepted /\ total_cost = spent);
