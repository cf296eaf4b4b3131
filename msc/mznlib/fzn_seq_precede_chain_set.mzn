include "regsat_precedence.mzn";

% A set counts as its largest positive element, or 0. The standard body fails on an empty set.
predicate fzn_seq_precede_chain_set(array [int] of var set of int: xs) =
  regsat_grows_by_one([max([0] ++ [v * bool2int(v in x) | v in ub(x) where v > 0]) | x in xs]);
