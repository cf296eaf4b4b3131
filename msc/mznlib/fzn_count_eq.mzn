include "regsat_globals.mzn";

% The count function ends here, and with it every reified count.
predicate fzn_count_eq(array [int] of var int: xs, var int: value, var int: n) = regsat_count_eq(xs, value, n);
