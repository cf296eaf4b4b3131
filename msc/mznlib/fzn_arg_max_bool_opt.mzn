include "fzn_arg_max_int.mzn";

% An absent value is less than false. The standard body makes them equal.
predicate fzn_maximum_arg_bool_opt(array [int] of var opt bool: xs, var int: idx) =
  fzn_maximum_arg_int(array1d(index_set(xs), [bool2int(occurs(x)) + bool2int(x default false) | x in xs]), idx);
