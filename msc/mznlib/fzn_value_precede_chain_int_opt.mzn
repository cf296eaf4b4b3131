include "fzn_value_precede_chain_int.mzn";
include "fzn_value_precede_chain_int_reif.mzn";

% An absent variable stands for a value outside the chain. The standard body
% may pick 0 although the chain holds it.
predicate fzn_value_precede_chain_int_opt(array [int] of int: order, array [int] of var opt int: xs) =
  let { int: other = min([1] ++ array1d(order)) - 1 } in
  fzn_value_precede_chain_int(order, [x default other | x in xs]);
