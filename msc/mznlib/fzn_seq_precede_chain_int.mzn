include "regsat_globals.mzn";

predicate fzn_seq_precede_chain_int(array [int] of var int: xs) = regsat_seq_precede_chain(xs);
