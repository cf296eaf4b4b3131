% An absent task is one of no duration. The standard body loses the index set.
predicate fzn_cumulatives_opt(
  array [int] of var opt int: start, array [int] of var int: duration, array [int] of var int: resource,
  array [int] of var int: machine, array [int] of var int: bound, bool: is_upper_bound, int: min_machine
) =
  fzn_cumulatives(
    [s default 0 | s in start], [duration[i] * bool2int(occurs(start[i])) | i in index_set(start)],
    array1d(resource), array1d(machine), bound, is_upper_bound, min_machine
  );
