include "regsat_globals.mzn";
include "fzn_dtree_int.mzn";

% The standard body of 2.6.4 does not compile if the edges are an enum.
predicate fzn_dtree(
  array [int] of int: from, array [int] of int: to, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  let { int: shift = regsat_first(index_set(ns)) - 1 } in
  fzn_dtree(
    length(ns), length(es), [v - shift | v in from], [v - shift | v in to], root - shift,
    array1d(ns), array1d(es)
  );
