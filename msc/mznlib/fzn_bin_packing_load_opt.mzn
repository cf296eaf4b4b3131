include "fzn_bin_packing_load.mzn";
include "fzn_bin_packing_load_reif.mzn";

% The absent items go into a spare bin, as in fzn_bin_packing_capa_opt.
predicate fzn_bin_packing_load_opt(array [int] of var int: load, array [int] of var opt int: bin, array [int] of int: weight) =
  let {
    int: first = regsat_first(index_set(load));
    int: spare = first + length(load);
    var int: left_out = sum (i in index_set(bin)) (weight[i] * bool2int(absent(bin[i])));
  } in
  forall (x in bin) (absent(x) \/ deopt(x) != spare) /\
  fzn_bin_packing_load(
    array1d(first..spare, array1d(load) ++ [left_out]), [x default spare | x in bin], array1d(weight));
