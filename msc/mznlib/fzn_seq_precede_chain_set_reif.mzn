% This file hides the standard reification. MiniZinc reifies the body of fzn_seq_precede_chain_set instead.
