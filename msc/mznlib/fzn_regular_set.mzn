include "regsat_globals.mzn";

predicate fzn_regular_set(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F
) = regsat_regular(xs, min(S), card(S), array1d(d), q0, F);

% The standard library declares this older name, and 2.10 rejects it without a body.
predicate fzn_regular(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F
) = fzn_regular_set(xs, Q, S, d, q0, F);
