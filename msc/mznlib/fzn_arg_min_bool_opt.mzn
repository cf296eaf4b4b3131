include "fzn_arg_min_int.mzn";
% The arg_min.mzn of 2.6.4 calls a function of this file, and forgets to include it.
include "arg_max.mzn";

% An absent value is greater than true.
predicate fzn_minimum_arg_bool_opt(array [int] of var opt bool: xs, var int: idx) =
  fzn_minimum_arg_int(array1d(index_set(xs), [bool2int(absent(x)) + bool2int(x default true) | x in xs]), idx);
