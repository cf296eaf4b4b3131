include "regsat_writes.mzn";

predicate fzn_write_reif(array [int] of var int: I, var int: i, var int: v, array [int] of var int: O, var bool: b) =
  b <-> O = regsat_written(I, [i], [v], 1);

function array [$$X] of var $$T: write(array [$$X] of $$T: I, var $$X: i, var $$T: v) =
  regsat_written(I, [i], [v], 1);
function array [$$X] of var $$T: write(array [$$X] of var $$T: I, $$X: i, var $$T: v) =
  regsat_written(I, [i], [v], 1);
function array [$$X] of var $$T: write(array [$$X] of var $$T: I, var $$X: i, $$T: v) =
  regsat_written(I, [i], [v], 1);
