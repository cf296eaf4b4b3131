% The standard body needs sets that start at index 1.
predicate fzn_sum_pred(var int: idx, array [int] of set of int: sets, array [int] of int: coefficients, var int: total) =
  total = array1d(index_set(sets), [sum (k in s) (coefficients[k]) | s in sets])[idx];
