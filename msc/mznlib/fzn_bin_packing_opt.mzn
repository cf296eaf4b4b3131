include "fzn_bin_packing_capa_opt.mzn";

predicate fzn_bin_packing_opt(int: capacity, array [int] of var opt int: bin, array [int] of int: weight) =
  let { set of int: Bin = if length(bin) = 0 then 1..0 else lb_array(bin)..ub_array(bin) endif } in
  fzn_bin_packing_capa_opt(array1d(Bin, [capacity | k in Bin]), bin, weight);
