include "regsat_empty_bounds.mzn";
include "regsat_globals.mzn";

% With far more bins than items, each item is a task that lasts for one bin.
predicate fzn_bin_packing(int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  if length(bin) = 0 then
    true
  elseif forall (b in bin) (has_bounds(b)) /\ ub_array(bin) - lb_array(bin) < 4 * length(bin) then
    let { array [lb_array(bin)..ub_array(bin)] of var 0..capacity: load } in
    regsat_bin_packing_load(load, min(index_set(load)), bin, weight)
  else
    regsat_cumulative(bin, [1 | b in bin], [true | b in bin], weight, capacity)
  endif;
