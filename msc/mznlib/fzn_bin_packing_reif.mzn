% Only a bin that holds an item can overflow, so with far more bins than items
% it is the bin of each item that is checked.
predicate fzn_bin_packing_reif(int: capacity, array [int] of var int: bin, array [int] of int: weight, var bool: b) =
  let {
    bool: few = length(bin) > 0 /\ forall (x in bin) (has_bounds(x)) /\ card(dom_array(bin)) <= length(bin);
    array [int] of var int: checked = if few then [k | k in dom_array(bin)] else array1d(bin) endif;
  } in
  b <-> forall (k in checked) (sum (i in index_set(bin)) (weight[i] * bool2int(bin[i] = k)) <= capacity);
