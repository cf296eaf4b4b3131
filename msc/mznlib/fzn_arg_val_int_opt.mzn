include "fzn_arg_val_int.mzn";

% The standard body loses the index set.
predicate fzn_arg_val_int_opt(array [int] of var opt int: xs, var opt int: value, var int: idx) =
  fzn_arg_val_int(array1d(index_set(xs), [bool2int(x = value) | x in xs]), 1, idx);
