include "regsat_globals.mzn";

% n <= the occurrences of value.
predicate fzn_count_leq(array [int] of var int: xs, var int: value, var int: n) = regsat_count_ge(xs, value, n);
