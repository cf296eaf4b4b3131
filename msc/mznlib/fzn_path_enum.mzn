include "regsat_globals.mzn";
include "fzn_path_int.mzn";

% The standard body of 2.6.4 does not compile if the nodes are an enum.
predicate fzn_path(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  let { int: shift = regsat_first(index_set(ns)) - 1 } in
  fzn_path(
    length(ns), length(es), [v - shift | v in from], [v - shift | v in to], source - shift, sink - shift,
    array1d(ns), array1d(es)
  );
