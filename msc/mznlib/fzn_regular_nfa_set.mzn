include "regsat_globals.mzn";

predicate fzn_regular_nfa(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of set of int: d, int: q0, set of int: F
) = regsat_regular_nfa(xs, min(S), card(S), array1d(d), q0, F);
