include "regsat_precedence.mzn";

predicate fzn_seq_precede_chain_int_reif(array [int] of var int: xs, var bool: b) = b <-> regsat_grows_by_one(xs);
