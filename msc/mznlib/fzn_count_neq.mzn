include "regsat_globals.mzn";

% n != the occurrences of value.
predicate fzn_count_neq(array [int] of var int: xs, var int: value, var int: n) = regsat_count_ne(xs, value, n);
