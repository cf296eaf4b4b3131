include "regsat_globals.mzn";

% n > the occurrences of value.
predicate fzn_count_gt(array [int] of var int: xs, var int: value, var int: n) = regsat_count_lt(xs, value, n);
