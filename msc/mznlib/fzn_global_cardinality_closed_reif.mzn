include "global_cardinality.mzn";
include "regsat_globals.mzn";

predicate fzn_global_cardinality_closed_reif(array [int] of var int: xs, array [int] of int: cover, array [int] of var int: count, var bool: b) =
  b <-> forall (x in xs) (x in array2set(cover)) /\ global_cardinality(xs, cover, count);

% The counts are undefined if a value is outside the cover, but the standard
% functions forbid such a value in every context. These overloads are more
% specific than they, so they are chosen instead.
function array [$$C] of var int: global_cardinality_closed(array [$X] of var $$E: xs, array [$$C] of $$E: cover) =
  let {
    constraint forall (x in array1d(xs)) (x in array2set(cover));
  } in array1d(index_set(cover), regsat_counts(array1d(xs), array1d(cover)));

function array [$$C] of var int: global_cardinality_closed(array [$X] of var opt $$E: xs, array [$$C] of $$E: cover) =
  let {
    constraint forall (x in array1d(xs)) (absent(x) \/ deopt(x) in array2set(cover));
  } in array1d(index_set(cover), regsat_counts_opt(array1d(xs), array1d(cover)));

function array [int] of var int: regsat_counts_opt(array [int] of var opt int: xs, array [int] of int: cover) =
  let { int: other = min([1] ++ cover) - 1 } in regsat_counts([x default other | x in xs], cover);

function array [int] of var int: regsat_counts(array [int] of var int: xs, array [int] of int: cover) :: promise_total =
  let {
    array [index_set(cover)] of var 0..length(xs): counts;
    constraint regsat_global_cardinality(xs, cover, counts);
  } in counts;
