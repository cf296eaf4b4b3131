include "regsat_writes.mzn";

predicate fzn_writes_reif(
  array [int] of var int: I, array [int] of var int: P, array [int] of var int: V, array [int] of var int: O, var bool: b
) = b <-> (O = regsat_written_in_turn(I, P, V) /\ forall (k in index_set(P)) (O[P[k]] = V[k]));

function array [$$X] of var $$T: writes(array [$$X] of $$T: I, array [$$Y] of var $$X: P, array [$$Y] of var $$T: V) =
  regsat_written_at_once(I, P, V);
function array [$$X] of var $$T: writes(array [$$X] of var $$T: I, array [$$Y] of $$X: P, array [$$Y] of var $$T: V) =
  regsat_written_at_once(I, P, V);
function array [$$X] of var $$T: writes(array [$$X] of var $$T: I, array [$$Y] of var $$X: P, array [$$Y] of $$T: V) =
  regsat_written_at_once(I, P, V);
