include "regsat_empty_bounds.mzn";
include "regsat_globals.mzn";

predicate fzn_disjunctive(array [int] of var int: start, array [int] of var int: duration) =
  regsat_disjunctive(start, duration, [true | s in start]);

% The standard disjunctive aborts if there are no tasks. This overload is more
% specific, so it is chosen for constant durations.
predicate disjunctive(array [$$T] of var int: start, array [$$T] of int: duration) =
  assert(index_set(start) = index_set(duration), "disjunctive: start and duration need the same index set",
    if length(start) = 0 then
      true
    elseif min(duration) > 0 then
      disjunctive_strict(start, duration)
    else
      min(duration) = 0 /\ fzn_disjunctive(array1d(start), array1d(duration))
    endif
  );
