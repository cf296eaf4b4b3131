include "fzn_regular.mzn";
include "regsat_automata.mzn";

% Given a native fzn_regular, the standard file of 2.10 fails on a value outside
% the alphabet, where it should make b false. That of 2.6.4 aborts.
predicate fzn_regular_reif(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F,
  var bool: b
) = fzn_regular(regsat_judged_word(xs, S, b), Q + 2, S + 3, regsat_judging_automaton(Q, S, d, F), q0, {Q + 2});
