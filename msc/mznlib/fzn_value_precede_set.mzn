include "regsat_precedence.mzn";

% The first set that holds just one of the two values holds the earlier one.
predicate fzn_value_precede_set(int: before, int: after, array [int] of var set of int: xs) =
  regsat_precedes([before in x /\ not (after in x) | x in xs], [after in x /\ not (before in x) | x in xs]);
